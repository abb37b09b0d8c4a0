package lemma

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/survey"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// onHastySchedule holds the laws of ε = 1/2 to the bounds for a far smaller ε.
func onHastySchedule(claim survey.Claim, rounded bool) trial.Func {
	holds := claim.Holds
	claim.Holds = func(c survey.Case, slack *big.Rat) (float64, error) {
		c.Eps = fraction.Product(c.Eps, big.NewRat(1, 100))
		return holds(c, fraction.Product(slack, big.NewRat(1, 100)))
	}
	return claim.Over(survey.Tier{Size: 3, Eps: 0.5, B: 1, Rounded: rounded})
}

// withStepsEdited is the reference, run on other steps than it was given.
func withStepsEdited(edit func(step int) int) spec.Solver {
	return spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		rounds, items := 1, r.Instance.NumElements()
		if r.Algorithm == spec.Log {
			rounds, items = spec.NewRounds(r.Instance, r.Schedule).Top()+1, r.Instance.NumSets()
		}
		table := make([][]int32, rounds)
		for j := range table {
			for item := range int32(items) {
				table[j] = append(table[j], int32(edit(r.Coins.Steps(r.Schedule, r.K(), j).Of(item))))
			}
		}
		r.Coins = spec.TableCoins(table)
		return ref.Solver{}.Solve(ctx, r)
	})
}

func init() {
	for name, claim := range map[string]survey.Claim{
		"expected-samples-are-a-feasible-dual": samplesAreADual, "f-cover-is-near-the-exact-optimum": fCoverIsNearOptimal,
		"expected-prices-are-a-feasible-dual": pricesAreADual, "log-cover-is-near-the-exact-optimum": logCoverIsNearOptimal,
		"exact-overlap-of-a-batch-is-near-one": overlapIsNearOne, "matching-is-near-the-exact-optimum": matchingIsNearOptimal,
	} {
		for _, rounded := range []bool{false, true} {
			sabotages = append(sabotages, sabotage{check: name, reason: "the stated bound fails", run: onHastySchedule(claim, rounded)})
		}
	}
	slower := func(ctx context.Context, in *spec.Instance, algorithm spec.Algorithm, s *spec.Schedule) (*exact.Law[*big.Rat], error) {
		return exact.Fixed(ctx, in, algorithm, must.Get(spec.NewSchedule(s.Eps(), s.B()+1)))
	}
	lenient := func(in *spec.Instance, y lp.Vector) (*big.Rat, error) {
		return lp.VerifyDual(must.Get(in.WithCosts(slices.Repeat([]spec.Cost{spec.WholeCost(2)}, in.NumSets()))), y)
	}
	sabotages = append(sabotages,
		sabotage{check: "fixing-the-coins-keeps-the-law", reason: "has probability", run: formsHaveOneLaw(slower)},
		sabotage{check: "no-dual-exceeds-a-cover", reason: "beats a cover", run: dualsStayBelowCovers(lenient)},
		sabotage{check: "solver-has-the-exact-law", reason: "has probability",
			config: Config{Solver: withStepsEdited(func(step int) int { return step / 2 })}},
	)
}

func TestTheExactLawIsTheReferencesButNeedsItsCoins(t *testing.T) {
	wantVerdict(t, Pass, "solver-has-the-exact-law", Config{Solver: ref.Solver{}}, nil)
	wantVerdict(t, Inconclusive, "solver-has-the-exact-law", Config{Solver: ref.Printed{}}, nil)
}
