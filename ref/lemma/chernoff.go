package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/ref/internal/outward"
)

// binomial examines n coins with p = a/d. A tail changes only at whole
// thresholds while the bound falls with δ, so those and δ = 1 stand for all δ.
// Probabilities are whole numbers of 1/dⁿ, and deviations of 1/d.
func (c chernoffTail) binomial(j *sspJudge, n, a, d int64) error {
	total := new(big.Int).Exp(big.NewInt(d), big.NewInt(n), nil)
	mass := new(big.Int).Exp(big.NewInt(d-a), big.NewInt(n), nil) // P(X = x)
	tail, mean := new(big.Int), n*a
	if c.upper {
		tail.Set(total)
	}
	for x := int64(0); x <= n && (x-1)*d < 2*mean && (c.upper || x*d <= mean); x++ {
		deviation := min(x*d-mean, mean)
		if !c.upper {
			tail.Add(tail, mass)
			deviation = mean - x*d
		}
		if deviation > 0 {
			j.Premises++
			ratio := chernoffRatio(tail, total, deviation*deviation, mean*d*c.divisor)
			if err := j.atMost(ratio, outward.Exactly(1), func() string { return fmt.Sprintf("the tail from %d, over its bound", x) }); err != nil {
				return err
			}
		}
		if c.upper {
			tail.Sub(tail, mass)
		}
		mass.Quo(mass.Mul(mass, big.NewInt((n-x)*a)), big.NewInt((x+1)*(d-a)))
	}
	return j.ctx.Err()
}

// chernoffRatio encloses (tail/total)·exp(y), for y = num/den up to 10⁴. The
// tails underflow a float64, so it uses big.Float, always rounding up.
//
// With M = 2³², exp(y) ≤ (1 − y/M)^−M. That overshoots by a factor of about
// exp(y²/2M) < 1.02, which with the rounding is what the lower end allows for.
func chernoffRatio(tail, total *big.Int, num, den int64) outward.Interval {
	const squarings = 32
	rounded := func(mode big.RoundingMode) *big.Float { return new(big.Float).SetPrec(64).SetMode(mode) }
	up, down := big.ToPositiveInf, big.ToNegativeInf
	y := rounded(up).Quo(rounded(up).SetInt64(num), rounded(down).SetInt64(den))
	bound, spare := rounded(down).Sub(big.NewFloat(1), y.SetMantExp(y, -squarings)), rounded(down)
	for range squarings {
		bound, spare = spare.Mul(bound, bound), bound
	}
	ratio, _ := rounded(up).Quo(rounded(up).SetInt(tail), spare.Mul(bound, rounded(down).SetInt(total))).Float64()
	return outward.Interval{Lo: outward.Down(ratio / 1.03), Hi: outward.Up(ratio)}
}
