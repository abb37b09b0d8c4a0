package polish

import (
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

// Complete returns a maximal matching that contains the given one, in ascending
// order.
func Complete(in *spec.Instance, matching []int32) []int32 {
	used, taken := parallel.NewBitset(in.NumSets()), parallel.NewBitset(in.NumElements())
	take := func(edge int32) {
		taken.AddAlone(edge)
		for _, v := range in.SetsOf(edge) {
			used.AddAlone(v)
		}
	}
	for _, edge := range matching {
		take(edge)
	}
	for edge := range int32(in.NumElements()) {
		if used.Any(in.SetsOf(edge)...) == 0 {
			take(edge)
		}
	}
	return taken.List(parallel.NewPool(1, 0))
}
