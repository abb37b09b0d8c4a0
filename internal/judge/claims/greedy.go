package claims

import (
	"slices"

	"github.com/setcover/setcover/spec"
)

// greedyCanReturn reports whether some way of breaking ties makes the classic
// greedy return exactly these sets, in any order. The search is exhaustive but has
// an allowance of work: decided is false if that ran out.
//
// While the largest gain is g, greedy takes sets of gain g that share no uncovered
// element, so their order does not matter. It is enough to decide, for each set of
// the answer with gain g, whether it is taken at this gain or a later one.
func greedyCanReturn(in *spec.Instance, answer []int32) (can, decided bool) {
	s := tieSearch{
		in: in, answer: answer, work: 200_000 + 20*in.NumMemberships(),
		gain: make([]int, in.NumSets()), withGain: make([]int, in.MaxSetSize()+1),
		waiting: make([]bool, in.NumSets()), covered: make([]bool, in.NumElements()),
	}
	for set := range s.gain {
		s.gain[set] = len(in.Set(int32(set)))
		s.withGain[s.gain[set]]++
	}
	for _, set := range answer {
		s.waiting[set] = true
	}
	can = s.descend(in.MaxSetSize())
	return can, can || s.work > 0
}

type tieSearch struct {
	in       *spec.Instance
	answer   []int32
	gain     []int  // each set's uncovered elements
	withGain []int  // how many sets have each gain
	waiting  []bool // in the answer, and not taken yet
	covered  []bool
	work     int
}

// descend goes on from a state in which no gain is above g.
func (s *tieSearch) descend(g int) bool {
	for ; g > 0 && s.withGain[g] == 0; g-- {
		s.work--
	}
	s.work -= len(s.answer)
	var tied []int32
	for _, set := range s.answer {
		if s.waiting[set] && s.gain[set] == g {
			tied = append(tied, set)
		}
	}
	if g == 0 {
		return len(tied) == 0
	}
	return s.choose(g, tied)
}

// choose tries both fates of the first tied set. Taking it comes first, so an
// answer in the order of its picks needs no backtracking.
func (s *tieSearch) choose(g int, tied []int32) bool {
	for ; len(tied) > 0 && s.work > 0; tied = tied[1:] {
		s.work--
		set := tied[0]
		if s.gain[set] != g {
			continue
		}
		fresh := slices.DeleteFunc(slices.Clone(s.in.Set(set)), func(t int32) bool { return s.covered[t] })
		s.waiting[set] = false
		contested, starved := s.shift(fresh, -1)
		if !starved && s.choose(g, tied[1:]) {
			return true
		}
		s.shift(fresh, +1)
		s.waiting[set] = true
		if !contested {
			return false // no other set can lower its gain, so it cannot wait
		}
	}
	return len(tied) == 0 && s.withGain[g] == 0 && s.descend(g)
}

// shift covers elements (by −1) or uncovers them (by +1). It reports whether a
// waiting set had been tied for that many elements, and whether one has none left.
func (s *tieSearch) shift(elements []int32, by int) (contested, starved bool) {
	for _, t := range elements {
		s.covered[t] = by < 0
		for _, set := range s.in.SetsOf(t) {
			s.work--
			contested = contested || s.waiting[set] && s.gain[set] == len(elements)
			s.withGain[s.gain[set]]--
			s.gain[set] += by
			s.withGain[s.gain[set]]++
			starved = starved || s.waiting[set] && s.gain[set] == 0
		}
	}
	return contested, starved
}
