package lemma

import (
	"math/big"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "4.1", Name: "sets-hold-few-samples",
		Says:   "Algorithm 1 samples at most 1+2ε elements of each set in expectation; the paper states 1+4ε.",
		Method: Statistical, Notes: "statistics.md", OnInstance: true,
	}, solverUnderTest, setsHoldFewSamples)
}

func setsHoldFewSamples(t *trial) error {
	t.Claimed = "E|s ∩ D| ≤ 1+2ε"
	return samplesPerSet.meanAtMost(t, t.solver, givenOr(t, starsAndAHypergraph), func(eps float64) float64 { return 1 + 2*eps })
}

func init() {
	define(Check{
		Statement: "4.2", Name: "expected-samples-are-a-feasible-dual",
		Says:   "The chances that Algorithm 1 samples each element, divided by 1+4ε, are a feasible dual.",
		Method: AllCoins, Notes: "approximation.md",
	}, mathematics, samplesAreADual.check)
}

var samplesAreADual = surveyClaim{
	algorithm: spec.F, claimed: "load ≤ 1+2ε ≤ 1+4ε", stated: 4,
	holds: func(c surveyCase, slack *big.Rat) (float64, error) {
		factor := ratOnePlus(slack)
		return scaledDualHolds(c.in, c.samples, factor, func(int) *big.Rat { return factor })
	},
}

func init() {
	define(Check{
		Statement: "4.2", Name: "f-cover-is-near-the-exact-optimum",
		Says:   "Algorithm 1's cover has at most (1+4ε)f times the fewest sets, in expectation.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "algorithm1_is_near_optimal",
	}, mathematics, fCoverIsNearOptimal.check)
}

var fCoverIsNearOptimal = surveyClaim{
	algorithm: spec.F, claimed: "≤ (1+2ε)f·OPT", stated: 4,
	holds: func(c surveyCase, slack *big.Rat) (float64, error) {
		f := big.NewRat(int64(c.in.MaxFrequency()), 1)
		return ratAtMost("the expected size", c.mean, ratProduct(ratOnePlus(slack), f, c.optimum))
	},
}

// Weak duality has no number in the paper. It takes 4.2 and 4.4 from a feasible dual to a ratio.

func init() {
	define(Check{
		Name:   "no-dual-exceeds-a-cover",
		Says:   "Weak duality: no feasible dual is worth more than any cover costs.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "weak_duality",
	}, mathematics, dualsStayBelowCovers(lp.VerifyDual))
}

func dualsStayBelowCovers(verify dualVerifier) trialFunc {
	return func(t *trial) error {
		t.Claimed = "dual ≤ OPT"
		return everyDual(t, verify, func(value, optimum *big.Rat) (float64, error) {
			return ratAtMost("its value", value, optimum)
		})
	}
}
