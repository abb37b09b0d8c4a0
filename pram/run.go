package pram

import (
	"context"
	"slices"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

// sharedMarking is how many times the grain a batch needs before threads mark it
// together, since their atomic writes cost that much more than plain ones.
const sharedMarking = 8

// A run is what the three algorithms share: the sort and the steps of a window.
type run struct {
	spec.Request
	k     int
	pool  *parallel.Pool
	lanes []*lane
	trace spec.Trace

	round  int
	steps  spec.Steps
	window window

	sorter parallel.Sorter
	staged [][]int32
	pieces [][]int32 // the records of the current step
}

// A sampler is one algorithm's step. Its parts are separated by barriers, so
// every item of a step sees the state in which the step began.
type sampler struct {
	look   func(lane, piece int)       // fills the lane's batch and marks
	mark   func(_, lane int)           // marks a lane's batch, beside other threads
	alone  func(_, lane int)           // the same with no other thread
	charge func(read tally)            // for the look
	finish func(lanes int, read tally) // if not nil, ends the step
}

// each runs tasks with so much work in all, and returns what they read.
func (r *run) each(tasks, work int, body func(lane, task int)) (read tally) {
	lanes := r.pool.Lanes(tasks, work)
	for len(r.lanes) < lanes {
		r.lanes = append(r.lanes, new(lane))
	}
	r.pool.Each(tasks, lanes, body)
	for _, l := range r.lanes[:lanes] {
		read.add(l.read)
		l.read = tally{}
	}
	return read
}

// runWindow sorts what the sift has staged, and runs the steps that have items.
func (r *run) runWindow(ctx context.Context, s *sampler) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for pieces := r.sortStaged(); len(pieces) > 0; {
		if err := ctx.Err(); err != nil {
			return err
		}
		key, n, words := pieces[0][parallel.KeyWord], 0, 0
		for ; n < len(pieces) && pieces[n][parallel.KeyWord] == key; n++ {
			words += len(pieces[n])
		}
		r.pieces, pieces = pieces[:n], pieces[n:]
		r.runStep(s, int(r.window.first-key), words)
	}
	return nil
}

func (r *run) sortStaged() [][]int32 {
	r.staged = r.staged[:0]
	n := 0
	for _, l := range r.lanes {
		start := len(r.staged)
		r.staged = l.stage.drain(r.staged)
		l.store.put(r.staged[start:]...) // nothing takes a block during the sort
		n, l.staged = n+l.staged, 0
	}
	pieces := r.sorter.Sort(r.pool, r.staged, n, int(r.window.key(r.window.last)))
	clear(r.staged)
	return pieces
}

func (r *run) runStep(s *sampler, step, words int) {
	read, marks := r.each(len(r.pieces), words, s.look), 0
	for _, l := range r.lanes {
		marks += len(l.marks)
	}
	s.charge(read)
	lanes, mark := r.pool.Lanes(len(r.lanes), marks/sharedMarking), s.mark
	if lanes == 1 {
		mark = s.alone
	}
	r.pool.Each(len(r.lanes), lanes, mark)
	if r.pool.Cost.Loop(marks); s.finish != nil {
		s.finish(lanes, read)
	}
	if r.Trace && marks > 0 {
		r.record(step)
	}
	for _, l := range r.lanes {
		l.batch, l.marks = l.batch[:0], l.marks[:0]
	}
}

func (r *run) record(step int) {
	var items []int32
	for _, l := range r.lanes {
		for _, w := range l.batch {
			items = append(items, w.id)
		}
	}
	slices.Sort(items)
	r.trace = append(r.trace, spec.Batch{Round: r.round, Step: step, Items: items})
}

func (r *run) result(solution parallel.Bitset) spec.Result {
	return spec.Result{Solution: solution.List(r.pool), Trace: r.trace}
}
