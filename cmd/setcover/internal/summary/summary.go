// Package summary turns a result into lines for a person and a JSON report for a
// script. Every figure is rounded to the side on which it stays true.
package summary

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/spec"
)

const (
	boundDigits = 8
	ratioDigits = 3
)

// Count returns "1 set" or "2 sets".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Cover describes a verified cover.
func Cover(in *spec.Instance, sets int, cost *big.Rat) string {
	if in.HasCosts() {
		return fmt.Sprintf("%s of total cost %s, verified", Count(sets, "set"), numeric.Decimal(cost))
	}
	return Count(sets, "set") + ", verified"
}

// Matching describes a verified matching.
func Matching(size int) string { return Count(size, "edge") + ", verified" }

// LowerBound describes what a feasible dual proves.
func LowerBound(in *spec.Instance, dual *big.Rat) string {
	least, value := numeric.Down(numeric.LeastCost(in, dual), boundDigits), numeric.Down(dual, boundDigits)
	if least == value {
		return "the optimum is at least " + least
	}
	return fmt.Sprintf("the optimum is at least %s (dual value %s, rounded up)", least, value)
}

// UpperBound describes what a fractional cover proves of a matching.
func UpperBound(cover *big.Rat) string {
	most := "the largest matching has size at most " + numeric.Floor(cover).RatString()
	if cover.IsInt() {
		return most
	}
	return fmt.Sprintf("%s (cover value %s, rounded down)", most, numeric.Up(cover, boundDigits))
}

// CoverGap says how far from optimal a cover can be.
func CoverGap(in *spec.Instance, cost, dual *big.Rat) string {
	least := numeric.LeastCost(in, dual)
	return gap(new(big.Rat).Sub(cost, least), least, "above")
}

// MatchingGap says how far from optimal a matching can be.
func MatchingGap(size int, cover *big.Rat) string {
	most := numeric.Floor(cover)
	return gap(new(big.Rat).Sub(most, big.NewRat(int64(size), 1)), most, "below")
}

func gap(distance, bound *big.Rat, side string) string {
	switch {
	case distance.Sign() == 0:
		return "optimal"
	case bound.Sign() == 0:
		return "unknown: a bound of 0 proves no ratio"
	}
	percent := distance.Quo(distance, bound)
	percent.Mul(percent, big.NewRat(100, 1))
	return fmt.Sprintf("at most %s%% %s optimal", numeric.Up(percent, ratioDigits), side)
}
