package mpc

import "github.com/setcover/setcover/mpc/internal/layout"

// A census is what the machines agree on between phases. Once the engine has
// failed, it finds no item left.
type census struct {
	step  int32 // the earliest of an undecided item, or −1
	long  bool  // an item of that step is too long to have a cone
	slots int32 // of all undecided items
}

func censusOf(t layout.Tally) census {
	return census{step: t.Most>>1 - 1, long: t.Most&1 == 1, slots: t.Sum}
}

// tallyOf is the share of one item with that step.
func (c *contest) tallyOf(m *machine, piece int, step int32) layout.Tally {
	from, to := c.items.Slots(m, piece)
	own := layout.Tally{Most: (step + 1) << 1, Sum: to - from}
	if c.windows != nil && c.windows.tooLong(m, piece) {
		own.Most |= 1
	}
	return own
}

func (c *contest) ownCensus(m *machine) (own layout.Tally) {
	for i, it := range c.itemStates.Of(m) {
		if it.fate == undecided {
			own = own.Plus(c.tallyOf(m, i, it.step))
		}
	}
	own.Class = c.widestUnmarked(m)
	return own
}

func (c *contest) widestUnmarked(m *machine) (machines int32) {
	for _, span := range c.resources.Spans.Of(m) {
		if c.resourceMarks.Of(m)[span.Piece] == noStep {
			machines = max(machines, int32(span.Machines()))
		}
	}
	return machines
}

// read takes in the result of ownCensus.
func (c *contest) read(t layout.Tally) census {
	c.widest = max(int(t.Class), 1)
	return censusOf(t)
}

func (c *contest) census() census { return c.read(c.All.Now(c.ownCensus)) }

// nextRound returns the first round from j down in which a set has a chance, or −1,
// with its census. Every round with q_j < 1 asks for the same count.
func (c *contest) nextRound(j, lastExact int32) (int32, census) {
	enoughToSample := int32(0)
	if j > lastExact {
		enoughToSample = int32(c.samplesOf(j).MinCount())
	}
	all := c.All.NowByClass(func(m *machine) (own layout.Tally) {
		for i, it := range c.itemStates.Of(m) {
			if it.fate != idle {
				continue
			}
			round := min(j, lastExact, c.roundOf(m, i, it.size))
			if j > lastExact && it.size >= enoughToSample {
				round = j
			}
			if round >= max(own.Class-1, 0) {
				tally := c.tallyOf(m, i, c.stepOf(m, i, round))
				tally.Class = round + 1
				own = own.OfHighestClass(tally)
			}
		}
		return own
	})
	return all.Class - 1, censusOf(all)
}
