package localsearch

import (
	"context"
	"math"
	"slices"
)

const (
	// A cover of more than wholeScan sets is sampled, sampleSize sets at a time.
	wholeScan, sampleSize = 128, 32
	// A set that has entered may not leave for tenure steps. In a cover of fewer
	// than smallCover sets that would leave too little choice, so it is one step.
	tenure, smallCover = 2, 24
	// maxSteps keeps weights and ages within 32 bits.
	maxSteps = 1 << 30
	// pollWork is the work between two looks at the context.
	pollWork = 1 << 18
)

// run walks for about the given work, or until ctx ends or the search is spent.
func (x *search) run(ctx context.Context, work int64) {
	for end := x.work + work; x.work < end && !x.spent() && ctx.Err() == nil; {
		for pause := min(end, x.work+pollWork); x.work < pause && !x.spent(); {
			if x.relief != nil {
				x.exchange()
			} else {
				x.swap()
			}
		}
	}
}

func (x *search) spent() bool { return x.solved() || x.step == maxSteps }

// solved reports whether the fixed sets cover everything, which is then optimal.
func (x *search) solved() bool { return len(x.cover) == 0 && len(x.uncovered) == 0 }

// swap is one step: a set leaves, sets enter while the cost stays below the
// best cover's, and what is still uncovered gains weight.
func (x *search) swap() {
	x.step++
	if len(x.cover) > 0 {
		x.remove(x.leaver())
	}
	for len(x.uncovered) > 0 && !x.ledger.full() {
		s := x.entrant(x.uncovered[x.below(len(x.uncovered))])
		if !x.ledger.affords(s) {
			break
		}
		x.add(s)
	}
	for _, t := range x.uncovered {
		x.raise(t)
	}
	if len(x.uncovered) == 0 {
		x.record()
	}
}

// leaver returns a chosen set of least loss for its cost. Of a large cover it
// looks at a sample, and at the sets that the latest additions relieved.
func (x *search) leaver() int32 {
	best := pick{set: x.cover[0], value: math.Inf(1)}
	if len(x.cover) <= wholeScan {
		x.leastLoss(&best, x.cover)
	} else {
		x.leastLoss(&best, x.cover[x.below(len(x.cover)-sampleSize+1):][:sampleSize])
		x.leastLoss(&best, x.relieved)
	}
	// A redundant set stays listed until it leaves: a sample would rarely find it again.
	x.relieved = slices.DeleteFunc(x.relieved, func(s int32) bool { return s == best.set || !x.sets[s].chosen || x.sets[s].score > 0 })
	return best.set
}

// A pick is the best set so far; of equals, the one that has rested longest.
type pick struct {
	set   int32
	moved uint32
	value float64
}

func (x *search) leastLoss(best *pick, candidates []int32) {
	b, sets, inverse := *best, x.sets, x.ledger.inverse
	tabu := x.step - tenure
	if len(x.cover) < smallCover {
		tabu = x.step - 1
	}
	for _, s := range candidates {
		state := &sets[s]
		value := float64(state.score)
		if inverse != nil {
			value *= inverse[s]
		}
		if value <= b.value && (value < b.value || state.moved < b.moved) && state.moved < tabu && state.chosen {
			b = pick{s, state.moved, value}
		}
	}
	*best = b
	x.work += rowWork + int64(len(candidates))
}

// entrant returns the set of t with most gain for its cost. A blocked set would
// only undo its own removal, so it is the last resort.
func (x *search) entrant(t int32) int32 {
	owners, sets, inverse := x.in.SetsOf(t), x.sets, x.ledger.inverse
	b := pick{set: owners[0]}
	for _, s := range owners {
		state := &sets[s]
		value := float64(state.score)
		if inverse != nil {
			value *= inverse[s]
		}
		if value >= b.value && (value > b.value || state.moved < b.moved) && !state.blocked {
			b = pick{s, state.moved, value}
		}
	}
	x.work += rowWork + int64(len(owners))
	return b.set
}

// below returns a random number below n, the same on every platform.
func (x *search) below(n int) int { return int((x.random.Uint64() >> 32) * uint64(n) >> 32) }
