package worstcase

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// A TailBound says that a sum of coins with mean μ is δμ or more below it, or above
// it, with probability at most exp(−exponent(δ, μ)).
type TailBound struct {
	Upper    bool
	Exponent func(delta, mu *big.Rat) *big.Rat
}

// Check holds exact binomial tails to the bound.
func (c TailBound) Check(t *trial.Trial) error {
	judge := &Judge{Trial: t}
	for _, n := range []int64{1, 2, 3, 10, 100, 1000, 10_000} {
		for _, p := range []*big.Rat{big.NewRat(1, 100), big.NewRat(1, 10), big.NewRat(1, 2), big.NewRat(3, 4)} {
			if err := c.binomial(judge, n, p.Num().Int64(), p.Denom().Int64()); err != nil {
				return fmt.Errorf("%d coins with p = %v: %w", n, p, err)
			}
		}
	}
	t.Detail = "Exact binomial tails are within the bound for every δ in [0, 1], with 1, 2, 3, 10, 100, 1000 and 10000 coins " +
		"and p = 0.01, 0.1, 0.5 and 0.75."
	return nil
}

// binomial examines n coins with p = a/d. A tail changes only at whole
// thresholds while the bound falls with δ, so those and δ = 1 stand for all δ.
// Probabilities are whole numbers of 1/dⁿ, and deviations of 1/d.
func (c TailBound) binomial(j *Judge, n, a, d int64) error {
	total := new(big.Int).Exp(big.NewInt(d), big.NewInt(n), nil)
	mass := new(big.Int).Exp(big.NewInt(d-a), big.NewInt(n), nil) // P(X = x)
	tail, mean := new(big.Int), n*a
	if c.Upper {
		tail.Set(total)
	}
	for x := int64(0); x <= n && (x-1)*d < 2*mean && (c.Upper || x*d <= mean); x++ {
		deviation := min(x*d-mean, mean)
		if !c.Upper {
			tail.Add(tail, mass)
			deviation = mean - x*d
		}
		if deviation > 0 {
			j.Premises++
			y := c.Exponent(big.NewRat(deviation, mean), big.NewRat(mean, d))
			ratio := chernoffRatio(tail, total, y.Num().Int64(), y.Denom().Int64())
			if err := j.atMost(ratio, outward.Exactly(1), func() string { return fmt.Sprintf("the tail from %d, over its bound", x) }); err != nil {
				return err
			}
		}
		if c.Upper {
			tail.Sub(tail, mass)
		}
		mass.Quo(mass.Mul(mass, big.NewInt((n-x)*a)), big.NewInt((x+1)*(d-a)))
	}
	return j.Ctx.Err()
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
