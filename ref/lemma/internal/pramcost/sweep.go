package pramcost

import (
	"context"
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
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

// A Meter is [pram.Solver.Measure], or that with other options.
type Meter func(pram.Solver, context.Context, spec.Request) (spec.Result, pram.Cost, error)

// A family is instances of rising size.
type family struct {
	name      string
	instances []*spec.Instance
}

// builtInFamilies have fixed seeds, so that the checks can share them in any order.
func builtInFamilies() ([]family, error) {
	families := []family{{name: "sparse"}, {name: "power law"}, {name: "dense"}, {name: "greedy trap"}, {name: "large sets"}}
	for scale := leastScale; scale <= mostScale; scale += 2 {
		m, root := 1<<scale, 1<<(scale/2)
		for i, in := range []*spec.Instance{
			must.Get(gen.Uniform(1, m/8, m/8, 8)),
			must.Get(gen.PowerLaw(1, m/8, m/2)),
			must.Get(gen.Uniform(1, 2*root, 8*root, root/2)), // Δ and f grow as √m, and sets shrink through many rounds
			must.Get(gen.GreedyTrap(scale - 2)),              // Δ = m/4
			sunflower(64, m/64),                              // one round has many steps, each with sets larger than a sample
		} {
			families[i].instances = append(families[i].instances, in)
		}
	}
	return families, nil
}

// sunflower has sets that share only one element.
func sunflower(count, size int) *spec.Instance {
	sets := make([][]int32, count)
	for i := range sets {
		sets[i] = append(intervals.Consecutive(1+i*(size-1), size-1), 0)
	}
	return must.Get(spec.New(1+count*(size-1), sets))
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
			Title:   fmt.Sprintf("%s of %s (ε = %v, the paper's schedule)", claim.Count.Name, claim.Cases[0].Algorithm, sweepEps),
			Caption: "Each colour is a family of instances. Its solid line is what was counted, and its dashed line is the derived bound on the same instances.",
			XLabel:  "n + m", YLabel: claim.Count.Name, LogX: true, LogY: true,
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
		t.Detail = fmt.Sprintf("The %s stayed within its bound in %d runs (ε = %v, both schedules) on %s. "+
			"Each loop was charged at least what its counted reads and writes need, and each run at most what they allow.%s",
			claim.Count.Name, t.Premises, sweepEps, rangeOf(t, families), claim.Caveat)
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

// run returns a run's cost and its ledger.
func run(t *trial.Trial, meter Meter, solver pram.Solver, request spec.Request) (cost pram.Cost, ledger *parallel.Ledger, err error) {
	request.Trace, solver.Threads, ledger = false, 1, &parallel.Ledger{}
	_, err = t.Solve(spec.SolverFunc(func(ctx context.Context, r spec.Request) (result spec.Result, err error) {
		result, cost, err = meter(solver, parallel.WithLedger(ctx, ledger), r)
		return result, err
	}), request)
	t.Premises++
	return cost, ledger, err
}

func (s *sweep) measure(c Case, request spec.Request) (count, bound float64, err error) {
	cost, ledger, err := run(s.Trial, s.meter, c.Solver, request)
	if err != nil {
		return 0, 0, err
	}
	terms := termsOf(request, c.Solver)
	count, bound = float64(s.claim.Count.of(cost)), c.Bound(terms)
	if s.See(count, bound); count > bound {
		err = fmt.Errorf("%s is %.0f, above the bound %.0f", s.claim.Count.Name, count, bound)
	} else {
		err = s.claim.Count.audit(ledger, cost, terms)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", trial.Describe(request), err)
	}
	return count, bound, err
}

// HoldsOn holds one run of each case to its bound.
func (claim Claim) HoldsOn(ctx context.Context, request spec.Request) error {
	sweep := &sweep{Trial: &trial.Trial{Ctx: ctx}, claim: claim, meter: pram.Solver.Measure}
	for _, c := range claim.Cases {
		request.Algorithm = c.Algorithm
		if _, _, err := sweep.measure(c, request); err != nil {
			return err
		}
	}
	return nil
}
