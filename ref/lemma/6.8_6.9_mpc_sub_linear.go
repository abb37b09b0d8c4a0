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
		Statement: "6.8", Name: "log-cover-in-sub-linear-space",
		Says:   "This program's Algorithm 5 stays within a regression bound on its rounds, on machines of N^δ words. The paper's Õ(log Δ·√log f) is not checked.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", logCoverRounds.Check(mpc.Solver.Measure))
}

var logCoverRounds = mpccost.Claim{
	Claimed: "regression bound on rounds", Caveat: withoutThePapersPhases,
	Algorithm: spec.Log, MachineWords: sublinearWords, TotalWords: linearWords, Cases: mpccost.LogCases,
	Rounds: mpccost.RoundBound{
		Formula: "40 + 25·r·√lg f, for r = 1 + ⌊log_{1+ε} Δ⌋",
		Of:      func(_, lgF, r float64) float64 { return 40 + 25*r*math.Sqrt(lgF) },
	},
}

func init() {
	define(Check{
		Name:   "elements-lose-their-large-sets",
		Says:   "After step i of a round of Algorithm 2, every uncovered element is in fewer than τ_i = O(log n / p_i) large sets (proof of 6.8).",
		Method: AlmostEveryRun, Notes: "invariants.md", OnInstance: true,
	}, solverUnderTest, elementsLoseTheirLargeSets)
}

func elementsLoseTheirLargeSets(t *trial.Trial) error {
	t.Claimed = "degree < τ_i after step i"
	return invariant.LargeSetsOfElements.FallBelow(t, dropThresholds)
}

func init() {
	define(Check{
		Statement: "6.9", Name: "matching-compresses-rounds",
		Says:   "This program's Algorithm 4 stays within a regression bound on its rounds, on machines of N^δ words. The paper's Õ(√log Δ + log h) is not checked.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", matchingRounds.Check(mpc.Solver.Measure))
}

// The bounds are those of 6.2, with the rank h for f.
var matchingRounds = mpccost.Claim{
	Claimed: "regression bound on rounds", Caveat: withoutThePapersPhases,
	Algorithm: spec.Matching, Cases: mpccost.RegularCases(0.05),
	Rounds: countdownRounds, MachineWords: sublinearWords, TotalWords: linearWords,
}
