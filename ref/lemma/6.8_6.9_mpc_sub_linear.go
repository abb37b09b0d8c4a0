package lemma

import (
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/mpccost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "6.8", Name: "log-cover-in-sub-linear-space",
		Says:   "Each round j of Algorithm 5 runs in the phases of 6.2, with the sets as the items, on machines of N^δ words.",
		Method: AlmostEveryRun, Notes: "mpc.md",
	}, "mpc", phasesOf(spec.Log, mpccost.LogCases).Check(mpc.Solver.Profile))
}

func init() {
	define(Check{
		Name:   "elements-lose-their-large-sets",
		Says:   "After step i of a round of Algorithm 2, every uncovered element is in fewer than τ_i = O(log n / p_i) large sets (proof of 6.8).",
		Method: AlmostEveryRun, Notes: "invariants.md", Theorem: "element_degrees_drop_with_fixed_coins", OnInstance: true,
	}, solverUnderTest, elementsLoseTheirLargeSets)
}

func elementsLoseTheirLargeSets(t *trial.Trial) error {
	t.Claimed = "degree < τ_i after step i"
	return invariant.LargeSetsOfElements.FallBelow(t, dropThresholds)
}

func init() {
	define(Check{
		Statement: "6.9", Name: "matching-compresses-rounds",
		Says:   "Algorithm 4 runs in the phases of 6.2, and a constant number of rounds more, on machines of N^δ words.",
		Method: AlmostEveryRun, Notes: "mpc.md",
	}, "mpc", phasesOf(spec.Matching, mpccost.RegularCases(0.05)).Check(mpc.Solver.Profile))
}
