package graphs

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// PaceDS is PACE 2025 dominating set.
var PaceDS = &codec.Format{
	Name:   "pace-ds",
	Marked: codec.ProblemLine("ds"), Parse: parsePaceDS, Write: codec.Buffered(writePaceDS),
	Needs:    []codec.Need{codec.ClosedNeighbourhoods, codec.UnitCosts},
	Elements: codec.AsVertices,
}

// parsePaceDS reads PACE 2025 dominating set: "p ds n m", then an edge a line.
func parsePaceDS(s *codec.Scanner) *codec.Draft {
	d := parsePaceGraph(s, "ds")
	d.As = codec.DominatingSet
	return d
}

func writePaceDS(out codec.Sink, in *spec.Instance) {
	out.Header("p ds", in.NumSets(), (in.NumMemberships()-in.NumSets())/2)
	for u := range int32(in.NumSets()) {
		for _, v := range in.Set(u) {
			if u < v {
				out.Line("", u, v)
			}
		}
	}
}
