package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/survey"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "4.4", Name: "log-cover-is-near-the-exact-optimum",
		Says:   "Algorithm 2's cover costs at most (1+ε)(1+4ε)H_Δ times the least, in expectation.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "weighted_algorithm2_is_near_optimal",
	}, mathematics, logCoverIsNearOptimal.Check)
}

var logCoverIsNearOptimal = survey.Claim{
	Algorithm: spec.Log, Claimed: "≤ (1+ε)(1+2ε)H_Δ·OPT", Stated: 4,
	// slack is 2ε, which implies the bound with the stated multiple of ε.
	Holds: func(c survey.Case, slack *big.Rat) (float64, error) {
		ratio := fraction.Product(fraction.OnePlus(c.Eps), fraction.OnePlus(slack), numeric.Harmonic(c.In.MaxSetSize()))
		return fraction.AtMost("the expected cost", c.Mean, fraction.Product(ratio, c.Optimum))
	},
}

func init() {
	define(Check{
		Statement: "4.4", Name: "expected-prices-are-a-feasible-dual",
		Says:   "Algorithm 2's expected prices, divided by (1+ε)(1+4ε)H_Δ, are a feasible dual.",
		Method: AllCoins, Notes: "approximation.md", Theorem: "prices_are_harmonic",
	}, mathematics, pricesAreADual.Check)
}

var pricesAreADual = survey.Claim{
	Algorithm: spec.Log, Claimed: "load ≤ (1+ε)(1+2ε)H_|s|", Stated: 4,
	Holds: func(c survey.Case, slack *big.Rat) (float64, error) {
		loss := fraction.Product(fraction.OnePlus(c.Eps), fraction.OnePlus(slack))
		factor := func(size int) *big.Rat { return fraction.Product(loss, numeric.Harmonic(size)) }
		return survey.ScaledDualHolds(c.In, c.Prices, factor(c.In.MaxSetSize()), factor)
	},
}

func init() {
	define(Check{
		Statement: "4.4", Name: "prices-sum-to-the-cover",
		Says:   "The prices sum to the cover's cost, and the largest shares of a set's elements to at most (1+ε)·H_|s| times its cost.",
		Method: EveryRun, Notes: "invariants.md", OnInstance: true,
	}, solverUnderTest, pricesSumToCover)
}

// The sums are in [replay.Prices], which also judges the solvers that are fuzzed.
func pricesSumToCover(t *trial.Trial) error {
	t.Claimed = "Σ = cost; load/H ≤ 1+ε"
	scope, err := invariant.Runs(t, t.Traced, []spec.Algorithm{spec.Log}, func(request spec.Request, result spec.Result) error {
		worst, err := replay.Prices(request, result)
		t.See(worst, 1+request.Schedule.Eps())
		t.Premises++
		if err != nil {
			return err
		}
		return replay.Agrees(request, result) // or the prices might be those of another cover
	})
	t.Detail = fmt.Sprintf("The sum was exact, and no set was overcharged, in %s.", scope)
	return err
}

func init() {
	define(Check{
		Statement: "4.5", Name: "mean-prices-stay-harmonic",
		Says:   "The expected prices of a set's elements sum to at most (1+ε)(1+2ε)·H_|s|; the paper has 1+4ε for 1+2ε.",
		Method: Statistical, Notes: "statistics.md", Theorem: "algorithm2_has_harmonic_prices", OnInstance: true,
	}, solverUnderTest, meanPricesStayHarmonic)
}

func meanPricesStayHarmonic(t *trial.Trial) error {
	t.Claimed = "≤ (1+ε)(1+2ε)·H_|s|"
	bound := func(eps float64) float64 { return (1 + eps) * (1 + 2*eps) }
	return experiment.PricePerHarmonic().MeanAtMost(t, t.Solver, experiment.GivenOr(t, experiment.HighlyPricedSets), bound)
}
