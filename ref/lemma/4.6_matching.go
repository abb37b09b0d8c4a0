package lemma

import (
	"math/big"

	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/survey"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "4.6", Name: "matching-is-near-the-exact-optimum",
		Says:   "Algorithm 4's matching has at least (1−6hε)/h times the most edges, in expectation.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "algorithm4_is_near_optimal",
	}, mathematics, matchingIsNearOptimal.Check)
}

var matchingIsNearOptimal = survey.Claim{
	Algorithm: spec.Matching, Claimed: "≥ (1−2hε)/h·OPT", Stated: 6,
	// slack is 2ε, which implies the bound with the stated multiple of ε.
	Holds: func(c survey.Case, slack *big.Rat) (float64, error) {
		ratio := big.NewRat(1, int64(c.In.MaxFrequency()))
		if ratio.Sub(ratio, slack).Sign() <= 0 {
			return 0, nil
		}
		return fraction.AtMost("the promised size", fraction.Product(ratio, c.Optimum), c.Mean)
	},
}

func init() {
	define(Check{
		Statement: "4.6", Name: "mean-matching-is-large",
		Says:   "Algorithm 4 finds at least (1−2hε)/h of a largest matching in expectation; the paper states (1−6hε)/h.",
		Method: Statistical, Notes: "statistics.md", Theorem: "fixed_algorithm4_is_near_optimal",
	}, solverUnderTest, meanMatchingIsLarge)
}

func meanMatchingIsLarge(t *trial.Trial) error {
	t.Claimed = "E|M|/OPT ≥ (1−2hε)/h"
	return experiment.MatchingRatioAtLeast(t, experiment.KnownMatchings(), matchingShare)
}

// matchingShare is the share of the optimum that Algorithm 4 is proved to reach.
func matchingShare(h, eps float64) float64 { return (1 - 2*h*eps) / h }
