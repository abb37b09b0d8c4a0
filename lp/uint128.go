package lp

import (
	"math/big"
	"math/bits"

	"github.com/setcover/setcover/spec"
)

// A uint128 is high·2⁶⁴ + low. A sum of numerators has fewer than 2³¹ terms, each
// below 2⁶⁴, so it stays below 2⁹⁵.
type uint128 struct{ high, low uint64 }

func (a uint128) plus(b uint64) uint128 {
	low, carry := bits.Add64(a.low, b, 0)
	return uint128{a.high + carry, low}
}

func (a uint128) atMost(b uint128) bool {
	return a.high < b.high || a.high == b.high && a.low <= b.low
}

func (a uint128) over(denominator uint64) *big.Rat {
	n := new(big.Int).SetUint64(a.high)
	n.Lsh(n, 64).Or(n, new(big.Int).SetUint64(a.low))
	return new(big.Rat).SetFrac(n, new(big.Int).SetUint64(denominator))
}

// capacity returns ⌊cost·denominator⌋, the greatest sum of numerators that a set
// can bear. It stops multiplying at 2⁹⁶, which is above every sum, so no product
// with ten reaches 2¹⁰⁰. Dividing step by step is exact: ⌊⌊n/10⌋/10⌋ = ⌊n/100⌋.
func capacity(cost spec.Cost, denominator uint64) uint128 {
	digits, exponent, _ := cost.Decimal()
	high, low := bits.Mul64(digits, denominator)
	for ; exponent > 0 && high < 1<<32; exponent-- {
		var carry uint64
		carry, low = bits.Mul64(low, 10)
		high = high*10 + carry
	}
	for ; exponent < 0; exponent++ {
		low, _ = bits.Div64(high%10, low, 10)
		high /= 10
	}
	return uint128{high, low}
}
