package lemma

import (
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

// estimatesKeepRatio checks 6.6(a) on an implementation of Algorithm 5. The
// ratio is (1+ε)·slack², and the paper's constant allows a slack of √(1+ε).
func estimatesKeepRatio(solver func(constant float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "≤ (1+ε)³; (1+ε)² at c=100"
		var closest closestCall
		return t.examineSamplings(solver, math.Sqrt(1.5), true, "sets were taken on an estimate",
			func(s sizeSampling, request spec.Request, result spec.Result) (int, error) {
				bound := (1 + request.Schedule.Eps()) * s.slack * s.slack
				worst, err := replay.Ratio(request, result, bound)
				closest.see(t, worst, bound)
				if err != nil {
					return 0, err
				}
				return s.takenAboveFloor(request, result)
			})
	}
}

// Part (b) needs only that a set which fails an estimate stays out of the round,
// so it holds for any constant. A small one makes the estimates very noisy.
func testEstimatedOverlap(solver func(constant float64) spec.Solver) func(*trial) error {
	const constant = 0.1
	return func(t *trial) error {
		t.Claimed = multiplicityClaim
		bound := coverMultiplicity
		bound.premise = fromSampledRound(constant)
		chain := chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 60}, chainLink{6, 30})
		return bound.test(t, solver(constant), []setting{chain})
	}
}

// The ratio needs good estimates, so the paper's constant and sets of thousands.
func testEstimatedRatio(solver func(constant float64) spec.Solver) func(*trial) error {
	// Some estimate is off by a factor 1+ε with a chance below n⁻⁶, which adds
	// far less than this to the mean.
	const badEstimates = 1e-9
	return func(t *trial) error {
		t.Claimed = "≤ (1+ε)³(1+2ε)·H_Δ"
		trap := trapWithCrumbs(must.Get(spec.FastSchedule(0.5)), 7, 16)
		slack := math.Pow(1+trap.schedule.Eps(), 3) + badEstimates
		return t.decide(coverRatio(t, solver(spec.PaperSamplingConstant), trap, slack, fromSampledRound(spec.PaperSamplingConstant)))
	}
}
