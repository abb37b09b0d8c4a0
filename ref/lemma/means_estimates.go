package lemma

import (
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(
		definition{backend: "ref", run: onAlgorithm5(testEstimatedOverlap), Check: statistical("estimated-batches-rarely-overlap", "6.6", "b",
			"The batch of Algorithm 5 that covers an element does so at most 1+2ε times in expectation; the paper states 1+12ε.")},
		definition{backend: "ref", run: onAlgorithm5(testEstimatedRatio), Check: statistical("estimated-sizes-keep-the-ratio", "6.7", "",
			"Algorithm 5's cover is at most (1+ε)³(1+2ε)·H_Δ times the optimum in expectation.")},
		definition{backend: "pram", run: testRoundedOverlap(roundingSizes), Check: statistical("rounded-batches-rarely-overlap", "7.4", "b",
			"With monotone approximate sizes, the batch that covers an element does so at most 1+2ε times in expectation.")},
		definition{backend: "pram", run: testRoundedRatio(roundingSizes), Check: statistical("rounded-sizes-keep-the-ratio", "7.5", "",
			"With monotone approximate sizes, the cover is at most (1+ε)(1+δ)(1+2ε)·H_Δ times the optimum in expectation.")},
	)
}

func roundingSizes(delta float64) spec.Solver { return pram.Solver{SizeError: delta} }

// fromSampledRound counts a batch whose round has q_j < 1.
func fromSampledRound(constant float64) batchPremise {
	return func(s setting, batch spec.Batch, _ *replay.State) int {
		exists := batch.Round <= s.schedule.Round(s.in.MaxSetSize())
		if exists && samplesOfRound(s.in, s.schedule, constant, batch.Round).Rate() < 1 {
			return 1
		}
		return 0
	}
}

// takenOnAnOverestimate counts the sets that exact sizes would have kept out of the batch.
func takenOnAnOverestimate(s setting, batch spec.Batch, before *replay.State) int {
	count := 0
	for _, set := range batch.Items {
		if s.schedule.Round(before.Size(set)) < batch.Round {
			count++
		}
	}
	return count
}

// Part (b) needs only that a set which fails an estimate stays out of the round,
// so it holds for any constant. A small one makes the estimates very noisy.
func testEstimatedOverlap(solver func(constant float64) spec.Solver) func(*trial) error {
	const constant = 0.1
	return func(t *trial) error {
		t.Claimed = multiplicityClaim
		bound := coverMultiplicity
		bound.premise = fromSampledRound(constant)
		chain := chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 60}, chainLink{6, 30})
		return bound.test(t, solver(constant), []setting{chain})
	}
}

// The ratio needs good estimates, so the paper's constant and sets of thousands.
func testEstimatedRatio(solver func(constant float64) spec.Solver) func(*trial) error {
	// Some estimate is off by a factor 1+ε with a chance below n⁻⁶, which adds
	// far less than this to the mean.
	const badEstimates = 1e-9
	return func(t *trial) error {
		t.Claimed = "≤ (1+ε)³(1+2ε)·H_Δ"
		trap := trapWithCrumbs(must.Get(spec.FastSchedule(0.5)), 7, 16)
		slack := math.Pow(1+trap.schedule.Eps(), 3) + badEstimates
		return t.decide(coverRatio(t, solver(spec.PaperSamplingConstant), trap, slack, fromSampledRound(spec.PaperSamplingConstant)))
	}
}

// checkedSizeError is the δ of the checks: it rounds sizes from 33 to 39 up to 40.
const checkedSizeError = 0.25

func testRoundedOverlap(solver func(delta float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = multiplicityClaim
		bound := coverMultiplicity
		bound.premise = takenOnAnOverestimate
		// The first round needs 36 elements, so one neighbour takes a set just under.
		chain := chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{6, 37})
		return bound.test(t, solver(checkedSizeError), []setting{chain})
	}
}

func testRoundedRatio(solver func(delta float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "≤ (1+ε)(1+δ)(1+2ε)·H_Δ"
		fast := must.Get(spec.FastSchedule(0.1))
		// The first round needs 38 elements, and the many twins are just under.
		chain := chainOfTwins(fast, 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{60, 37})
		slack := (1 + fast.Eps()) * (1 + checkedSizeError)
		return t.decide(
			coverRatio(t, solver(checkedSizeError), chain, slack, takenOnAnOverestimate),
			coverRatio(t, solver(checkedSizeError), trapWithCrumbs(fast, 5, 8), slack, takenOnAnOverestimate))
	}
}

// coverRatio claims E|C|/OPT ≤ slack·(1+2ε)·H_Δ, where slack bounds how much
// smaller than the largest set a chosen one can be.
func coverRatio(t *trial, solver spec.Solver, s setting, slack float64, premise batchPremise) experiment {
	bound := slack * strongerMean(s) * numeric.HarmonicTable(s.in.MaxSetSize())[s.in.MaxSetSize()]
	return experiment{
		on: s.String(), maxRuns: s.maxRuns(),
		quantities: []quantity{{name: "|C|/OPT", Claim: stats.AtMost(bound, float64(s.in.NumSets())/float64(s.optimum))}},
		observe: func(values []float64) error {
			result, err := t.traced(solver, t.request(s.in, spec.Log, s.schedule))
			if err != nil {
				return err
			}
			values[0] = float64(len(result.Solution)) / float64(s.optimum)
			_, err = replay.Walk(s.in, spec.Log, result.Trace, func(batch spec.Batch, before *replay.State) error {
				t.Premises += premise(s, batch, before)
				return nil
			})
			return err
		},
	}
}
