package trial

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/spec"
)

// possible says why no coins give a valid solution, in about linear time. For
// Algorithms 1 and 4 it finds every such solution; for Algorithm 2, most.
func (t Trial) possible(solution []int32) error {
	listed := make([]bool, t.width())
	for _, id := range solution {
		listed[id] = true
	}
	switch t.Algorithm {
	case spec.F:
		return possibleByElements(t.Instance, solution, listed)
	case spec.Matching:
		return possibleMatching(t.Instance, listed)
	}
	if t.estimates() { // a sample can make any set look small, and most look large
		return nil
	}
	return possibleByRounds(t.Instance, spec.NewRounds(t.Instance, t.Schedule), solution)
}

// possibleByElements checks that the cover is N(D) for some elements D. Any such D
// can be the first sample.
func possibleByElements(in *spec.Instance, cover []int32, chosen []bool) error {
	whole := make([]bool, in.NumElements())
	for t := range whole {
		whole[t] = !slices.ContainsFunc(in.SetsOf(int32(t)), func(s int32) bool { return !chosen[s] })
	}
	for _, s := range cover {
		if !slices.ContainsFunc(in.Set(s), func(t int32) bool { return whole[t] }) {
			return fmt.Errorf("a sampled element brings in all of its sets, but set %d has no element whose sets are all chosen", s)
		}
	}
	return nil
}

// possibleMatching looks at the elements that touch no matched one. Each must have
// been sampled and dropped, or covered by one that was, so it needs a neighbour
// among them. If all have one, they can all be in the first sample.
func possibleMatching(in *spec.Instance, matched []bool) error {
	used, free := make([]bool, in.NumSets()), make([]int32, in.NumSets())
	for s := range used {
		used[s] = slices.ContainsFunc(in.Set(int32(s)), func(t int32) bool { return matched[t] })
	}
	var untouched []int32
	for t := range int32(in.NumElements()) {
		if !slices.ContainsFunc(in.SetsOf(t), func(s int32) bool { return used[s] }) {
			untouched = append(untouched, t)
			for _, s := range in.SetsOf(t) {
				free[s]++
			}
		}
	}
	for _, t := range untouched {
		if !slices.ContainsFunc(in.SetsOf(t), func(s int32) bool { return free[s] > 1 }) {
			return fmt.Errorf("element %d is left out, but no sampled element can have covered it or collided with it", t)
		}
	}
	return nil
}
