package mpc

import (
	"math/bits"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
)

// Windows are the phases of Theorems 6.2, 6.8 and 6.9. The undecided items whose
// step is in the window make up H. They learn their neighbours in H (sampled.go),
// collect their ancestors by graph exponentiation and play the window (doubling.go).
// The steps before the first item that ran out of room are committed.
//
// No load is left to chance: nothing is sent to a machine that has not set room
// aside for it. An item or resource that lacks room only cuts the phase short.
type windows struct {
	*contest
	first, last int32 // the window
	core        int32 // the last of its r_j steps, which get their room first
	homeRoom    int   // the words for the cone and tickets of a split item

	stuck engine.Register[int32] // the earliest step that the machine has found it cannot commit
	sampling
	doubling
	gauges struct{ degree, sampledDegree, vertices, cone, words engine.Gauge }
}

func (c *contest) newWindows() *windows {
	e := c.engine
	const mostHeld = 13 // times B: the rows and slots of items, without their mail
	w := &windows{contest: c, homeRoom: min(c.Words-layout.FixedWords-mostHeld*c.Block, engine.MaxMessageWords), stuck: engine.NewRegister[int32](e)}
	w.openSampling()
	w.openDoubling()
	g := &w.gauges
	g.degree, g.sampledDegree, g.cone = engine.NewGauge(e, most), engine.NewGauge(e, most), engine.NewGauge(e, most)
	g.vertices, g.words = engine.NewGauge(e, sum), engine.NewGauge(e, sum)
	return w
}

// phase runs the window from first down to last, and returns the census after it.
func (w *windows) phase(first, last int32) census {
	w.first, w.last, w.core = first, last, first-w.leastSteps(w, first)+1
	w.buildH()
	cut, rounds := w.exponentiate()
	w.engine.Compute(w.dropCones)
	w.commit(last, cut)
	w.record(Phase{FirstStep: int(first), Window: int(first - last + 1), Steps: int(first - cut), DoublingRounds: rounds})
	if cut == noStep {
		return censusOf(layout.Tally{})
	}
	w.judge(cut)
	return w.census()
}

// exponentiate doubles until the earliest open item is one that lacks room, or
// until cones with room would have spanned the window twice. It returns the earliest
// step that is not decided, and the rounds that it took to get there.
func (w *windows) exponentiate() (cut int32, rounds int) {
	limit := 4 * bits.Len(uint(w.first-w.last))
	var earliest layout.Tally
	for waves := 1; w.engine.Err() == nil; waves++ {
		w.All.Start(func(m *machine) layout.Tally {
			if waves <= limit {
				w.advance(m)
			}
			return w.earliestOpen(m)
		})
		if w.engine.Rounds(1); waves < w.All.Rounds {
			continue
		}
		if earliest, rounds = w.All.Result(), waves-w.All.Rounds; earliest.Most&1 == 1 || rounds == limit {
			break
		}
	}
	return earliest.Most>>1 - 1, rounds
}

// earliestOpen has a step above a bit that says that waiting will not decide it.
func (w *windows) earliestOpen(m *machine) layout.Tally {
	key := w.last<<1 | 1
	for _, step := range w.stuck.Of(m) {
		key = max(key, (step+1)<<1|1)
	}
	for piece, it := range w.itemStates.Of(m) {
		if it.fate == undecided && it.step >= w.last && w.items.Starts(m, piece) {
			key = max(key, (it.step+1)<<1)
		}
	}
	return layout.Tally{Most: key}
}

// cutAt keeps a step and all later ones from being committed. The first step of a
// window depends on nothing, so it always is.
func (w *windows) cutAt(m *machine, step int32) {
	step = min(step, w.first-1)
	if stuck := w.stuck.Of(m); len(stuck) == 0 || stuck[0] < step {
		w.stuck.Fill(m, 1, step)
	}
}

// tooLong reports whether an item has so many pieces that each could say next to
// nothing to its first machine. That is from about half a machine's length.
func (w *windows) tooLong(m *machine, piece int) bool {
	const leastWordsPerPiece = 32
	span, _ := w.items.SpanOf(m, piece)
	return span.Machines() > w.homeRoom/leastWordsPerPiece
}

// share divides room among claimants, of whom the urgent ones, from the r_j steps,
// are sure of half. It returns what one of them gets.
func share(room, urgent, all int, isUrgent bool) int {
	switch {
	case urgent == 0 || urgent == all || room/all >= room/2/urgent:
		return room / all
	case isUrgent:
		return room / 2 / urgent
	}
	return room / 2 / (all - urgent)
}

func (w *windows) observe(m *machine, all load) {
	w.gauges.degree.Note(m, int(all.degree))
	w.gauges.sampledDegree.Note(m, int(all.sampled))
	w.gauges.vertices.Note(m, min(int(all.sampled), 1))
}

// record completes a phase from the gauges. Without windows it does nothing.
func (w *windows) record(p Phase) {
	if w == nil {
		return
	}
	g := &w.gauges
	p.Round, p.MaxDegree, p.SampledDegree, p.SampledVertices = int(w.j), int(g.degree.Take()), int(g.sampledDegree.Take()), int(g.vertices.Take())
	p.LargestCone, p.DoublingWords = int(g.cone.Take()), g.words.Take()
	w.phases = append(w.phases, p)
}
