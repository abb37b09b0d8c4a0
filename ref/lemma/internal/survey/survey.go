// Package survey is the harness for claims that can be settled exactly, on every
// tiny instance and for every outcome of the coins.
package survey

import (
	"fmt"
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Tier is every instance up to a size, under one schedule.
type Tier struct {
	Size, B int
	Eps     float64
	costs   bool // for Algorithm 2 only
	Rounded bool // in floating point, rounded outward
}

// Fractions grow with 1/ε², yet the bounds bite only when ε is small.
var fullSurvey = []Tier{
	{Size: 4, Eps: 0.5, B: 3},
	{Size: 4, Eps: 0.25, B: 1},
	{Size: 3, Eps: 0.5, B: 1, costs: true},
	{Size: 5, Eps: 0.1, B: 1, Rounded: true},
	{Size: 4, Eps: 0.1, B: 8, Rounded: true},
	{Size: 4, Eps: 0.02, B: 1, Rounded: true},
	{Size: 3, Eps: 0.1, B: 1, costs: true, Rounded: true},
}

func (tier Tier) appliesTo(algorithm spec.Algorithm) bool {
	return !tier.costs || algorithm == spec.Log
}

func (tier Tier) instances(t *trial.Trial) []*spec.Instance {
	return must.Get(trial.Once(t, fmt.Sprint("census ", tier.Size, tier.costs), func() ([]*spec.Instance, error) {
		if tier.costs {
			return censusWithCosts(tier.Size), nil
		}
		return census(tier.Size), nil
	}))
}

func (tier Tier) String() string {
	text := fmt.Sprintf("%d at ε = %v, b = %d", tier.Size, tier.Eps, tier.B)
	if tier.costs {
		text += " with costs 0, 1, 3"
	}
	if tier.Rounded {
		text += " (rounded outward)"
	}
	return text
}

// A Case holds one instance's expectations. Any rounding is against the
// algorithm: down for the size of a matching, and otherwise up.
type Case struct {
	In              *spec.Instance
	Eps             *big.Rat
	Mean, Optimum   *big.Rat
	Samples, Prices []*big.Rat
}

func (tier Tier) cases(t *trial.Trial, algorithm spec.Algorithm) ([]Case, error) {
	return trial.Once(t, fmt.Sprint("survey ", tier, algorithm), func() ([]Case, error) {
		schedule, measure := must.Get(spec.NewSchedule(tier.Eps, tier.B)), exactCase
		if tier.Rounded {
			measure = roundedCase
		}
		var cases []Case
		for _, in := range tier.instances(t) {
			c, err := measure(t, in, algorithm, schedule)
			if err != nil {
				return nil, err
			}
			if c.Optimum, err = verifiedOptimum(t, in, algorithm); err != nil {
				return nil, err
			}
			c.In, c.Eps = in, schedule.ExactEps()
			cases = append(cases, c)
		}
		return cases, nil
	})
}

func exactCase(t *trial.Trial, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (Case, error) {
	law, err := exact.Printed(t.Ctx, in, algorithm, schedule)
	if err != nil {
		return Case{}, err
	}
	return Case{Mean: law.Mean, Samples: law.Samples, Prices: law.Prices}, nil
}

func roundedCase(t *trial.Trial, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (Case, error) {
	law, err := exact.Float(t.Ctx, in, algorithm, schedule)
	if err != nil {
		return Case{}, err
	}
	// A coarse grid keeps the fractions short. Doubling the error pays for this product.
	const grid, margin = 1 << 24, 2 * exact.FloatError
	if algorithm == spec.Matching {
		return Case{Mean: big.NewRat(int64(law.Mean*(1-margin)*grid), grid)}, nil
	}
	above := func(values ...float64) (bounds []*big.Rat) {
		for _, x := range values {
			bounds = append(bounds, big.NewRat(int64(math.Ceil(x*(1+margin)*grid)), grid))
		}
		return bounds
	}
	return Case{Mean: above(law.Mean)[0], Samples: above(law.Samples...), Prices: above(law.Prices...)}, nil
}

func verifiedOptimum(t *trial.Trial, in *spec.Instance, algorithm spec.Algorithm) (*big.Rat, error) {
	if algorithm == spec.Matching {
		matching, err := exact.MaximumMatching(t.Ctx, in)
		if err != nil {
			return nil, err
		}
		return big.NewRat(int64(len(matching)), 1), lp.VerifyMatching(in, matching)
	}
	cover, err := exact.MinimumCover(t.Ctx, in)
	if err != nil {
		return nil, err
	}
	return lp.VerifyCover(in, cover)
}
