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
	}, "mpc", logCoverInNearLinearSpace.Check(mpc.Solver.Measure))
}

var logCoverInNearLinearSpace = mpccost.Claim{
	Claimed: "O(log Δ) rounds", Caveat: withFittedConstants,
	Algorithm: spec.Log, Regime: mpc.NearLinear, Cases: mpccost.LogCases,
	Rounds: nearLinearRounds, MachineWords: nearLinearWords, TotalWords: linearWords,
}

const withFittedConstants = "The shapes and the machine's size are the paper's; the constants for rounds and total space are fitted. " +
	"Finite sizes cannot confirm an asymptotic bound."

var nearLinearRounds = mpccost.RoundBound{
	Formula: "20 + 10·r, for r = 1 + ⌊log_{1+ε} Δ⌋",
	Of:      func(_, _, r float64) float64 { return 20 + 10*r },
}

func init() {
	define(Check{
		Statement: "6.4", Name: "estimates-leave-no-large-set",
		Says:   "After round j of Algorithm 5 every set has fewer than (1+ε)^(j+1) uncovered elements, if the sampling constant is large enough.",
		Method: AlmostEveryRun, Notes: "invariants.md",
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
	}, "mpc", samplesFitOneMachine.Check(mpc.Solver.Measure))
}

var samplesFitOneMachine = mpccost.Claim{
	Claimed: "O(|S|·k·log n/ε²) words", Caveat: withFittedConstants, OfRoom: true,
	Algorithm: spec.Log, Regime: mpc.NearLinear, Cases: mpccost.SampledCases,
	Rounds: nearLinearRounds, MachineWords: nearLinearWords, TotalWords: linearWords,
}

// nearLinearWords adds to N^δ a heading for each set, and the room of 6.5 unless
// all memberships are fewer.
var nearLinearWords = mpccost.WordBound{
	Formula: sublinearWords.Formula + " + 4|S| + min(m, 2|S|(k+1)(1+ε)²·c·ln n/ε²)",
	Of: func(c mpccost.Case) int {
		const heading = 4
		return sublinearWords.Of(c) + heading*c.In.NumSets() + int(min(lemmaRoom(c), float64(c.In.NumMemberships())))
	},
}

// lemmaRoom is twice the mean of the memberships in the k+1 samples if every set
// enters round j at (1+ε)^(j+2), which is the most that 6.4 allows.
func lemmaRoom(c mpccost.Case) float64 {
	eps, n := c.Schedule.Eps(), float64(c.In.NumSets()+c.In.NumElements())
	perSample := (1 + eps) * (1 + eps) * c.Constant * math.Log(n) / (eps * eps)
	return 2 * float64(c.In.NumSets()*(c.Schedule.K(c.In.MaxFrequency())+1)) * perSample
}
