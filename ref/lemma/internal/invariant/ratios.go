package invariant

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// SizeRatioAtMost checks that when Algorithm 2 takes a set, no set has more than
// limit(ε) times its uncovered elements per cost.
func SizeRatioAtMost(t *trial.Trial, limit func(eps float64) float64) error {
	scope, err := Runs(t, t.Traced, []spec.Algorithm{spec.Log}, func(request spec.Request, result spec.Result) error {
		bound := limit(request.Schedule.Eps())
		worst, err := replay.Ratio(request, result, bound)
		t.See(worst, bound)
		t.Premises += len(result.Trace)
		if err != nil {
			return err
		}
		return replay.Agrees(request, result)
	})
	t.Detail = fmt.Sprintf("Held in all %d batches of %s, with sizes recomputed from the trace.", t.Premises, scope)
	return err
}

// RoundedRatioAtMost is SizeRatioAtMost for a solver that rounds sizes up by 1+δ.
func RoundedRatioAtMost(t *trial.Trial, solver func(delta float64) spec.Solver, limit func(eps, delta float64) float64) error {
	return overestimatedRatioAtMost(t, solver, limit, []float64{0.1, 0.5}, func() []spec.Request { return replayRequests(t, replayInstances(t), spec.Log) })
}

// SampledRatioAtMost is the same for sets so large that they are sampled. Each of
// the few thousand estimates is off with a chance below 2n⁻⁴, which is 2·10⁻¹⁶.
func SampledRatioAtMost(t *trial.Trial, solver func(delta float64) spec.Solver, limit func(eps, delta float64) float64) error {
	return overestimatedRatioAtMost(t, solver, limit, []float64{0.5, 1}, func() (requests []spec.Request) {
		var line intervals.Builder
		for range 40 { // neighbours take bites of every size
			size := 1500 + t.Random.IntN(2500)
			line.Add(size, min(line.Elements, t.Random.IntN(size*2/3)))
		}
		scattered := must.Get(gen.Uniform(t.Random.Uint64(), 30, 10_000, 2500))
		for _, in := range []*spec.Instance{line.Instance(), scattered, withSpreadCosts(t, scattered)} {
			for _, schedule := range trial.BothSchedules(0.25, 0.5) {
				requests = append(requests, t.Request(in, spec.Log, schedule))
			}
		}
		return requests
	})
}

func overestimatedRatioAtMost(t *trial.Trial, solver func(float64) spec.Solver, limit func(eps, delta float64) float64, deltas []float64, requests func() []spec.Request) error {
	taken, tooSmall := 0, 0
	for _, delta := range deltas {
		for _, request := range requests() {
			result, err := t.Traced(solver(delta), request)
			if err != nil {
				return err
			}
			bound := limit(request.Schedule.Eps(), delta)
			worst, err := replay.Ratio(request, result, bound)
			t.See(worst, bound)
			if err == nil {
				err = replay.Agrees(request, result)
			}
			if err != nil {
				return fmt.Errorf("%s, δ = %v: %w", trial.Describe(request), delta, err)
			}
			taken, tooSmall = taken+len(result.Solution), tooSmall+takenBelowThreshold(request, result)
		}
	}
	t.Premises = tooSmall
	if t.Instance != nil { // the bound is established for it whether or not the rounding mattered
		t.Premises = taken
	}
	t.Detail = fmt.Sprintf("Held at δ = %v and %v for all %d sets taken, of which %d were large enough only by their estimate.", deltas[0], deltas[1], taken, tooSmall)
	return nil
}

// takenBelowThreshold counts the sets that exact sizes would have kept out of
// their batch. The trace must have been replayed before.
func takenBelowThreshold(request spec.Request, result spec.Result) (count int) {
	rounds := spec.NewRounds(request.Instance, request.Schedule)
	must.Get(replay.Run(request, result, func(batch spec.Batch, before *replay.State) error {
		for _, s := range batch.Items {
			if !rounds.Eligible(batch.Round, s, before.Size(s)) {
				count++
			}
		}
		return nil
	}))
	return count
}
