package lemma

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

// A closestCall is the measurement that came nearest to its bound.
type closestCall struct{ value, bound float64 }

// see puts a measurement in the row if it is the closest so far.
func (c *closestCall) see(t *trial, value, bound float64) {
	if c.bound == 0 || value/bound > c.value/c.bound {
		*c = closestCall{value, bound}
		t.Measured = fmt.Sprintf("%.4g of %.4g", value, bound)
	}
}

// sizeRatioAtMost checks that when Algorithm 2 takes a set, no set has more than
// limit(ε) times its uncovered elements per cost.
func sizeRatioAtMost(t *trial, limit func(eps float64) float64) error {
	var closest closestCall
	scope, err := replayRuns(t, t.traced, []spec.Algorithm{spec.Log}, func(request spec.Request, result spec.Result) error {
		bound := limit(request.Schedule.Eps())
		worst, err := replay.Ratio(request, result, bound)
		closest.see(t, worst, bound)
		t.Premises += len(result.Trace)
		if err != nil {
			return err
		}
		return replay.Agrees(request, result)
	})
	t.Detail = fmt.Sprintf("Held in all %d batches of %s, with sizes recomputed from the trace.", t.Premises, scope)
	return err
}

// roundedRatioAtMost is sizeRatioAtMost for a solver that rounds sizes up by 1+δ.
func roundedRatioAtMost(t *trial, solver func(delta float64) spec.Solver, limit func(eps, delta float64) float64) error {
	var closest closestCall
	taken, tooSmall := 0, 0
	for _, delta := range []float64{0.1, 0.5} {
		for _, request := range replayRequests(t, replayInstances(t), spec.Log) {
			result, err := t.traced(solver(delta), request)
			if err != nil {
				return err
			}
			bound := limit(request.Schedule.Eps(), delta)
			worst, err := replay.Ratio(request, result, bound)
			closest.see(t, worst, bound)
			if err == nil {
				err = replay.Agrees(request, result)
			}
			if err != nil {
				return fmt.Errorf("%s, δ = %v: %w", describe(request), delta, err)
			}
			taken, tooSmall = taken+len(result.Solution), tooSmall+takenBelowThreshold(request, result)
		}
	}
	t.Premises = tooSmall
	if t.instance != nil { // the bound is established for it whether or not the rounding mattered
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
