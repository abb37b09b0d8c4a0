package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func logCoverIsWithinRatio(c surveyCase, slack *big.Rat) (float64, error) {
	return ratAtMost("the expected cost", c.mean, ratProduct(ratOnePlus(c.eps), ratOnePlus(slack), numeric.Harmonic(c.in.MaxSetSize()), c.optimum))
}

func pricesAreADual(c surveyCase, slack *big.Rat) (float64, error) {
	loss := ratProduct(ratOnePlus(c.eps), ratOnePlus(slack))
	factor := func(size int) *big.Rat { return ratProduct(loss, numeric.Harmonic(size)) }
	return scaledDualHolds(c.in, c.prices, factor(c.in.MaxSetSize()), factor)
}

func pricesSumToCover(t *trial) error {
	t.Claimed = "Σ = cost; load/H ≤ 1+ε"
	var closest closestCall
	scope, err := t.replayRuns(t.traced, []spec.Algorithm{spec.Log}, func(request spec.Request, result spec.Result) error {
		worst, err := replay.Prices(request, result)
		closest.see(t, worst, 1+request.Schedule.Eps())
		t.Premises++
		if err != nil {
			return err
		}
		return replay.Agrees(request, result) // or the prices might be those of another cover
	})
	t.Detail = fmt.Sprintf("The sum was exact, and no set was overcharged, in %s.", scope)
	return err
}

func testMeanPrices(t *trial) error {
	t.Claimed = "≤ (1+ε)(1+2ε)·H_|s|"
	return pricePerHarmonic().test(t, t.solver, t.settingsOr(func() []setting {
		fast := must.Get(spec.FastSchedule(0.1))
		return []setting{
			{name: "twins", in: must.Get(gen.Twins(16, 6, 1)), schedule: fast},
			{name: "a staircase of prices", in: priceStaircase(), schedule: fast},
			{name: "random sets", in: must.Get(gen.Uniform(1, 60, 100, 6)), schedule: must.Get(spec.PaperSchedule(0.25))},
		}
	}))
}
