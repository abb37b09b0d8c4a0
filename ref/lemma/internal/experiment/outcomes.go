package experiment

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// HasThePrintedLaw tests how often a solver with coins of its own returns each solution
// of some tiny instances, and how often its very first step takes something.
func HasThePrintedLaw(t *trial.Trial, solver spec.Solver) error {
	// Δ and f differ, and the sets are in two rounds.
	in := must.Get(spec.New(4, [][]int32{{0, 1, 2}, {1, 2, 3}, {3}}))
	dear := must.Get(in.WithCosts([]spec.Cost{spec.WholeCost(3), spec.WholeCost(3), spec.WholeCost(1)}))
	fast, paper := must.Get(spec.FastSchedule(0.5)), must.Get(spec.PaperSchedule(0.5))
	var experiments []experiment
	for _, c := range []struct {
		spec.Request
		competing float64 // items at the first step
	}{
		{spec.Request{Instance: in, Algorithm: spec.F, Schedule: fast}, 4},
		{spec.Request{Instance: in, Algorithm: spec.Matching, Schedule: paper}, 4},
		{spec.Request{Instance: in, Algorithm: spec.Log, Schedule: fast}, 2},
		{spec.Request{Instance: dear, Algorithm: spec.Log, Schedule: paper}, 3},
	} {
		law, err := exact.Float(t.Ctx, c.Instance, c.Algorithm, c.Schedule)
		if err != nil {
			return err
		}
		experiments = append(experiments, outcomes(t, solver, c.Request, law, 1-math.Pow(1-c.Schedule.P(c.K()), c.competing)))
	}
	return decide(t, experiments...)
}

func outcomes(t *trial.Trial, solver spec.Solver, r spec.Request, law *exact.Law[float64], atFirstStep float64) experiment {
	const runs, resolution = 4, 0.04
	quantities := []quantity{{name: "the chance of a batch at the first step", Claim: stats.Equals(atFirstStep, 1).Within(resolution)}}
	for _, o := range law.Outcomes {
		quantities = append(quantities, quantity{name: fmt.Sprintf("the chance of %v", o.Solution), Claim: stats.Equals(o.Probability, 1).Within(resolution)})
	}
	top := 0
	if r.Algorithm == spec.Log {
		top = spec.NewRounds(r.Instance, r.Schedule).Top()
	}
	return experiment{
		on: Setting{name: fmt.Sprintf("three sets under %s", r.Algorithm), Schedule: r.Schedule}.String(), maxRuns: enoughRuns, quantities: quantities,
		observe: func(shares []float64) error {
			clear(shares)
			for run := range runs {
				request := t.Request(r.Instance, r.Algorithm, r.Schedule)
				result, err := t.Traced(solver, request)
				if err == nil && run == 0 {
					err = replay.Check(request, result)
				}
				if err != nil {
					return err
				}
				i := law.Index(result.Solution)
				if i < 0 {
					return fmt.Errorf("%s: the printed algorithm never returns %v", trial.Describe(request), result.Solution)
				}
				shares[0] += oneIf(result.Trace[0].Round == top && result.Trace[0].Step == r.K()) / runs
				shares[1+i] += 1.0 / runs
				t.Premises++
			}
			return nil
		},
	}
}
