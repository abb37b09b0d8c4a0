// Package pram is the shared-memory implementation of Algorithms 1, 2 and 4
// (section 7 of the paper), with counted work and depth.
//
// Most items are out of the running before their step comes. So a sift streams
// through the items in the order in which they are stored, and only those that
// it leaves are sorted by step. A step then finds which of its items are still
// sampled, and marks their members. Algorithm 2 does this in every round, and
// sends the sets that turned out too small to the buckets of later rounds.
package pram

import (
	"cmp"
	"context"
	"fmt"

	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/internal/parallel/approxsum"
	"github.com/setcover/setcover/spec"
)

// defaultGrain repays waking a thread and moving its data between caches.
const defaultGrain = 1 << 15

// sharedMemberships is the least size at which a second thread gains more in the few
// large loops than it costs in moving their data between caches.
const sharedMemberships = 1 << 18

// A Solver is a [spec.Solver]. The zero value is ready, and safe for concurrent
// use. Solution, trace and cost are the same for all Threads.
type Solver struct {
	// Threads is the most goroutines that a run uses, the caller's included.
	// 0 means GOMAXPROCS.
	Threads int
	// SizeError is the δ of Lemmas 7.3 and 7.4, from 0 to 1. Algorithm 2's steps
	// then see sizes rounded up by a factor of at most 1+δ. 0 means exact sizes.
	// The other algorithms use no sizes.
	SizeError float64
	// SampleError is a δ from 0 to 1 with which Algorithm 2 has the depth of Theorem
	// 7.2. Its steps then estimate a large set's size from O(log n/δ²) of its elements.
	// The ratio is that of Corollary 7.5. It is no faster, and excludes SizeError.
	SampleError float64

	grain  int     // the least work that is handed to a thread; only tests lower it from defaultGrain
	margin float64 // of a sampled estimate; only tests set it, since a wrong estimate is too rare to wait for
}

// A Cost is the sum over the loops, scans and sorting passes that a run
// executed, each charged by its actual size as if every item had a processor.
// One unit is a constant number of word operations. Recording a trace is free.
//
// The size of a set costs the depth of a binary tree over its members, also
// when it is approximate. So Algorithm 2's Depth is O(log² n · log Δ), which is
// Theorem 7.2's O(log² n · log log n) only for sets of polylogarithmic size. With
// [Solver.SampleError] the tree is over a sample, and Depth is the theorem's.
type Cost struct {
	// Work and Depth are on the arbitrary-write CRCW PRAM.
	Work, Depth int64
	// ForkDepth is the depth in the binary-forking model.
	ForkDepth int64
	// CitedDepth is Depth with each approximate size charged the O(log log n) that
	// Lemma 7.3 cites from Goldberg and Zwick. Their algorithm is not run, so this
	// count rests on an assumption. With exact sizes it equals Depth.
	CitedDepth int64
}

// Solve makes one run. The solution and the items of each batch are ascending.
// Unless sizes are approximate, the result is the reference's for the same
// coins. No goroutine outlives the call.
func (s Solver) Solve(ctx context.Context, r spec.Request) (spec.Result, error) {
	result, _, err := s.Measure(ctx, r)
	return result, err
}

// Measure is [Solver.Solve] that also returns the run's cost.
func (s Solver) Measure(ctx context.Context, r spec.Request) (spec.Result, Cost, error) {
	if s.Threads < 0 {
		return spec.Result{}, Cost{}, fmt.Errorf("threads is %d, but may not be negative", s.Threads)
	}
	grid, err := approxsum.NewGrid(s.SizeError)
	if err != nil {
		return spec.Result{}, Cost{}, err
	}
	if !(s.SampleError >= 0 && s.SampleError <= 1) || s.SampleError > 0 && s.SizeError > 0 {
		return spec.Result{}, Cost{}, fmt.Errorf("the sample error is %v, but must be from 0 to 1, and 0 if there is a size error", s.SampleError)
	}
	if err := r.Validate(); err != nil {
		return spec.Result{}, Cost{}, err
	}
	if err := ctx.Err(); err != nil {
		return spec.Result{}, Cost{}, err
	}
	if s.grain == 0 && r.Instance.NumMemberships() < sharedMemberships {
		s.Threads = 1
	}
	pool := parallel.NewPool(s.Threads, cmp.Or(s.grain, defaultGrain))
	defer pool.Close()
	pool.KeepLedger(ctx)
	shared := &run{Request: r, k: r.K(), pool: pool}
	pool.Cost.Serial(shared.k + 1) // the alias table, even if an earlier run built it

	var result spec.Result
	var citedSaving int64
	if r.Algorithm == spec.Log {
		sets := &setSampler{run: shared, grid: grid}
		if s.SampleError > 0 {
			sets.sampling = newSizeSampling(sets, s.SampleError)
			sets.sampling.margin = cmp.Or(s.margin, sets.sampling.margin)
		}
		result, err = sets.solve(ctx)
		citedSaving = sets.citedSaving
	} else {
		result, err = (&elementSampler{run: shared}).solve(ctx)
	}
	if err != nil {
		return spec.Result{}, Cost{}, err
	}
	result.FollowsCoins = r.Algorithm != spec.Log || s.SizeError == 0 && s.SampleError == 0
	c := pool.Cost
	return result, Cost{Work: c.Work, Depth: c.Depth, ForkDepth: c.ForkDepth, CitedDepth: c.Depth - citedSaving}, nil
}
