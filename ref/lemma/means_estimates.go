package lemma

import (
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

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
