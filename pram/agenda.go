package pram

import "container/heap"

// denseRounds is the most rounds for which a lane keeps a table of buckets. Costs that
// lie far apart can have tens of millions under a small ε, nearly all of them empty.
const denseRounds = 1 << 16

// An agenda holds the buckets of only those rounds to which a lane has sent a set.
type agenda struct {
	buckets map[int]*bucket
	rounds  latestFirst
}

func (a *agenda) bucket(round int) *bucket {
	b := a.buckets[round]
	if b == nil {
		if a.buckets == nil {
			a.buckets = map[int]*bucket{}
		}
		b = new(bucket)
		a.buckets[round] = b
		heap.Push(&a.rounds, round)
	}
	return b
}

// below forgets the rounds from the given one up, and returns the highest that is left, or −1.
func (a *agenda) below(round int) int {
	for len(a.rounds) > 0 && a.rounds[0] >= round {
		delete(a.buckets, heap.Pop(&a.rounds).(int))
	}
	if len(a.rounds) == 0 {
		return -1
	}
	return a.rounds[0]
}

type latestFirst []int

func (h latestFirst) Len() int           { return len(h) }
func (h latestFirst) Less(i, j int) bool { return h[i] > h[j] }
func (h latestFirst) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *latestFirst) Push(round any)    { *h = append(*h, round.(int)) }

func (h *latestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// following returns the next round that may have sets. The rounds that it passes over
// are charged as if each had been opened.
func (s *setSampler) following(round int) int {
	if s.rounds.Top() < denseRounds {
		return round - 1
	}
	next := -1
	for _, l := range s.lanes {
		next = max(next, l.agenda.below(round))
	}
	s.pool.Cost.Serial(round - 1 - next)
	return next
}
