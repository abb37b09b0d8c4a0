// Package localsearch makes covers cheaper by element weighting with swaps, the
// scheme known as row weighting local search. It keeps sets that cost less than
// the best cover so far, and swaps them until they cover everything. An element
// gains weight for as long as it is uncovered, which drives the walk out of
// local optima. Nothing here is trusted.
package localsearch

import (
	"context"
	"math/rand/v2"

	"github.com/setcover/setcover/internal/search/reduce"
	"github.com/setcover/setcover/spec"
)

// Short returns a cover that costs no more than the given one, in ascending
// order, after an amount of work that depends on the instance's size alone. The
// same arguments give the same cover on every platform, unless ctx ends, when it
// is the best so far. It may have redundant sets.
func Short(ctx context.Context, in *spec.Instance, cover []int32, seed uint64) []int32 {
	const leastPasses = 30 // over the memberships, below which reducing would take all the time
	work, part := shortWork(in), reduce.Whole(in, cover)
	if ctx.Err() == nil && work >= leastPasses*int64(in.NumMemberships()) {
		var spent int64
		part, spent = reduce.Kernel(ctx, in, cover, reduce.AllRules, 2*work/3)
		work = min(work-spent, shortWork(part.Instance))
	}
	x := newSearch(newPrices(part.Instance), part.Cover, rand.NewPCG(seed, 0), stylesFor(part.Instance)[0])
	x.run(ctx, work)
	return part.Lift(x.best())
}

const (
	// plateauWork takes a fraction of a second while the state fits the cache.
	plateauWork = 90_000_000
	// cachedItems is about as many sets and elements as do. Beyond it a unit of
	// work takes several times as long.
	cachedItems = 400_000
)

// shortWork is quadratic in the size of a tiny instance, constant for a middling
// one, and linear for a large one.
func shortWork(in *spec.Instance) int64 {
	memberships, items := int64(in.NumMemberships()), int64(in.NumSets())+int64(in.NumElements())
	small := min(memberships, 1<<20)
	return max(min(8*small*small, plateauWork*cachedItems/max(items, cachedItems)), memberships)
}
