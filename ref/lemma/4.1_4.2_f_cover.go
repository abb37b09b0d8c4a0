package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func testSamplesPerSet(t *trial) error {
	t.Claimed = "E|s ∩ D| ≤ 1+2ε"
	return samplesPerSet.test(t, t.solver, t.settingsOr(func() []setting {
		fast := must.Get(spec.FastSchedule(0.25))
		return []setting{
			{name: "stars", in: must.Get(gen.Star(16, 11)), schedule: fast},
			{name: "a random hypergraph", in: must.Get(gen.Hypergraph(1, 150, 200, 4)), schedule: must.Get(spec.PaperSchedule(0.25))},
		}
	}))
}

func samplesAreADual(c surveyCase, slack *big.Rat) (float64, error) {
	factor := ratOnePlus(slack)
	return scaledDualHolds(c.in, c.samples, factor, func(int) *big.Rat { return factor })
}

func fCoverIsWithinRatio(c surveyCase, slack *big.Rat) (float64, error) {
	return ratAtMost("the expected size", c.mean, ratProduct(ratOnePlus(slack), big.NewRat(int64(c.in.MaxFrequency()), 1), c.optimum))
}

func init() {
	define(definition{
		Check: Check{
			Name: "no-dual-exceeds-a-cover", Method: AllCoins, Notes: "approximation.md",
			Says: "Weak duality: no feasible dual is worth more than any cover costs.",
		},
		backend: mathematics, run: dualsStayBelowCovers(lp.VerifyDual),
	})
}

func dualsStayBelowCovers(verify func(*spec.Instance, lp.Vector) (*big.Rat, error)) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "dual ≤ OPT"
		most := 0.0
		defer func() { t.Measured = fmt.Sprintf("%.4f of bound", most) }()
		for _, tier := range []surveyTier{{size: 4}, {size: 3, costs: true}} {
			for _, in := range tier.instances(t) {
				optimum, err := verifiedOptimum(t, in, spec.Log)
				if err != nil {
					return err
				}
				for _, halves := range everyTuple(in.NumElements(), []uint64{0, 1, 2}) {
					value, refusal := verify(in, lp.Scaled(halves, 2))
					if refusal != nil {
						continue
					}
					t.Premises++
					used, err := ratAtMost("its value", value, optimum)
					if most = max(most, used); err != nil {
						return fmt.Errorf("on %s the dual %v/2 is accepted, yet beats a cover: %w", spellOut(in), halves, err)
					}
				}
			}
		}
		t.Detail = "No dual with values 0, 1/2 and 1 that lp accepts is above the cheapest cover, on every instance of up to " +
			"4 sets and 4 elements, and of up to 3 and 3 with costs 0, 1, 3."
		return nil
	}
}
