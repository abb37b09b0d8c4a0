package lemma

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
)

func init() {
	define(
		sspDefinition("first-steps-sample-little", "5.2", sspNotes,
			"In each of the first b steps the expected sample p·n is at most ε.", sspLowStartCheck(sspPaperGrid)),
		sspDefinition("probabilities-rise-slowly", "5.3", sspNotes,
			"Over b steps, neither p nor p·n grows by a factor above 1+ε.", sspSlowRiseCheck(sspPaperGrid)),
		sspDefinition("heavy-steps-are-hard-to-reach", "5.4", sspNotes,
			"The b steps before one with p·n ≥ ε(1+ε) all miss with probability at most 1/(2+2ε).", sspReachCheck(sspPaperGrid)),
		sspDefinition("reach-falls-geometrically", "5.5", sspNotes,
			"A step with p·n ≥ ε(1+ε)^c is reached with probability at most (2+2ε)^−c.", sspTailCheck(sspPaperGrid)),
		sspDefinition("non-empty-sample-is-small", "5.6", sspNotes,
			"A step's sample has a mean size of at most 1 + p·n, given that it is not empty.", sspNonEmptyCheck(sspPaperGrid, 1)),
		sspDefinition("mean-is-bounded-by-stopping-step", "5.7", sspNotes,
			"The first non-empty sample has a mean size of at most 1 + E[p_z·n_z].", sspStoppingCheck(sspPaperGrid, 1)),
		sspDefinition("light-steps-pay-for-heavy-ones", "5.8", sspNotes,
			"The sum of P(z ≤ i)·p²·n is at most 2/(1−ε) times its part from steps with p·n < ε(1+ε).", sspChargingCheck(sspPaperGrid)),
	)
}

func sspExactProbabilities(p sspPoint) []*big.Rat {
	exact := make([]*big.Rat, p.K(p.n)+1)
	for i := range exact {
		exact[i] = p.ExactP(i)
	}
	return exact
}

// startsLow tries each step with the largest size that can have it among its
// first window steps.
func (j *sspJudge) startsLow(p sspPoint, exact []*big.Rat, window int) error {
	for i, probability := range exact {
		n := game.Capacity(p, i+window-1, p.n)
		if n == 0 {
			continue
		}
		j.Premises++
		x := new(big.Rat).Mul(probability, big.NewRat(int64(n), 1))
		if err := j.exactlyAtMost(x, p.ExactEps(), func() string { return fmt.Sprintf("p·n at step %d with n = %d", i, n) }); err != nil {
			return err
		}
	}
	return nil
}

// risesSlowly compares each probability with the least of the window steps before it.
func (j *sspJudge) risesSlowly(p sspPoint, exact []*big.Rat, window int) error {
	limit := new(big.Rat).Add(p.ExactEps(), big.NewRat(1, 1))
	for i := range len(exact) - 1 {
		before := exact[i+1 : min(i+1+window, len(exact))]
		j.Premises += len(before)
		rise := new(big.Rat).Quo(exact[i], slices.MinFunc(before, (*big.Rat).Cmp))
		if err := j.exactlyAtMost(rise, limit, func() string { return fmt.Sprintf("the rise of p up to step %d", i) }); err != nil {
			return err
		}
	}
	return nil
}

func (j *sspJudge) tailOfSize(p sspPoint, n int, heavy, rare []outward.Interval) error {
	reach, c := outward.Exactly(1), 0
	// Reach only falls, so once it is below the last limit, all later steps hold.
	for i := p.K(n); i >= 0 && reach.Hi > rare[len(rare)-1].Lo; {
		cell, first := game.At(p, i, n), i
		for cell.X.Hi >= heavy[c+1].Lo {
			c++
		}
		if c > 0 {
			j.Premises++
			if err := j.atMost(reach, rare[c], func() string { return fmt.Sprintf("reaching step %d with n = %d, c = %d", i, n, c) }); err != nil {
				return err
			}
		}
		// Further steps with this probability have the same c, and less reach.
		for probability := p.P(i); i >= 0 && p.P(i) == probability; {
			i--
		}
		reach = reach.Mul(cell.Miss.Pow(first - i))
	}
	return nil
}
