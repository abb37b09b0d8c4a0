package lemma

import (
	"context"
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

const (
	costEps = 0.25
	// The built-in instances have about 2^scale memberships, for every second scale.
	costLeastScale, costMostScale = 10, 18
	// costSizeLimit bounds the time spent on a user's instance.
	costSizeLimit = 1 << 25
)

// A costMeter is costOfRun, or a broken one.
type costMeter func(context.Context, pram.Solver, spec.Request) (spec.Result, pram.Cost, error)

// costOfRun is the meter of package pram.
func costOfRun(ctx context.Context, s pram.Solver, r spec.Request) (spec.Result, pram.Cost, error) {
	return s.Measure(ctx, r)
}

// A costFamily is instances of rising size.
type costFamily struct {
	name      string
	instances []*spec.Instance
}

// costFamilies have fixed seeds, so that the checks can share them in any order.
func costFamilies() ([]costFamily, error) {
	families := []costFamily{{name: "sparse"}, {name: "power law"}, {name: "dense"}, {name: "greedy trap"}}
	for scale := costLeastScale; scale <= costMostScale; scale += 2 {
		m, root := 1<<scale, 1<<(scale/2)
		for i, in := range []*spec.Instance{
			must.Get(gen.Uniform(1, m/8, m/8, 8)),
			must.Get(gen.PowerLaw(1, m/8, m/2)),
			must.Get(gen.Uniform(1, 2*root, 8*root, root/2)), // Δ and f grow as √m, and sets shrink through many rounds
			must.Get(gen.GreedyTrap(scale - 2)),              // Δ = m/4
		} {
			families[i].instances = append(families[i].instances, in)
		}
	}
	return families, nil
}

func costInstances(t *trial) ([]costFamily, error) {
	switch {
	case t.instance == nil:
		return once(t, "cost families", costFamilies)
	case costSize(t.instance) > costSizeLimit:
		return nil, undecided("n + m is %d, and this check stops at %d", costSize(t.instance), costSizeLimit)
	}
	return []costFamily{{"the instance", []*spec.Instance{t.instance.WithUnitCosts()}}}, nil
}

// A costSweep is one check of a claim.
type costSweep struct {
	*trial
	claim     costClaim
	meter     costMeter
	schedules []*spec.Schedule // the first is plotted
	closest   float64          // the largest share of a bound
}

// check returns the check of the claim, as counted by meter.
func (claim costClaim) check(meter costMeter) trialFunc {
	return func(t *trial) error {
		t.Claimed = claim.claimed
		families, err := costInstances(t)
		if err != nil {
			return err
		}
		sweep := &costSweep{trial: t, claim: claim, meter: meter, schedules: bothSchedules(costEps)}
		plot := curvePlot{
			Title:  fmt.Sprintf("%s of %s (ε = %v, the paper's schedule)", claim.count.name, claim.cases[0].algorithm, costEps),
			XLabel: "n + m", YLabel: claim.count.name, LogX: true, LogY: true,
		}
		for _, family := range families {
			curves, err := sweep.along(family)
			if err != nil {
				return err
			}
			plot.Series = append(plot.Series, curves...)
		}
		if t.instance == nil {
			t.Plots = []curvePlot{plot}
		}
		t.Detail = fmt.Sprintf("The %s came to at most %s in %d runs (ε = %v, both schedules) on %s.%s",
			claim.count.name, t.Measured, t.Premises, costEps, costRange(t, families), claim.caveat)
		return nil
	}
}

func costRange(t *trial, families []costFamily) string {
	if t.instance != nil {
		return "the instance with unit costs; one size says nothing of growth"
	}
	least, most, delta, f := math.MaxInt, 0, 0, 0
	for _, family := range families {
		for _, in := range family.instances {
			least, most = min(least, costSize(in)), max(most, costSize(in))
			delta, f = max(delta, in.MaxSetSize()), max(f, in.MaxFrequency())
		}
	}
	return fmt.Sprintf("%d families, with n + m from %d to %d, Δ up to %d and f up to %d", len(families), least, most, delta, f)
}

// along runs every case on a family, and returns the curves of the count and its bound.
func (s *costSweep) along(family costFamily) ([]curveSeries, error) {
	counts, bounds := curveSeries{Name: family.name}, curveSeries{Name: family.name + ", bound", Bound: true}
	for _, in := range family.instances {
		for i, c := range s.claim.cases {
			for j, schedule := range s.schedules {
				count, bound, err := s.measure(c, s.request(in, c.algorithm, schedule))
				if err != nil {
					return nil, err
				}
				if i == 0 && j == 0 {
					counts.add(float64(costSize(in)), count)
					bounds.add(float64(costSize(in)), bound)
				}
			}
		}
	}
	return []curveSeries{counts, bounds}, nil
}

func (s *costSweep) measure(c costCase, request spec.Request) (count, bound float64, err error) {
	request.Trace = false
	_, err = s.solve(spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		result, cost, err := s.meter(ctx, pram.Solver{Threads: 1, SizeError: c.sizeError}, r)
		count = float64(s.claim.count.of(cost))
		return result, err
	}), request)
	if err != nil {
		return 0, 0, err
	}
	terms := costTermsOf(request)
	bound = c.bound(terms)
	s.Premises++
	s.closest = max(s.closest, count/bound)
	s.Measured = fmt.Sprintf("%.1f%% of bound", math.Ceil(1000*s.closest)/10)
	switch least := s.claim.count.least(terms); {
	case count > bound:
		err = fmt.Errorf("%s: %s is %.0f, above the bound %.0f", describe(request), s.claim.count.name, count, bound)
	case count < least:
		err = fmt.Errorf("%s: %s is counted as %.0f, but no run takes less than %.0f", describe(request), s.claim.count.name, count, least)
	}
	return count, bound, err
}

// holdsOn holds one run of each case to its bound.
func (claim costClaim) holdsOn(ctx context.Context, request spec.Request) error {
	sweep := &costSweep{trial: &trial{ctx: ctx}, claim: claim, meter: costOfRun}
	for _, c := range claim.cases {
		request.Algorithm = c.algorithm
		if _, _, err := sweep.measure(c, request); err != nil {
			return err
		}
	}
	return nil
}
