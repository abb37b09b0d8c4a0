// Package lists builds lists of numbers that lie end to end in one array, on as
// many threads as GOMAXPROCS allows. No result depends on the number of threads.
package lists

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Grain is the least number of items that is worth a task of its own. Only
// tests change it.
var Grain = 1 << 17

// Run does the tasks 0 to n−1, starting them in that order. Each thread calls
// worker once, which lets it keep scratch space from one task to the next.
func Run(n int, worker func() func(task int)) {
	var next atomic.Int64
	var others sync.WaitGroup
	work := func() {
		do := worker()
		for task := int(next.Add(1)) - 1; task < n; task = int(next.Add(1)) - 1 {
			do(task)
		}
	}
	if n > 1 {
		for range min(n, runtime.GOMAXPROCS(0)) - 1 {
			others.Go(work)
		}
	}
	work()
	others.Wait()
}

// Each is [Run] for tasks that need no scratch space.
func Each(n int, do func(task int)) { Run(n, func() func(int) { return do }) }

// Ranges calls do on ranges that together are 0 to n−1.
func Ranges(n int, do func(lo, hi int)) {
	Each((n+Grain-1)/Grain, func(task int) { do(task*Grain, min(n, (task+1)*Grain)) })
}

// Cuts divides the lists into runs with about [Grain] items. Run i is the lists
// from cuts[i] to cuts[i+1]−1.
func Cuts(offsets []int32) []int {
	last := len(offsets) - 1
	cuts := []int{0}
	for at := 0; at < last; {
		if int(offsets[last]-offsets[at]) <= Grain {
			at = last
		} else {
			at, _ = slices.BinarySearch(offsets, offsets[at]+int32(Grain))
		}
		cuts = append(cuts, at)
	}
	return cuts
}

// SymmetricInstance is set by package spec. It returns the *spec.Instance that
// has these lists both as its sets and as its elements' owners, in one copy.
// Nothing checks that they are tidy and symmetric, so it is not public.
var SymmetricInstance func(offsets, items []int32) any

// UpTo returns the numbers from 0 to n−1.
func UpTo(n int) []int32 {
	items := make([]int32, n)
	for i := range items {
		items[i] = int32(i)
	}
	return items
}
