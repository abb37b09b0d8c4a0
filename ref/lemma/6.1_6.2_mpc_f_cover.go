package lemma

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/mpccost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "6.1", Name: "sampled-edges-touch-few-vertices",
		Says:   "Edges kept with probability p touch at most p·h̄·|E| vertices in expectation.",
		Method: Statistical, Notes: "statistics.md",
	}, "ref", fewVerticesAreTouched(experiment.AliasSteps))
}

func fewVerticesAreTouched(source experiment.StepSource) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "E n_H ≤ p·h̄·|E|"
		// h̄·|E| is the number of memberships.
		return source.TouchesAtMost(t, firstSampledAt, func(p, memberships float64) float64 { return p * memberships })
	}
}

func init() {
	define(Check{
		Statement: "6.2", Name: "f-cover-compresses-rounds",
		Says:   "This program's Algorithm 3 stays within a regression bound on its rounds, on machines of N^δ words. The paper's Õ(√log Δ + log f) is not checked.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", fCoverRounds.Check(mpc.Solver.Measure))
}

var fCoverRounds = mpccost.Claim{
	Claimed: "regression bound on rounds", Caveat: withoutThePapersPhases,
	Algorithm: spec.F, Cases: mpccost.RegularCases(0.05),
	Rounds: countdownRounds, MachineWords: sublinearWords, TotalWords: linearWords,
}

const withoutThePapersPhases = "The bounds on rounds and total space are regression bounds, fitted to this program. " +
	"It does not have the paper's phases, and the paper's bound on rounds is not checked."

var countdownRounds = mpccost.RoundBound{
	Formula: "60 + 40·√lg Δ + 10·lg f",
	Of:      func(lgDelta, lgF, _ float64) float64 { return 60 + 40*math.Sqrt(lgDelta) + 10*lgF },
}

var sublinearWords = mpccost.WordBound{
	Formula: fmt.Sprintf("N^%v", mpccost.Delta),
	Of: func(c mpccost.Case) int {
		return int(math.Ceil(math.Pow(float64(trial.InputSize(c.In)), mpccost.Delta)))
	},
}

// linearWords is the fitted bound on all machines' words, as a multiple of N.
const linearWords = 16

func init() {
	define(Check{
		Name:   "sets-shrink-as-probability-rises",
		Says:   "After step i of Algorithm 1, every set has fewer than τ_i = O(log n / p_i) uncovered elements (proof of 6.2).",
		Method: AlmostEveryRun, Notes: "invariants.md", OnInstance: true,
	}, solverUnderTest, setsShrink)
}

func setsShrink(t *trial.Trial) error {
	t.Claimed = "degree < τ_i after step i"
	return invariant.SetSizes.FallBelow(t, dropThresholds)
}

// dropThresholds returns τ_0 … τ_k such that, except with probability alpha, no
// item has degree τ_i or more after any step i.
//
// Degrees only fall. So such an item had τ_i neighbours or more in every step
// l ≥ i and none was sampled, which has probability at most ∏(1−p_l)^τ_i. The
// paper uses only the factor l = i, so its threshold is larger than this one.
func dropThresholds(schedule *spec.Schedule, k int, items, alpha float64) []int {
	needed, hazard := math.Log(items*float64(k+1))-math.Log(alpha), 0.0
	thresholds := make([]int, k+1)
	for i := k; i >= 0; i-- {
		hazard -= math.Log1p(-schedule.P(i))
		thresholds[i] = int(min(needed/hazard, math.MaxInt32-1)) + 1
	}
	return thresholds
}
