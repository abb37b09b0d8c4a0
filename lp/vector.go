package lp

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

// A Vector is an immutable list of exact rationals. The zero value is empty.
type Vector struct {
	scaled      bool // whether the values are numerators/denominator, or wide or rationals
	numerators  []uint64
	denominator uint64
	wide        *wide
	rationals   []*big.Rat // only for values that wide cannot hold
}

// Scaled returns the vector of the values numerators[i]/denominator. It is
// verified in 128-bit integers, and is built faster than one from [Rationals].
// With a zero denominator the values are undefined, and are refuted.
func Scaled(numerators []uint64, denominator uint64) Vector {
	return Vector{scaled: true, numerators: slices.Clone(numerators), denominator: denominator}
}

// Rationals returns the vector of copies of the values. A nil value is
// undefined, and is refuted. Verification is many times slower once the values,
// over their common denominator, need more than 512 bits.
func Rationals(values []*big.Rat) Vector {
	if w := newWide(values); w != nil {
		return Vector{wide: w}
	}
	copies := make([]*big.Rat, len(values))
	for i, value := range values {
		if value != nil {
			copies[i] = new(big.Rat).SetFrac(value.Num(), value.Denom())
		}
	}
	return Vector{rationals: copies}
}

// Len returns the number of values.
func (v Vector) Len() int {
	if v.wide != nil {
		return len(v.wide.words) / v.wide.width
	}
	return max(len(v.numerators), len(v.rationals))
}

// At returns value i as a new fraction, or nil if it is undefined or i is out
// of range.
func (v Vector) At(i int) *big.Rat {
	if i < 0 || i >= v.Len() || v.scaled && v.denominator == 0 || v.rationals != nil && v.rationals[i] == nil {
		return nil
	}
	if v.rationals != nil {
		return new(big.Rat).Set(v.rationals[i])
	}
	return v.sum([]int32{int32(i)})
}

// ScaledAt returns value i as it was given to [Scaled], without allocating.
// If ok is false, use [Vector.At].
func (v Vector) ScaledAt(i int) (numerator, denominator uint64, ok bool) {
	if i < 0 || i >= len(v.numerators) || v.denominator == 0 {
		return 0, 0, false
	}
	return v.numerators[i], v.denominator, true
}

// check establishes what the methods below assume: one defined, non-negative
// value for each item of an instance, and so fewer than 2³¹ values.
func (v Vector) check(kind string, count int, name func(int32) string) error {
	if v.Len() != count {
		return fmt.Errorf("there are %d values for %d %ss", v.Len(), count, kind)
	}
	if v.scaled && v.denominator == 0 {
		return fmt.Errorf("the denominator of the %ss' values is zero", kind)
	}
	for i, value := range v.rationals {
		if value == nil {
			return fmt.Errorf("%s %s has no value", kind, name(int32(i)))
		}
		if value.Sign() < 0 {
			return fmt.Errorf("%s %s has the negative value %s", kind, name(int32(i)), value.RatString())
		}
	}
	return nil
}

// sumAtMost may cut the cost to 19 digits, so only its "true" is final.
func (v Vector) sumAtMost(items []int32, cost spec.Cost, room *scratch) bool {
	if v.wide != nil {
		return v.wide.sumAtMost(items, cost, room)
	}
	if v.scaled {
		return v.sumNumerators(items).atMost(capacity(cost, v.denominator))
	}
	return v.sum(items).Cmp(cost.Rat()) <= 0
}

func (v Vector) sumReachesOne(items []int32, room *scratch) bool {
	if v.wide != nil {
		return v.wide.sum(items, room).Cmp(v.wide.denominator) >= 0
	}
	if v.scaled {
		return uint128{low: v.denominator}.atMost(v.sumNumerators(items))
	}
	return v.sum(items).Cmp(big.NewRat(1, 1)) >= 0
}

func (v Vector) sum(items []int32) *big.Rat {
	if v.wide != nil {
		return new(big.Rat).SetFrac(v.wide.sum(items, new(scratch)), v.wide.denominator)
	}
	if v.scaled {
		return v.sumNumerators(items).over(v.denominator)
	}
	sum := new(big.Rat)
	for _, i := range items {
		sum.Add(sum, v.rationals[i])
	}
	return sum
}

func (v Vector) sumNumerators(items []int32) (sum uint128) {
	for _, i := range items {
		sum = sum.plus(v.numerators[i])
	}
	return sum
}

func (v Vector) total() *big.Rat {
	all := make([]int32, v.Len())
	for i := range all {
		all[i] = int32(i)
	}
	return v.sum(all)
}
