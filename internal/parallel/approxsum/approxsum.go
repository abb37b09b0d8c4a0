// Package approxsum gives the over-estimates of Lemma 7.3: sums and prefix sums
// that are at least the true ones and at most 1+δ times them.
//
// A sum is added up exactly and rounded up once, to a fixed grid. So an estimate
// depends on the true sum alone, however the terms are ordered, packed or split
// among threads, and it never grows when a term shrinks, which Lemma 7.4 needs.
//
// The work is linear. The depth is that of the additions, Θ(log n), and is
// charged as such. It is not the O(log log n) of Goldberg and Zwick's algorithm,
// which the lemma cites and which is not implemented. proofs-notes/pram-cost.md says
// why the simple ways to a lower depth do not help.
package approxsum

import (
	"fmt"
	"math/bits"

	"github.com/setcover/setcover/internal/parallel"
)

// A Grid is the values that an estimate can take. From 2^e to 2^(e+1) they are
// the multiples of the largest power of two that is at most 1 + δ·2^e. The zero
// value is δ = 0, which has every whole number.
type Grid struct{ delta float64 }

// NewGrid returns the grid for a δ from 0 to 1.
func NewGrid(delta float64) (Grid, error) {
	if delta >= 0 && delta <= 1 {
		return Grid{delta}, nil
	}
	return Grid{}, fmt.Errorf("the size error is %v, but must be from 0 to 1", delta)
}

// Exact reports whether δ is 0.
func (g Grid) Exact() bool { return g.delta == 0 }

// RoundUp returns the estimate of a sum from 0 to 2⁶², in constant time.
func (g Grid) RoundUp(sum int64) int64 {
	if g.Exact() || sum == 0 {
		return sum
	}
	// A product with a power of two is exact, so the bound has no rounding error.
	slack := int64(g.delta * float64(floorPower(sum)))
	mask := floorPower(slack+1) - 1
	return (sum + mask) &^ mask
}

func floorPower(x int64) int64 { return 1 << (bits.Len64(uint64(x)) - 1) }

// Prefix returns the estimates of terms[0] + … + terms[i] for every i, and
// charges the pool a scan and two loops. The terms must not be negative, and
// their total must be at most 2⁶².
func (g Grid) Prefix(pool *parallel.Pool, terms []int64) []int64 {
	sums := make([]int64, len(terms))
	pool.For(len(terms), func(_, lo, hi int) { copy(sums[lo:hi], terms[lo:hi]) })
	parallel.Scan(pool, sums)
	pool.For(len(terms), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			sums[i] = g.RoundUp(sums[i] + terms[i])
		}
	})
	return sums
}
