package pram

import (
	"math/bits"
	"runtime"
	"slices"

	"github.com/setcover/setcover/internal/parallel"
)

// sift recounts the sets of one task whose step is in the window. It stages those
// that are still eligible, and sends the others on.
func (s *setSampler) sift(lane, task int) {
	l, o := s.lanes[lane], &s.open
	if task >= len(o.groups) {
		s.siftPacked(l, o.packed[task-len(o.groups)])
		return
	}
	for ids := range slices.Chunk(o.groups[task], groupSize) {
		if s.windowed {
			ids = s.pick(l, ids)
		}
		s.siftWhole(l, ids)
	}
}

// siftWhole reads sets from all over the instance. It touches them all before it
// counts any, so that their cache misses overlap.
func (s *setSampler) siftWhole(l *lane, ids []int32) {
	lists := l.lists[:len(ids)]
	for i, id := range ids {
		lists[i] = s.Instance.Set(id)
	}
	touch(lists)
	s.recount(l, ids)
}

// touch loads both ends of each list, as Go has no prefetch.
func touch(lists [][]int32) {
	var sum int32
	for _, list := range lists {
		sum += list[0] + list[len(list)-1]
	}
	runtime.KeepAlive(sum)
}

func (s *setSampler) siftPacked(l *lane, block []int32) {
	parallel.Touch(block)
	for at := 0; at < len(block); {
		n := 0
		for n < groupSize && at < len(block) {
			id, size := block[at], int(block[at+1])
			l.ids[n], l.lists[n], at = id, block[at+2:][:size], at+2+size
			if !s.windowed || s.window.has(int32(s.steps.Of(id))) != 0 {
				n++
			}
		}
		s.recount(l, l.ids[:n])
	}
	if s.window.last == 0 {
		l.store.put(block)
	}
}

// recount takes sets whose elements are in the lane's lists. It looks at all before it
// moves any, so that no look waits for the choice of a bucket.
func (s *setSampler) recount(l *lane, ids []int32) {
	var read tally
	var uncovered [groupSize]uint64
	lists := l.lists[:len(ids)]
	for i, elements := range lists {
		if read.count(len(elements)); len(elements) <= parallel.MaskBits {
			uncovered[i] = s.covered.Missing(elements)
		}
	}
	l.read.add(read)
	for i, elements := range lists {
		if len(elements) > parallel.MaskBits {
			scratch := l.scratch(len(elements))
			if size := int(s.covered.Filter(scratch, elements)); size > 0 {
				copy(s.roomFor(l, ids[i], size), scratch[:size])
			}
		} else if mask := uncovered[i]; mask != 0 {
			parallel.Select(s.roomFor(l, ids[i], bits.OnesCount64(mask)), elements, mask)
		}
	}
}

// roomFor stages a set of that size if it is still eligible, and otherwise sends it on. It
// returns the place for its elements, which has a word to spare.
func (s *setSampler) roomFor(l *lane, id int32, size int) []int32 {
	round := s.nextRound(l, id, size)
	if round == s.round {
		return l.stageRoom(s.window.key(int32(s.steps.Of(id))), id, size)
	}
	return s.packedRoom(l, round, id, size)
}
