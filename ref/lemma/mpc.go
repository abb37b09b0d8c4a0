package lemma

import (
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// An mpcClaim bounds the rounds and the space of one algorithm in one regime.
type mpcClaim struct {
	claimed      string
	algorithm    spec.Algorithm
	regime       mpc.Regime
	rounds       mpcRoundBound
	machineWords func(mpcCase) int
	totalWords   int // as a multiple of N
	cases        func() []mpcCase
	// ofRoom says that the row is about the words on one machine, not about rounds.
	ofRoom bool
}

// mpcDelta is the δ of machines with N^δ words.
const mpcDelta = 0.7

// An mpcRoundBound has a theorem's shape. Its constants are fitted to this δ and
// to the cases' ε and sizes, as proofs-notes/mpc.md explains.
type mpcRoundBound struct {
	formula string
	// of takes lg Δ, lg f and the number r of rounds j in Algorithm 5.
	of func(lgDelta, lgF, r float64) float64
}

func (b mpcRoundBound) on(c mpcCase) float64 {
	delta := c.in.MaxSetSize()
	return b.of(math.Log2(float64(delta)), math.Log2(float64(c.in.MaxFrequency())), float64(c.schedule.Round(delta)+1))
}
