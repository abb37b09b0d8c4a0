package mpc

import (
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// An item that fires reports its step. Under windows the others report too, so that
// the phase's degrees can be measured.
const (
	inWindow = -1 - iota
	afterWindow
)

// A load sums up the reports to a resource.
type load struct {
	mark            int32
	degree, sampled int32 // the items that reported, and those of them in the window
}

func (a load) plus(b load) load {
	return load{max(a.mark, b.mark), a.degree + b.degree, a.sampled + b.sampled}
}

// commit makes the fates of the steps before cut final, in a window that ends at
// last. The marks go to the resources, and from there to all their items. It
// returns the rounds that this took.
func (c *contest) commit(last, cut int32) int {
	c.commits, c.stale = c.commits+1, true
	c.engine.Round(func(m *machine) {
		c.loads.Fill(m, len(c.resources.Spans.Of(m)), load{mark: noStep})
		c.report(m, last, cut)
	})
	c.engine.Compute(func(m *machine) {
		for i, own := range c.loads.Take(m) {
			if span := c.resources.Spans.Of(m)[i]; c.resourceMarks.Of(m)[span.Piece] == noStep {
				c.loadTree.Start(m, span, own)
			}
		}
	})
	waiting := c.loadTree.RoundsFor(c.widest) + 1
	c.engine.Rounds(waiting)
	return 1 + waiting
}

func (c *contest) report(m *machine, last, cut int32) {
	items := c.itemStates.Of(m)
	for i, it := range items {
		if it.fate != undecided && it.fate != firing && it.fate != dropping {
			continue
		}
		value := int32(inWindow)
		switch {
		case it.step < last:
			value = afterWindow
		case it.step <= cut:
			items[i].fate = undecided
		case it.fate == firing:
			items[i].fate, value = c.j, it.step
		default:
			items[i].fate = idle
		}
		for slot, end := c.items.Slots(m, i); slot < end && (value >= 0 || c.windows != nil); slot++ {
			if c.marks.Of(m)[slot] == noStep {
				c.items.Tell(m, c.reports, slot, value)
			}
		}
	}
}

func (c *contest) takeReports(m *machine, notes []layout.Note) {
	loads := make([]load, len(c.resourceMarks.Of(m)))
	for _, note := range notes {
		piece := c.resources.PieceOf(m, note.Slot)
		own := &loads[piece]
		if own.degree == 0 {
			own.mark = noStep
		}
		if own.mark, own.degree = max(own.mark, note.Value), own.degree+1; note.Value != afterWindow {
			own.sampled++
		}
		if note.Value >= 0 && c.algorithm == spec.Matching {
			c.firings.Of(m)[piece]++
		}
	}
	for i, span := range c.resources.Spans.Of(m) {
		if loads[span.Piece].degree > 0 {
			c.loads.Of(m)[i], loads[span.Piece] = loads[span.Piece], load{}
		}
	}
	for piece, all := range loads {
		if all.degree > 0 {
			c.mark(m, piece, all)
		}
	}
}

// mark takes the load of a whole resource that was unmarked.
func (c *contest) mark(m *machine, piece int, all load) {
	if c.windows != nil && c.resources.Starts(m, piece) {
		c.windows.observe(m, all)
	}
	if all.mark != noStep {
		c.resourceMarks.Of(m)[piece] = all.mark
		c.resources.TellRow(m, c.newMarks, piece, all.mark)
	}
}

func (c *contest) learnMarks(m *machine, notes []layout.Note) {
	marks := c.marks.Of(m)
	for _, note := range notes {
		marks[note.Slot] = note.Value
	}
}
