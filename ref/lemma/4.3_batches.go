package lemma

import (
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "4.3", Part: "a", Name: "taken-sets-are-nearly-largest",
		Says:   "When Algorithm 2 takes a set, no set has more than 1+ε times its uncovered elements per cost.",
		Method: EveryRun, Notes: "invariants.md", OnInstance: true,
	}, solverUnderTest, takenSetsAreNearlyLargest)
}

func takenSetsAreNearlyLargest(t *trial) error {
	t.Claimed = "size ratio ≤ 1+ε"
	return sizeRatioAtMost(t, func(eps float64) float64 { return 1 + eps })
}

func init() {
	define(Check{
		Statement: "4.3", Part: "b", Name: "batches-rarely-overlap",
		Says:   "The batch of Algorithm 2 that covers an element does so at most 1+2ε times in expectation; the paper states 1+4ε.",
		Method: Statistical, Notes: "statistics.md", OnInstance: true,
	}, solverUnderTest, batchesRarelyOverlap)
}

func batchesRarelyOverlap(t *trial) error {
	t.Claimed = "E multiplicity ≤ 1+2ε"
	return coverMultiplicity.meanAtMost(t, t.solver, givenOr(t, twinsAndRandomSets), func(eps float64) float64 { return 1 + 2*eps })
}

func init() {
	define(Check{
		Statement: "4.3", Part: "b", Name: "exact-overlap-of-a-batch-is-near-one",
		Says:   "The batch of Algorithm 2 that covers an element does so at most 1+4ε times, in expectation.",
		Method: AllCoins, Notes: "approximation.md",
	}, mathematics, overlapIsNearOne.check)
}

var overlapIsNearOne = surveyClaim{
	algorithm: spec.Log, claimed: "E X ≤ 1+2ε ≤ 1+4ε", stated: 4,
	holds: func(c surveyCase, slack *big.Rat) (float64, error) {
		return ratAtMost("an element's expected overlap", slices.MaxFunc(c.samples, (*big.Rat).Cmp), ratOnePlus(slack))
	},
}
