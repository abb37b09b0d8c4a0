package experiment

import (
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// FromSampledRound counts a batch whose round has q_j < 1.
func FromSampledRound(constant float64) BatchPremise {
	return func(s Setting, batch spec.Batch, _ *replay.State) int {
		exists := batch.Round <= s.Schedule.Round(s.In.MaxSetSize())
		if exists && trial.SamplesOfRound(s.In, s.Schedule, constant, batch.Round).Rate() < 1 {
			return 1
		}
		return 0
	}
}

// TakenOnAnOverestimate counts the sets that exact sizes would have kept out of the batch.
func TakenOnAnOverestimate(s Setting, batch spec.Batch, before *replay.State) int {
	count := 0
	for _, set := range batch.Items {
		if s.Schedule.Round(before.Size(set)) < batch.Round {
			count++
		}
	}
	return count
}
