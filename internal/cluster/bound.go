package cluster

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/internal/search/firstorder"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// A search keeps this rank's share of the best dual and fractional cover so far.
type search struct {
	problem
	*firstorder.Search
	capacities    []int64 // by set
	dual, weights []int64
	dualTotal     *big.Int
}

// findBound returns the values of the certificate.
func (a *Answer) findBound(ctx context.Context, options setcover.Options) (vector, error) {
	s := a.newSearch(options.Bound == setcover.BoundTight)
	if a.matching() {
		s.quickCovers(a.trace)
		s.KnowMatching(a.Value)
	} else {
		s.quickDuals(a.trace)
		s.KnowCover(a.Value, a.wholeCosts())
	}
	if a.trace = nil; options.Bound != setcover.BoundQuick && !s.Finished() {
		if err := s.iterate(ctx, options.Threads); err != nil {
			return vector{}, err
		}
	}
	if a.matching() {
		return vector{s.weights, func(units []uint64) lp.Vector { return lp.Scaled(units, whole) }}, nil
	}
	return vector{s.dual, s.Grid.Vector}, nil
}

// costOf leaves out the costs for a matching.
func (p problem) costOf(set int32) spec.Cost {
	if p.matching() {
		return spec.WholeCost(1)
	}
	return p.Cost(set)
}

func (p problem) wholeCosts() bool {
	return !p.Group.Any(slices.ContainsFunc(p.Costs, func(c spec.Cost) bool { return !c.Rat().IsInt() }))
}

func (p problem) newSearch(tight bool) *search {
	grid := firstorder.NewGrid(1, float64(p.Elements.Count), 0)
	if p.HasCosts && !p.matching() {
		costs, places := firstorder.RoughCosts(p.Sets.Len(), p.Cost)
		cheapest := convert(p.eachElement(convert(costs, toBits), least), fromBits)
		dearest := fromBits(p.Group.Max(toBits(slices.Max(append(cheapest, 0)))))
		grid = firstorder.NewGrid(dearest, p.addUp(cheapest), int(p.Group.Max(int64(places))))
	}
	return &search{
		problem: p, Search: firstorder.NewSearch(grid, int64(p.Sets.Count)+int64(p.Elements.Count), int64(p.Memberships), tight),
		capacities: convert(grid.Capacities(p.Sets.Len(), p.costOf), func(units uint64) int64 { return int64(min(units, math.MaxInt64-1)) }),
	}
}

func convert[A, B any](values []A, f func(A) B) []B {
	converted := make([]B, len(values))
	for i, value := range values {
		converted[i] = f(value)
	}
	return converted
}

func unsigned(units int64) uint64 { return uint64(units) }

func toFloat(n *big.Int) float64 {
	f, _ := n.Float64()
	return f
}

func (s *search) offerDual(values []int64) {
	if total := s.total(values); s.dualTotal == nil || total.Cmp(s.dualTotal) > 0 {
		s.dual, s.dualTotal, s.Lower = values, total, max(s.Lower, toFloat(total))
	}
}

func (s *search) offerCover(weights []int64) {
	costs := make([]float64, len(weights))
	for set, weight := range weights {
		costs[set] = float64(weight) * float64(s.capacities[set])
	}
	if cost := s.addUp(costs) / whole; cost < s.Upper {
		s.weights, s.Upper = weights, cost
	}
}

// iterate runs the first-order method. Each iteration is two sparse products, and a
// rank adds up only whole rows.
func (s *search) iterate(ctx context.Context, threads int) error {
	rowsOf := func(side *spread.Side) firstorder.Rows {
		rows, _ := side.Local()
		return firstorder.Rows{
			Row:   func(i int32) []int32 { return rows.Row(int(i)) },
			Fetch: func(values []float64) []float64 { return convert(side.Pull(convert(values, toBits)), fromBits) },
		}
	}
	return s.Run(ctx, firstorder.LP{
		Sets: rowsOf(s.Sets), Elements: rowsOf(s.Elements), Memberships: len(s.Elements.Members), Add: s.addUp,
		Capacities: convert(s.capacities, unsigned), Prices: convert(s.evenPrices(), func(units int64) float64 { return float64(units) }),
	}, threads, func(weights, prices []float64, _ func(...func())) {
		s.offerDual(s.pack(convert(prices, func(price float64) int64 { return int64(math.Round(min(price, 1<<62))) })))
		s.offerCover(s.fit(convert(weights, func(weight float64) int64 { return int64(math.Round(min(weight, 1) * whole)) })))
	})
}
