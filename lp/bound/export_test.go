package bound

import (
	"context"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// DualReaching is a tight search on one thread that ends as soon as it has the target.
func DualReaching(ctx context.Context, in *spec.Instance, target float64) (lp.Vector, error) {
	s := newSearch(in, Options{Tight: true, Threads: 1})
	s.offerDual(quickPacking(in, s.capacities, s.raising, spec.Log, nil))
	s.Settled = func() bool { return s.Lower >= target*s.Grid.UnitsInOne() }
	s.StopWhenSettled()
	err := s.run(ctx)
	return s.Grid.Vector(s.dual.values), err
}
