package formats

import "github.com/setcover/setcover/spec"

// parsePaceDS reads PACE 2025 dominating set: "p ds n m", then an edge a line.
func parsePaceDS(s *scanner) *draft {
	d := parsePaceGraph(s, "ds")
	d.as = dominatingSet
	return d
}

func writePaceDS(out sink, in *spec.Instance) {
	out.header("p ds", in.NumSets(), (in.NumMemberships()-in.NumSets())/2)
	for u := range int32(in.NumSets()) {
		for _, v := range in.Set(u) {
			if u < v {
				out.line("", u, v)
			}
		}
	}
}
