// Package mpccost is the harness for claims about the rounds and space that package
// mpc counts.
package mpccost

import (
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// A Claim bounds the rounds and the space of one algorithm in one regime.
type Claim struct {
	Claimed      string
	Caveat       string // ends the row's detail
	Algorithm    spec.Algorithm
	Regime       mpc.Regime
	Rounds       RoundBound
	MachineWords WordBound
	TotalWords   int // as a multiple of N
	Cases        func() []Case
	// OfRoom says that the row is about the words on one machine, not about rounds.
	OfRoom bool
}

// A WordBound limits the words on one machine.
type WordBound struct {
	Formula string
	Of      func(Case) int
}

// Delta is the δ of machines with N^δ words.
const Delta = 0.7

// A RoundBound is a regression bound. Its constants are fitted to this δ and
// to the cases' ε and sizes, as proofs-notes/mpc.md explains.
type RoundBound struct {
	Formula string
	// Of takes lg Δ, lg f and the number r of rounds j in Algorithm 5.
	Of func(lgDelta, lgF, r float64) float64
}

func (b RoundBound) on(c Case) float64 {
	delta := c.In.MaxSetSize()
	return b.Of(math.Log2(float64(delta)), math.Log2(float64(c.In.MaxFrequency())), float64(c.Schedule.Round(delta)+1))
}
