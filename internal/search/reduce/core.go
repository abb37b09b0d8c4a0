package reduce

import (
	"cmp"
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/spec"
)

// Core keeps the sets of a cover, and for each element the few whose cost is least above
// the prices of their elements. With the LP's prices, the best covers are mostly among those.
func Core(in *spec.Instance, cover []int32, prices []float64, few int) *Part {
	excess := make([]float64, in.NumSets())
	for s := range int32(in.NumSets()) {
		excess[s] = in.Cost(s).Float64()
		for _, t := range in.Set(s) {
			excess[s] -= prices[t]
		}
	}
	order, kept, offers := lists.UpTo(in.NumSets()), make([]bool, in.NumSets()), make([]int, in.NumElements())
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(excess[a], excess[b]) })
	for _, s := range order {
		for _, t := range in.Set(s) {
			offers[t]++
			kept[s] = kept[s] || offers[t] <= few
		}
	}
	for _, s := range cover {
		kept[s] = true
	}
	return cut(in, lists.UpTo(in.NumElements()), func(s int32) bool { return kept[s] }, cover)
}
