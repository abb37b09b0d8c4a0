package lp_test

import (
	"errors"
	"flag"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// The defaults are fixed before the command line is parsed, which may override them.
func init() {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "2000")); err != nil {
		panic(err)
	}
}

func plainSum(values []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, value := range values {
		sum.Add(sum, value)
	}
	return sum
}

// drawNear returns values that sum to within about one unit of the target, in
// every form that can hold them. The unit has up to 576 bits, past the fast path.
func drawNear(t *rapid.T, target *big.Rat) (values []*big.Rat, forms []lp.Vector) {
	denominator := new(big.Int)
	word := rapid.OneOf(rapid.Uint64(), rapid.SampledFrom([]uint64{0, 1 << 63, 1<<64 - 1}))
	for range rapid.IntRange(1, 9).Draw(t, "words") {
		denominator.Lsh(denominator, 64).Or(denominator, new(big.Int).SetUint64(word.Draw(t, "word")))
	}
	if denominator.Sign() == 0 {
		denominator.SetInt64(1)
	}
	left := new(big.Int).Mul(denominator, target.Num())
	left.Quo(left, target.Denom()).Add(left, big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "miss"))).Abs(left)
	var numerators []uint64
	count := rapid.Int64Range(1, 6).Draw(t, "values")
	for i := count; i > 0; i-- {
		part := new(big.Int).Quo(left, big.NewInt(rapid.Int64Range(1, i).Draw(t, "share")))
		left.Sub(left, part)
		values = append(values, new(big.Rat).SetFrac(part, denominator))
		if part.IsUint64() {
			numerators = append(numerators, part.Uint64())
		}
	}
	forms = []lp.Vector{lp.Rationals(values)}
	if denominator.IsUint64() && len(numerators) == len(values) {
		forms = append(forms, lp.Scaled(numerators, denominator.Uint64()))
	}
	for _, form := range forms {
		for i, value := range values {
			if form.At(i).Cmp(value) != 0 {
				t.Fatalf("value %d is %v, want %v", i, form.At(i), value)
			}
		}
	}
	return values, forms
}

// twice has the full set two times, so that scratch space is reused.
func twice(elements int, costs ...string) *spec.Instance {
	all := []int32{0, 1, 2, 3, 4, 5}[:elements]
	return instance(elements, [][]int32{all, {}, all}, costs...)
}

func TestDualAgreesWithPlainFractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		more := rapid.StringMatching(`|[0-9]{1,20}`).Draw(t, "more digits")
		cost := fmt.Sprintf("%d%se%d", rapid.Uint64Max(1e19-1).Draw(t, "digits"), more, rapid.IntRange(-100, 80-len(more)).Draw(t, "exponent"))
		limit, _ := new(big.Rat).SetString(cost)
		values, forms := drawNear(t, limit)
		sum := plainSum(values)
		excess := new(big.Rat).Sub(sum, limit)
		for _, y := range forms {
			bound, err := lp.VerifyDual(twice(len(values), "1e100", "0", cost), y)
			var overload *lp.OverloadError
			if excess.Sign() <= 0 && (err != nil || bound.Cmp(sum) != 0) ||
				excess.Sign() > 0 && (!errors.As(err, &overload) || overload.Excess.Cmp(excess) != 0) {
				t.Fatalf("%v against cost %s: got %v, %v; the excess is %v", values, cost, bound, err, excess)
			}
		}
	})
}

func TestFractionalCoverAgreesWithPlainFractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		one := big.NewRat(1, 1)
		values, forms := drawNear(t, one)
		sum, all := plainSum(values), []int32{0, 1, 2, 3, 4, 5}[:len(values)]
		for _, x := range forms {
			bound, err := lp.VerifyFractionalCover(instance(len(all), [][]int32{all, all}).Transpose(), x)
			if (err == nil) != (sum.Cmp(one) >= 0) || err == nil && bound.Cmp(sum) != 0 {
				t.Fatalf("%v: got %v, %v; the sum is %v", values, bound, err, sum)
			}
		}
	})
}
