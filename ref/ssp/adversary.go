package ssp

import "math/rand/v2"

// An Adversary removes items between steps. It may be adaptive and random.
type Adversary interface {
	// Keep returns the set for the next step: a subset, in any order, of the set
	// of the history's last step. The history is never empty, and is read-only.
	Keep(history History) []int32
}

// An AdversaryFunc is a function that serves as an [Adversary].
type AdversaryFunc func(History) []int32

// Keep calls f.
func (f AdversaryFunc) Keep(history History) []int32 { return f(history) }

// Random returns the adversary that keeps each item with the given probability,
// independently before each step. Without a generator it returns nil.
func Random(keep float64, random *rand.Rand) Adversary {
	if random == nil {
		return nil
	}
	return AdversaryFunc(func(h History) []int32 { return sample(h[len(h)-1].Held, keep, random) })
}

// A Plan is a fixed [Adversary], which ignores the samples. It removes the
// highest items first, so item 0 is the last to go. An empty plan removes nothing.
type Plan []Move

// A Move cuts the set down to at most Size items before step Step.
type Move struct {
	Step int `json:"step"` // the first step i that has the smaller set
	Size int `json:"size"` // the most that |A_i| may be
}

// Keep makes the moves that are due. The history must not be empty.
func (p Plan) Keep(history History) []int32 {
	last := history[len(history)-1]
	size := len(last.Held)
	for _, move := range p {
		if move.Step >= last.Index-1 {
			size = min(size, max(move.Size, 0))
		}
	}
	return last.Held[:size]
}
