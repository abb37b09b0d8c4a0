package lemma

import (
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "6.3", Name: "log-cover-in-near-linear-space",
		Says:   "Algorithm 5 runs in O(log Δ) rounds on machines with the room of 6.5, in near-linear total space.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", logCoverInNearLinearSpace.check(mpc.Solver.Measure))
}

var logCoverInNearLinearSpace = mpcClaim{
	claimed:   "O(log Δ) rounds",
	algorithm: spec.Log, regime: mpc.NearLinear, cases: mpcLogCases,
	rounds: nearLinearRounds, machineWords: nearLinearWords, totalWords: linearWords,
}

var nearLinearRounds = mpcRoundBound{
	formula: "20 + 10·r, for r = 1 + ⌊log_{1+ε} Δ⌋",
	of:      func(_, _, r float64) float64 { return 20 + 10*r },
}

func init() {
	define(Check{
		Statement: "6.4", Name: "estimates-leave-no-large-set",
		Says:   "After round j of Algorithm 5 every set has fewer than (1+ε)^(j+1) uncovered elements, if the sampling constant is large enough.",
		Method: AlmostEveryRun, Notes: "invariants.md",
	}, "ref", onAlgorithm5(roundsLeaveNoLargeSet))
}

func roundsLeaveNoLargeSet(solver func(constant float64) spec.Solver) trialFunc {
	return func(t *trial) error {
		t.Claimed = "size/(1+ε)^j < 1+ε"
		return leftoversBelow(t, solver, 1+samplingEps)
	}
}

func init() {
	define(Check{
		Statement: "6.5", Name: "samples-fit-one-machine",
		Says:   "A round of Algorithm 5 fits one machine of O(|S|·k·log n/ε²) words, however large the sets are.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", samplesFitOneMachine.check(mpc.Solver.Measure))
}

var samplesFitOneMachine = mpcClaim{
	claimed: "O(|S|·k·log n/ε²) words", ofRoom: true,
	algorithm: spec.Log, regime: mpc.NearLinear, cases: mpcSampledCases,
	rounds: nearLinearRounds, machineWords: nearLinearWords, totalWords: linearWords,
}

// nearLinearWords adds to N^δ a heading for each set, and the room of 6.5 unless
// all memberships are fewer.
func nearLinearWords(c mpcCase) int {
	const heading = 4
	return sublinearWords(c) + heading*c.in.NumSets() + int(min(lemmaRoom(c), float64(c.in.NumMemberships())))
}

// lemmaRoom is twice the mean of the memberships in the k+1 samples if every set
// enters round j at (1+ε)^(j+2), which is the most that 6.4 allows.
func lemmaRoom(c mpcCase) float64 {
	eps, n := c.schedule.Eps(), float64(c.in.NumSets()+c.in.NumElements())
	perSample := (1 + eps) * (1 + eps) * c.constant * math.Log(n) / (eps * eps)
	return 2 * float64(c.in.NumSets()*(c.schedule.K(c.in.MaxFrequency())+1)) * perSample
}
