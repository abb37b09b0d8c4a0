package lemma

import (
	"fmt"
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// A surveyTier is every instance up to a size, under one schedule.
type surveyTier struct {
	size, b int
	eps     float64
	costs   bool // for Algorithm 2 only
	rounded bool // in floating point, rounded outward
}

// Fractions grow with 1/ε², yet the bounds bite only when ε is small.
var fullSurvey = []surveyTier{
	{size: 4, eps: 0.5, b: 3},
	{size: 4, eps: 0.25, b: 1},
	{size: 3, eps: 0.5, b: 1, costs: true},
	{size: 5, eps: 0.1, b: 1, rounded: true},
	{size: 4, eps: 0.1, b: 8, rounded: true},
	{size: 4, eps: 0.02, b: 1, rounded: true},
	{size: 3, eps: 0.1, b: 1, costs: true, rounded: true},
}

func (tier surveyTier) appliesTo(algorithm spec.Algorithm) bool {
	return !tier.costs || algorithm == spec.Log
}

func (tier surveyTier) instances(t *trial) []*spec.Instance {
	return must.Get(once(t, fmt.Sprint("census ", tier.size, tier.costs), func() ([]*spec.Instance, error) {
		if tier.costs {
			return censusWithCosts(tier.size), nil
		}
		return census(tier.size), nil
	}))
}

func (tier surveyTier) String() string {
	text := fmt.Sprintf("%d at ε = %v, b = %d", tier.size, tier.eps, tier.b)
	if tier.costs {
		text += " with costs 0, 1, 3"
	}
	if tier.rounded {
		text += " (rounded outward)"
	}
	return text
}

// A surveyCase holds one instance's expectations. Any rounding is against the
// algorithm: down for the size of a matching, and otherwise up.
type surveyCase struct {
	in              *spec.Instance
	eps             *big.Rat
	mean, optimum   *big.Rat
	samples, prices []*big.Rat
}

func (tier surveyTier) cases(t *trial, algorithm spec.Algorithm) ([]surveyCase, error) {
	return once(t, fmt.Sprint("survey ", tier, algorithm), func() ([]surveyCase, error) {
		schedule, measure := must.Get(spec.NewSchedule(tier.eps, tier.b)), exactCase
		if tier.rounded {
			measure = roundedCase
		}
		var cases []surveyCase
		for _, in := range tier.instances(t) {
			c, err := measure(t, in, algorithm, schedule)
			if err != nil {
				return nil, err
			}
			if c.optimum, err = verifiedOptimum(t, in, algorithm); err != nil {
				return nil, err
			}
			c.in, c.eps = in, schedule.ExactEps()
			cases = append(cases, c)
		}
		return cases, nil
	})
}

func exactCase(t *trial, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (surveyCase, error) {
	law, err := exact.Printed(t.ctx, in, algorithm, schedule)
	if err != nil {
		return surveyCase{}, err
	}
	return surveyCase{mean: law.Mean, samples: law.Samples, prices: law.Prices}, nil
}

func roundedCase(t *trial, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (surveyCase, error) {
	law, err := exact.Float(t.ctx, in, algorithm, schedule)
	if err != nil {
		return surveyCase{}, err
	}
	// A coarse grid keeps the fractions short. Doubling the error pays for this product.
	const grid, margin = 1 << 24, 2 * exact.FloatError
	if algorithm == spec.Matching {
		return surveyCase{mean: big.NewRat(int64(law.Mean*(1-margin)*grid), grid)}, nil
	}
	above := func(values ...float64) (bounds []*big.Rat) {
		for _, x := range values {
			bounds = append(bounds, big.NewRat(int64(math.Ceil(x*(1+margin)*grid)), grid))
		}
		return bounds
	}
	return surveyCase{mean: above(law.Mean)[0], samples: above(law.Samples...), prices: above(law.Prices...)}, nil
}

func verifiedOptimum(t *trial, in *spec.Instance, algorithm spec.Algorithm) (*big.Rat, error) {
	if algorithm == spec.Matching {
		matching, err := exact.MaximumMatching(t.ctx, in)
		if err != nil {
			return nil, err
		}
		return big.NewRat(int64(len(matching)), 1), lp.VerifyMatching(in, matching)
	}
	cover, err := exact.MinimumCover(t.ctx, in)
	if err != nil {
		return nil, err
	}
	return lp.VerifyCover(in, cover)
}
