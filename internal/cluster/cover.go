package cluster

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/spec"
)

// whole is a weight of 1 in a fractional cover.
const whole = polish.Whole

// quickCovers offers the ends of the sampled edges, and weight 1/|e| on the ends of every edge e.
func (s *search) quickCovers(trace spec.Trace) {
	ends := s.eachSet(earliness(s.Elements, trace), larger)
	for v, time := range ends {
		ends[v] = min(time, 1)
	}
	s.reachAll(ends)
	s.dropRedundant(ends, func(int32) float64 { return 1 })
	for v := range ends {
		ends[v] *= whole
	}
	s.offerCover(ends)
	s.offerCover(s.fit(slices.Repeat([]int64{1}, s.Sets.Len())))
}

// reachAll gives a weight of one unit to the sets of each element that has none.
func (s *search) reachAll(weights []int64) {
	bare := s.eachElement(weights, func(t int, sets []int32, all []int64) int64 { return 1 - min(greatest(t, sets, all), 1) })
	for set, needed := range s.eachSet(bare, larger) {
		weights[set] = max(weights[set], needed)
	}
}

// fit makes a fractional cover of any weights up to whole, which it takes over. Each
// is scaled by what its worst covered element needs, which can be less than it has.
func (s *search) fit(weights []int64) []int64 {
	const times = 3
	s.reachAll(weights)
	for range times {
		lacks := s.eachElement(weights, func(t int, sets []int32, all []int64) int64 { return math.MaxInt64 - sum(t, sets, all) })
		for set, lack := range s.eachSet(lacks, larger) {
			if coverage := math.MaxInt64 - lack; lack == 0 {
				weights[set] = 0
			} else {
				weights[set] = (weights[set]*whole + coverage - 1) / coverage
			}
		}
	}
	return weights
}
