// Package spread holds an instance across the ranks of a network, and reads it
// there. Whatever takes or holds a group must be called by every rank.
package spread

import (
	"fmt"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/cluster/collective"
)

// rankLimit is the most memberships that a rank's offsets can count. The whole may have more.
var rankLimit int64 = math.MaxInt32 - 1

func fitsARank(g *collective.Group, memberships int64) error {
	if memberships > rankLimit {
		return fmt.Errorf("rank %d would hold %d memberships, but one rank can hold only %d: use more ranks", g.Rank, memberships, rankLimit)
	}
	return nil
}

// Rows are lists, end to end.
type Rows struct {
	Offsets, Members []int32 // row i is Members[Offsets[i]:Offsets[i+1]]
}

// Len returns the number of rows.
func (r Rows) Len() int { return len(r.Offsets) - 1 }

// Row returns row i.
func (r Rows) Row(i int) []int32 { return r.Members[r.Offsets[i]:r.Offsets[i+1]] }

func (r *Rows) add(row ...int32) {
	r.Members = append(r.Members, row...)
	r.Offsets = append(r.Offsets, int32(len(r.Members)))
}

// tidy sorts each row and drops its repeats, in place.
func (r *Rows) tidy() {
	start, kept := int32(0), r.Members[:0]
	for i, end := range r.Offsets[1:] {
		row := r.Members[start:end]
		slices.Sort(row)
		kept = append(kept, slices.Compact(row)...)
		start, r.Offsets[i+1] = end, int32(len(kept))
	}
	r.Members = kept
}

// owners says that rank r has the numbers from owners[r] up to owners[r+1].
type owners []int64

func (o owners) of(id int32) int32 {
	rank := 0
	for n := len(o) - 1; n > 1; n -= n / 2 {
		rank += n / 2 &^ int((int64(id)-o[rank+n/2])>>63) // a branch would be a coin toss
	}
	return int32(rank)
}

func (o owners) ofAll(ids []int32) []int32 {
	ranks := make([]int32, len(ids))
	for i, id := range ids {
		ranks[i] = o.of(id)
	}
	return ranks
}

// A Side is the sets or the elements. A rank has consecutive rows of each side,
// and a row lists, in ascending order, rows of the other side.
type Side struct {
	Rows
	First          int32 // the number of this rank's first row
	Count, Longest int   // over all ranks
	g              *collective.Group
	owners         owners
	other          *Side
	names          namer
	local          *view // made when first needed
}

func newSide(g *collective.Group, rows Rows, names namer) *Side {
	s := &Side{Rows: rows, g: g, owners: g.Starts(int64(rows.Len())), names: names}
	longest := 0
	for i := range rows.Len() {
		longest = max(longest, len(rows.Row(i)))
	}
	s.First, s.Count, s.Longest = int32(s.owners[g.Rank]), int(s.owners[g.Ranks]), int(g.Max(int64(longest)))
	return s
}

func (s *Side) eachPair(visit func(from, to int32)) {
	for i := range s.Len() {
		for _, member := range s.Row(i) {
			visit(s.First+int32(i), member)
		}
	}
}

// transpose makes the other side, which has count rows.
func (s *Side) transpose(count int, names namer) *Side {
	s.other = newSide(s.g, invert(s.g, balance(s.g, count, s.eachPair), s.eachPair), names)
	s.other.other = s
	return s.other
}

// Alone lends the other side's memory to some work. Unless that fails, it makes the side again.
func (s *Side) Alone(work func() error) error {
	s.other.Members, s.other.local, s.local = nil, nil, nil
	if err := work(); err != nil {
		return err
	}
	s.other.Rows = invert(s.g, s.other.owners, s.eachPair)
	return nil
}

// invert returns this rank's share of the rows that list, for each "to",
// its "from"s, in the order of ranks and then of visits.
func invert(g *collective.Group, owners owners, pairs func(visit func(from, to int32))) Rows {
	out, sizes := g.Outbox(), make([]int64, g.Ranks)
	pairs(func(_, to int32) { sizes[owners.of(to)]++ })
	for r := range out {
		out[r] = collective.AppendWide(nil, sizes[r])
	}
	var share int64
	for _, words := range g.Exchange(out) {
		share += collective.Wide(words, 0)
	}
	g.Insist(fitsARank(g, share))
	for r := range out {
		out[r] = make([]int32, 0, 2*sizes[r])
	}
	pairs(func(from, to int32) {
		r := owners.of(to)
		out[r] = append(out[r], from, to-int32(owners[r]))
	})
	in, rows := g.Exchange(out), int(owners[g.Rank+1]-owners[g.Rank])
	next := make([]int32, rows+2)
	for _, words := range in {
		for i := 1; i < len(words); i += 2 {
			next[int(words[i])+2]++
		}
	}
	for i := range rows {
		next[i+2] += next[i+1]
	}
	members := make([]int32, next[rows+1])
	for _, words := range in {
		for i := 1; i < len(words); i += 2 {
			members[next[words[i]+1]] = words[i-1]
			next[words[i]+1]++
		}
	}
	return Rows{next[:rows+1], members}
}

// balance cuts the "to"s into ranges with about as many rows and pairs each.
func balance(g *collective.Group, count int, pairs func(visit func(from, to int32))) owners {
	const buckets = 4096
	width, mine := int32(count/buckets+1), make([]int32, min(count, buckets))
	pairs(func(_, to int32) { mine[to/width]++ })
	all, before := g.Share(mine), make([]int64, len(mine)+1)
	for b := range mine {
		before[b+1] = before[b] + int64(width)
		for _, counts := range all {
			before[b+1] += int64(counts[b])
		}
	}
	cuts := make(owners, g.Ranks+1)
	for r := range cuts {
		b, _ := slices.BinarySearch(before, before[len(mine)]*int64(r)/int64(g.Ranks))
		cuts[r] = min(int64(b)*int64(width), int64(count))
	}
	return cuts
}

// Deliver takes a value to the rank of each row in ids, which must exist, and
// calls receive there with the row's place in that rank's share.
func (s *Side) Deliver(ids []int32, value func(i int) int64, receive func(row int, value int64)) {
	_, words := s.g.Send(s.owners.ofAll(ids), func(words []int32, i int) []int32 {
		return collective.AppendWide(append(words, ids[i]), value(i))
	})
	for record := range slices.Chunk(words, 3) {
		receive(int(record[0]-s.First), collective.Wide(record[1:], 0))
	}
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
