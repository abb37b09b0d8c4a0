package lp

import (
	"math/big"
	"math/bits"

	"github.com/setcover/setcover/spec"
)

// maxWideBits bounds the memory that one long value makes every other take.
const maxWideBits = 512

// A wide holds non-negative values over their common denominator, so that a sum
// needs no division. Each numerator is width words, the least significant first.
type wide struct {
	words       []big.Word
	width       int
	denominator *big.Int
}

// newWide returns nil if a value is undefined or negative, or they are too long.
func newWide(values []*big.Rat) *wide {
	denominator, wholeBits := big.NewInt(1), 0 // every value is below 2^wholeBits
	var n, rest big.Int
	for _, value := range values {
		if value == nil || value.Sign() < 0 || value.Denom().Sign() <= 0 {
			return nil
		}
		p, q := value.Num(), value.Denom()
		if n.QuoRem(denominator, q, &rest); rest.Sign() != 0 {
			denominator.Mul(denominator, n.Quo(q, rest.GCD(nil, nil, denominator, q)))
		}
		if wholeBits = max(wholeBits, p.BitLen()-q.BitLen()+1); denominator.BitLen()+wholeBits > maxWideBits {
			return nil
		}
	}
	width := (denominator.BitLen() + wholeBits + bits.UintSize - 1) / bits.UintSize
	words := make([]big.Word, len(values)*width)
	for i, value := range values {
		n.QuoRem(denominator, value.Denom(), &rest)
		copy(words[i*width:], rest.Mul(&n, value.Num()).Bits())
	}
	return &wide{words, width, denominator}
}

// scratch is room for one comparison after another, which then allocate nothing.
type scratch struct {
	words               [maxWideBits/bits.UintSize + 1]big.Word
	load, digits, limit big.Int
}

// sum returns the sum of the items' numerators, which lives in room. There are
// fewer than 2³¹ items, so one more word holds the carries.
func (w *wide) sum(items []int32, room *scratch) *big.Int {
	sum := room.words[:w.width+1]
	var carries uint
	for k := range w.width {
		low, high := carries, uint(0)
		for _, i := range items {
			var carry uint
			low, carry = bits.Add(low, uint(w.words[int(i)*w.width+k]), 0)
			high += carry
		}
		sum[k], carries = big.Word(low), high
	}
	sum[w.width] = big.Word(carries)
	return room.load.SetBits(sum)
}

var ten = big.NewInt(10)

func (w *wide) sumAtMost(items []int32, cost spec.Cost, room *scratch) bool {
	digits, exponent, _ := cost.Decimal()
	load, limit := w.sum(items, room), room.limit.Mul(w.denominator, room.digits.SetUint64(digits))
	for ; exponent > 0; exponent-- {
		limit.Mul(limit, ten)
	}
	for ; exponent < 0; exponent++ {
		load.Mul(load, ten)
	}
	return load.Cmp(limit) <= 0
}
