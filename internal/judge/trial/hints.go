package trial

import (
	"errors"

	"github.com/setcover/setcover/spec"
)

// The mistakes that fit what a trial shows.
const (
	// TooManyAtOnce is the hint for an output that has too much of each sample in it.
	TooManyAtOnce = "too many items are sampled together. A size or mark may be stale, so that an item is taken without being looked at again at its step. " +
		"Or k is too small, or steps tie too often because the random numbers are coarse or a step number wraps"
	tooFewAtOnce = "too few items are sampled together. The items of one step must not see each other's effects: " +
		"choose them all, and only then mark what they cover. With threads, that needs a barrier"
	staleSize = "a set's size may be stale: it must drop for each element that is covered, and be looked at again before the set is taken. " +
		"Or a threshold (1+ε)^j is rounded down, or the first round comes from a Δ that is too small"
	lostSet      = "a set's size may drop twice for one element or wrap, a threshold (1+ε)^j may be rounded up, or a set may be missing from its round"
	sharedCoins  = "seed once for all runs of a request, and give each run and each thread a different stream of random numbers"
	needsSize    = "look at the code that only large instances reach: how the work is split among threads, and integers or keys that are too narrow"
	needsBadLuck = "so the fault depends on timing, as a race between threads does, or on randomness that is not from the seed. A replay may pass"
)

func impossibleHints(why error) []string {
	switch {
	case errors.Is(why, errTooSmall):
		return []string{staleSize}
	case errors.Is(why, errPassedOver):
		return []string{lostSet}
	}
	return nil
}

// lawHints goes by the size of the outputs, where that is clearly off. A collision makes a cover larger, and a matching smaller.
func lawHints(f *Finding, size contrast) []string {
	const deviations = 3
	gap := size.got - size.want
	switch {
	case f.Property == Independent:
		return []string{sharedCoins}
	case f.Relabel || gap*gap <= min(deviations*deviations, size.count/2)*size.squares:
		return nil
	case gap > 0 == (f.Algorithm != spec.Matching):
		return []string{TooManyAtOnce}
	}
	return []string{tooFewAtOnce}
}
