package reduce

import (
	"context"
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/spec"
)

// A side is the sets or the elements, as far as they are left.
type side struct {
	row      func(int32) []int32
	dropped  []bool
	profiles []profile
	queue    []int32 // the rows that have shrunk since they were last looked at
	queued   []bool
	other    *side
}

// A profile rules out most rows that do not contain another one.
type profile struct {
	size int32  // 0 once the row is dropped
	bits uint64 // one for each member that it had when it was last looked at
}

func bitOf(member int32) uint64 { return 1 << (uint32(member) * 0x9e3779b1 >> 26) }

func newSide(count int, row func(int32) []int32) *side {
	s := &side{row: row, dropped: make([]bool, count), profiles: make([]profile, count), queue: lists.UpTo(count), queued: slices.Repeat([]bool{true}, count)}
	for i := range s.profiles {
		s.profiles[i].size = int32(len(row(int32(i))))
		for _, member := range row(int32(i)) {
			s.profiles[i].bits |= bitOf(member)
		}
	}
	return s
}

func (s *side) drop(i int32) {
	s.dropped[i], s.profiles[i].size = true, 0
	for _, member := range s.row(i) {
		if o := s.other; !o.dropped[member] {
			if o.profiles[member].size--; !o.queued[member] {
				o.queued[member], o.queue = true, append(o.queue, member)
			}
		}
	}
}

// Rules says whether a kernel drops dominated sets.
type Rules bool

// The choices of rules.
const (
	AllRules      Rules = true
	KeepDominated Rules = false
)

type reducer struct {
	in              *spec.Instance
	sets, elements  *side
	rules           Rules
	forced, reasons []int32
	replaced        [][2]int32 // dominated sets, each with its heir
	members         []int32
	work            int64
}

// Kernel takes the sets that alone contain an element. It drops each set that lies within
// one no dearer, and each element that is covered whenever some other is. None of that changes
// the optimum, and the kernel's cover with its fixed sets costs no more than the given one.
// It stops after about the given work, and returns how much it did.
func Kernel(ctx context.Context, in *spec.Instance, cover []int32, rules Rules, work int64) (*Part, int64) {
	const passes = 8 // over the memberships, apart from the rules
	r := &reducer{in: in, rules: rules, sets: newSide(in.NumSets(), in.Set), elements: newSide(in.NumElements(), in.SetsOf)}
	r.sets.other, r.elements.other, r.work = r.elements, r.sets, passes*int64(in.NumMemberships())
	going := func() bool { return r.work < work && ctx.Err() == nil }
	for len(r.sets.queue)+len(r.elements.queue) > 0 && going() {
		r.elements.drain(r.reduceElement, going)
		r.sets.drain(r.reduceSet, going)
	}
	p := cut(in, breadthFirst(in, r.sets.dropped, r.elements.dropped), func(s int32) bool { return !r.sets.dropped[s] }, r.heirsOf(cover))
	p.Fixed, p.Reasons, p.Replaced = r.forced, r.reasons, r.replaced
	return p, r.work
}

// heirsOf returns the sets that stand in for some sets once all are replaced.
func (r *reducer) heirsOf(sets []int32) []int32 {
	last, heirs := lists.UpTo(r.in.NumSets()), make([]int32, len(sets))
	for _, pair := range slices.Backward(r.replaced) {
		last[pair[0]] = last[pair[1]]
	}
	for i, s := range sets {
		heirs[i] = last[s]
	}
	return heirs
}

func (s *side) drain(reduce func(int32), going func() bool) {
	for n := 1; len(s.queue) > 0 && (n%64 != 0 || going()); n++ {
		i := s.queue[0]
		if s.queue, s.queued[i] = s.queue[1:], false; !s.dropped[i] {
			reduce(i)
		}
	}
}

func (r *reducer) reduceElement(t int32) {
	r.eachContaining(r.elements, t, func(other int32) bool {
		r.elements.drop(other)
		return true
	})
	if len(r.members) == 1 { // the set's other elements have just been dropped
		r.forced, r.reasons = append(r.forced, r.members[0]), append(r.reasons, t)
		r.elements.drop(t)
	}
}

func (r *reducer) reduceSet(s int32) {
	if r.sets.profiles[s].size == 0 {
		r.sets.drop(s)
		return
	}
	if r.rules == KeepDominated {
		return
	}
	r.eachContaining(r.sets, s, func(other int32) bool {
		if noDearer(r.in.Cost(other), r.in.Cost(s)) {
			r.replaced = append(r.replaced, [2]int32{s, other})
			r.sets.drop(s)
		}
		return !r.sets.dropped[s]
	})
}

func noDearer(a, b spec.Cost) bool {
	if a == b {
		return true
	}
	x, y := a.Float64(), b.Float64()
	return x < y*0.999 || x < y*1.001+1e-300 && a.Rat().Cmp(b.Rat()) <= 0
}

// eachContaining visits the other rows that have all that is left of a row, for as long as
// visit returns true. It leaves those members in r.members.
func (r *reducer) eachContaining(s *side, i int32, visit func(other int32) bool) {
	own := &s.profiles[i]
	r.members, own.bits = r.members[:0], 0
	for _, member := range s.row(i) {
		if !s.other.dropped[member] {
			r.members, own.bits = append(r.members, member), own.bits|bitOf(member)
		}
	}
	rarest := r.members[0]
	for _, member := range r.members {
		if s.other.profiles[member].size < s.other.profiles[rarest].size {
			rarest = member
		}
	}
	r.work += int64(2*len(s.row(i)) + len(s.other.row(rarest)) + 16)
	for _, other := range s.other.row(rarest) {
		if p := s.profiles[other]; p.size >= own.size && own.bits&^p.bits == 0 && other != i && r.within(s.row(other)) && !visit(other) {
			return
		}
	}
}

// within reports whether an ascending row has all of r.members.
func (r *reducer) within(row []int32) bool {
	for _, member := range r.members {
		at, found := 0, len(row) > 0 && row[0] == member
		if r.work += 2; !found {
			if at, found = slices.BinarySearch(row, member); !found {
				return false
			}
			r.work += 6
		}
		row = row[at+1:]
	}
	return true
}
