package bound

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/search/firstorder"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// Options configures [Dual] and [Cover]. The zero value spends a fixed amount of
// work, about a second at most.
type Options struct {
	// Tight goes on until the bound is within 10⁻⁵ of the LP optimum, relatively,
	// or for 50,000 iterations.
	Tight bool
	// Threads limits the threads; 0 or less means all processors.
	Threads int
	// Known, if not nil, is the cost of a cover for [Dual], and the size of a
	// matching for [Cover]. The search ends sooner once it has proved that optimal.
	// A wrong value can only weaken the bound.
	Known *big.Rat
	// Progress, if not nil, is called now and then on the caller's goroutine, with
	// an estimate of the share that is done and a range for the LP optimum.
	Progress func(done, lower, upper float64)
	// BestSoFar makes the end of the context no error: the result is then the best so far.
	BestSoFar bool
}

var errNoInstance = errors.New("there is no instance")

// Dual improves on [QuickDual] with a first-order method for the covering LP. The
// result is feasible and never worse. It fails only if in is nil or ctx ends.
func Dual(ctx context.Context, in *spec.Instance, algorithm spec.Algorithm, trace spec.Trace, options Options) (lp.Vector, error) {
	if in == nil {
		return lp.Vector{}, errNoInstance
	}
	s := newSearch(in, options)
	s.offerDual(quickPacking(in, s.capacities, s.raising, algorithm, trace))
	if options.Known != nil {
		s.KnowCover(options.Known, in.HasWholeCosts())
	}
	if err := s.run(ctx); err != nil && !options.BestSoFar {
		return lp.Vector{}, err
	}
	return s.Grid.Vector(s.dual.values), nil
}

// Cover improves on [QuickCover] as [Dual] does on [QuickDual]. Costs play no part.
func Cover(ctx context.Context, in *spec.Instance, trace spec.Trace, options Options) (lp.Vector, error) {
	if in == nil {
		return lp.Vector{}, errNoInstance
	}
	s := newSearch(in.WithUnitCosts(), options)
	s.offerCover(quickWeights(in, s.pruning, trace))
	if options.Known != nil {
		s.KnowMatching(options.Known)
	}
	if err := s.run(ctx); err != nil && !options.BestSoFar {
		return lp.Vector{}, err
	}
	return lp.Scaled(s.weights, whole), nil
}

// A search keeps the best feasible dual and cover so far.
type search struct {
	*firstorder.Search
	in               *spec.Instance
	threads          int
	capacities       []uint64
	raising, pruning []int32

	dual    *packing
	weights []uint64
}

func newSearch(in *spec.Instance, options Options) *search {
	g := newGrid(in)
	s := &search{
		Search: firstorder.NewSearch(g, int64(in.NumSets())+int64(in.NumElements()), int64(in.NumMemberships()), options.Tight),
		in:     in, threads: options.Threads, capacities: g.Capacities(in.NumSets(), in.Cost), raising: raisingOrder(in), pruning: pruningOrder(in),
	}
	s.Progress = options.Progress
	return s
}

func newGrid(in *spec.Instance) firstorder.Grid {
	if !in.HasCosts() {
		return firstorder.NewGrid(1, float64(in.NumElements()), 0)
	}
	costs, places := firstorder.RoughCosts(in.NumSets(), in.Cost)
	var greatest, total float64
	for t := range int32(in.NumElements()) {
		cheapest := least(costs, in.SetsOf(t))
		greatest, total = max(greatest, cheapest), total+cheapest
	}
	return firstorder.NewGrid(greatest, total, places)
}

func (s *search) offerDual(p *packing) {
	if s.dual == nil || p.total > s.dual.total {
		s.dual, s.Lower = p, max(s.Lower, float64(p.total))
	}
}

func (s *search) offerCover(weights []uint64) {
	var cost float64
	for set, weight := range weights {
		cost += float64(float64(weight) * float64(s.capacities[set]))
	}
	if cost /= whole; cost < s.Upper {
		s.weights, s.Upper = weights, cost
	}
}

func (s *search) run(ctx context.Context) error {
	if s.Finished() {
		return ctx.Err()
	}
	in, here, cheapest := s.in, func(values []float64) []float64 { return values }, cheapestSets(s.in, s.capacities)
	return s.Run(ctx, firstorder.LP{
		Sets: firstorder.Rows{Row: in.Set, Fetch: here}, Elements: firstorder.Rows{Row: in.SetsOf, Fetch: here},
		Memberships: in.NumMemberships(), Capacities: s.capacities, Prices: evenPrices(in, s.capacities), Add: inOrder,
	}, s.threads, func(x, y []float64, both func(...func())) {
		var dual *packing
		var weights []uint64
		both(func() { dual = newPacking(in, s.capacities, wholeUnits(y), s.raising) }, func() {
			weights = roundedCover(in, x, cheapest)
			prune(in, weights, s.pruning)
		})
		s.offerDual(dual)
		s.offerCover(weights)
	})
}

func inOrder(terms []float64) (sum float64) {
	for _, term := range terms {
		sum += term
	}
	return sum
}

// wholeUnits rounds prices, so that no load is so small that scaling by it overflows.
func wholeUnits(prices []float64) []float64 {
	rounded := make([]float64, len(prices))
	for t, price := range prices {
		rounded[t] = math.RoundToEven(price)
	}
	return rounded
}
