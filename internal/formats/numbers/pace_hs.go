// Package numbers has the formats that list the members of sets or elements by number.
package numbers

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// PaceHS is PACE 2025 hitting set.
var PaceHS = &codec.Format{
	Name: "pace-hs", Outputs: []string{".hgr"},
	Marked: codec.ProblemLine("hs"), Parse: parsePaceHS, Write: codec.Buffered(writePaceHS),
	Needs: []codec.Need{codec.UnitCosts, codec.NoEmptyHyperedge},
}

// parsePaceHS reads PACE 2025 hitting set: "p hs n m", then a hyperedge a line.
func parsePaceHS(s *codec.Scanner) *codec.Draft {
	vertices, edges := s.Problem("hyperedges", "hs")
	d := codec.NewLists(codec.ElementLists, vertices, "vertices", "hyperedges")
	s.EachLine(d, &codec.Layout{}, edges, "hyperedges", func() { d.AddHyperedge(s) })
	s.End(edges, "hyperedges")
	return d
}

func writePaceHS(out codec.Sink, in *spec.Instance) {
	out.Header("p hs", in.NumSets(), in.NumElements())
	codec.WriteHyperedges(out, in)
}
