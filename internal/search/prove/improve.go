package prove

import (
	"context"
	"math"
	"math/big"
	"time"

	"github.com/setcover/setcover/internal/search/augment"
	"github.com/setcover/setcover/internal/search/localsearch"
	"github.com/setcover/setcover/internal/search/reduce"
	"github.com/setcover/setcover/spec"
)

// An errand is one search for a cheaper solution. Its costs are in the grid's units.
type errand struct {
	seed    uint64
	threads int
	floor   int64
	prices  []float64
	report  func(cost int64)
}

// improve searches in the problem's instance, or in a part of it, until ctx ends or the floor is reached.
func (p *problem) improve(ctx context.Context, in *spec.Instance, ones []int32, e errand) []int32 {
	if edges := in.NumSets(); p.matching {
		return others(augment.Matching(ctx, in.Transpose(), others(ones, edges), augment.Options{
			Seed: p.Seed + e.seed, Work: math.MaxInt64, Ceiling: edges - int(e.floor), Progress: func(size int) { e.report(int64(edges - size)) },
		}), edges)
	}
	return localsearch.Improve(ctx, in, ones, localsearch.Options{
		Seed: p.Seed + e.seed, Threads: e.threads, Floor: new(big.Rat).Mul(p.unit, big.NewRat(e.floor, 1)), Price: func(t int) float64 { return e.prices[t] },
		Progress: func(cost *big.Rat) {
			units, _ := new(big.Rat).Quo(cost, p.unit).Float64()
			e.report(int64(units))
		},
	})
}

// A turn improves the components that are open. It shares nothing with the search for the bound.
type turn struct {
	errand
	open []*component
	part *reduce.Part
}

func (s *search) newTurn(threads int) turn {
	t := turn{errand: errand{seed: s.random.Uint64(), threads: threads, report: func(int64) {}}, open: s.open()}
	var elements []int32
	for _, c := range t.open {
		for e := c.place.Elements.From; e < c.place.Elements.To; e++ {
			elements, t.prices = append(elements, e), append(t.prices, s.Prices[s.kernel.Elements[e]])
		}
	}
	lower, upper := rangeOf(t.open)
	t.part, t.floor = reduce.Only(s.kernel.Instance, elements, onesOf(t.open)), max(lower, s.floor-(s.upper()-upper))
	return t
}

func (s *search) improveAlone(ctx context.Context, length time.Duration, threads int) {
	ctx, cancel := context.WithTimeout(ctx, length)
	defer cancel()
	t := s.newTurn(threads)
	_, open := rangeOf(t.open)
	lower, closed := max(s.lower(), s.floor), s.upper()-open
	t.report = func(cost int64) { s.report(lower, closed+cost) }
	adopt(t.part.Lift(s.improve(ctx, t.part.Instance, t.part.Cover, t.errand)), t.open)
}

// improveBeside takes a turn on other threads, while this one raises the bound.
func (s *search) improveBeside(ctx context.Context, length time.Duration, threads int, raise func(wanted func() bool)) {
	ctx, cancel := context.WithTimeout(ctx, length)
	t, found := s.newTurn(threads), make(chan []int32, 1)
	go func() { found <- s.improve(ctx, t.part.Instance, t.part.Cover, t.errand) }()
	raise(func() bool { return len(found) == 0 })
	cancel()
	adopt(t.part.Lift(<-found), t.open)
}
