package formats

import "github.com/setcover/setcover/spec"

// parsePaceVC reads PACE 2019 vertex cover: "p td n m", then an edge a line.
func parsePaceVC(s *scanner) *draft { return parsePaceGraph(s, "td", "vc") }

func parsePaceGraph(s *scanner, words ...string) *draft {
	vertices, edges := s.problem("edges", words...)
	d := newGraph(vertices)
	s.eachLine(d, &layout{arity: 2}, edges, "edges", func() {
		d.addEdge(s)
		s.endLine("an edge")
	})
	s.end(edges, "edges")
	return d
}

func writePaceVC(out sink, in *spec.Instance) {
	out.header("p td", in.NumSets(), in.NumElements())
	writeNumberedEdges(out, in, "")
}
