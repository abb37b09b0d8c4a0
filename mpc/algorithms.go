package mpc

import (
	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

func (r *run) solve() error {
	if r.top < 0 {
		return nil
	}
	r.firstSteps = r.coins.Steps(r.schedule, r.k, int(r.top))
	switch r.algorithm {
	case spec.F:
		r.algorithm3()
	case spec.Matching:
		r.algorithm4()
	case spec.Log:
		return r.algorithm5()
	}
	return nil
}

// algorithm3 fires the elements none of whose sets is taken at an earlier step.
// The marked sets are the cover.
func (r *run) algorithm3() {
	if r.inSweeps() {
		sweep[int32](r, 0)
		return
	}
	c := r.newContest()
	c.begin(0)
	c.decide(c.census())
}

// algorithm4 keeps the edges of Algorithm 3 that share no vertex with another.
func (r *run) algorithm4() {
	r.algorithm3()
	r.newMerger(r.resources, sum, func(m *machine, piece int) *int32 { return &r.firings.Of(m)[piece] })()
	collisions := engine.NewChannel(r.engine, func(m *machine, notes []layout.Note) {
		for _, note := range notes {
			if it := &r.itemStates.Of(m)[r.items.PieceOf(m, note.Slot)]; it.fate != idle {
				it.fate = collided
			}
		}
	})
	r.engine.Round(func(m *machine) {
		for piece, firings := range r.firings.Take(m) {
			if firings > 1 {
				r.resources.TellRow(m, collisions, piece, collided)
			}
		}
	})
	least := func(a, b int32) int32 { return min(a, b) }
	r.newMerger(r.items, least, func(m *machine, piece int) *int32 { return &r.itemStates.Of(m)[piece].fate })()
}

// algorithm5 runs the rounds j in which some set is large enough to have a chance.
// Sweeps take over from the first in which sizes are exact.
func (r *run) algorithm5() error {
	measureSets, lastExact := r.newMeasurer(), r.lastExactRound()
	sweeping := r.inSweeps() && !r.hasCentre()
	if sweeping && lastExact == r.top {
		measureSets()
		sweep[int64](r, r.top)
		return nil
	}
	c := r.newContest()
	var centre *centre
	if r.hasCentre() {
		centre = c.newCentre()
	}
	if lastExact < r.top || centre != nil {
		c.learnElements()
	}
	for j := r.top; j >= 0; j-- {
		measureSets()
		var state census
		if j, state = c.nextRound(j, lastExact); j < 0 {
			break
		}
		if sweeping && j <= lastExact {
			r.engine.Compute(c.leave)
			sweep[int64](r, j)
			break
		}
		c.begin(j)
		if centre == nil {
			c.decide(state)
		} else if err := centre.decide(state); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) samplesOf(j int32) spec.Samples {
	return r.coins.Samples(r.schedule, r.SamplingConstant, r.sets+r.elements, int(j))
}

// lastExactRound returns the greatest j with q_j = 1. Costs need exact sizes.
func (r *run) lastExactRound() int32 {
	j := r.top
	for r.prices.roundOf == nil && r.samplesOf(j).Rate() < 1 {
		j--
	}
	return j
}

// newMeasurer returns the program that closes a round j, and counts each set's
// uncovered elements.
func (r *run) newMeasurer() func() {
	addUp := r.newMerger(r.items, sum, func(m *machine, piece int) *int32 { return &r.itemStates.Of(m)[piece].size })
	return func() {
		r.engine.Compute(func(m *machine) {
			items, marks := r.itemStates.Of(m), r.marks.Of(m)
			for i := range items {
				from, to := r.items.Slots(m, i)
				items[i].size = to - from
				for slot := from; marks != nil && slot < to; slot++ {
					if marks[slot] != noStep {
						marks[slot] = earlierRound
						items[i].size--
					}
				}
			}
		})
		addUp()
	}
}
