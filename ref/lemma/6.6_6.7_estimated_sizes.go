package lemma

import (
	"math"

	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "6.6", Part: "a", Name: "estimates-keep-taken-sets-large",
		Says:   "When Algorithm 5 takes a set, no set is more than (1+ε)³ times as large, and with the paper's constant (1+ε)² times.",
		Method: AlmostEveryRun, Notes: "invariants.md", Theorem: "algorithm5_has_the_batch_properties",
	}, "ref", trial.OnAlgorithm5(estimatesKeepRatio))
}

// An estimate is off by at most a factor slack. That is 1+ε with a small
// constant, and √(1+ε) with the paper's.
func estimatesKeepRatio(solver func(constant float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "≤ (1+ε)³; (1+ε)² at c=100"
		bound := func(eps, slack float64) float64 { return (1 + eps) * slack * slack }
		return invariant.EstimatedRatioAtMost(t, solver, math.Sqrt(1+invariant.SamplingEps), bound)
	}
}

func init() {
	define(Check{
		Statement: "6.6", Part: "b", Name: "estimated-batches-rarely-overlap",
		Says:   "The batch of Algorithm 5 that covers an element does so at most 1+2ε times in expectation; the paper states 1+12ε.",
		Method: Statistical, Notes: "statistics.md", Theorem: "algorithm5_has_the_batch_properties",
	}, "ref", trial.OnAlgorithm5(estimatedBatchesRarelyOverlap))
}

// Part (b) needs only that a set which fails an estimate stays out of the round,
// so it holds for any constant. A small one makes the estimates very noisy.
func estimatedBatchesRarelyOverlap(solver func(constant float64) spec.Solver) trial.Func {
	const constant = 0.1
	return func(t *trial.Trial) error {
		t.Claimed = "E multiplicity ≤ 1+2ε"
		multiplicity := experiment.CoverMultiplicity.WithPremise(experiment.FromSampledRound(constant))
		bound := func(eps float64) float64 { return 1 + 2*eps }
		return multiplicity.MeanAtMost(t, solver(constant), experiment.TwinsToEstimate(), bound)
	}
}

func init() {
	define(Check{
		Statement: "6.7", Name: "estimated-sizes-keep-the-ratio",
		Says:   "Algorithm 5 charges the elements of a set no more than their rounds allow, and its cover is at most (1+ε)³(1+2ε)·H_Δ times the optimum, in expectation.",
		Method: Statistical, Notes: "statistics.md", Theorem: "algorithm5_is_near_optimal",
	}, "ref", trial.OnAlgorithm5(estimatedCoverIsNearOptimal))
}

// The ratio needs good estimates, so the paper's constant and sets of thousands.
func estimatedCoverIsNearOptimal(solver func(constant float64) spec.Solver) trial.Func {
	// Some estimate is off by a factor 1+ε with a chance below n⁻⁶, which adds
	// far less than badEstimates to the mean.
	const constant, badEstimates = spec.PaperSamplingConstant, 1e-9
	return trial.Together(func(t *trial.Trial) error {
		t.Claimed = "≤ (1+ε)³(1+2ε)·H_Δ"
		// A set is 1+slack times too small, and yet passes its step's test, with a chance
		// below e^−14. That adds less than badPrices to a price that is capped at 4.
		const constant, slack, badPrices = 11, 0.15, 1e-3
		bound := func(eps float64) float64 { return (1+slack)*(1+2*eps) + badPrices }
		return experiment.RoundPriceAtMost(t, solver(constant), experiment.TwinsBelowALargeSet(), experiment.FromSampledRound(constant), bound)
	}, func(t *trial.Trial) error {
		bound := func(eps, harmonic float64) float64 {
			sizeRatio := (1 + eps) * (1 + eps) * (1 + eps)
			return (sizeRatio + badEstimates) * (1 + 2*eps) * harmonic
		}
		return experiment.CoverRatioAtMost(t, solver(constant), experiment.TrapToEstimate(), experiment.FromSampledRound(constant), bound)
	})
}
