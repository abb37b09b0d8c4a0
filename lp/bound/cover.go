package bound

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

const whole = polish.Whole

// QuickCover returns a fractional cover that bounds every matching, in linear
// time. It is the lighter of two, both pruned: the ends of the edges that a run
// of [spec.Matching] sampled, and weight 1/|e| on the ends of every edge e.
//
// The trace affects only the strength of the bound, as in [QuickDual]. The cover
// is feasible unless an element is in no set, when no cover is.
func QuickCover(in *spec.Instance, trace spec.Trace) lp.Vector {
	if in == nil {
		return lp.Vector{}
	}
	return lp.Scaled(quickWeights(in, pruningOrder(in), trace), whole)
}

// pruningOrder puts vertices of low degree first: they do the least good for their weight.
func pruningOrder(in *spec.Instance) []int32 { return byLength(in.NumSets(), in.MaxSetSize(), in.Set) }

func quickWeights(in *spec.Instance, order []int32, trace spec.Trace) []uint64 {
	ends, shares := sampledEnds(in, trace), evenShares(in)
	if prune(in, shares, order) < prune(in, ends, order) {
		return shares
	}
	return ends
}

// sampledEnds takes the ends of the sampled edges, and then of any edge that an
// incomplete trace leaves uncovered.
func sampledEnds(in *spec.Instance, trace spec.Trace) []uint64 {
	weights := make([]uint64, in.NumSets())
	take := func(t int32) {
		for _, s := range in.SetsOf(t) {
			weights[s] = whole
		}
	}
	for _, batch := range trace {
		for t := range known(batch.Items, in.NumElements()) {
			take(t)
		}
	}
	for t := range int32(in.NumElements()) {
		if !slices.ContainsFunc(in.SetsOf(t), func(s int32) bool { return weights[s] > 0 }) {
			take(t)
		}
	}
	return weights
}

// evenShares gives each vertex 1/|e|, rounded up, for its smallest edge e.
func evenShares(in *spec.Instance) []uint64 {
	weights := make([]uint64, in.NumSets())
	for t := range int32(in.NumElements()) {
		ends := in.SetsOf(t)
		size := uint64(max(len(ends), 1))
		share := (whole + size - 1) / size
		for _, s := range ends {
			weights[s] = max(weights[s], share)
		}
	}
	return weights
}

// roundedCover makes a cover of any x ≥ 0: what an element still lacks after
// rounding is added to its cheapest set.
func roundedCover(in *spec.Instance, x []float64, cheapest []int32) []uint64 {
	weights := make([]uint64, len(x))
	for s, value := range x {
		weights[s] = uint64(math.Round(min(value, 1) * whole))
	}
	for t, s := range cheapest {
		var coverage uint64
		for _, owner := range in.SetsOf(int32(t)) {
			coverage += weights[owner]
		}
		if s >= 0 && coverage < whole {
			weights[s] += whole - coverage
		}
	}
	return weights
}

// cheapestSets returns the largest of each element's cheapest sets, or −1.
func cheapestSets(in *spec.Instance, capacities []uint64) []int32 {
	cheapest := slices.Repeat([]int32{-1}, in.NumElements())
	for s := range int32(in.NumSets()) {
		for _, t := range in.Set(s) {
			rival := cheapest[t]
			if rival < 0 || capacities[s] < capacities[rival] ||
				capacities[s] == capacities[rival] && len(in.Set(s)) > len(in.Set(rival)) {
				cheapest[t] = s
			}
		}
	}
	return cheapest
}

// prune lowers each weight of a cover in turn as far as its edges allow, and
// returns the total that is left.
func prune(in *spec.Instance, weights []uint64, order []int32) (total uint64) {
	coverage := make([]uint64, in.NumElements())
	for t := range coverage {
		for _, s := range in.SetsOf(int32(t)) {
			coverage[t] += weights[s]
		}
	}
	for _, s := range order {
		weights[s] = polish.Lower(weights[s], in.Set(s), coverage, whole)
		total += weights[s]
	}
	return total
}
