package experiment

import (
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

// SamplesPerSet is how many elements of a set Algorithm 1 samples.
var SamplesPerSet = ItemValue{
	what: "the sample count", item: "set", algorithm: spec.F,
	ceilings: func(s Setting) []float64 { return rowLengths(s.In.NumSets(), s.In.Set) },
	tally: func(s Setting, batch spec.Batch, _ *replay.State, samples []float64) {
		for _, element := range batch.Items {
			for _, set := range s.In.SetsOf(element) {
				samples[set]++
			}
		}
	},
}

// CoverMultiplicity is how many sets cover an element in the batch that first does.
// Every element is newly covered exactly once in a run, so its multiplicity is
// defined without conditioning on a round or a batch.
var CoverMultiplicity = ItemValue{
	what: "the multiplicity", item: "element", algorithm: spec.Log,
	ceilings: func(s Setting) []float64 { return rowLengths(s.In.NumElements(), s.In.SetsOf) },
	tally: func(s Setting, batch spec.Batch, before *replay.State, times []float64) {
		for _, set := range batch.Items {
			for _, element := range s.In.Set(set) {
				if !before.Covered(element) {
					times[element]++
				}
			}
		}
	},
}

// PricePerHarmonic is a set's total price divided by H_|s|, so that all sets have one bound.
func PricePerHarmonic() ItemValue {
	var harmonics []float64 // by size
	return ItemValue{
		what: "the price per H_|s|", item: "set", algorithm: spec.Log,
		ceilings: func(s Setting) []float64 {
			if len(harmonics) <= s.In.MaxSetSize() {
				harmonics = numeric.HarmonicTable(s.In.MaxSetSize())
			}
			return priceCeilings(s.In, harmonics)
		},
		tally: func(s Setting, batch spec.Batch, before *replay.State, totals []float64) {
			prices := map[int32]float64{}
			var covered []int32
			for _, set := range batch.Items {
				for _, element := range s.In.Set(set) {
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
				for _, set := range s.In.SetsOf(element) {
					totals[set] += prices[element] / harmonics[len(s.In.Set(set))]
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
