package invariant

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A ClosestCall is the measurement that came nearest to its bound.
type ClosestCall struct{ value, bound float64 }

// See puts a measurement in the row if it is the closest so far.
func (c *ClosestCall) See(t *trial.Trial, value, bound float64) {
	if c.bound == 0 || value/bound > c.value/c.bound {
		*c = ClosestCall{value, bound}
		t.Measured = fmt.Sprintf("%.4g of %.4g", value, bound)
	}
}

// SizeRatioAtMost checks that when Algorithm 2 takes a set, no set has more than
// limit(ε) times its uncovered elements per cost.
func SizeRatioAtMost(t *trial.Trial, limit func(eps float64) float64) error {
	var closest ClosestCall
	scope, err := Runs(t, t.Traced, []spec.Algorithm{spec.Log}, func(request spec.Request, result spec.Result) error {
		bound := limit(request.Schedule.Eps())
		worst, err := replay.Ratio(request, result, bound)
		closest.See(t, worst, bound)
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
	var closest ClosestCall
	taken, tooSmall := 0, 0
	for _, delta := range []float64{0.1, 0.5} {
		for _, request := range replayRequests(t, replayInstances(t), spec.Log) {
			result, err := t.Traced(solver(delta), request)
			if err != nil {
				return err
			}
			bound := limit(request.Schedule.Eps(), delta)
			worst, err := replay.Ratio(request, result, bound)
			closest.See(t, worst, bound)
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
	t.Detail = fmt.Sprintf("Held at δ = 0.1 and 0.5 for all %d sets taken, of which %d were large enough only by their estimate.", taken, tooSmall)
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
