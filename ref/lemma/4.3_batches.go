package lemma

import (
	"math/big"
	"slices"

	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/survey"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "4.3", Part: "a", Name: "taken-sets-are-nearly-largest",
		Says:   "When Algorithm 2 takes a set, no set has more than 1+ε times its uncovered elements per cost.",
		Method: EveryRun, Notes: "invariants.md", Theorem: "algorithm2_has_the_batch_properties", OnInstance: true,
	}, solverUnderTest, takenSetsAreNearlyLargest)
}

func takenSetsAreNearlyLargest(t *trial.Trial) error {
	t.Claimed = "size ratio ≤ 1+ε"
	return invariant.SizeRatioAtMost(t, func(eps float64) float64 { return 1 + eps })
}

func init() {
	define(Check{
		Statement: "4.3", Part: "b", Name: "batches-rarely-overlap",
		Says:   "The batch of Algorithm 2 that covers an element does so at most 1+2ε times in expectation; the paper states 1+4ε.",
		Method: Statistical, Notes: "statistics.md", Theorem: "algorithm2_has_the_batch_properties", OnInstance: true,
	}, solverUnderTest, batchesRarelyOverlap)
}

func batchesRarelyOverlap(t *trial.Trial) error {
	t.Claimed = "E multiplicity ≤ 1+2ε"
	bound := func(eps float64) float64 { return 1 + 2*eps }
	return experiment.CoverMultiplicity.MeanAtMost(t, t.Solver, experiment.GivenOr(t, experiment.TwinsAndRandomSets), bound)
}

func init() {
	define(Check{
		Statement: "4.3", Part: "b", Name: "exact-overlap-of-a-batch-is-near-one",
		Says:   "The batch of Algorithm 2 that covers an element does so at most 1+4ε times, in expectation.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "algorithm2_has_the_batch_properties",
	}, mathematics, overlapIsNearOne.Check)
}

var overlapIsNearOne = survey.Claim{
	Algorithm: spec.Log, Claimed: "E X ≤ 1+2ε ≤ 1+4ε", Stated: 4,
	// slack is 2ε, which implies the bound with the stated multiple of ε.
	Holds: func(c survey.Case, slack *big.Rat) (float64, error) {
		return fraction.AtMost("an element's expected overlap", slices.MaxFunc(c.Samples, (*big.Rat).Cmp), fraction.OnePlus(slack))
	},
}
