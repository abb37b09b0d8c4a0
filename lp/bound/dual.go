// Package bound finds certificates: duals, which bound every cover's cost from
// below, and fractional covers, which bound every matching's size from above.
//
// It is not trusted: a vector proves nothing until package lp has verified it.
// Results are the same on every platform and for any number of threads.
package bound

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/search/firstorder"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// QuickDual turns the prices of one run into a feasible dual, in linear time.
//
// The paper's prices are feasible only in expectation. So each is scaled by its
// element's worst set, rounded, and then raised as far as the sets allow. Where
// prices that need no run do better, they are used instead.
//
// The trace is of a run of the algorithm: it lists sets for [spec.Log], and
// otherwise elements. It affects only the strength of the bound: it may be nil,
// and ids that the instance does not have are ignored.
func QuickDual(in *spec.Instance, algorithm spec.Algorithm, trace spec.Trace) lp.Vector {
	if in == nil {
		return lp.Vector{}
	}
	g := newGrid(in)
	return g.Vector(quickPacking(in, g.Capacities(in.NumSets(), in.Cost), raisingOrder(in), algorithm, trace).values)
}

// raisingOrder puts elements in few sets first: they use up little slack.
func raisingOrder(in *spec.Instance) []int32 {
	return byLength(in.NumElements(), in.MaxFrequency(), in.SetsOf)
}

func quickPacking(in *spec.Instance, capacities []uint64, order []int32, algorithm spec.Algorithm, trace spec.Trace) *packing {
	var best *packing
	try := func(prices []float64) {
		if p := newPacking(in, capacities, prices, order); best == nil || p.total > best.total {
			best = p
		}
	}
	if algorithm == spec.Log {
		try(sharedPrices(in, capacities, trace))
	} else {
		try(sampledPrices(in, capacities, trace))
		try(evenPrices(in, capacities)) // a sample is nearly a matching, which is weak when f is large
	}
	try(nil) // on sparse graphs, raising alone often wins
	return best
}

// sharedPrices replays Algorithm 2: a sampled set shares its cost among its
// uncovered elements, each of which takes the best offer of its batch.
func sharedPrices(in *spec.Instance, capacities []uint64, trace spec.Trace) []float64 {
	prices := make([]float64, in.NumElements())
	coveredIn := make([]int32, in.NumElements()) // the batch, from 1
	var uncovered []int32
	for i, batch := range trace {
		now := int32(i + 1)
		for s := range known(batch.Items, in.NumSets()) {
			uncovered = uncovered[:0]
			for _, t := range in.Set(s) {
				if coveredIn[t] == 0 || coveredIn[t] == now {
					uncovered = append(uncovered, t)
				}
			}
			offer := float64(capacities[s]) / float64(max(len(uncovered), 1))
			for _, t := range uncovered {
				if coveredIn[t] == 0 || offer < prices[t] {
					prices[t], coveredIn[t] = offer, now
				}
			}
		}
	}
	return prices
}

// sampledPrices gives each element that Algorithm 1 sampled the cost of its
// cheapest set.
func sampledPrices(in *spec.Instance, capacities []uint64, trace spec.Trace) []float64 {
	prices := make([]float64, in.NumElements())
	for _, batch := range trace {
		for t := range known(batch.Items, in.NumElements()) {
			prices[t] = float64(least(capacities, in.SetsOf(t)))
		}
	}
	return prices
}

// evenPrices gives each element the least c(s)/|s| of its sets.
func evenPrices(in *spec.Instance, capacities []uint64) []float64 {
	offers, prices := make([]float64, in.NumSets()), make([]float64, in.NumElements())
	for s := range offers {
		offers[s] = float64(capacities[s]) / float64(max(len(in.Set(int32(s))), 1))
	}
	for t := range prices {
		prices[t] = least(offers, in.SetsOf(int32(t)))
	}
	return prices
}

// scaleLocally multiplies each price by the least capacity/load of its sets,
// after which no set is overloaded by more than rounding. No product feeds a
// sum here, so there is nothing for a compiler to fuse.
func scaleLocally(in *spec.Instance, capacities []uint64, prices []float64) {
	factors := make([]float64, in.NumSets())
	for s := range factors {
		load := 0.0
		for _, t := range in.Set(int32(s)) {
			load += prices[t]
		}
		if load > 0 {
			factors[s] = float64(capacities[s]) / load
		}
	}
	for t := range prices {
		prices[t] *= least(factors, in.SetsOf(int32(t)))
	}
}

// A packing is a dual in whole units of a grid. It is feasible at all times.
type packing struct {
	in     *spec.Instance
	slack  []uint64 // by set
	values []uint64 // by element
	total  uint64   // of the values; the grid keeps it near its MaxUnits at most
}

// newPacking starts from the prices, if any, then raises the elements in order.
func newPacking(in *spec.Instance, capacities []uint64, prices []float64, order []int32) *packing {
	p := &packing{in: in, slack: slices.Clone(capacities), values: make([]uint64, in.NumElements())}
	if prices != nil {
		scaleLocally(in, capacities, prices)
	}
	for t, price := range prices {
		// To the nearest unit, so that a third stays a third; raise refuses any excess.
		p.raise(int32(t), uint64(math.Round(min(price, firstorder.MaxUnits))))
	}
	for _, t := range order {
		p.raise(t, firstorder.MaxUnits)
	}
	return p
}

// raise adds as much of amount to element t as its sets can bear.
func (p *packing) raise(t int32, amount uint64) {
	sets := p.in.SetsOf(t)
	for _, s := range sets {
		if amount = min(amount, p.slack[s]); amount == 0 {
			return
		}
	}
	for _, s := range sets {
		p.slack[s] -= amount
	}
	if len(sets) > 0 {
		p.values[t] += amount
		p.total += amount
	}
}
