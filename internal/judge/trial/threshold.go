package trial

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
)

// resize bisects for the size at which a fault begins. Instances that are made anew keep the
// structure that showed it, where cutting a large one at random would not.
func (s *shrinker) resize(ctx context.Context) {
	const fewest, closeEnough = 16, 0.96
	passes, fails := 0.0, float64(s.origin.Items)
	for fails > fewest && passes < closeEnough*fails && s.attempts > 0 && ctx.Err() == nil {
		items := fails / 4
		if passes > 0 {
			items = math.Sqrt(passes * fails)
		}
		if in := s.origin.Resize(int(items)); size(in) < size(s.best.Instance) && s.fails(ctx, in) {
			fails = items
		} else {
			passes = items
		}
	}
}

// noteSize says that the failure needs its size, if a candidate that was nearly as large has passed.
func (s *shrinker) noteSize() {
	f := s.best
	sets, elements, whole := f.Instance.NumSets(), f.Instance.NumElements(), size(f.Instance)
	if !f.IsLarge() || !slices.ContainsFunc(s.passed, func(other int) bool { return whole/2 <= other && other < whole }) {
		return
	}
	var counts []string
	if 10*sets >= elements {
		counts = append(counts, roughly(sets)+" sets")
	}
	if 10*elements >= sets {
		counts = append(counts, roughly(elements)+" elements")
	}
	f.Message += fmt.Sprintf("\nIt fails from about %s, passes below: no smaller instance that was tried shows the fault.", strings.Join(counts, " and "))
	f.Hints = append(f.Hints, needsSize)
}

// roughly rounds to two digits.
func roughly(n int) string {
	unit := 1
	for n/unit >= 100 {
		unit *= 10
	}
	return Grouped((n + unit/2) / unit * unit)
}

// noteTiming repeats the very requests that failed, to see whether the seed decides it.
func (s *shrinker) noteTiming(ctx context.Context) {
	const repeats = 4
	f := s.best
	if !f.IsLarge() || f.Statistics || f.hang {
		return
	}
	failures := 0
	for range repeats {
		found, err := s.Examine(ctx, f.Trial, f.Property)
		if err != nil {
			return
		}
		if found != nil {
			failures++
		}
	}
	if failures < repeats {
		f.Hints = append(f.Hints, fmt.Sprintf("the same request failed in %d of %d repeats, %s", failures, repeats, needsBadLuck))
	}
}
