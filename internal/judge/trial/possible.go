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
	return possibleByRounds(t.Instance, t.Schedule, listed)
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

// possibleByRounds narrows, for each chosen set, the rounds in which it can have been
// taken: it was large when its round began, and no set is large when a round ends.
func possibleByRounds(in *spec.Instance, schedule *spec.Schedule, chosen []bool) error {
	w := windows{in: in, schedule: schedule, first: make([]int, len(chosen)), last: make([]int, len(chosen))}
	for s := range chosen {
		w.first[s], w.last[s] = -1, -1
		if chosen[s] {
			w.first[s], w.last[s] = schedule.Round(len(in.Set(int32(s)))), 0
		}
	}
	const passes = 4
	for range passes {
		earliest, latest, changed := leaders(in, w.first), leaders(in, w.last), false
		for s := range int32(len(chosen)) {
			// Rounds count down, so first ≥ last.
			forced := w.largeIn(s, earliest, 1)
			if !chosen[s] {
				if forced >= 0 {
					return fmt.Errorf("set %d is left out, but still has %d or more uncovered elements when round %d ends", s, schedule.MinSize(forced), forced)
				}
				continue
			}
			first, last := min(w.first[s], w.largeIn(s, latest, 0)), max(w.last[s], forced)
			if first < last {
				return fmt.Errorf("set %d is chosen, but has too few uncovered elements in every round that could take it", s)
			}
			changed = changed || first != w.first[s] || last != w.last[s]
			w.first[s], w.last[s] = first, last
		}
		if !changed {
			break
		}
	}
	return nil
}

// windows holds the first and last round in which each set can have been taken, or −1.
type windows struct {
	in          *spec.Instance
	schedule    *spec.Schedule
	first, last []int
	counts      []int
}

// largeIn returns the first round j in which set s is large, or −1, if an element
// counts as uncovered unless another of its sets has a round above j − lag.
func (w *windows) largeIn(s int32, others []leader, lag int) int {
	top := w.schedule.Round(len(w.in.Set(s)))
	w.counts = append(w.counts[:0], make([]int, top+1)...)
	for _, t := range w.in.Set(s) {
		if j := max(others[t].without(s)+lag, 0); j <= top {
			w.counts[j]++
		}
	}
	round, uncovered := -1, 0
	for j, count := range w.counts {
		if uncovered += count; uncovered >= w.schedule.MinSize(j) {
			round = j
		}
	}
	return round
}

// A leader holds the two highest rounds among an element's sets.
type leader struct {
	set          int32
	best, second int
}

func (l leader) without(s int32) int {
	if s == l.set {
		return l.second
	}
	return l.best
}

func leaders(in *spec.Instance, rounds []int) []leader {
	list := make([]leader, in.NumElements())
	for t := range list {
		l := leader{-1, -1, -1}
		for _, s := range in.SetsOf(int32(t)) {
			if rounds[s] > l.best {
				l = leader{s, rounds[s], l.best}
			} else {
				l.second = max(l.second, rounds[s])
			}
		}
		list[t] = l
	}
	return list
}
