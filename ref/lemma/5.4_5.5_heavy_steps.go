package lemma

import (
	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/ref/lemma/internal/worstcase"
)

// heavy returns ε(1+ε)^c.
func heavy(p worstcase.Point, c int) outward.Interval {
	return p.Linear(0, 1).Mul(p.Linear(1, 1).Pow(c))
}

// rare returns (2+2ε)^−c.
func rare(p worstcase.Point, c int) outward.Interval {
	return outward.Exactly(1).Div(p.Linear(2, 2)).Pow(c)
}

func init() {
	define(Check{
		Statement: "5.4", Name: "heavy-steps-are-hard-to-reach",
		Says:   "The b steps before one with p·n ≥ ε(1+ε) all miss with probability at most 1/(2+2ε).",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "large_samples_are_hard_to_reach",
	}, mathematics, heavyStepsAreHardToReach(worstcase.PaperGrid))
}

func heavyStepsAreHardToReach(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "P(b misses) ≤ 1/(2+2ε)", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.MissesAtMost(p, heavy(p, 1), rare(p, 1))
	})
}

func init() {
	define(Check{
		Statement: "5.5", Name: "reach-falls-geometrically",
		Says:   "A step with p·n ≥ ε(1+ε)^c is reached with probability at most (2+2ε)^−c.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "larger_samples_are_harder_to_reach",
	}, mathematics, reachFallsGeometrically(worstcase.PaperGrid))
}

func reachFallsGeometrically(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "P(z ≤ j) ≤ (2+2ε)^−c", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.ReachAtMost(p, heavy, rare)
	})
}
