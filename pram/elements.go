package pram

import (
	"context"
	"slices"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

// earlyElements is about the share of the elements in the first window. A third
// window costs as much for its sift as it saves in the sort.
const earlyElements = 1.0 / 6

// An elementSampler runs Algorithms 1 and 4 (section 7.1). An element finds out
// by itself whether one of its sets is chosen, so no chosen set need tell its
// elements. That is one concurrent write, of constant depth.
type elementSampler struct {
	*run
	chosen parallel.Bitset // sets with a sampled element

	// For a matching only.
	contested parallel.Bitset // sets with several sampled elements
	matching  parallel.Bitset
	match     func(_, lane int)
	shared    bool // whether several threads add to matching
}

func (e *elementSampler) solve(ctx context.Context) (spec.Result, error) {
	in := e.Instance
	e.chosen = e.pool.NewBitset(in.NumSets())
	solution := e.chosen
	if e.Algorithm == spec.Matching {
		e.contested, e.matching, e.match = e.pool.NewBitset(in.NumSets()), e.pool.NewBitset(in.NumElements()), e.keepIndependent
		solution = e.matching
	}
	e.steps = e.Coins.Steps(e.Schedule, e.k, 0)
	step := &sampler{look: e.findUncovered, mark: e.chooseSets, alone: e.chooseSetsAlone, charge: func(read tally) { e.pool.Cost.Loop(read.members) }}
	if e.match != nil {
		step.finish = e.matchBatch
	}
	for _, e.window = range e.windows(earlyElements) {
		read := e.each((in.NumElements()+groupSize-1)/groupSize, in.NumMemberships(), e.sift)
		e.pool.Cost.Loop(in.NumElements())
		e.pool.Cost.Scans(read.members, read.members) // each member finds its element, and is read
		e.pool.Cost.Scans(in.NumElements(), in.NumElements())
		if err := e.runWindow(ctx, step); err != nil {
			return spec.Result{}, err
		}
	}
	return e.result(solution), nil
}

// sift stages the uncovered elements of a group that have a step in the window.
func (e *elementSampler) sift(lane, group int) {
	l, in := e.lanes[lane], e.Instance
	first := int32(group * groupSize)
	ids, members := l.ids[:min(groupSize, in.NumElements()-int(first))], 0
	if int(e.window.first) == e.k { // nothing is covered yet
		for i := range ids {
			ids[i] = first + int32(i)
		}
	} else {
		ids, members = listUncovered(ids, in, e.chosen, first)
	}
	ids = e.pick(l, ids)
	for i, t := range ids {
		l.lists[i] = in.SetsOf(t)
	}
	for i, t := range ids {
		l.keep(e.window.key(l.steps[i]), t, l.lists[i])
		members += len(l.lists[i])
	}
	l.read.members += members
}

// listUncovered looks at len(ids) elements from first on. It returns those that
// are in no chosen set, in the memory of ids, and how many members it has read.
func listUncovered(ids []int32, in *spec.Instance, chosen parallel.Bitset, first int32) (uncovered []int32, members int) {
	for i := range ids {
		sets := in.SetsOf(first + int32(i))
		members += len(sets)
		if len(sets) == 2 { // an edge, worth sparing the loop
			ids[i] = chosen.Either(sets[0], sets[1])
		} else {
			ids[i] = chosen.Any(sets...)
		}
	}
	n := 0
	for i, covered := range ids {
		ids[n] = first + int32(i)
		n += int(1 - covered)
	}
	return ids[:n], members
}

// findUncovered writes every element to the batch, and then keeps it or not by
// arithmetic, as a branch would often be mispredicted.
func (e *elementSampler) findUncovered(lane, piece int) {
	l, records, chosen := e.lanes[lane], e.pieces[piece], e.chosen
	parallel.Touch(records)
	winners, end, members := len(l.batch), len(l.marks), 0
	batch := slices.Grow(l.batch, len(records)/(parallel.HeaderWords+1))
	marks := slices.Grow(l.marks, len(records))
	batch, marks = batch[:cap(batch)], marks[:cap(marks)]
	for len(records) > 0 {
		id, sets, rest := firstRecord(records)
		for i, s := range sets {
			marks[end+i] = s
		}
		hit := chosen.Any(sets...)
		end += len(sets) & int(hit-1)
		batch[winners] = winner{id, int32(end)}
		winners += int(1 - hit)
		records, members = rest, members+len(sets)
	}
	l.batch, l.marks = batch[:winners], marks[:end]
	l.read.members += members
}

func (e *elementSampler) chooseSets(_, lane int) {
	for _, s := range e.lanes[lane].marks {
		if e.chosen.Add(s) && e.match != nil {
			e.contested.Add(s)
		}
	}
}

func (e *elementSampler) chooseSetsAlone(_, lane int) {
	chosen, contested := e.chosen, e.contested
	if e.match == nil {
		chosen.AddAlone(e.lanes[lane].marks...)
		return
	}
	for _, s := range e.lanes[lane].marks {
		if chosen.Any(s) != 0 {
			contested.AddAlone(s)
		}
		chosen.AddAlone(s)
	}
}

func (e *elementSampler) matchBatch(lanes int, read tally) {
	e.shared = lanes > 1
	e.pool.Each(len(e.lanes), lanes, e.match)
	e.pool.Cost.Loop(read.members)
}

// keepIndependent matches the batch's elements that share no set with another.
// No later step can contest them, for it samples no element of a chosen set.
func (e *elementSampler) keepIndependent(_, lane int) {
	l, start := e.lanes[lane], int32(0)
	for _, w := range l.batch {
		switch {
		case e.contested.Any(l.marks[start:w.end]...) != 0:
		case e.shared:
			e.matching.Add(w.id)
		default:
			e.matching.AddAlone(w.id)
		}
		start = w.end
	}
}
