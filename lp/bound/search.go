package bound

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/parallel"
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
		cost := s.units(options.Known)
		s.upper = cost
		if in.HasWholeCosts() {
			s.settled = func() bool { return s.lower > cost-s.almostOne() }
		}
	}
	if err := s.run(ctx); err != nil {
		return lp.Vector{}, err
	}
	return s.grid.vector(s.dual.values), nil
}

// Cover improves on [QuickCover] as [Dual] does on [QuickDual]. Costs play no part.
func Cover(ctx context.Context, in *spec.Instance, trace spec.Trace, options Options) (lp.Vector, error) {
	if in == nil {
		return lp.Vector{}, errNoInstance
	}
	s := newSearch(in.WithUnitCosts(), options)
	s.offerCover(quickWeights(in, s.pruning, trace))
	if options.Known != nil {
		size := s.units(options.Known)
		s.lower = size
		s.settled = func() bool { return s.upper < size+s.almostOne() }
	}
	if err := s.run(ctx); err != nil {
		return lp.Vector{}, err
	}
	return lp.Scaled(s.weights, whole), nil
}

// A search keeps the best feasible dual and cover so far. The LP optimum lies
// between them, so each tells when the other is good enough.
type search struct {
	Options
	effort
	in               *spec.Instance
	grid             grid
	capacities       []uint64
	raising, pruning []int32

	dual         *packing
	weights      []uint64
	lower, upper float64     // in the grid's units
	settled      func() bool // whether the rounded bound meets the known solution
}

func newSearch(in *spec.Instance, options Options) *search {
	g := newGrid(in)
	return &search{
		Options: options, effort: effortFor(in, options.Tight), in: in, grid: g, capacities: g.capacities(in),
		raising: raisingOrder(in), pruning: pruningOrder(in), upper: math.Inf(1), settled: func() bool { return false },
	}
}

func (s *search) units(cost *big.Rat) float64 {
	value, _ := cost.Float64()
	return float64(value * s.grid.unitsInOne())
}

// almostOne is a cost of 1, less a margin for rounding errors.
func (s *search) almostOne() float64 { return float64(0.999 * s.grid.unitsInOne()) }

func (s *search) offerDual(p *packing) {
	if s.dual == nil || p.total > s.dual.total {
		s.dual, s.lower = p, max(s.lower, float64(p.total))
	}
}

func (s *search) offerCover(weights []uint64) {
	var cost float64
	for set, weight := range weights {
		cost += float64(float64(weight) * float64(s.capacities[set]))
	}
	if cost /= whole; cost < s.upper {
		s.weights, s.upper = weights, cost
	}
}

func (s *search) gap() float64 {
	if s.lower >= s.upper {
		return 0
	}
	return 1 - s.lower/s.upper
}

func (s *search) finished() bool {
	return s.gap() <= s.tolerance || s.gap() <= s.settledTolerance && s.settled()
}

func (s *search) run(ctx context.Context) error {
	if s.iterations == 0 || s.finished() {
		return ctx.Err()
	}
	pool := parallel.NewPool(s.Threads, 0)
	defer pool.Close()
	method, cheapest := newPDHG(s.in, s.capacities, pool), cheapestSets(s.in, s.capacities)
	for next := firstLook; method.total < s.iterations && !s.finished(); {
		if err := ctx.Err(); err != nil {
			return err
		}
		method.iterate()
		if method.total == next || method.total == s.iterations {
			s.repair(method, cheapest)
			s.report(method.total)
			next += min(max(next, firstLook), lookEvery)
			method.restartIfDue()
		} else if method.age%restartEvery == 0 {
			method.restartIfDue()
		}
	}
	return ctx.Err()
}

// repair makes both sides of the method's point feasible, one on each of two threads.
func (s *search) repair(method *pdhg, cheapest []int32) {
	var dual *packing
	var weights []uint64
	tasks := []func(){
		func() { dual = newPacking(s.in, s.capacities, wholeUnits(method.y.projected), s.raising) },
		func() {
			weights = roundedCover(s.in, method.x.projected, cheapest)
			prune(s.in, weights, s.pruning)
		},
	}
	method.pool.Split(len(tasks), min(method.chunks, len(tasks)), func(_, lo, hi int) {
		for _, task := range tasks[lo:hi] {
			task()
		}
	})
	s.offerDual(dual)
	s.offerCover(weights)
}

// wholeUnits rounds prices, so that no load is so small that scaling by it overflows.
func wholeUnits(prices []float64) []float64 {
	rounded := make([]float64, len(prices))
	for t, price := range prices {
		rounded[t] = math.RoundToEven(price)
	}
	return rounded
}

func (s *search) report(iterations int) {
	if s.Progress != nil {
		// The gap falls about geometrically.
		done := max(float64(iterations)/float64(s.iterations), math.Log(s.gap())/math.Log(s.tolerance))
		s.Progress(min(done, 1), s.lower/s.grid.unitsInOne(), s.upper/s.grid.unitsInOne())
	}
}
