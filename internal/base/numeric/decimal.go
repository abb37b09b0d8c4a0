// Package numeric has the arithmetic that several wings share: harmonic numbers,
// and decimals that err on a chosen side.
package numeric

import (
	"math/big"

	"github.com/setcover/setcover/spec"
)

// Down returns x ≥ 0 rounded down to the given number of significant digits.
// Digits before the point are always kept.
func Down(x *big.Rat, digits int) string { return rounded(x, digits, Floor) }

// Up is [Down] rounded up.
func Up(x *big.Rat, digits int) string { return rounded(x, digits, Ceil) }

// Decimal prints a sum of decimals in full.
func Decimal(x *big.Rat) string {
	places, _ := x.FloatPrec()
	return x.FloatString(places)
}

// Floor returns ⌊x⌋.
func Floor(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom()))
}

// Ceil returns ⌈x⌉.
func Ceil(x *big.Rat) *big.Rat {
	floor := Floor(new(big.Rat).Neg(x))
	return floor.Neg(floor)
}

// PowerOfTen returns 10ⁿ for n ≥ 0.
func PowerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

// LeastCost returns what a dual's value proves that every cover costs: the value,
// rounded up where all costs are whole.
func LeastCost(in *spec.Instance, dual *big.Rat) *big.Rat {
	if !in.HasWholeCosts() {
		return dual
	}
	return Ceil(dual)
}

func rounded(x *big.Rat, digits int, round func(*big.Rat) *big.Rat) string {
	enough := new(big.Rat).SetInt(PowerOfTen(digits - 1))
	ten, scale, scaled := big.NewRat(10, 1), big.NewRat(1, 1), new(big.Rat).Set(x)
	for !scaled.IsInt() && scaled.Cmp(enough) < 0 {
		scaled.Mul(scaled, ten)
		scale.Mul(scale, ten)
	}
	return Decimal(scaled.Quo(round(scaled), scale))
}
