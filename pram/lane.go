package pram

import (
	"slices"

	"github.com/setcover/setcover/internal/parallel"
)

// groupSize is the number of items that a sift takes through each of its stages
// together, so that no stage has a branch that depends on the one before.
const groupSize = 128

// A lane is the memory of one thread. Which lane gets an item is left to chance,
// and affects only the order inside a bucket or a batch.
type lane struct {
	store  store
	read   tally // the lists read in the current pass
	staged int   // the records in stage
	stage  chain // what the sift left, as records for the sort

	batch []winner // the sampled items of the current step
	marks []int32  // their members end to end; its spare room is scratch

	buckets  []bucket // by round
	agenda   agenda   // in place of buckets, if there are very many rounds
	sent     tally    // the sets sent to buckets in the current round
	searches int

	sampled, refused tally // by the current step, if sizes come from samples

	ids, steps [groupSize]int32
	lists      [groupSize][]int32
}

// A winner is a sampled item, whose members stop at a position of marks.
type winner struct{ id, end int32 }

// A tally sums up lists of members.
type tally struct{ items, members, longest int }

func (t *tally) count(size int) { t.add(tally{1, size, size}) }

func (t *tally) add(u tally) {
	*t = tally{t.items + u.items, t.members + u.members, max(t.longest, u.longest)}
}

// keep stages an item for its step.
func (l *lane) keep(key, id int32, members []int32) {
	if room := l.stageRoom(key, id, len(members)); len(members) == 2 { // an edge, worth sparing the call
		room[0], room[1] = members[0], members[1]
	} else {
		copy(room, members)
	}
}

// stageRoom is keep for a caller who writes the members.
func (l *lane) stageRoom(key, id int32, size int) []int32 {
	record := l.stage.extend(parallel.HeaderWords+size, &l.store)
	record[parallel.KeyWord], record[parallel.IDWord], record[parallel.SizeWord] = key, id, int32(size)
	l.staged++
	return record[parallel.HeaderWords:]
}

// firstRecord returns the item at the start of a piece, and the rest of the piece.
func firstRecord(piece []int32) (id int32, members, rest []int32) {
	end := parallel.HeaderWords + int(piece[parallel.SizeWord])
	return piece[parallel.IDWord], piece[parallel.HeaderWords:end], piece[end:]
}

// scratch returns n words that follow the marks.
func (l *lane) scratch(n int) []int32 {
	l.marks = slices.Grow(l.marks, n)
	return l.marks[len(l.marks):][:n]
}
