package lemma

import (
	"github.com/setcover/setcover/internal/parallel/approxsum"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/pramcost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(Check{
		Statement: "7.3", Name: "prefix-sums-are-close-and-monotone",
		Says:   "Approximate prefix sums lie between the true ones and 1+δ times them, never grow when a term shrinks, and take linear work. The cited O(log log n) depth is neither reached nor checked.",
		Method: EveryRun, Notes: "pram-cost.md",
	}, "pram", prefixSumsAreClose(approxsum.Grid.Prefix))
}

func prefixSumsAreClose(summer pramcost.PrefixSummer) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "≤ 1+δ; depth not checked"
		return pramcost.PrefixClaim{
			// δ is units/PrefixUnit.
			Near: func(estimate, sum, units int64) bool {
				return sum <= estimate && estimate <= sum+sum*units/pramcost.PrefixUnit
			},
			Monotone: func(before, after int64) bool { return after <= before },
			Work:     4, // a copy, the two sweeps of a scan, and a rounding
		}.Check(t, summer)
	}
}

func roundingSizes(delta float64) spec.Solver { return pram.Solver{SizeError: delta} }

// checkedSizeError is the δ of the checks: it rounds sizes from 33 to 39 up to 40.
const checkedSizeError = 0.25

func init() {
	define(Check{
		Statement: "7.4", Part: "a", Name: "rounded-sizes-keep-sets-large",
		Says:   "With sizes rounded up by at most 1+δ, no set has more than (1+ε)(1+δ) times the uncovered elements of one that is taken.",
		Method: EveryRun, Notes: "invariants.md", OnInstance: true,
	}, "pram", roundedSizesKeepRatio(roundingSizes))
}

func roundedSizesKeepRatio(solver func(delta float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "size ratio ≤ (1+ε)(1+δ)"
		return invariant.RoundedRatioAtMost(t, solver, func(eps, delta float64) float64 { return (1 + eps) * (1 + delta) })
	}
}

func init() {
	define(Check{
		Statement: "7.4", Part: "b", Name: "rounded-batches-rarely-overlap",
		Says:   "With monotone approximate sizes, the batch that covers an element does so at most 1+2ε times in expectation.",
		Method: Statistical, Notes: "statistics.md",
	}, "pram", roundedBatchesRarelyOverlap(roundingSizes))
}

func roundedBatchesRarelyOverlap(solver func(delta float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "E multiplicity ≤ 1+2ε"
		multiplicity := experiment.CoverMultiplicity.WithPremise(experiment.TakenOnAnOverestimate)
		bound := func(eps float64) float64 { return 1 + 2*eps }
		return multiplicity.MeanAtMost(t, solver(checkedSizeError), experiment.TwinsToRound(), bound)
	}
}

func init() {
	define(Check{
		Statement: "7.5", Name: "rounded-sizes-keep-the-ratio",
		Says:   "With monotone approximate sizes, the cover is at most (1+ε)(1+δ)(1+2ε)·H_Δ times the optimum in expectation.",
		Method: Statistical, Notes: "statistics.md",
	}, "pram", roundedCoverIsNearOptimal(roundingSizes))
}

func roundedCoverIsNearOptimal(solver func(delta float64) spec.Solver) trial.Func {
	const delta = checkedSizeError
	return func(t *trial.Trial) error {
		t.Claimed = "≤ (1+ε)(1+δ)(1+2ε)·H_Δ"
		bound := func(eps, harmonic float64) float64 { return (1 + eps) * (1 + delta) * (1 + 2*eps) * harmonic }
		return experiment.CoverRatioAtMost(t, solver(delta), experiment.TwinsAndATrapToRound(), experiment.TakenOnAnOverestimate, bound)
	}
}
