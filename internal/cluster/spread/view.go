package spread

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"github.com/setcover/setcover/internal/cluster/collective"
)

// An Order is a sequence of all rows of a side.
type Order int

const (
	// ByNumber is the order in which the ranks hold the rows.
	ByNumber Order = iota
	// ShortestFirst leaves rows of equal length in the order of their numbers.
	ShortestFirst
)

// A view is a rank's stretch of an order. Its members are renumbered to their
// places among the neighbours: the rows of the other side that it mentions.
type view struct {
	Rows
	neighbours []int32
	cuts       []int     // rank r has the neighbours from cuts[r] up to cuts[r+1]
	wanted     [][]int32 // this rank's rows of the other side that each rank mentions

	route    *collective.Route // by which the rows came, unless they are the rank's own
	sequence []int32           // of the rows that came
}

func (s *Side) view(order Order) *view {
	if s.views[order] != nil {
		return s.views[order]
	}
	v := &view{Rows: Rows{s.Offsets, nil}}
	if order == ShortestFirst {
		s.sortInto(v)
	} else {
		v.Members = slices.Clone(s.Members)
	}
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
	s.views[order] = v
	return v
}

// renumber replaces each id by its place among the distinct ones, and returns those.
func renumber(ids []int32, count int) (distinct []int32) {
	seen, before := make([]uint64, count/64+1), make([]int32, count/64+1)
	for _, id := range ids {
		seen[id/64] |= 1 << (id % 64)
	}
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

// sortInto deals out the rows, shortest first, in stretches of equal weight.
func (s *Side) sortInto(v *view) {
	next, total := s.weightsBefore()
	to := make([]int32, s.Len())
	for i := range to {
		length := int32(len(s.Row(i)))
		to[i] = int32(next[length] * int64(s.g.Ranks) / total)
		next[length] += int64(length) + 1
	}
	route, words := s.g.Send(to, func(words []int32, i int) []int32 { return appendRow(words, s.Row(i)) })
	v.route, v.Rows = route, unpackRows(words)
	v.sequence = make([]int32, v.Len())
	for i := range v.sequence {
		v.sequence[i] = int32(i)
	}
	slices.SortFunc(v.sequence, func(i, j int32) int {
		return cmp.Or(len(v.Row(int(i)))-len(v.Row(int(j))), int(i-j))
	})
}

// weightsBefore returns for each length the weight of all rows that come before
// this rank's first of that length. A row weighs its length plus 1.
func (s *Side) weightsBefore() (before map[int32]int64, total int64) {
	counts := map[int32]int32{}
	for i := range s.Len() {
		counts[int32(len(s.Row(i)))]++
	}
	var mine []int32
	for length, count := range counts {
		mine = append(mine, length, count)
	}
	before, weights := map[int32]int64{}, map[int32]int64{}
	for r, words := range s.g.Share(mine) {
		if r == s.g.Rank {
			maps.Copy(before, weights)
		}
		for pair := range slices.Chunk(words, 2) {
			weights[pair[0]] += (int64(pair[0]) + 1) * int64(pair[1])
		}
	}
	for _, length := range slices.Sorted(maps.Keys(weights)) {
		before[length] += total
		total += weights[length]
	}
	return before, total
}

func appendRow(words, row []int32) []int32 { return append(append(words, int32(len(row))), row...) }

// unpackRows takes over the words, which appendRow made.
func unpackRows(words []int32) Rows {
	rows := Rows{[]int32{0}, words[:0]}
	for len(words) > 0 {
		end := 1 + int(words[0])
		rows.add(words[1:end]...)
		words = words[end:]
	}
	return rows
}

// Local returns this rank's rows with each member replaced by its place among
// the neighbours, the rows of the other side that they mention. Both are shared.
func (s *Side) Local() (rows Rows, neighbours []int32) {
	v := s.view(ByNumber)
	return v.Rows, v.neighbours
}

// Pull takes a value for each of this rank's rows of the other side, and returns
// the value of each neighbour.
func (s *Side) Pull(values []int64) []int64 {
	v, out := s.view(ByNumber), s.g.Outbox()
	for r := range out {
		out[r] = s.other.pack(v.wanted[r], values)
	}
	return unpack(s.g.Exchange(out), len(v.neighbours))
}

func (s *Side) pack(ids []int32, values []int64) []int32 {
	words := make([]int32, 0, 2*len(ids))
	for _, id := range ids {
		words = collective.AppendWide(words, values[id-s.First])
	}
	return words
}

func unpack(in [][]int32, count int) []int64 {
	values := make([]int64, 0, count)
	for _, words := range in {
		for i := range len(words) / 2 {
			values = append(values, collective.Wide(words, i))
		}
	}
	return values
}

// A Step returns a row's new value. It may change state[m] for each member m.
type Step func(value int64, members []int32, state []int64) int64

// Sweep has the effect of one loop over all rows in order. Values belong to this
// rank's rows and state to its rows of the other side; both are updated.
//
// The ranks take turns, each borrowing the state of its neighbours. That costs two
// exchanges a rank, however long the chains by which rows depend on each other.
func (s *Side) Sweep(order Order, values, state []int64, step Step) {
	v, mine := s.view(order), values
	if v.route != nil {
		mine = v.route.Forward(values)
	}
	for turn := range s.g.Ranks {
		out := s.g.Outbox()
		out[turn] = s.other.pack(v.wanted[turn], state)
		in := s.g.Exchange(out)
		if out = s.g.Outbox(); turn == s.g.Rank {
			out = v.takeTurn(mine, unpack(in, len(v.neighbours)), step)
		}
		returned := s.g.Exchange(out)[turn]
		for i, id := range v.wanted[turn] {
			state[id-s.other.First] = collective.Wide(returned, i)
		}
	}
	if v.route != nil {
		copy(values, v.route.Back(mine))
	}
}

// takeTurn returns the borrowed state, packed for its owners.
func (v *view) takeTurn(values, borrowed []int64, step Step) [][]int32 {
	for i := range v.Len() {
		if v.route != nil {
			i = int(v.sequence[i])
		}
		values[i] = step(values[i], v.Row(i), borrowed)
	}
	out := make([][]int32, len(v.wanted))
	for r := range out {
		out[r] = make([]int32, 0, 2*(v.cuts[r+1]-v.cuts[r]))
		for _, value := range borrowed[v.cuts[r]:v.cuts[r+1]] {
			out[r] = collective.AppendWide(out[r], value)
		}
	}
	return out
}

// Forget frees what Local, Pull and Sweep keep between calls.
func (s *Side) Forget() { clear(s.views[:]) }
