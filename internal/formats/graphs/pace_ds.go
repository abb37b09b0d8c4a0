package graphs

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// ParsePaceDS reads PACE 2025 dominating set: "p ds n m", then an edge a line.
func ParsePaceDS(s *codec.Scanner) *codec.Draft {
	d := parsePaceGraph(s, "ds")
	d.As = codec.DominatingSet
	return d
}

func WritePaceDS(out codec.Sink, in *spec.Instance) {
	out.Header("p ds", in.NumSets(), (in.NumMemberships()-in.NumSets())/2)
	for u := range int32(in.NumSets()) {
		for _, v := range in.Set(u) {
			if u < v {
				out.Line("", u, v)
			}
		}
	}
}
