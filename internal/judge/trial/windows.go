package trial

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/spec"
)

// The two ways in which a cover by Algorithm 2 can be impossible.
var (
	errPassedOver = errors.New("is left out, but still has enough uncovered elements to be taken when round")
	errTooSmall   = errors.New("is chosen, but has too few uncovered elements in every round that could take it")
)

// possibleByRounds narrows, for each set of a cover, the rounds in which it can have been taken:
// no set is large when a round ends, and this one was large when its round began.
func possibleByRounds(in *spec.Instance, rounds *spec.Rounds, cover []int32) error {
	// Rounds count down, so first ≥ last. A set that is left out has −1.
	first, last := slices.Repeat([]int32{-1}, in.NumSets()), make([]int32, in.NumSets())
	w := windows{in: in, rounds: rounds, top: make([]int32, in.NumSets()), leaders: make([]leader, in.NumElements())}
	for s := range w.top {
		w.top[s] = int32(rounds.Of(int32(s), len(in.Set(int32(s)))))
	}
	for _, s := range cover {
		first[s] = max(w.top[s], 0)
	}
	const passes = 2
	for pass, changed := 0, true; pass < passes && changed; pass++ {
		w.findLeaders(cover, first)
		for s, top := range w.top {
			if top <= last[s] { // it says nothing new, and for round 0 the cover is valid
				continue
			}
			forced := w.largeIn(int32(s), 1)
			if last[s] = max(last[s], forced); forced >= 0 && first[s] < 0 {
				return fmt.Errorf("set %d %w %d ends", s, errPassedOver, forced)
			}
		}
		w.findLeaders(cover, last)
		changed = false
		for _, s := range cover {
			latest := min(first[s], w.largeIn(s, 0))
			if latest < last[s] {
				return fmt.Errorf("set %d %w", s, errTooSmall)
			}
			changed, first[s] = changed || latest != first[s], latest
		}
	}
	return nil
}

// windows knows, for each element, the rounds in which its chosen sets are supposed to be taken.
type windows struct {
	in      *spec.Instance
	rounds  *spec.Rounds
	top     []int32 // the round of each whole set
	leaders []leader
}

// A leader holds the two highest rounds among an element's sets, and the set that has the highest.
type leader struct{ set, best, second int32 }

func (w *windows) findLeaders(cover, rounds []int32) {
	for t := range w.leaders {
		w.leaders[t] = leader{-1, -1, -1}
	}
	for _, s := range cover {
		round := rounds[s]
		for _, t := range w.in.Set(s) {
			l := &w.leaders[t]
			if round > l.best {
				l.set = s
			}
			l.best, l.second = max(l.best, round), max(l.second, min(l.best, round))
		}
	}
}

// largeIn returns the first round j in which set s is large, or −1, if an element
// counts as uncovered unless another of its sets has a round above j − lag.
func (w *windows) largeIn(s, lag int32) int32 {
	j, set := w.top[s], w.in.Set(s)
	for j >= 0 {
		uncovered := 0
		for _, t := range set {
			l := w.leaders[t]
			other := l.best
			if l.set == s {
				other = l.second
			}
			if other+lag <= j {
				uncovered++
			}
		}
		if uncovered == 0 {
			return -1
		}
		if uncovered == len(set) || w.rounds.Eligible(int(j), s, uncovered) {
			break
		}
		j = int32(w.rounds.Of(s, uncovered)) // no round in between has more uncovered
	}
	return j
}
