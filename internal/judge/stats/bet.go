// Package stats tests claims about means with guarantees that hold for every
// sample size and however the sampling is stopped.
//
// The method is testing by betting (Waudby-Smith and Ramdas, "Estimating means of
// bounded random variables by betting", 2024). A gambler bets that observations
// exceed the claimed mean. If the claim is true, the gambler's wealth is a
// non-negative supermartingale, so by Ville's inequality it ever reaches 1/α with
// probability at most α.
package stats

import "math"

// stakes are the shares of its wealth that each of several gamblers risks on an
// observation. Their average wealth is within a constant of the best one's.
var stakes = [...]float64{0.99, 0.8, 0.5, 1. / 4, 1. / 8, 1. / 16, 1. / 32, 1. / 64, 1. / 128, 1. / 256, 1. / 1024, 1. / 4096}

// A Bet gathers evidence against the claim that each gain has a mean of at most
// 0, given the gains before it. The zero value is ready to use.
type Bet struct {
	logWealth [len(stakes)]float64
	// Products are cheaper than logarithms, so recent factors are kept as one.
	pending [len(stakes)]float64 // the factor, less 1
	count   int
}

// Add takes the next gain, which must be at least −1.
func (b *Bet) Add(gain float64) {
	if !(gain >= -1) {
		panic("stats: a gain below −1 would void the guarantee")
	}
	gain = min(gain, maxGain)
	for i, stake := range stakes {
		b.pending[i] += (1 + b.pending[i]) * stake * gain
	}
	if b.count++; b.count%settleEvery == 0 {
		b.settle()
	}
}

// Between settlements a factor stays within 10⁻⁸ and 10¹²⁰. Capping a gain only
// lowers the wealth.
const (
	settleEvery = 4
	maxGain     = 1e30
)

func (b *Bet) settle() {
	for i := range stakes {
		b.logWealth[i] += math.Log1p(b.pending[i])
		b.pending[i] = 0
	}
}

// Evidence returns the logarithm of the wealth, which started at 1.
func (b *Bet) Evidence() float64 {
	b.settle()
	return logMeanExp(b.logWealth)
}

// refutes reports whether the claim is rejected at level alpha. It may be asked
// after every observation.
func (b *Bet) refutes(alpha float64) bool { return b.Evidence() >= -math.Log(alpha) }

func logMeanExp(logs [len(stakes)]float64) float64 {
	top, sum := math.Inf(-1), 0.0
	for _, x := range logs {
		top = max(top, x)
	}
	for _, x := range logs {
		sum += math.Exp(x - top)
	}
	return top + math.Log(sum/float64(len(logs)))
}
