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
		Method: EveryRun, Basis: Cited, Notes: "pram-cost.md",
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

func samplingSizes(delta float64) spec.Solver { return pram.Solver{SampleError: delta} }

// checkedSampleError makes a sample about a thousand elements.
const checkedSampleError = 0.5

var withRoundedSizes, withSampledSizes = pram.Solver{SizeError: checkedSizeError}, pram.Solver{SampleError: checkedSampleError}

// badSamples is far above what wrong estimates add to a mean: each has a chance below 2n⁻⁴.
const badSamples = 1e-6

func init() {
	define(Check{
		Statement: "7.4", Part: "a", Name: "rounded-sizes-keep-sets-large",
		Says:   "With sizes rounded up by at most 1+δ, no set has more than (1+ε)(1+δ) times the uncovered elements of one that is taken.",
		Method: EveryRun, Notes: "invariants.md", Theorem: "approximate_sizes_keep_the_batch_properties", OnInstance: true,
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
		Method: Statistical, Notes: "statistics.md", Theorem: "approximate_sizes_keep_the_batch_properties",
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
		Statement: "7.4", Part: "a", Name: "sampled-sizes-keep-sets-large",
		Says:   "With sizes estimated from samples, no set has more than (1+ε)(1+δ) times the uncovered elements of one that is taken.",
		Method: AlmostEveryRun, Notes: "pram-cost.md",
	}, "pram", sampledSizesKeepRatio(samplingSizes))
}

func sampledSizesKeepRatio(solver func(delta float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "size ratio ≤ (1+ε)(1+δ)"
		return invariant.SampledRatioAtMost(t, solver, func(eps, delta float64) float64 { return (1 + eps) * (1 + delta) })
	}
}

func init() {
	define(Check{
		Statement: "7.4", Part: "b", Name: "sampled-batches-rarely-overlap",
		Says:   "With sizes estimated from samples, the batch that covers an element does so at most 1+2ε times in expectation.",
		Method: Statistical, Notes: "statistics.md",
	}, "pram", sampledBatchesRarelyOverlap(samplingSizes))
}

func sampledBatchesRarelyOverlap(solver func(delta float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "E multiplicity ≤ 1+2ε"
		multiplicity := experiment.CoverMultiplicity.WithPremise(experiment.TakenOnAnOverestimate)
		bound := func(eps float64) float64 { return 1 + 2*eps + badSamples }
		return multiplicity.MeanAtMost(t, solver(checkedSampleError), experiment.TwinsToSample(), bound)
	}
}

func init() {
	define(Check{
		Statement: "7.5", Name: "rounded-sizes-keep-the-ratio",
		Says:   "With monotone approximate sizes, each set's prices, and so the cover, are at most (1+ε)(1+δ)(1+2ε)·H times what is due, in expectation.",
		Method: Statistical, Notes: "statistics.md", Theorem: "approximate_sizes_are_near_optimal",
	}, "pram", roundedCoverIsNearOptimal(roundingSizes))
}

func roundedCoverIsNearOptimal(solver func(delta float64) spec.Solver) trial.Func {
	factor := func(eps, delta float64) float64 { return (1 + eps) * (1 + delta) * (1 + 2*eps) }
	return trial.Together(func(t *trial.Trial) error {
		t.Claimed = "≤ (1+ε)(1+δ)(1+2ε)·H"
		bound := func(eps float64) float64 { return (1 + checkedSizeError) * (1 + 2*eps) }
		return experiment.RoundPriceAtMost(t, solver(checkedSizeError), experiment.NibbledTwins(56, 7, 28), experiment.TakenOnAnOverestimate, bound)
	}, func(t *trial.Trial) error {
		const delta = 0.1
		return experiment.StaircasePriceAtMost(t, solver(delta), func(eps float64) float64 { return factor(eps, delta) })
	}, func(t *trial.Trial) error {
		bound := func(eps, harmonic float64) float64 { return factor(eps, checkedSizeError) * harmonic }
		return experiment.CoverRatioAtMost(t, solver(checkedSizeError), experiment.TwinsAndATrapToRound(), experiment.TakenOnAnOverestimate, bound)
	})
}

func init() {
	define(Check{
		Statement: "7.5", Name: "sampled-sizes-keep-the-ratio",
		Says:   "With sizes estimated from samples, a set's element that round j covers pays at most (1+δ)(1+2ε)/(1+ε)^j in expectation. With 7.4(a) that gives the ratio.",
		Method: Statistical, Notes: "statistics.md",
	}, "pram", sampledPricesAreLow(samplingSizes))
}

func sampledPricesAreLow(solver func(delta float64) spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "price·(1+ε)^j ≤ (1+δ)(1+2ε)"
		bound := func(eps float64) float64 { return (1+checkedSampleError)*(1+2*eps) + badSamples }
		return experiment.RoundPriceAtMost(t, solver(checkedSampleError), experiment.NibbledTwins(1263, 140, 28), experiment.TakenOnAnOverestimate, bound)
	}
}
