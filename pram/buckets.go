package pram

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

// smallSizes is how many sizes have their round in a table. The search for a
// larger set's round takes fewer probes than the set has members.
const smallSizes = 32

// A bucket holds the sets that one lane has sent to one round.
type bucket struct {
	whole   chain // ids of the sets that no sift has read yet
	members int   // the total size of those
	packed  chain // the others: each is its id, its size and its uncovered elements
}

// An openBucket is the current round's buckets of all lanes.
type openBucket struct {
	whole, packed [][]int32 // blocks
	groups        [][]int32 // whole, cut into tasks
	ids, work     int
}

func (s *setSampler) makeRounds() {
	s.rounds = spec.NewRounds(s.Instance, s.Schedule)
	s.pool.Cost.Serial(s.rounds.Top() + 1)
	if s.Instance.HasCosts() {
		s.pool.Cost.Serial(s.Instance.NumSets()) // NewRounds weighs the sets one by one
		return
	}
	s.smallRounds = make([]int32, min(smallSizes, s.Instance.MaxSetSize()+1))
	for size := range s.smallRounds {
		s.smallRounds[size] = int32(s.rounds.Of(0, size))
		s.pool.Cost.Serial(s.probes())
	}
	if s.grid.Exact() {
		s.exactRounds = s.smallRounds
	}
}

// probes returns the length of a search among the rounds.
func (s *setSampler) probes() int { return parallel.Log2(s.rounds.Top() + 2) }

// roundOf returns the first round in which a set of that size is eligible.
func (s *setSampler) roundOf(l *lane, id int32, size int) int {
	if size < len(s.smallRounds) {
		return int(s.smallRounds[size])
	}
	return s.search(l, id, size)
}

func (s *setSampler) search(l *lane, id int32, size int) int {
	l.searches++
	return s.rounds.Of(id, size)
}

// nextRound returns the current round if a set of that size, as estimated, is
// eligible in it, and otherwise the round of its exact size.
func (s *setSampler) nextRound(l *lane, id int32, size int) int {
	if size < len(s.exactRounds) {
		return int(s.exactRounds[size])
	}
	return s.estimatedRound(l, id, size)
}

func (s *setSampler) estimatedRound(l *lane, id int32, size int) int {
	if s.rounds.Eligible(s.round, id, int(min(s.grid.RoundUp(int64(size)), math.MaxInt32))) {
		return s.round
	}
	return s.roundOf(l, id, size)
}

func (s *setSampler) bucket(l *lane, round int) *bucket {
	if l.buckets == nil {
		if s.rounds.Top() >= denseRounds {
			return l.agenda.bucket(round)
		}
		l.buckets = make([]bucket, s.rounds.Top()+1)
	}
	return &l.buckets[round]
}

func (s *setSampler) sendWhole(l *lane, round int, id int32, size int) {
	b := s.bucket(l, round)
	b.whole.extend(1, &l.store)[0] = id
	b.members += size
	l.sent.items++
}

// packedRoom sends a set to a round, and returns the place for its elements.
func (s *setSampler) packedRoom(l *lane, round int, id int32, size int) []int32 {
	record := s.bucket(l, round).packed.extend(2+size, &l.store)
	record[0], record[1] = id, int32(size)
	l.sent.items++
	l.sent.members += size
	return record[2:]
}

// fillBuckets sends every set that is not empty to the round of its full size.
func (s *setSampler) fillBuckets() {
	in, n := s.Instance, s.Instance.NumSets()
	s.each((n+groupSize-1)/groupSize, n, func(lane, group int) {
		l := s.lanes[lane]
		for id := group * groupSize; id < min((group+1)*groupSize, n); id++ {
			if size := len(in.Set(int32(id))); size > 0 {
				s.sendWhole(l, s.roundOf(l, int32(id), size), int32(id), size)
			}
		}
	})
	s.pool.Cost.Loop(n)
	s.chargeSending()
}

// chargeSending charges all that a round has sent as one counting sort by round.
// Nothing reads a bucket before the round is over, so a PRAM can send it then.
func (s *setSampler) chargeSending() {
	var sent tally
	searches := 0
	for _, l := range s.lanes {
		sent.add(l.sent)
		searches += l.searches
		l.sent, l.searches = tally{}, 0
	}
	s.pool.Cost.Chains(searches, s.probes())
	if sent.items > 0 {
		s.pool.Cost.Distribute(sent.items, sent.members, s.rounds.Top()+1)
	}
}

// openBuckets collects the current round's sets, and reports if it has any.
func (s *setSampler) openBuckets() bool {
	o := &s.open
	clear(o.whole)
	clear(o.packed)
	*o = openBucket{whole: o.whole[:0], packed: o.packed[:0], groups: o.groups[:0]}
	for _, l := range s.lanes {
		b := s.bucket(l, s.round)
		o.whole, o.packed = b.whole.drain(o.whole), b.packed.drain(o.packed)
		o.work += b.members
	}
	for _, block := range o.whole {
		o.ids += len(block)
	}
	for _, block := range o.whole {
		o.groups = slices.AppendSeq(o.groups, slices.Chunk(block, max(blockWords/(o.work/o.ids), 1)))
	}
	for _, block := range o.packed {
		o.work += len(block)
	}
	return o.work > 0
}
