package lemma

import (
	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

func statistical(name, statement, part, says string) Check {
	return Check{Name: name, Statement: statement, Part: part, Says: says, Method: Statistical, Notes: "statistics.md"}
}

func (c Check) onInstance() Check {
	c.OnInstance = true
	return c
}

func init() {
	define(
		definition{run: testSampledDegrees, Check: statistical("vertices-have-few-sampled-edges", "3.1", "",
			"In a graph, Algorithm 1 samples at most 1+2ε edges at each vertex in expectation.")},
		definition{run: testSamplesPerSet, Check: statistical("sets-hold-few-samples", "4.1", "",
			"Algorithm 1 samples at most 1+2ε elements of each set in expectation; the paper states 1+4ε.").onInstance()},
		definition{run: testBatchOverlap, Check: statistical("batches-rarely-overlap", "4.3", "b",
			"The batch of Algorithm 2 that covers an element does so at most 1+2ε times in expectation; the paper states 1+4ε.").onInstance()},
		definition{run: testMeanPrices, Check: statistical("mean-prices-stay-harmonic", "4.5", "",
			"The expected prices of a set's elements sum to at most (1+ε)(1+2ε)·H_|s|; the paper has 1+4ε for 1+2ε.").onInstance()},
		definition{run: testMeanMatching, Check: statistical("mean-matching-is-large", "4.6", "",
			"Algorithm 4 finds at least (1−2hε)/h of a largest matching in expectation; the paper states (1−6hε)/h.")},
	)
}

// strongerMean is the stronger sampling lemma's bound, which implies the paper's 1+4ε.
func strongerMean(s setting) float64 { return 1 + 2*s.schedule.Eps() }

// tightGadgets gives the gadget seven rivals, for which p_k·n is 0.985ε at
// ε = 1/4: the first step is as crowded as it may be.
func tightGadgets(name string, build func(rivals int) (*spec.Instance, error)) []setting {
	var settings []setting
	for _, schedule := range bothSchedules(0.25) {
		settings = append(settings, setting{name: name, in: must.Get(build(7)), schedule: schedule})
	}
	return settings
}

var samplesPerSet = itemBound{
	what: "the sample count", item: "set", algorithm: spec.F, bound: strongerMean,
	ceilings: func(s setting) []float64 { return rowLengths(s.in.NumSets(), s.in.Set) },
	tally: func(s setting, batch spec.Batch, _ *replay.State, samples []float64) {
		for _, element := range batch.Items {
			for _, set := range s.in.SetsOf(element) {
				samples[set]++
			}
		}
	},
}

// Every element is newly covered exactly once in a run, so its multiplicity is
// defined without conditioning on a round or a batch.
var coverMultiplicity = itemBound{
	what: "the multiplicity", item: "element", algorithm: spec.Log, bound: strongerMean,
	ceilings: func(s setting) []float64 { return rowLengths(s.in.NumElements(), s.in.SetsOf) },
	tally: func(s setting, batch spec.Batch, before *replay.State, times []float64) {
		for _, set := range batch.Items {
			for _, element := range s.in.Set(set) {
				if !before.Covered(element) {
					times[element]++
				}
			}
		}
	},
}

// pricePerHarmonic is a set's total price divided by H_|s|, so that all sets have one bound.
func pricePerHarmonic() itemBound {
	var harmonics []float64 // by size
	return itemBound{
		what: "the price per H_|s|", item: "set", algorithm: spec.Log,
		bound: func(s setting) float64 { return (1 + s.schedule.Eps()) * strongerMean(s) },
		ceilings: func(s setting) []float64 {
			if len(harmonics) <= s.in.MaxSetSize() {
				harmonics = numeric.HarmonicTable(s.in.MaxSetSize())
			}
			return priceCeilings(s.in, harmonics)
		},
		tally: func(s setting, batch spec.Batch, before *replay.State, totals []float64) {
			prices := map[int32]float64{}
			var covered []int32
			for _, set := range batch.Items {
				for _, element := range s.in.Set(set) {
					if before.Covered(element) {
						continue
					}
					if prices[element] == 0 {
						covered = append(covered, element)
					}
					prices[element] += 1 / float64(before.Size(set))
				}
			}
			for _, element := range covered {
				for _, set := range s.in.SetsOf(element) {
					totals[set] += prices[element] / harmonics[len(s.in.Set(set))]
				}
			}
		},
	}
}

// priceCeilings uses that each set charges an element at most 1.
func priceCeilings(in *spec.Instance, harmonics []float64) []float64 {
	const roundingRoom = 1 + 1e-9
	ceilings := make([]float64, in.NumSets())
	for set := range int32(in.NumSets()) {
		for _, element := range in.Set(set) {
			ceilings[set] += roundingRoom * float64(len(in.SetsOf(element))) / harmonics[len(in.Set(set))]
		}
	}
	return ceilings
}
