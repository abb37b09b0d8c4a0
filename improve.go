package setcover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/search/augment"
	"github.com/setcover/setcover/internal/search/localsearch"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/spec"
)

// outlives reports whether err is the end of ctx, and the best solution so far is still wanted.
func (o Options) outlives(ctx context.Context, err error) bool {
	return (o.Improve > 0 || o.Prove > 0) && err != nil && errors.Is(err, ctx.Err())
}

// improve replaces the solution if the search finds one that is verified to be better.
func (r *run) improve(ctx context.Context, in *spec.Instance, options Options) error {
	start := time.Now()
	ctx, cancel := context.WithTimeout(ctx, options.Improve)
	defer cancel()
	report := func(lower, upper float64) {
		if options.Progress != nil {
			options.Progress(Progress{Stage: StageImprove, Done: min(time.Since(start).Seconds()/options.Improve.Seconds(), 1), Lower: lower, Upper: upper})
		}
	}
	search := r.cheaperCover
	if r.algorithm == spec.Matching {
		search = r.largerMatching
	}
	next := run{algorithm: r.algorithm, solution: search(ctx, in, options, report)}
	r.improveTime = time.Since(start)
	return r.takeIfBetter(in, next)
}

func (r *run) takeIfBetter(in *spec.Instance, next run) error {
	if err := next.verify(in); err != nil {
		return fmt.Errorf("the improved solution is invalid: %w", err)
	}
	if next.beats(*r) {
		r.solution, r.value = next.solution, next.value
	}
	return nil
}

func (r *run) cheaperCover(ctx context.Context, in *spec.Instance, options Options, report func(lower, upper float64)) []int32 {
	search := localsearch.Options{Seed: options.Seed, Threads: options.Threads, Floor: new(big.Rat)}
	if r.bound != nil {
		search.Floor = r.bound
		search.Price = func(t int) float64 { return roughAt(r.values, t) }
	}
	search.Progress = func(cost *big.Rat) { report(rough(search.Floor), rough(cost)) }
	return polish.DropRedundant(in, localsearch.Improve(ctx, in, r.solution, search))
}

func (r *run) largerMatching(ctx context.Context, in *spec.Instance, options Options, report func(lower, upper float64)) []int32 {
	ceiling := in.NumElements()
	if r.bound != nil {
		ceiling = min(ceiling, int(numeric.Floor(r.bound).Num().Int64()))
	}
	return augment.Matching(ctx, in, r.solution, augment.Options{
		Seed: options.Seed + 1, Work: math.MaxInt64, Ceiling: ceiling, Progress: func(size int) { report(float64(size), float64(ceiling)) },
	})
}

func rough(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
