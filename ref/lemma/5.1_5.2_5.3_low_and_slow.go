package lemma

import "math/big"

func init() {
	define(Check{
		Statement: "5.1", Name: "adapting-gains-the-adversary-nothing",
		Says:   "A fixed sequence of sets does as well as any adversary that watches the samples.",
		Method: AllAdversaries, Notes: "sampling-process.md",
	}, mathematics, adaptingGainsNothing(sspFirstSample))
}

// adaptingGainsNothing takes the function that picks, from a run, the sample that counts.
func adaptingGainsNothing(counted func(samples []uint) uint) trialFunc {
	return func(t *trial) error {
		t.Claimed = "adaptive = fixed"
		return everyGameTree(t, counted, func(adaptive, fixed *big.Rat) bool { return adaptive.Cmp(fixed) == 0 })
	}
}

func init() {
	define(Check{
		Statement: "5.2", Name: "first-steps-sample-little",
		Says:   "In each of the first b steps the expected sample p·n is at most ε.",
		Method: AllAdversaries, Notes: "sampling-process.md",
	}, mathematics, firstStepsSampleLittle(sspPaperGrid))
}

func firstStepsSampleLittle(grid sspGrid) trialFunc {
	const established = "Holds in exact arithmetic for an adversary that removes nothing, and so for all"
	return sspOver(grid, "p·n ≤ ε for b steps", established, func(j *sspJudge, p sspPoint) error {
		return j.firstSamplesAtMost(p, p.B(), p.ExactEps())
	})
}

func init() {
	define(Check{
		Statement: "5.3", Name: "probabilities-rise-slowly",
		Says:   "Over b steps, neither p nor p·n grows by a factor above 1+ε.",
		Method: AllAdversaries, Notes: "sampling-process.md",
	}, mathematics, probabilitiesRiseSlowly(sspPaperGrid))
}

func probabilitiesRiseSlowly(grid sspGrid) trialFunc {
	const established = "Holds in exact arithmetic for p, and so for p·n under every adversary"
	return sspOver(grid, "p_i/p_j ≤ 1+ε", established, func(j *sspJudge, p sspPoint) error {
		return j.riseAtMost(p, p.B(), ratOnePlus(p.ExactEps()))
	})
}
