package lemma

import (
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/mpccost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "6.3", Name: "log-cover-in-near-linear-space",
		Says:   "Algorithm 5 runs in O(log Δ) rounds on machines with the room of 6.5, in near-linear total space.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", logCoverInNearLinearSpace.Check(mpc.Solver.Profile))
}

var logCoverInNearLinearSpace = mpccost.CentreClaim{
	Claimed: "O(log Δ) rounds", Cases: mpccost.LogCases,
	Limits: mpccost.Limits{Rounds: nearLinearRounds, MachineWords: nearLinearWords},
}

// A round j measures the sets, picks j, adds up its room, goes to the centre and back, and marks.
var nearLinearRounds = mpccost.Bound{
	Formula: "the layout, and 4 + 4T for each of the 1 + ⌊log_{1+ε} Δ⌋ rounds j",
	Of:      func(r mpccost.Run) float64 { return float64(r.LayoutRounds() + 1 + r.RoundsJ()*(4+4*r.TreeRounds())) },
}

func init() {
	define(Check{
		Statement: "6.4", Name: "estimates-leave-no-large-set",
		Says:   "After round j of Algorithm 5 every set has fewer than (1+ε)^(j+1) uncovered elements, if the sampling constant is large enough.",
		Method: AlmostEveryRun, Notes: "invariants.md", Theorem: "a_round_leaves_small_sets",
	}, "ref", trial.OnAlgorithm5(roundsLeaveNoLargeSet))
}

func roundsLeaveNoLargeSet(solver func(constant float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "size/(1+ε)^j < 1+ε"
		return invariant.LeftoversBelow(t, solver, 1+invariant.SamplingEps)
	}
}

func init() {
	define(Check{
		Statement: "6.5", Name: "samples-fit-one-machine",
		Says:   "A round of Algorithm 5 fits one machine of O(|S|·k·log n/ε²) words, however large the sets are.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", samplesFitOneMachine.Check(mpc.Solver.Profile))
}

var samplesFitOneMachine = mpccost.CentreClaim{
	Claimed: "O(|S|·k·log n/ε²) words", Cases: mpccost.SampledCases, Room: lemmaRoom,
	Limits: mpccost.Limits{Rounds: nearLinearRounds, MachineWords: nearLinearWords},
}

var nearLinearWords = mpccost.Bound{
	Formula: sublinearWords.Formula + ", or R + 128·m/R for R = 256 + 4|S| + Σ min(|s|, 2(k+1)(1+ε)²·c·ln n/ε²)",
	Of:      func(r mpccost.Run) float64 { return float64(lemmaRoom(r.Case)) },
}

// lemmaRoom gives each set twice its mean number of elements in the k+1 samples, if
// it enters round j at (1+ε)^(j+2), which is the most that 6.4 allows. Each piece of a
// set has a heading of four words.
func lemmaRoom(c mpccost.Case) int {
	eps, n := c.Schedule.Eps(), float64(c.In.NumSets()+c.In.NumElements())
	perSet := 2 * float64(c.Schedule.K(c.In.MaxFrequency())+1) * (1 + eps) * (1 + eps) * c.Constant * math.Log(n) / (eps * eps)
	room := 256.0
	for s := range int32(c.In.NumSets()) {
		room += 4 + min(float64(len(c.In.Set(s))), perSet)
	}
	return int(max(wordsOfAMachine(c), room+128*float64(c.In.NumMemberships())/room))
}
