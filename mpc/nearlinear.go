package mpc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
)

// The centre is the machine that runs a whole round j in near-linear space
// (Theorem 6.3). It has no block.
type centre struct {
	*contest
	entries, taken engine.Channel[int32]
}

// An entry heads the elements that one piece of a candidate set has in ∪X_i.
type entry struct{ machine, set, size int32 }

func (c *contest) newCentre() *centre {
	n := &centre{contest: c}
	n.entries = engine.NewChannel(c.engine, n.innerLoop)
	n.taken = engine.NewChannel(c.engine, func(m *machine, sets []int32) {
		for _, set := range sets {
			c.itemStates.Of(m)[c.items.Find(m, set)].fate = firing
		}
	})
	return n
}

// decide runs one round j. The machines first add up what they would send, so that
// a centre too small gets nothing.
func (c *centre) decide(state census) error {
	needed := layout.FixedWords + int(c.All.Now(func(m *machine) (own layout.Tally) {
		c.eachEntry(m, func(message []int32) { own.Sum += int32(len(message) + engine.ReceiveOverhead) })
		return own
	}).Sum)
	switch {
	case needed <= c.Words:
		c.engine.Round(func(m *machine) {
			c.eachEntry(m, func(message []int32) { c.entries.Send(m, c.Informed-1, message...) })
		})
		c.engine.Rounds(1)
		c.commit(0, noStep)
	case c.MachineWords == 0: // Lemma 6.5 has failed, as a small sampling constant allows
		c.contest.decide(state)
	default:
		return fmt.Errorf("the near-linear regime lacks the room of Lemma 6.5: round j = %d needs %d words on one machine, which has %d; give it %d, or use the sub-linear regime",
			c.j, needed, c.Words, c.centreRoom(c.memberships))
	}
	return nil
}

func (c *centre) eachEntry(m *machine, visit func(message []int32)) {
	for i, it := range c.itemStates.Of(m) {
		if it.fate != undecided {
			continue
		}
		message := engine.Words(entry{machine: int32(m.ID), set: c.items.Pieces.Of(m)[i].Row})
		for slot, end := c.items.Slots(m, i); slot < end; slot++ {
			if c.countsAtSome(m, slot, int32(c.k), 0) {
				message = append(message, c.resourceIDs.Of(m)[slot])
				engine.Records[entry](message)[0].size++
			}
		}
		visit(message)
	}
}

// A candidate is a set as the centre sees it.
type candidate struct {
	set, step          int32
	machines, elements []int32
}

// innerLoop is the loop of Algorithm 5. It tells the sets that it takes.
func (c *centre) innerLoop(m *machine, entries []int32) {
	candidates := c.readEntries(entries)
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.step, a.step) })
	coveredAt := map[int32]int32{} // a missing element reads as step 0, which is earlier than none
	for _, s := range candidates {
		if !c.staysLarge(s, coveredAt) {
			continue
		}
		for _, t := range s.elements {
			coveredAt[t] = max(coveredAt[t], s.step)
		}
		for _, to := range s.machines {
			c.taken.Send(m, int(to), s.set)
		}
	}
}

// readEntries joins the pieces of each set, which arrive one after the other.
func (c *centre) readEntries(words []int32) (candidates []candidate) {
	for len(words) > 0 {
		e := engine.Next[entry](&words)
		if len(candidates) == 0 || candidates[len(candidates)-1].set != e.set {
			candidates = append(candidates, candidate{set: e.set, step: int32(c.steps.Of(e.set))})
		}
		s := &candidates[len(candidates)-1]
		s.machines, s.elements = append(s.machines, e.machine), append(s.elements, engine.Several[int32](&words, e.size)...)
	}
	return candidates
}

func (c *centre) staysLarge(s candidate, coveredAt map[int32]int32) bool {
	for step := s.step; step == s.step || c.sampled && int(step) <= c.k; step++ {
		score := 0
		for _, t := range s.elements {
			if (!c.sampled || c.samples.Contains(int(step), t)) && coveredAt[t] <= step {
				score++
			}
		}
		if score < c.samples.MinCount() {
			return false
		}
	}
	return true
}
