package lemma

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/ref/lemma/internal/worstcase"
)

func init() {
	define(Check{
		Statement: "2.1", Part: "a", Name: "lower-tail-is-exponentially-small",
		Says:   "A sum of independent coins with mean μ is at most (1−δ)μ with probability at most exp(−δ²μ/2), for δ in [0, 1].",
		Method: AllCoins, Basis: Cited, Notes: "chernoff.md", Theorem: "chernoff_bounds",
	}, mathematics, chernoffTail{divisor: 2}.check)
}

func init() {
	define(Check{
		Statement: "2.1", Part: "b", Name: "upper-tail-is-exponentially-small",
		Says:   "A sum of independent coins with mean μ is at least (1+δ)μ with probability at most exp(−δ²μ/3), for δ in [0, 1].",
		Method: AllCoins, Basis: Cited, Notes: "chernoff.md", Theorem: "chernoff_bounds",
	}, mathematics, chernoffTail{upper: true, divisor: 3}.check)
}

// A chernoffTail is the claim that a tail is at most exp(−δ²μ/divisor).
type chernoffTail struct {
	upper   bool
	divisor int64
}

func (c chernoffTail) check(t *trial.Trial) error {
	t.Claimed = fmt.Sprintf("tail/exp(−δ²μ/%d) ≤ 1", c.divisor)
	return worstcase.TailBound{Upper: c.upper, Exponent: func(delta, mu *big.Rat) *big.Rat {
		return fraction.Product(delta, delta, mu, big.NewRat(1, c.divisor))
	}}.Check(t)
}
