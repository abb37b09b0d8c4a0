package lemma

import (
	"fmt"
	"math/big"
)

func init() {
	lower := Check{Name: "lower-tail-is-exponentially-small", Statement: "2.1", Part: "a", Method: AllCoins, Notes: "chernoff.md",
		Says: "A sum of independent coins with mean μ is at most (1−δ)μ with probability at most exp(−δ²μ/2), for δ in [0, 1]."}
	upper := Check{Name: "upper-tail-is-exponentially-small", Statement: "2.1", Part: "b", Method: AllCoins, Notes: "chernoff.md",
		Says: "A sum of independent coins with mean μ is at least (1+δ)μ with probability at most exp(−δ²μ/3), for δ in [0, 1]."}
	define(
		definition{Check: lower, backend: mathematics, run: chernoffTail{divisor: 2}.check},
		definition{Check: upper, backend: mathematics, run: chernoffTail{upper: true, divisor: 3}.check},
	)
}

// A chernoffTail is the claim that a tail is at most exp(−δ²μ/divisor).
type chernoffTail struct {
	upper   bool
	divisor int64
}

func (c chernoffTail) check(t *trial) error {
	t.Claimed = fmt.Sprintf("tail/exp(−δ²μ/%d) ≤ 1", c.divisor)
	judge := &sspJudge{trial: t}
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
