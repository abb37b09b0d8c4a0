package lemma

import "github.com/setcover/setcover/ref/internal/outward"

// heavy returns ε(1+ε)^c.
func heavy(p sspPoint, c int) outward.Interval { return p.linear(0, 1).Mul(p.linear(1, 1).Pow(c)) }

// rare returns (2+2ε)^−c.
func rare(p sspPoint, c int) outward.Interval { return outward.Exactly(1).Div(p.linear(2, 2)).Pow(c) }

func init() {
	define(Check{
		Statement: "5.4", Name: "heavy-steps-are-hard-to-reach",
		Says:   "The b steps before one with p·n ≥ ε(1+ε) all miss with probability at most 1/(2+2ε).",
		Method: AllAdversaries, Notes: "sampling-process.md",
	}, mathematics, heavyStepsAreHardToReach(sspPaperGrid))
}

func heavyStepsAreHardToReach(grid sspGrid) trialFunc {
	return sspOver(grid, "P(b misses) ≤ 1/(2+2ε)", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.missesAtMost(p, heavy(p, 1), rare(p, 1))
	})
}

func init() {
	define(Check{
		Statement: "5.5", Name: "reach-falls-geometrically",
		Says:   "A step with p·n ≥ ε(1+ε)^c is reached with probability at most (2+2ε)^−c.",
		Method: AllAdversaries, Notes: "sampling-process.md",
	}, mathematics, reachFallsGeometrically(sspPaperGrid))
}

func reachFallsGeometrically(grid sspGrid) trialFunc {
	return sspOver(grid, "P(z ≤ j) ≤ (2+2ε)^−c", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.reachAtMost(p, heavy, rare)
	})
}
