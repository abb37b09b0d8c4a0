package numeric

import (
	"math"
	"math/big"
)

// exactUpTo is the most terms for which a fraction is cheap.
const exactUpTo = 64

// Harmonic returns H_n = 1 + 1/2 + … + 1/n as a new fraction. It has about 1.44·n
// bits, so n should be small.
func Harmonic(n int) *big.Rat {
	sum := new(big.Rat)
	for i := range int64(n) {
		sum.Add(sum, big.NewRat(1, i+1))
	}
	return sum
}

// HarmonicAbove returns a new fraction that is at least H_n and within 10⁻⁹ of it, in
// constant time. It is H_n itself for n up to 64.
func HarmonicAbove(n int) *big.Rat {
	if n <= exactUpTo {
		return Harmonic(n)
	}
	// The Euler–Maclaurin series is too large where it stops after a positive
	// term, and the last summand is far more than the rounding.
	const eulerGamma = 0.5772156649015329
	x := float64(n)
	return new(big.Rat).SetFloat64(math.Log(x) + eulerGamma + 1/(2*x) - 1/(12*x*x) + 1/(120*x*x*x*x) + 1e-12)
}

// HarmonicTable returns H_0 to H_n in floating point, each with one rounding for a term
// and one for its addition.
func HarmonicTable(n int) []float64 {
	sums := make([]float64, n+1)
	for i := 1; i <= n; i++ {
		sums[i] = sums[i-1] + 1/float64(i)
	}
	return sums
}
