package pramcost

import (
	"context"
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

const (
	sweepEps = 0.25
	// The built-in instances have about 2^scale memberships, for every second scale.
	leastScale, mostScale = 10, 18
	// sizeLimit bounds the time spent on a user's instance.
	sizeLimit = 1 << 25
)

// A Meter is Measure, or a broken one.
type Meter func(context.Context, pram.Solver, spec.Request) (spec.Result, pram.Cost, error)

// Measure is the meter of package pram.
func Measure(ctx context.Context, s pram.Solver, r spec.Request) (spec.Result, pram.Cost, error) {
	return s.Measure(ctx, r)
}

// A family is instances of rising size.
type family struct {
	name      string
	instances []*spec.Instance
}

// builtInFamilies have fixed seeds, so that the checks can share them in any order.
func builtInFamilies() ([]family, error) {
	families := []family{{name: "sparse"}, {name: "power law"}, {name: "dense"}, {name: "greedy trap"}}
	for scale := leastScale; scale <= mostScale; scale += 2 {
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

func familiesOf(t *trial.Trial) ([]family, error) {
	switch {
	case t.Instance == nil:
		return trial.Once(t, "cost families", builtInFamilies)
	case trial.InputSize(t.Instance) > sizeLimit:
		return nil, trial.Undecided("n + m is %d, and this check stops at %d", trial.InputSize(t.Instance), sizeLimit)
	}
	return []family{{"the instance", []*spec.Instance{t.Instance.WithUnitCosts()}}}, nil
}

// A sweep is one check of a claim.
type sweep struct {
	*trial.Trial
	claim     Claim
	meter     Meter
	schedules []*spec.Schedule // the first is plotted
	closest   float64          // the largest share of a bound
}

// Check returns the check of the claim, as counted by meter.
func (claim Claim) Check(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = claim.Claimed
		families, err := familiesOf(t)
		if err != nil {
			return err
		}
		sweep := &sweep{Trial: t, claim: claim, meter: meter, schedules: trial.BothSchedules(sweepEps)}
		plot := trial.Plot{
			Title:  fmt.Sprintf("%s of %s (ε = %v, the paper's schedule)", claim.Count.Name, claim.Cases[0].Algorithm, sweepEps),
			XLabel: "n + m", YLabel: claim.Count.Name, LogX: true, LogY: true,
		}
		for _, family := range families {
			curves, err := sweep.along(family)
			if err != nil {
				return err
			}
			plot.Series = append(plot.Series, curves...)
		}
		if t.Instance == nil {
			t.Plots = []trial.Plot{plot}
		}
		t.Detail = fmt.Sprintf("The %s came to at most %s in %d runs (ε = %v, both schedules) on %s.%s",
			claim.Count.Name, t.Measured, t.Premises, sweepEps, rangeOf(t, families), claim.Caveat)
		return nil
	}
}

func rangeOf(t *trial.Trial, families []family) string {
	if t.Instance != nil {
		return "the instance with unit costs; one size says nothing of growth"
	}
	least, most, delta, f := math.MaxInt, 0, 0, 0
	for _, family := range families {
		for _, in := range family.instances {
			least, most = min(least, trial.InputSize(in)), max(most, trial.InputSize(in))
			delta, f = max(delta, in.MaxSetSize()), max(f, in.MaxFrequency())
		}
	}
	return fmt.Sprintf("%d families, with n + m from %d to %d, Δ up to %d and f up to %d", len(families), least, most, delta, f)
}

// along runs every case on a family, and returns the curves of the count and its bound.
func (s *sweep) along(family family) ([]trial.Series, error) {
	counts, bounds := trial.Series{Name: family.name}, trial.Series{Name: family.name + ", bound", Bound: true}
	for _, in := range family.instances {
		for i, c := range s.claim.Cases {
			for j, schedule := range s.schedules {
				count, bound, err := s.measure(c, s.Request(in, c.Algorithm, schedule))
				if err != nil {
					return nil, err
				}
				if i == 0 && j == 0 {
					counts.Add(float64(trial.InputSize(in)), count)
					bounds.Add(float64(trial.InputSize(in)), bound)
				}
			}
		}
	}
	return []trial.Series{counts, bounds}, nil
}

func (s *sweep) measure(c Case, request spec.Request) (count, bound float64, err error) {
	request.Trace = false
	_, err = s.Solve(spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		result, cost, err := s.meter(ctx, pram.Solver{Threads: 1, SizeError: c.SizeError}, r)
		count = float64(s.claim.Count.of(cost))
		return result, err
	}), request)
	if err != nil {
		return 0, 0, err
	}
	terms := termsOf(request)
	bound = c.Bound(terms)
	s.Premises++
	s.closest = max(s.closest, count/bound)
	s.Measured = fmt.Sprintf("%.1f%% of bound", math.Ceil(1000*s.closest)/10)
	switch least := s.claim.Count.least(terms); {
	case count > bound:
		err = fmt.Errorf("%s: %s is %.0f, above the bound %.0f", trial.Describe(request), s.claim.Count.Name, count, bound)
	case count < least:
		err = fmt.Errorf("%s: %s is counted as %.0f, but no run takes less than %.0f", trial.Describe(request), s.claim.Count.Name, count, least)
	}
	return count, bound, err
}

// HoldsOn holds one run of each case to its bound.
func (claim Claim) HoldsOn(ctx context.Context, request spec.Request) error {
	sweep := &sweep{Trial: &trial.Trial{Ctx: ctx}, claim: claim, meter: Measure}
	for _, c := range claim.Cases {
		request.Algorithm = c.Algorithm
		if _, _, err := sweep.measure(c, request); err != nil {
			return err
		}
	}
	return nil
}
