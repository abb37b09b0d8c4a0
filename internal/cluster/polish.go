package cluster

import (
	"slices"

	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/internal/search/polish"
)

// dropRedundant makes a cover minimal, small sets first.
func (p problem) dropRedundant(chosen []int64) { p.prune(chosen, 1) }

// prune lowers each weight of a cover in turn, small sets first, as far as leaves
// every element the weight it needs.
func (p problem) prune(weights []int64, needed int64) {
	p.Sets.Sweep(spread.ShortestFirst, weights, gather(p.Elements, weights, sum), func(weight int64, elements []int32, coverage []int64) int64 {
		return polish.Lower(weight, elements, coverage, needed)
	})
}

// complete makes a matching maximal, in the order of the edges.
func (p problem) complete(chosen []int64) {
	p.Elements.Sweep(spread.ByNumber, chosen, gather(p.Sets, chosen, sum), func(taken int64, ends []int32, used []int64) int64 {
		if slices.ContainsFunc(ends, func(v int32) bool { return used[v] > 0 }) {
			return taken
		}
		addToEach(ends, used, 1)
		return 1
	})
}
