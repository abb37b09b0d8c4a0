package mpc

import (
	"math"

	"github.com/setcover/setcover/spec"
)

// How long a window is. proofs-notes/mpc.md derives r_j.

// lastStep returns the end of the window that starts at the census's step. It has
// the r_j steps, and as many more as are likely to find room. A guess that is too
// long only cuts the phase short. Without windows, it is one step.
func (w *windows) lastStep(state census) int32 {
	if w == nil {
		return state.step
	}
	last := max(state.step-w.leastSteps(w, state.step)+1, 0)
	// A phase costs as much as several single steps, and each batch takes a set.
	const fewBatches = 8
	if state.long || w.sets <= fewBatches {
		return last
	}
	// A resource that is left has about 1/past undecided items, or fewer, so it will
	// have about chance/past in H. Its hub can introduce about √S to each other.
	past, chance := 0.0, 0.0
	for step := w.k; step > int(state.step); step-- {
		past += w.schedule.P(step)
	}
	limit := max(past, 1/float64(w.resources.Longest)) * math.Sqrt(float64(w.Words)) * hubShare
	// The cones live in the room that the other items leave idle.
	limit = min(limit, busyShare*float64(w.memberships)/float64(state.slots))
	if limit >= 1 {
		return 0
	}
	step := state.step
	for ; step >= 0; step-- {
		if chance += w.schedule.P(int(step)); chance > limit && step < last {
			break
		}
	}
	return step + 1
}

// The shares of a hub's limit, and of all slots, at which a window aims. They are
// tuned on random graphs, and no bound rests on them.
const hubShare, busyShare = 0.3, 0.125

// papersSteps returns r_j for the window that starts at a step.
func (w *windows) papersSteps(first int32) int32 {
	n, perSample := float64(w.words()), math.Inf(1)
	if eps := w.schedule.Eps(); w.algorithm == spec.Log && w.prices.roundOf == nil {
		perSample = (1 + eps) * (1 + eps) * w.SamplingConstant * math.Log(n) / (eps * eps)
	}
	return int32(room{
		words: float64(w.Words), block: float64(w.Block), longestItem: float64(w.items.Longest), perSample: perSample,
		lambda: math.Log(3 * n * n * float64(w.k+1) * float64(w.top+1)),
		p:      func(later int) float64 { return w.schedule.P(min(max(int(first)-later, 0), w.k)) },
	}.steps())
}

// A room has the quantities on which r_j depends.
type room struct {
	words, block, longestItem float64
	perSample                 float64                 // the most elements that a set expects in one X_i, by 6.4
	lambda                    float64                 // each unlucky event has probability at most e^−λ
	p                         func(later int) float64 // that many steps after the window's first
}

// steps returns the most steps whose cones are sure of their room, and at least 1.
func (s room) steps() (r int) {
	for r = 1; s.fits(r + 1); {
		r++
	}
	return r
}

func (s room) fits(steps int) bool {
	r := float64(steps)
	sampled := r * s.p(steps-1)
	degree := 3 * s.lambda / s.p(-1) * sampled
	itemsOnAMachine := 3 * max(1.5*s.block*sampled, s.lambda)
	resources := min(s.longestItem, 3*max(r*s.perSample, s.lambda))
	return 1500*r*r*r*math.Pow(resources*degree+1, 2*r+1) <= s.words/itemsOnAMachine
}
