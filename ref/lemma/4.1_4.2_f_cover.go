package lemma

import (
	"math/big"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/survey"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "4.1", Name: "sets-hold-few-samples",
		Says:   "Algorithm 1 samples at most 1+2ε elements of each set in expectation; the paper states 1+4ε.",
		Method: Statistical, Notes: "statistics.md", Theorem: "few_samples_in_each_set", OnInstance: true,
	}, solverUnderTest, setsHoldFewSamples)
}

func setsHoldFewSamples(t *trial.Trial) error {
	t.Claimed = "E|s ∩ D| ≤ 1+2ε"
	bound := func(eps float64) float64 { return 1 + 2*eps }
	return experiment.SamplesPerSet.MeanAtMost(t, t.Solver, experiment.GivenOr(t, experiment.StarsAndAHypergraph), bound)
}

func init() {
	define(Check{
		Statement: "4.2", Name: "expected-samples-are-a-feasible-dual",
		Says:   "The chances that Algorithm 1 samples each element, divided by 1+4ε, are a feasible dual.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "few_samples_in_each_set",
	}, mathematics, samplesAreADual.Check)
}

var samplesAreADual = survey.Claim{
	Algorithm: spec.F, Claimed: "load ≤ 1+2ε ≤ 1+4ε", Stated: 4,
	// slack is 2ε, which implies the bound with the stated multiple of ε.
	Holds: func(c survey.Case, slack *big.Rat) (float64, error) {
		factor := fraction.OnePlus(slack)
		return survey.ScaledDualHolds(c.In, c.Samples, factor, func(int) *big.Rat { return factor })
	},
}

func init() {
	define(Check{
		Statement: "4.2", Name: "f-cover-is-near-the-exact-optimum",
		Says:   "Algorithm 1's cover has at most (1+4ε)f times the fewest sets, in expectation.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "algorithm1_is_near_optimal",
	}, mathematics, fCoverIsNearOptimal.Check)
}

var fCoverIsNearOptimal = survey.Claim{
	Algorithm: spec.F, Claimed: "≤ (1+2ε)f·OPT", Stated: 4,
	Holds: func(c survey.Case, slack *big.Rat) (float64, error) {
		f := big.NewRat(int64(c.In.MaxFrequency()), 1)
		return fraction.AtMost("the expected size", c.Mean, fraction.Product(fraction.OnePlus(slack), f, c.Optimum))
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

func dualsStayBelowCovers(verify survey.DualVerifier) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "dual ≤ OPT"
		return survey.EveryDual(t, verify, func(value, optimum *big.Rat) (float64, error) {
			return fraction.AtMost("its value", value, optimum)
		})
	}
}
