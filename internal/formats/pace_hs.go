package formats

import "github.com/setcover/setcover/spec"

// parsePaceHS reads PACE 2025 hitting set: "p hs n m", then a hyperedge a line.
func parsePaceHS(s *scanner) *draft {
	vertices, edges := s.problem("hyperedges", "hs")
	d := newLists(elementLists, vertices, "vertices", "hyperedges")
	s.eachLine(d, &layout{}, edges, "hyperedges", func() { d.addHyperedge(s) })
	s.end(edges, "hyperedges")
	return d
}

func writePaceHS(out sink, in *spec.Instance) {
	out.header("p hs", in.NumSets(), in.NumElements())
	writeHyperedges(out, in)
}
