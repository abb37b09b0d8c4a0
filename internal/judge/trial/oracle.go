package trial

import (
	"cmp"
	"context"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// estimates reports whether the solver runs Algorithm 5 with some q_j < 1. Otherwise that is Algorithm 2.
func (t Trial) estimates() bool {
	in := t.Instance
	return t.Algorithm == spec.Log && t.SamplingConstant != 0 &&
		spec.Coins{}.Samples(t.Schedule, t.SamplingConstant, in.NumSets()+in.NumElements(), t.Schedule.Round(in.MaxSetSize())).Rate() < 1
}

// reference returns the solver that defines the output for given coins.
func (t Trial) reference() spec.Solver {
	if t.estimates() {
		return ref.Estimating{Constant: t.SamplingConstant}
	}
	return ref.Solver{}
}

// expected returns solutions that have the right law, and are independent of the solver's. They are
// the runs from first on. Large ones come from pram, which is held to the reference coin for coin.
func (t Trial) expected(ctx context.Context, first, runs int) ([][]int32, error) {
	oracle := t.reference()
	if t.IsLarge() && !t.estimates() {
		oracle = pram.Solver{Threads: 1}
	}
	t.Seed = t.seed(apart)
	solutions, errs := make([][]int32, runs), make([]error, runs)
	t.eachRun(runs, func(run int) {
		request := t.request()
		request.Coins = spec.SeededCoins(t.seed(first + run))
		result, err := oracle.Solve(ctx, request)
		solutions[run], errs[run] = result.Solution, err
	})
	return solutions, cmp.Or(errs...)
}

// apart is beyond the numbers of a trial's own requests.
const apart = 1 << 30

// counterpart returns as many solutions again, independent of the solver's, that have
// the same law if it is correct.
func (e *Examiner) counterpart(ctx context.Context, t Trial, only string) ([][]int32, *Finding, error) {
	if !t.Relabel {
		solutions, err := t.expected(ctx, 0, t.Runs)
		return solutions, nil, err
	}
	t.Seed, t.Instance = t.seed(apart), mirrored(t.Instance)
	solutions, finding, err := e.collect(ctx, t, only)
	for _, solution := range solutions {
		reverse(solution, t.width())
	}
	return solutions, finding, err
}

// mirrored numbers both the sets and the elements from the other end.
func mirrored(in *spec.Instance) *spec.Instance {
	mirror := shrink.Of(in)
	slices.Reverse(mirror.Sets)
	slices.Reverse(mirror.Costs)
	for _, set := range mirror.Sets {
		reverse(set, mirror.Elements)
	}
	return must.Get(mirror.Build())
}

func reverse(ids []int32, count int) {
	slices.Reverse(ids)
	for i, id := range ids {
		ids[i] = int32(count) - 1 - id
	}
}
