package lemma

import (
	"math/big"

	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/ref/lemma/internal/worstcase"
)

func init() {
	define(Check{
		Statement: "5.1", Name: "adapting-gains-the-adversary-nothing",
		Says:   "A fixed sequence of sets does as well as any adversary that watches the samples.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "a_fixed_sequence_is_the_worst_adversary",
	}, mathematics, adaptingGainsNothing(worstcase.FirstSample))
}

// adaptingGainsNothing takes the function that picks, from a run, the sample that counts.
func adaptingGainsNothing(counted func(samples []uint) uint) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "adaptive = fixed"
		return worstcase.EveryGameTree(t, counted, func(adaptive, fixed *big.Rat) bool { return adaptive.Cmp(fixed) == 0 })
	}
}

func init() {
	define(Check{
		Statement: "5.2", Name: "first-steps-sample-little",
		Says:   "In each of the first b steps the expected sample p·n is at most ε.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "the_first_steps_sample_little",
	}, mathematics, firstStepsSampleLittle(worstcase.PaperGrid))
}

func firstStepsSampleLittle(grid worstcase.Grid) trial.Func {
	const established = "Holds in exact arithmetic for an adversary that removes nothing, and so for all"
	return worstcase.Over(grid, "p·n ≤ ε for b steps", established, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.FirstSamplesAtMost(p, p.B(), p.ExactEps())
	})
}

func init() {
	define(Check{
		Statement: "5.3", Name: "probabilities-rise-slowly",
		Says:   "Over b steps, neither p nor p·n grows by a factor above 1+ε.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "samples_grow_slowly",
	}, mathematics, probabilitiesRiseSlowly(worstcase.PaperGrid))
}

func probabilitiesRiseSlowly(grid worstcase.Grid) trial.Func {
	const established = "Holds in exact arithmetic for p, and so for p·n under every adversary"
	return worstcase.Over(grid, "p_i/p_j ≤ 1+ε", established, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.RiseAtMost(p, p.B(), fraction.OnePlus(p.ExactEps()))
	})
}
