package polish

import (
	"slices"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/spec"
)

// Complete returns a maximal matching that contains the given one, in ascending
// order. It does not depend on the threads, of which 0 means all.
func Complete(in *spec.Instance, matching []int32, threads int) []int32 {
	pool := parallel.NewPool(threads, 1<<18)
	defer pool.Close()
	used, taken := parallel.NewBitset(in.NumSets()), parallel.NewBitset(in.NumElements())
	// The ends are gathered first, so that the cache misses for them overlap.
	ends := make([][]int32, pool.Chunks(in.NumElements()))
	pool.Split(len(matching), len(ends), func(chunk, lo, hi int) {
		own := make([]int32, 0, 2*(hi-lo))
		for _, edge := range matching[lo:hi] {
			for _, v := range in.SetsOf(edge) { //nolint:staticcheck // too few to repay a call of copy
				own = append(own, v)
			}
		}
		ends[chunk] = own
	})
	for _, own := range ends {
		used.AddAlone(own...)
	}
	taken.AddAlone(matching...)
	free := make([][]int32, len(ends))
	pool.Split(in.NumElements(), len(free), func(chunk, lo, hi int) { free[chunk] = freeEdges(in, used, int32(lo), int32(hi)) })
	for _, edge := range slices.Concat(free...) {
		if used.Any(in.SetsOf(edge)...) == 0 {
			taken.AddAlone(edge)
			used.AddAlone(in.SetsOf(edge)...)
		}
	}
	return taken.List(pool)
}

// freeEdges returns those of a range that may have no used vertex. It looks at two ends of each.
func freeEdges(in *spec.Instance, used parallel.Bitset, from, to int32) (free []int32) {
	for edge := from; edge < to; edge++ {
		if ends := in.SetsOf(edge); len(ends) == 0 || used.Either(ends[0], ends[len(ends)-1]) == 0 {
			free = append(free, edge)
		}
	}
	return free
}
