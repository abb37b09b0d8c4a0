package setcover

import (
	"slices"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// Verify checks, in exact arithmetic, that sets is a cover and that dual is
// feasible. The optimum then lies between the result's LowerBound and Cost. Every
// error is a refutation. For a cover without a dual, call [lp.VerifyCover].
func Verify(in *spec.Instance, sets []int32, dual lp.Vector) (*Cover, error) {
	cost, err := lp.VerifyCover(in, sets)
	if err != nil {
		return nil, err
	}
	lowerBound, err := lp.VerifyDual(in, dual)
	if err != nil {
		return nil, err
	}
	return &Cover{Sets: slices.Sorted(slices.Values(sets)), Cost: cost, Dual: dual, LowerBound: lowerBound}, nil
}

// VerifyMatching is [Verify] for a matching and a fractional cover. The size of the
// largest matching then lies between that of elements and the result's UpperBound.
// For a matching without a fractional cover, call [lp.VerifyMatching].
func VerifyMatching(in *spec.Instance, elements []int32, fractionalCover lp.Vector) (*Matching, error) {
	if err := lp.VerifyMatching(in, elements); err != nil {
		return nil, err
	}
	upperBound, err := lp.VerifyFractionalCover(in, fractionalCover)
	if err != nil {
		return nil, err
	}
	return &Matching{Elements: slices.Sorted(slices.Values(elements)), FractionalCover: fractionalCover, UpperBound: upperBound}, nil
}
