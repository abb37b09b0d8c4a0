package experiment

import (
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A taken set spreads its cost over its uncovered elements. The proofs of the ratios
// bound what the elements of each set then pay. These experiments watch set 0.

// rivalsOfATightGadget makes the first step as crowded as it may be, at ε = 1/4.
const rivalsOfATightGadget = 7

// priceOfSetZero tests the mean of Σ price·weight(j) over set 0's elements, where
// round j covers the element. Values above high count as high.
func priceOfSetZero(t *trial.Trial, solver spec.Solver, s Setting, what string, premise BatchPremise, weight func(j int) float64, bound, high float64) error {
	watched := make([]bool, s.In.NumElements())
	for _, element := range s.In.Set(0) {
		watched[element] = true
	}
	value := ItemValue{algorithm: spec.Log, premise: premise, tally: func(s Setting, batch spec.Batch, before *replay.State, total []float64) {
		for _, set := range batch.Items {
			paying := 0
			for _, element := range s.In.Set(set) {
				if watched[element] && !before.Covered(element) {
					paying++
				}
			}
			total[0] += weight(batch.Round) * float64(paying) / float64(before.Size(set))
		}
	}}
	return decide(t, experiment{
		on: s.String(), maxRuns: s.maxRuns(), quantities: []quantity{{what, stats.AtMost(bound, high), true}},
		observe: func(values []float64) error { return value.run(t, solver, s, values) },
	})
}

// RoundPriceAtMost tests that price·(1+ε)^j, averaged over a set's elements, has a
// mean of at most limit(ε). That is the step of the proof in which the estimates matter.
func RoundPriceAtMost(t *trial.Trial, solver spec.Solver, s Setting, premise BatchPremise, limit func(eps float64) float64) error {
	eps := s.Schedule.Eps()
	weight := func(j int) float64 { return math.Pow(1+eps, float64(j)) / float64(len(s.In.Set(0))) }
	return priceOfSetZero(t, solver, s, "a set's price times (1+ε)^j", premise, weight, limit(eps), 4)
}

// NibbledTwins has twins whose size just reaches a round. Other sets of that size often
// come first, and take a bite of them. The twins are then taken on an estimate that is
// about as wrong as it may be. Set 0 is half of the elements that only they have.
func NibbledTwins(size, bite, nibblers int) Setting {
	sets := [][]int32{intervals.Consecutive(0, size/2)}
	for i := range rivalsOfATightGadget + nibblers {
		sets = append(sets, intervals.Consecutive(min(i/rivalsOfATightGadget, 1)*(size-bite), size))
	}
	return Setting{name: "nibbled twins", In: must.Get(spec.New(2*size-bite, sets)), Schedule: must.Get(spec.FastSchedule(0.25))}
}

// TwinsToSample are too large to be counted whole. A bite leaves them just where an estimate can go either way.
func TwinsToSample() []Setting { return []Setting{NibbledTwins(1263, 168, 2)} }

// TwinsBelowALargeSet has twins just above the threshold of a round with q_j < 1. The
// large set opens the rounds before it, in which a generous estimate would take them.
func TwinsBelowALargeSet() Setting {
	const size = 2100 // 1.25³⁴ is 1,972
	var line intervals.Builder
	line.Add(size, 0)
	for range rivalsOfATightGadget - 1 {
		line.Add(size, size)
	}
	line.Add(size*3/2, 0)
	return Setting{name: "twins below a large set", In: line.Instance(), Schedule: must.Get(spec.FastSchedule(0.25))}
}

// StaircasePriceAtMost tests that a set's prices sum to at most limit(ε)·H_|s| in
// expectation, where they nearly do. When the set has r elements left, the next is
// in rivals of about that size, which nearly always come first.
func StaircasePriceAtMost(t *trial.Trial, solver spec.Solver, limit func(eps float64) float64) error {
	const size, crowded, crowd = 32, 5, 30
	schedule := must.Get(spec.FastSchedule(0.05))
	sets, elements := [][]int32{intervals.Consecutive(0, size)}, size
	for left := size; left > 0; left-- {
		length, rivals := schedule.MinSize(schedule.Round(left+left/16)+1), 1 // a round before the set's, even if its size is rounded up
		if left <= crowded {                                                  // one element more would be a much lower price
			length, rivals = left, crowd
		}
		for range rivals {
			sets = append(sets, append(intervals.Consecutive(elements, length-1), int32(left-1)))
		}
		elements += length - 1
	}
	s := Setting{name: "a staircase of prices", In: must.Get(spec.New(elements, sets)), Schedule: schedule}
	harmonic := numeric.HarmonicTable(size)[size]
	return priceOfSetZero(t, solver, s, "a set's price per H_|s|", nil, func(int) float64 { return 1 / harmonic }, limit(schedule.Eps()), 3)
}
