package trial

import (
	"math"

	"github.com/setcover/setcover/ref/exact"
)

// Evidence is on a scale of logarithms: under a correct solver, each function here
// returns x or more with probability at most e^−x.

// A contrast bets on differences that, under a correct solver, are each symmetric
// about 0 given the earlier ones. Then exp(λ·Σd − λ²·Σd²/2) is a supermartingale for
// every λ, whatever the range of d; the evidence is its mean over a normal λ.
type contrast struct{ got, want, squares, count float64 }

func (c *contrast) add(got, want float64) {
	c.got += got
	c.want += want
	c.squares += (got - want) * (got - want)
	c.count++
}

func (c *contrast) evidence() float64 {
	const precision = 8 // of the normal law of λ
	sum, spread := c.got-c.want, c.squares+precision
	return sum*sum/(2*spread) - math.Log(spread/precision)/2
}

// leastChance stands in for a probability that has underflowed. Raising one only
// lowers the evidence.
const leastChance = 1e-300

// rounding is the most that the error of an exact law adds to the evidence of n observations.
func rounding(n int) float64 { return 2 * float64(n) * exact.FloatError }

// countEvidence is Chernoff's bound, on both sides, for hits out of n at chance p.
// The chance q of a miss is given apart, since 1 − p may have lost every digit.
func countEvidence(hits, n int, p, q float64) float64 {
	term := func(count int, chance float64) float64 {
		if count == 0 {
			return 0
		}
		return float64(count) * math.Log(float64(count)/(float64(n)*max(chance, leastChance)))
	}
	return term(hits, p) + term(n-hits, q) - math.Ln2 - rounding(n)
}

// meanEvidence is Chernoff's bound, on both sides, for the sum of n values that each
// are i with probability law[i].
func meanEvidence(sum, n int, law []float64) float64 {
	best := 0.0
	for size := 1. / 512; size < 8; size *= 1.2 {
		for _, lambda := range []float64{-size, size} {
			logs := make([]float64, len(law))
			for i, p := range law {
				logs[i] = lambda*float64(i) + math.Log(max(p, leastChance))
			}
			best = max(best, lambda*float64(sum)-float64(n)*logSumExp(logs))
		}
	}
	return best - math.Ln2 - rounding(n)
}

// lawEvidence bets on the whole law: it is the likelihood ratio of a gambler who
// learns the outcomes' frequencies as they come, starting from the exact law with
// several degrees of trust in it (a mixture of Dirichlet priors).
func lawEvidence(counts []int, n int, law []float64) float64 {
	logGamma := func(x float64) float64 { y, _ := math.Lgamma(x); return y }
	var logs []float64
	for trust := 4.0; trust < 1e5; trust *= 8 {
		wealth := logGamma(trust) - logGamma(trust+float64(n))
		for i, count := range counts {
			p := max(law[i], leastChance)
			wealth += logGamma(trust*p+float64(count)) - logGamma(trust*p) - float64(count)*math.Log(p)
		}
		logs = append(logs, wealth)
	}
	return logSumExp(logs) - math.Log(float64(len(logs))) - rounding(n)
}

func logSumExp(logs []float64) float64 {
	top, sum := math.Inf(-1), 0.0
	for _, x := range logs {
		top = max(top, x)
	}
	for _, x := range logs {
		sum += math.Exp(x - top)
	}
	return top + math.Log(sum)
}
