package survey

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A DualVerifier is [lp.VerifyDual], or a broken one.
type DualVerifier func(*spec.Instance, lp.Vector) (*big.Rat, error)

// EveryDual gives holds the value of each small dual that verify accepts, and the
// cost of the cheapest cover. holds returns the share of its bound that is used.
func EveryDual(t *trial.Trial, verify DualVerifier, holds func(value, optimum *big.Rat) (used float64, err error)) error {
	most := 0.0
	defer func() { t.SeeShare(most, "") }()
	for _, tier := range []Tier{{Size: 4}, {Size: 3, costs: true}} {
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
				used, err := holds(value, optimum)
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

// ScaledDualHolds has lp verify values/scale as a dual, and then holds each set's
// load to its cost times the factor for its own size.
func ScaledDualHolds(in *spec.Instance, values []*big.Rat, scale *big.Rat, factor func(size int) *big.Rat) (float64, error) {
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
		used, over := fraction.AtMost("a set's load", load, fraction.Product(factor(len(in.Set(s))), in.Cost(s).Rat()))
		if most = max(most, used); err == nil {
			err = over
		}
	}
	return most, err
}
