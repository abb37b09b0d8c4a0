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
		Method: Statistical, Notes: "statistics.md", Theorem: "sampled_edges_touch_few_vertices",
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
		Says:   "Algorithm 3 runs in the paper's phases on machines of N^δ words: degrees drop, the sampled subgraph H is sparse, and doubling collects its cones.",
		Method: AlmostEveryRun, Notes: "mpc.md",
	}, "mpc", phasesOf(spec.F, mpccost.RegularCases(0.05)).Check(mpc.Solver.Profile))
}

// phasesOf has the steps of the proof of 6.2, which those of 6.8 and 6.9 repeat.
func phasesOf(algorithm spec.Algorithm, cases func() []mpccost.Case) mpccost.PhaseClaim {
	return mpccost.PhaseClaim{
		Algorithm: algorithm, Cases: cases,
		Limits: mpccost.Limits{Rounds: roundsOfPhases, MachineWords: sublinearWords},
		// d items stay unsampled with probability e^(−d·hazard).
		Degree: func(hazard, lambda float64) float64 { return lambda / hazard },
		// Chernoff's bound, exp(−t²/(2μ+t)) for an excess of t. Lemma 6.1 gives the mean of H's vertices.
		Count: func(mean, lambda float64) float64 { return mean + lambda/2 + math.Sqrt(lambda*lambda/4+2*mean*lambda) },
		Cone:  func(neighbours, depth float64) float64 { return math.Pow(max(neighbours, 0)+1, depth) },
	}
}

var roundsOfPhases = mpccost.Bound{
	Formula: "the layout, and 8 + 6T and its doublings for each phase",
	Of: func(r mpccost.Run) float64 {
		rounds := r.LayoutRounds() + 1 + 2*r.TreeRounds()*(1+r.RoundsJ())
		if r.Constant != spec.PaperSamplingConstant { // a split set takes its tests seven at a time
			rounds += r.RoundsJ() * (r.Request.K() + 1) / 7
		}
		for _, phase := range r.Phases {
			rounds += 8 + 6*r.TreeRounds() + phase.DoublingRounds
		}
		return float64(rounds)
	},
}

var sublinearWords = mpccost.Bound{
	Formula: fmt.Sprintf("N^%v", mpccost.Delta),
	Of:      func(r mpccost.Run) float64 { return max(float64(r.Words), wordsOfAMachine(r.Case)) },
}

func wordsOfAMachine(c mpccost.Case) float64 {
	return math.Ceil(math.Pow(float64(trial.InputSize(c.In)), mpccost.Delta))
}

func init() {
	define(Check{
		Name:   "sets-shrink-as-probability-rises",
		Says:   "After step i of Algorithm 1, every set has fewer than τ_i = O(log n / p_i) uncovered elements (proof of 6.2).",
		Method: AlmostEveryRun, Notes: "invariants.md", Theorem: "set_degrees_drop_with_fixed_coins", OnInstance: true,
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
