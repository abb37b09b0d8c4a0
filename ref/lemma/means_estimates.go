package lemma

import (
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/judge/stats"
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
