package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

var (
	samplesDualClaim   = surveyClaim{spec.F, "load ≤ 1+2ε ≤ 1+4ε", 4, samplesAreADual}
	fRatioClaim        = surveyClaim{spec.F, "≤ (1+2ε)f·OPT", 4, fCoverIsWithinRatio}
	overlapClaim       = surveyClaim{spec.Log, "E X ≤ 1+2ε ≤ 1+4ε", 4, overlapIsNearOne}
	pricesDualClaim    = surveyClaim{spec.Log, "load ≤ (1+ε)(1+2ε)H_|s|", 4, pricesAreADual}
	logRatioClaim      = surveyClaim{spec.Log, "≤ (1+ε)(1+2ε)H_Δ·OPT", 4, logCoverIsWithinRatio}
	matchingRatioClaim = surveyClaim{spec.Matching, "≥ (1−2hε)/h·OPT", 6, matchingIsWithinRatio}
)

func init() {
	surveyed := func(claim surveyClaim, check Check) definition {
		check.Method, check.Notes = AllCoins, "approximation.md"
		return definition{Check: check, backend: mathematics, run: claim.over(fullSurvey...)}
	}
	define(
		surveyed(samplesDualClaim, Check{Name: "expected-samples-are-a-feasible-dual", Statement: "4.2",
			Says: "The chances that Algorithm 1 samples each element, divided by 1+4ε, are a feasible dual."}),
		surveyed(fRatioClaim, Check{Name: "f-cover-is-near-the-exact-optimum", Statement: "4.2",
			Says: "Algorithm 1's cover has at most (1+4ε)f times the fewest sets, in expectation."}),
		surveyed(overlapClaim, Check{Name: "exact-overlap-of-a-batch-is-near-one", Statement: "4.3", Part: "b",
			Says: "The batch of Algorithm 2 that covers an element does so at most 1+4ε times, in expectation."}),
		surveyed(pricesDualClaim, Check{Name: "expected-prices-are-a-feasible-dual", Statement: "4.4",
			Says: "Algorithm 2's expected prices, divided by (1+ε)(1+4ε)H_Δ, are a feasible dual."}),
		surveyed(logRatioClaim, Check{Name: "log-cover-is-near-the-exact-optimum", Statement: "4.4",
			Says: "Algorithm 2's cover costs at most (1+ε)(1+4ε)H_Δ times the least, in expectation."}),
		surveyed(matchingRatioClaim, Check{Name: "matching-is-near-the-exact-optimum", Statement: "4.6",
			Says: "Algorithm 4's matching has at least (1−6hε)/h times the most edges, in expectation."}),
	)
}

// scaledDualHolds has lp verify values/scale as a dual, and then holds each set's
// load to its cost times the factor for its own size.
func scaledDualHolds(in *spec.Instance, values []*big.Rat, scale *big.Rat, factor func(size int) *big.Rat) (float64, error) {
	y := make([]*big.Rat, len(values))
	for e, value := range values {
		y[e] = new(big.Rat).Quo(value, scale)
	}
	_, err := lp.VerifyDual(in, lp.Rationals(y))
	most := 0.0
	for s := range int32(in.NumSets()) {
		load := new(big.Rat)
		for _, e := range in.Set(s) {
			load.Add(load, values[e])
		}
		used, over := ratAtMost("a set's load", load, ratProduct(factor(len(in.Set(s))), in.Cost(s).Rat()))
		if most = max(most, used); err == nil {
			err = over
		}
	}
	return most, err
}

// ratAtMost compares exactly, and returns roughly value/bound.
func ratAtMost(what string, value, bound *big.Rat) (float64, error) {
	if value.Sign() == 0 {
		return 0, nil
	}
	x, _ := value.Float64()
	limit, _ := bound.Float64()
	if value.Cmp(bound) > 0 {
		return x / limit, fmt.Errorf("%s is %.9g, above %.9g", what, x, limit)
	}
	return x / limit, nil
}

func ratOnePlus(x *big.Rat) *big.Rat { return new(big.Rat).Add(x, big.NewRat(1, 1)) }

func ratProduct(first *big.Rat, others ...*big.Rat) *big.Rat {
	product := new(big.Rat).Set(first)
	for _, x := range others {
		product.Mul(product, x)
	}
	return product
}
