package firstorder

import (
	"context"
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/parallel"
)

// A Search knows between which values the LP optimum lies, and so when to stop.
type Search struct {
	Grid Grid
	// Lower and Upper are the best feasible dual and cover so far, in the grid's units.
	Lower, Upper float64
	// Progress, if not nil, gets the share that is done and the range of the optimum.
	Progress func(done, lower, upper float64)
	// Settled reports whether the rounded bound meets a known solution.
	Settled func() bool

	effort
}

// NewSearch returns a search for an instance with that many sets and elements in all.
func NewSearch(grid Grid, rows, memberships int64, tight bool) *Search {
	return &Search{Grid: grid, Upper: math.Inf(1), Settled: func() bool { return false }, effort: effortFor(rows, memberships, tight)}
}

// KnowCover takes the cost of a cover. With whole costs, a dual that rounds up to it is enough.
func (s *Search) KnowCover(cost *big.Rat, wholeCosts bool) {
	units := s.units(cost)
	if s.Upper = units; wholeCosts {
		s.Settled = func() bool { return s.Lower > units-s.almostOne() }
	}
}

// KnowMatching takes the size of a matching.
func (s *Search) KnowMatching(size *big.Rat) {
	units := s.units(size)
	s.Lower, s.Settled = units, func() bool { return s.Upper < units+s.almostOne() }
}

// StopWhenSettled makes the search end as soon as Settled holds, however wide the range is.
func (s *Search) StopWhenSettled() { s.settledTolerance = 1 }

func (s *Search) units(cost *big.Rat) float64 {
	value, _ := cost.Float64()
	return float64(value * s.Grid.UnitsInOne())
}

// almostOne is a cost of 1, less a margin for rounding errors.
func (s *Search) almostOne() float64 { return float64(0.999 * s.Grid.UnitsInOne()) }

func (s *Search) gap() float64 {
	if s.Lower >= s.Upper {
		return 0
	}
	return 1 - s.Lower/s.Upper
}

// Finished reports whether there is nothing more to do.
func (s *Search) Finished() bool {
	return s.iterations == 0 || s.gap() <= s.tolerance || s.gap() <= s.settledTolerance && s.Settled()
}

// A Repair makes the method's point feasible, and narrows the range with it. The point is
// a weight for each set and a price for each element. Both runs two tasks side by side.
type Repair func(weights, prices []float64, both func(tasks ...func()))

// Run iterates, and repairs now and then.
func (s *Search) Run(ctx context.Context, lp LP, threads int, repair Repair) error {
	pool := parallel.NewPool(threads, 0)
	defer pool.Close()
	method := newPDHG(lp, pool)
	for next := firstLook; method.total < s.iterations && !s.Finished(); {
		if err := ctx.Err(); err != nil {
			return err
		}
		method.iterate()
		if method.total == next || method.total == s.iterations {
			repair(method.x.projected, method.y.projected, method.sideBySide)
			s.report(method.total)
			next += min(max(next, firstLook), lookEvery)
			method.restartIfDue()
		} else if method.age%restartEvery == 0 {
			method.restartIfDue()
		}
	}
	return ctx.Err()
}

func (s *Search) report(iterations int) {
	if s.Progress != nil {
		// The gap falls about geometrically.
		done := max(float64(iterations)/float64(s.iterations), math.Log(s.gap())/math.Log(s.tolerance))
		s.Progress(min(done, 1), s.Lower/s.Grid.UnitsInOne(), s.Upper/s.Grid.UnitsInOne())
	}
}
