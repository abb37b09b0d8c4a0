package spread

import (
	"math/bits"
	"slices"

	"github.com/setcover/setcover/internal/cluster/collective"
)

// A view has a rank's rows with each member renumbered to its place among the
// neighbours: the rows of the other side that they mention.
type view struct {
	Rows
	neighbours []int32
	cuts       []int     // rank r has the neighbours from cuts[r] up to cuts[r+1]
	wanted     [][]int32 // this rank's rows of the other side that each rank mentions
}

func (s *Side) view() *view {
	if s.local != nil {
		return s.local
	}
	v := &view{Rows: Rows{s.Offsets, slices.Clone(s.Members)}}
	v.neighbours = renumber(v.Members, s.other.Count)
	for _, start := range s.other.owners {
		cut, _ := slices.BinarySearch(v.neighbours, int32(start))
		v.cuts = append(v.cuts, cut)
	}
	out := s.g.Outbox()
	for r := range out {
		out[r] = v.neighbours[v.cuts[r]:v.cuts[r+1]]
	}
	for _, ids := range s.g.Exchange(out) {
		v.wanted = append(v.wanted, slices.Clone(ids))
	}
	s.local = v
	return v
}

// renumber replaces each id by its place among the distinct ones, and returns those.
func renumber(ids []int32, count int) (distinct []int32) {
	seen, before := make([]uint64, count/64+1), make([]int32, count/64+1)
	for _, id := range ids {
		seen[id/64] |= 1 << (id % 64)
	}
	count = 0
	for _, word := range seen {
		count += bits.OnesCount64(word)
	}
	distinct = make([]int32, 0, count)
	for i, word := range seen {
		for before[i] = int32(len(distinct)); word != 0; word &= word - 1 {
			distinct = append(distinct, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	for i, id := range ids {
		ids[i] = before[id/64] + int32(bits.OnesCount64(seen[id/64]&(1<<(id%64)-1)))
	}
	return distinct
}

// Local returns this rank's rows with each member replaced by its place among
// the neighbours, the rows of the other side that they mention. Both are shared.
func (s *Side) Local() (rows Rows, neighbours []int32) {
	v := s.view()
	return v.Rows, v.neighbours
}

// Pull takes a value for each of this rank's rows of the other side, and returns
// the value of each neighbour.
func (s *Side) Pull(values []int64) []int64 {
	v, out := s.view(), s.g.Outbox()
	pulled := make([]int64, len(v.neighbours))
	for r, ids := range v.wanted {
		if r == s.g.Rank {
			for i, id := range ids {
				pulled[v.cuts[r]+i] = values[id-s.other.First]
			}
			continue
		}
		out[r] = make([]int32, 0, 2*len(ids))
		for _, id := range ids {
			out[r] = collective.AppendWide(out[r], values[id-s.other.First])
		}
	}
	for r, words := range s.g.Exchange(out) {
		for i := range len(words) / 2 {
			pulled[v.cuts[r]+i] = collective.Wide(words, i)
		}
	}
	return pulled
}

// Push takes a value for each neighbour, and returns for each of this rank's rows
// of the other side the merge of 0 and all ranks' values.
func (s *Side) Push(values []int64, merge func(a, b int64) int64) []int64 {
	v, out := s.view(), s.g.Outbox()
	for r := range out {
		out[r] = make([]int32, 0, 2*(v.cuts[r+1]-v.cuts[r]))
		for _, value := range values[v.cuts[r]:v.cuts[r+1]] {
			out[r] = collective.AppendWide(out[r], value)
		}
	}
	merged := make([]int64, s.other.Len())
	for r, words := range s.g.Exchange(out) {
		for i, id := range v.wanted[r] {
			merged[id-s.other.First] = merge(merged[id-s.other.First], collective.Wide(words, i))
		}
	}
	return merged
}

// Forget frees what Local, Pull and Push keep between calls.
func (s *Side) Forget() { s.local = nil }
