package properties_test

import (
	"context"
	"slices"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// altered is the reference with a change to each request and result. Unless after
// says otherwise, it shows neither its coins nor a trace.
func altered(before func(*spec.Request), after func(spec.Request, *spec.Result)) spec.SolverFunc {
	return func(ctx context.Context, request spec.Request) (spec.Result, error) {
		request.Trace = false
		if before != nil {
			before(&request)
		}
		result, err := ref.Solver{}.Solve(ctx, request)
		result.FollowsCoins = false
		if after != nil && err == nil {
			after(request, &result)
		}
		return result, err
	}
}

var (
	panics = altered(func(r *spec.Request) {
		if r.Instance.MaxSetSize() >= 3 {
			panic("boom")
		}
	}, nil)
	dropsPast64 = altered(nil, func(_ spec.Request, r *spec.Result) {
		r.Solution = slices.DeleteFunc(r.Solution, func(id int32) bool { return id >= 64 })
	})
	rarelyEmpty = altered(nil, func(q spec.Request, r *spec.Result) {
		if q.Coins.Seed()%1000 == 999 {
			r.Solution = nil
		}
	})
	takesAll = altered(nil, func(q spec.Request, r *spec.Result) {
		r.Solution = nil
		for s := range int32(q.Instance.NumSets()) {
			if len(q.Instance.Set(s)) > 0 {
				r.Solution = append(r.Solution, s)
			}
		}
	})
	claimsOtherCoins = altered(func(r *spec.Request) { r.Coins = r.Coins.Repeat(1) },
		func(_ spec.Request, r *spec.Result) { r.FollowsCoins = true })
	losesABatch = altered(func(r *spec.Request) { r.Trace = true }, func(_ spec.Request, r *spec.Result) {
		if len(r.Trace) > 1 {
			r.Trace = r.Trace[1:]
		}
	})
	alwaysFast = altered(func(r *spec.Request) { r.Schedule = fast[r.Schedule.Eps()] }, nil)
	// rarelyAtOnce returns a possible output, but the one for coins that all tie.
	rarelyAtOnce = altered(func(r *spec.Request) {
		if r.Coins.Seed()%1000 == 999 {
			r.Coins = spec.TableCoins([][]int32{make([]int32, r.Instance.NumElements())})
		}
	}, nil)
	prefersLowIDs = altered(nil, func(q spec.Request, r *spec.Result) {
		if sets := shrink.Of(q.Instance).Sets; len(r.Solution) == 1 {
			r.Solution[0] = int32(slices.IndexFunc(sets, func(set []int32) bool { return slices.Equal(set, sets[r.Solution[0]]) }))
		}
	})
)

var fast = func() map[float64]*spec.Schedule {
	byEps := map[float64]*spec.Schedule{}
	for _, eps := range []float64{0.5, 0.4, 0.25, 0.1} {
		byEps[eps] = testgen.Must(spec.FastSchedule(eps))
	}
	return byEps
}()

// batch makes run i of a request with the coins that coins gives it.
type batch struct {
	spec.Solver
	coins func(request spec.Coins, run int) spec.Coins
}

func (b batch) SolveMany(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error) {
	results, given := make([]spec.Result, runs), request.Coins
	for i := range results {
		var err error
		request.Coins = b.coins(given, i)
		if results[i], err = b.Solve(ctx, request); err != nil {
			return nil, err
		}
	}
	return results, nil
}
