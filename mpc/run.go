package mpc

import (
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// All three algorithms are one process. Items have steps, which count down; an
// item that fires marks its resources with its step; and whether it fires depends
// only on which of them were marked at earlier steps. The items are elements and
// the resources sets, or for Algorithm 5 the other way round.
//
// An item fires if its size is enough. A set's size is the number of its unmarked
// elements. An element's is 0 less the number of its marked sets, and it needs 0.

type machine = engine.Machine

// Steps that no item has. A greater step is an earlier one.
const (
	noStep       = -1
	earlierRound = math.MaxInt32
)

// An item is the state of a row on the items' side. All its pieces agree on it.
type item struct {
	step int32
	fate int32 // one of those below, or the round j in which the item fired
	size int32 // when it was last measured
}

const (
	idle      = -1 - iota // takes no part in this round j
	undecided             // may yet fire
	firing                // fires, but has not sent its marks
	dropping              // does not fire, but its step is not yet committed
	collided              // fired, but is left out of the matching
)

// A wave on a narrow span sends the square of its machines. Items keep theirs up for
// many rounds j, while most resources are soon done.
const narrowItem, narrowResource = 8, 32

// A run is the registers and public parameters that all programs share.
type run struct {
	*job
	*layout.Layout
	engine           *engine.Engine
	items, resources *layout.Side
	k                int
	top              int32 // the first round j
	toll             int32 // what each resource takes from an item's size, marked or not
	firstSteps       spec.Steps

	itemStates    engine.Register[item]  // by piece
	marks         engine.Register[int32] // by slot of an item: the step at which its resource was marked
	resourceMarks engine.Register[int32] // by piece
	firings       engine.Register[int32] // by piece of a resource; only for a matching

	commits int
	phases  []Phase
}

func newRun(j *job, e *engine.Engine, l *layout.Layout) *run {
	r := &run{
		job: j, Layout: l, engine: e, items: l.Given, resources: l.Sorted,
		itemStates: engine.NewRegister[item](e), marks: engine.NewRegister[int32](e),
		resourceMarks: engine.NewRegister[int32](e), firings: engine.NewRegister[int32](e),
	}
	if j.bySet != (j.algorithm == spec.Log) {
		r.items, r.resources = r.resources, r.items
	}
	r.k = j.schedule.K(r.resources.Longest)
	switch {
	case j.algorithm != spec.Log:
		r.toll = 1
	case j.prices.roundOf != nil:
		r.top = int32(j.prices.top)
	default:
		r.top = int32(j.schedule.Round(r.items.Longest))
	}
	e.Compute(func(m *machine) { r.itemStates.Fill(m, len(r.items.Pieces.Of(m)), item{fate: idle}) })
	return r
}

// roundOf returns the first round j in which an item of that size can fire, or −1.
func (r *run) roundOf(m *machine, piece int, size int32) int32 {
	switch {
	case r.algorithm != spec.Log:
		return max(size, -1)
	case r.prices.roundOf != nil:
		return int32(r.prices.roundOf(density(size, r.Weights.Of(m)[piece])))
	}
	return int32(r.schedule.Round(int(size)))
}

// stepOf returns an item's step in round j.
func (r *run) stepOf(m *machine, piece int, j int32) int32 {
	steps := r.firstSteps
	if j != r.top {
		steps = r.coins.Steps(r.schedule, r.k, int(j))
	}
	return int32(steps.Of(r.items.Pieces.Of(m)[piece].Row))
}

func sum[T int32 | int64](a, b T) T  { return a + b }
func most[T int32 | int64](a, b T) T { return max(a, b) }

// newMerger returns the program that gives all pieces of each split row the merge of
// one word of theirs.
func (r *run) newMerger(side *layout.Side, merge func(a, b int32) int32, word func(m *machine, piece int) *int32) func() {
	tree := layout.NewTree(side, narrowItem, merge, func(m *machine, piece int, merged int32) { *word(m, piece) = merged })
	return func() {
		r.engine.Compute(func(m *machine) {
			for _, span := range side.Spans.Of(m) {
				tree.Start(m, span, *word(m, int(span.Piece)))
			}
		})
		r.engine.Rounds(tree.Rounds)
	}
}
