package lemma

import (
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

const (
	mpcDelta = 0.7
	// mpcTotalSpace is the fitted bound on all machines' words, as a multiple of N.
	mpcTotalSpace = 16
)

// An mpcRoundBound has a theorem's shape. Its constants are fitted to this δ and
// to the cases' ε and sizes, as proofs-notes/mpc.md explains.
type mpcRoundBound struct {
	formula string
	// of takes lg Δ, lg f and the number r of rounds j in Algorithm 5.
	of func(lgDelta, lgF, r float64) float64
}

var (
	mpcCountdownRounds = mpcRoundBound{"60 + 40·√lg Δ + 10·lg f", func(lgDelta, lgF, _ float64) float64 {
		return 60 + 40*math.Sqrt(lgDelta) + 10*lgF
	}}
	mpcNearLinearRounds = mpcRoundBound{"20 + 10·r, for r = 1 + ⌊log_{1+ε} Δ⌋", func(_, _, r float64) float64 {
		return 20 + 10*r
	}}
	mpcSublinearRounds = mpcRoundBound{"40 + 25·r·√lg f, for r = 1 + ⌊log_{1+ε} Δ⌋", func(_, lgF, r float64) float64 {
		return 40 + 25*r*math.Sqrt(lgF)
	}}
)

func (b mpcRoundBound) on(c mpcCase) float64 {
	delta := c.in.MaxSetSize()
	return b.of(math.Log2(float64(delta)), math.Log2(float64(c.in.MaxFrequency())), float64(c.schedule.Round(delta)+1))
}

// machineWords is N^δ. A near-linear machine also has a heading for each set, and
// the room of 6.5 unless all memberships are fewer.
func (c mpcCase) machineWords(regime mpc.Regime) int {
	const heading = 4
	words := int(math.Ceil(math.Pow(float64(costSize(c.in)), mpcDelta)))
	if regime == mpc.NearLinear {
		words += heading*c.in.NumSets() + int(min(c.lemmaRoom(), float64(c.in.NumMemberships())))
	}
	return words
}

// sampledBatches counts the batches from rounds with q_j < 1.
func (c mpcCase) sampledBatches(trace spec.Trace) (count int) {
	for _, batch := range trace {
		if samplesOfRound(c.in, c.schedule, c.constant, batch.Round).Rate() < 1 {
			count++
		}
	}
	return count
}
