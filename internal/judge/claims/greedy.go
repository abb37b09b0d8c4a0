package claims

import (
	"slices"

	"github.com/setcover/setcover/spec"
)

// greedyCanReturn reports whether some way of breaking ties makes the classic
// greedy return exactly these sets, in any order. The search is exhaustive but has
// an allowance of work: decided is false if that ran out.
//
// While the highest level is g, greedy takes sets of level g that share no uncovered
// element, so their order does not matter. It is enough to decide, for each set of
// the answer at level g, whether it is taken at this level or a later one. That is
// not so for a free set, which keeps its level as it loses elements.
func greedyCanReturn(in *spec.Instance, answer []int32) (can, decided bool) {
	l := newLevels(in)
	if l.free {
		return false, false
	}
	s := tieSearch{
		in: in, levels: l, answer: answer, work: 200_000 + 20*in.NumMemberships(),
		gain: make([]int, in.NumSets()), atLevel: make([]int, l.top+1),
		waiting: make([]bool, in.NumSets()), covered: make([]bool, in.NumElements()),
	}
	for set := range s.gain {
		s.gain[set] = len(in.Set(int32(set)))
		s.atLevel[s.level(int32(set))]++
	}
	for _, set := range answer {
		s.waiting[set] = true
	}
	can = s.descend(l.top)
	return can, can || s.work > 0
}

type tieSearch struct {
	in      *spec.Instance
	answer  []int32
	gain    []int // each set's uncovered elements
	atLevel []int // how many sets have each level
	levels  levels
	waiting []bool // in the answer, and not taken yet
	covered []bool
	work    int
}

func (s *tieSearch) level(set int32) int { return s.levels.of(set, s.gain[set]) }

// descend goes on from a state in which no level is above g.
func (s *tieSearch) descend(g int) bool {
	for ; g > 0 && s.atLevel[g] == 0; g-- {
		s.work--
	}
	s.work -= len(s.answer)
	var tied []int32
	for _, set := range s.answer {
		if s.waiting[set] && s.level(set) == g {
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
		if s.level(set) != g {
			continue
		}
		fresh := slices.DeleteFunc(slices.Clone(s.in.Set(set)), func(t int32) bool { return s.covered[t] })
		s.waiting[set] = false
		contested, starved := s.shift(fresh, -1, g)
		if !starved && s.choose(g, tied[1:]) {
			return true
		}
		s.shift(fresh, +1, g)
		s.waiting[set] = true
		if !contested {
			return false // no other set can lower its gain, so it cannot wait
		}
	}
	return len(tied) == 0 && s.atLevel[g] == 0 && s.descend(g)
}

// shift covers elements (by −1) or uncovers them (by +1). It reports whether a
// waiting set had been tied at level g, and whether one has none left.
func (s *tieSearch) shift(elements []int32, by, g int) (contested, starved bool) {
	for _, t := range elements {
		s.covered[t] = by < 0
		for _, set := range s.in.SetsOf(t) {
			s.work--
			contested = contested || s.waiting[set] && s.level(set) == g
			s.atLevel[s.level(set)]--
			s.gain[set] += by
			s.atLevel[s.level(set)]++
			starved = starved || s.waiting[set] && s.gain[set] == 0
		}
	}
	return contested, starved
}
