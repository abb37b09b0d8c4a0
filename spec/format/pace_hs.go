package format

import "github.com/setcover/setcover/spec"

// parsePaceHS reads PACE 2025 hitting set: "p hs n m", then a hyperedge a line.
func parsePaceHS(s *scanner) *draft {
	vertices, edges := s.problem("hyperedges", "hs")
	d := newLists(elementLists, vertices, "vertices", "hyperedges")
	s.eachLine(d, &layout{}, edges, "hyperedges", func() { d.addHyperedge(s) })
	s.end(edges, "hyperedges")
	return d
}

// addHyperedge reads the rest of the line as a list of vertices, and returns it.
func (d *draft) addHyperedge(s *scanner) []int32 {
	for s.more() {
		d.add(s.index("a vertex", d.width))
	}
	return d.endList()
}

func writePaceHS(out sink, in *spec.Instance) {
	out.header("p hs", in.NumSets(), in.NumElements())
	writeHyperedges(out, in)
}

func writeHyperedges(out sink, in *spec.Instance) {
	for t := range int32(in.NumElements()) {
		out.line("", in.SetsOf(t)...)
	}
}
