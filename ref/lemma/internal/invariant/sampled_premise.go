package invariant

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// SamplingEps is the ε of the runs of Algorithm 5.
const SamplingEps = 0.5

// A SizeSampling is a series of runs of Algorithm 5, with the claim that in round j
// no estimate misjudges a set that is off (1+ε)^j by a factor of slack or more.
type SizeSampling struct {
	In              *spec.Instance
	schedules       []*spec.Schedule
	runs            int // for each schedule
	Constant, Slack float64
}

// ThresholdRungs returns an instance for ε = 1/2 that has, for each round from
// first to last, two sets that just reach it, so that estimates often miss them,
// one 5% larger, and two that nearly reach the round before and overlap by a third.
func ThresholdRungs(first, last int) *spec.Instance {
	schedule := must.Get(spec.FastSchedule(SamplingEps))
	var line intervals.Builder
	for j := first; j <= last; j++ {
		least, most := schedule.MinSize(j), schedule.MinSize(j+1)-1
		line.Add(least, 0)
		line.Add(least, 0)
		line.Add(least+least/20, 0)
		line.Add(most, 0)
		line.Add(most, most/3)
	}
	return line.Instance()
}

// ceiling is the least size that round j must not leave behind.
func (s SizeSampling) ceiling(schedule *spec.Schedule, j int) int {
	return int(math.Ceil(math.Pow(1+schedule.Eps(), float64(j)) * s.Slack))
}

// floor is the largest size that round j must not take.
func (s SizeSampling) floor(schedule *spec.Schedule, j int) int {
	return int(math.Pow(1+schedule.Eps(), float64(j)) / s.Slack)
}

func (s SizeSampling) estimates(schedule *spec.Schedule, j int) bool {
	return trial.SamplesOfRound(s.In, schedule, s.Constant, j).Rate() < 1
}

// chance bounds the probability that some run leaves a set at the ceiling or,
// with floors, takes one at the floor.
//
// X_i is independent of all that happened before step i, so a count is binomial.
// A set is lost if any of the k+1 samples misses it, as the estimate is their
// minimum, but it is taken only if it passes at its own step.
func (s SizeSampling) chance(floors bool) float64 {
	sum := 0.0
	for _, schedule := range s.schedules {
		steps := float64(schedule.K(s.In.MaxFrequency()) + 1)
		for j := range schedule.Round(s.In.MaxSetSize()) + 1 {
			x := trial.SamplesOfRound(s.In, schedule, s.Constant, j)
			if x.Rate() == 1 {
				continue
			}
			if size := s.ceiling(schedule, j); size <= s.In.MaxSetSize() {
				sum += steps * chanceOfAtLeast(size-x.MinCount()+1, size, 1-x.Rate()) // so many stay out of the sample
			}
			if floors {
				sum += chanceOfAtLeast(x.MinCount(), s.floor(schedule, j), x.Rate())
			}
		}
	}
	const margin = 1.001 // for the rounding in the tails
	return margin * sum * float64(s.In.NumSets()*s.runs)
}

// chanceOfAtLeast is the probability of m or more successes in n trials.
func chanceOfAtLeast(m, n int, p float64) float64 {
	switch {
	case m <= 0:
		return 1
	case m > n:
		return 0
	}
	return mathext.RegIncBeta(float64(m), float64(n-m+1), p)
}

// withLeastConstant takes the least multiple of 0.1 whose chance is at most
// alpha, or else the paper's constant.
func (s SizeSampling) withLeastConstant(floors bool, alpha float64) SizeSampling {
	for tenths := 1; tenths <= 10*spec.PaperSamplingConstant; tenths++ {
		if s.Constant = float64(tenths) / 10; s.chance(floors) <= alpha {
			break
		}
	}
	return s
}

// sizeSamplings returns runs with the paper's constant and the given slack, and runs
// with the least constant that is proved for a slack of 1+ε. Each has half of alpha.
func sizeSamplings(paperSlack float64, floors bool, alpha float64) []SizeSampling {
	schedules := trial.BothSchedules(SamplingEps)
	return []SizeSampling{
		SizeSampling{In: ThresholdRungs(14, 19), schedules: schedules, runs: 6, Slack: 1 + SamplingEps}.withLeastConstant(floors, alpha/2),
		{In: ThresholdRungs(21, 23), schedules: schedules, runs: 2, Slack: paperSlack, Constant: spec.PaperSamplingConstant},
	}
}
