// Package polish improves the algorithms' raw output. Nothing here is trusted,
// and nothing here makes a solution worse.
package polish

import (
	"cmp"
	"context"
	"slices"

	"github.com/setcover/setcover/internal/search/augment"
	"github.com/setcover/setcover/internal/search/localsearch"
	"github.com/setcover/setcover/spec"
)

// Cover returns a minimal cover that costs no more than the given one, in
// ascending order, after a short local search. If ctx ends, it is the best so far.
func Cover(ctx context.Context, in *spec.Instance, cover []int32, seed uint64) []int32 {
	return DropRedundant(in, localsearch.Short(ctx, in, DropRedundant(in, cover), seed))
}

// Matching returns a maximal matching that is no smaller than the given one, in ascending
// order, after an amount of work that depends on the instance's size alone.
func Matching(ctx context.Context, in *spec.Instance, matching []int32, seed uint64, threads int) []int32 {
	const plateauWork = 20_000_000
	size := int64(in.NumMemberships())
	work := max(min(8*min(size, 1<<20)*size, plateauWork), size)
	return augment.Matching(ctx, in, Complete(in, matching, threads), augment.Options{Seed: seed, Work: work, Ceiling: in.NumElements()})
}

// DropRedundant returns a minimal cover inside the given one, in ascending
// order. Sets that cost most for each of their elements are dropped first.
func DropRedundant(in *spec.Instance, cover []int32) []int32 {
	times := make([]int32, in.NumElements())
	for _, s := range cover {
		for _, t := range in.Set(s) {
			times[t]++
		}
	}
	needed := func(s int32) bool {
		return slices.ContainsFunc(in.Set(s), func(t int32) bool { return times[t] == 1 })
	}
	type candidate struct {
		set   int32
		value float64
	}
	kept := make([]int32, 0, len(cover))
	var candidates []candidate
	for _, s := range cover {
		if needed(s) {
			kept = append(kept, s)
		} else {
			candidates = append(candidates, candidate{s, float64(len(in.Set(s))) / in.Cost(s).Float64()})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.value, b.value) })
	for _, c := range candidates {
		if Lower(1, in.Set(c.set), times, 1) == 1 {
			kept = append(kept, c.set)
		}
	}
	slices.Sort(kept)
	return kept
}
