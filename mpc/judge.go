package mpc

import "sort"

// With exact sizes an item has one test: its size at its own step. With samples it
// must have enough unmarked elements in X_i at its own step and at every earlier one.

// enough reports whether an item with that score passes a test.
func (c *contest) enough(m *machine, piece int, score int32) bool {
	if c.sampled {
		return int(score) >= c.samples.MinCount()
	}
	return c.roundOf(m, piece, score) >= c.j
}

// need returns the least score that is enough.
func (c *contest) need(m *machine, piece int) int32 {
	return int32(sort.Search(c.items.Longest+1, func(score int) bool { return c.enough(m, piece, int32(score)) }))
}

// counts reports whether the resource in a slot scores at a step, as far as is known.
func (c *contest) counts(m *machine, slot, step int32) bool {
	return c.marks.Of(m)[slot] <= step && (!c.sampled || c.samples.Contains(int(step), c.resourceIDs.Of(m)[slot]))
}

// countsAtSome is counts for any of the steps from first down to last.
func (c *contest) countsAtSome(m *machine, slot, first, last int32) bool {
	for step := first; step >= last && c.marks.Of(m)[slot] == noStep; step-- {
		if c.counts(m, slot, step) {
			return true
		}
	}
	return false
}

func (c *contest) score(m *machine, piece int, step int32) int32 {
	from, to := c.items.Slots(m, piece)
	score := -c.toll * (to - from)
	for slot := from; slot < to; slot++ {
		if c.counts(m, slot, step) {
			score++
		}
	}
	return score
}

func (c *contest) test(m *machine, piece int, score int32) {
	if !c.enough(m, piece, score) {
		c.itemStates.Of(m)[piece].fate = idle
	}
}

// scores has a split item's score at several steps.
type scores struct {
	steps int32
	at    [7]int32
}

func (a scores) plus(b scores) scores {
	for i, score := range b.at {
		a.at[i] += score
	}
	return a
}

func (c *contest) testAll(m *machine, piece int, all scores) {
	for _, score := range all.at[:all.steps] {
		c.test(m, piece, score)
	}
}

// judge drops the items that fail by a step. No undecided item may have an earlier one.
func (c *contest) judge(step int32) {
	if c.sampled {
		c.judgeSamples(step)
		return
	}
	if !c.stale {
		return
	}
	c.stale = false
	c.eachUndecided(func(m *machine, piece int) {
		if span, split := c.items.SpanOf(m, piece); split {
			c.sizeTree.Start(m, span, c.score(m, piece, noStep))
		} else {
			c.test(m, piece, c.score(m, piece, noStep))
		}
	})
	c.engine.Rounds(c.sizeTree.Rounds)
}

// judgeSamples runs the tests that are left, with one wave in each round.
func (c *contest) judgeSamples(last int32) {
	if c.tested <= last {
		return
	}
	for c.tested > last && c.engine.Err() == nil {
		steps := min(c.tested-last, int32(len(scores{}.at)))
		c.eachUndecided(func(m *machine, piece int) {
			own := scores{steps: steps}
			for i := range steps {
				own.at[i] = c.score(m, piece, c.tested-1-i)
			}
			if span, split := c.items.SpanOf(m, piece); split {
				c.scoreTree.Start(m, span, own)
			} else {
				c.testAll(m, piece, own)
			}
		})
		c.tested -= steps
		c.engine.Rounds(min(c.scoreTree.Rounds, 1))
	}
	c.engine.Rounds(c.scoreTree.Rounds - 1)
}

func (c *contest) eachUndecided(visit func(m *machine, piece int)) {
	c.engine.Compute(func(m *machine) {
		for piece, it := range c.itemStates.Of(m) {
			if it.fate == undecided {
				visit(m, piece)
			}
		}
	})
}
