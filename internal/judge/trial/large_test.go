package trial

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// altered is the reference without its claim to follow coins, and with a change to its requests.
func altered(change func(*spec.Request)) spec.SolverFunc {
	return func(ctx context.Context, request spec.Request) (spec.Result, error) {
		change(&request)
		result, err := ref.Solver{}.Solve(ctx, request)
		return spec.Result{Solution: result.Solution}, err
	}
}

// withSteps edits the coins of Algorithm 1 or 4.
func withSteps(edit func(steps []int32, k int)) spec.SolverFunc {
	return altered(func(r *spec.Request) {
		table := Steps(*r)
		edit(table[0], r.K())
		r.Coins = spec.TableCoins(table)
	})
}

// Each of these faults shows in a few large runs, and to one test alone.
func TestFewLargeRunsAreEnough(t *testing.T) {
	for _, c := range []struct {
		name           string
		wrong          spec.Solver
		in             *spec.Instance
		runs           int
		property, says string
		hint           string
	}{
		{
			"one item always goes first", withSteps(func(steps []int32, k int) { steps[777] = int32(k) }),
			must.Get(gen.Star(1, 5000)), 8, ExactLaw, "that set 778 is in the output", "",
		},
		{
			"two threads share a seed", withSteps(func(steps []int32, _ int) { copy(steps[2*1357:], steps[:2*1357]) }),
			must.Get(gen.Star(2714, 2)), 1, Independent, "1357 apart", sharedCoins,
		},
		{
			"steps tie on a connected instance", withSteps(func(steps []int32, _ int) {
				for t := range steps {
					steps[t] &^= 3
				}
			}),
			must.Get(gen.Hypergraph(1, 8000, 12_000, 3)), fewestRanked, SameLaw, "mean", TooManyAtOnce,
		},
	} {
		trial := Trial{Instance: c.in, Algorithm: spec.F, Schedule: Schedules()[0], Seed: 1, Runs: c.runs, Statistics: true}
		wrong := &Examiner{Solver: c.wrong, Alpha: 1e-6}
		if f := must.Get(wrong.Examine(t.Context(), trial, "")); f == nil || f.Property != c.property || !strings.Contains(f.Message, c.says) || c.hint != "" && !slices.Contains(f.Hints, c.hint) {
			t.Errorf("%s: got %+v", c.name, f)
		}
		right := &Examiner{Solver: altered(func(*spec.Request) {}), Alpha: 1e-6}
		if f := must.Get(right.Examine(t.Context(), trial, "")); f != nil || len(right.Tally(spec.F).Laws) != 1 {
			t.Errorf("%s: the reference gets %+v, and the law counts as tested %d times", c.name, f, len(right.Tally(spec.F).Laws))
		}
	}
}

func TestOneRunOnAConnectedInstanceDoesNotCountAsATestOfTheLaw(t *testing.T) {
	e := &Examiner{Solver: altered(func(*spec.Request) {}), Alpha: 1e-6}
	trial := Trial{Instance: must.Get(gen.Hypergraph(1, 1000, 4000, 3)), Algorithm: spec.F, Schedule: Schedules()[0], Runs: 1, Statistics: true}
	if f := must.Get(e.Examine(t.Context(), trial, "")); f != nil || len(e.Tally(spec.F).Laws) != 0 {
		t.Errorf("got %+v and %v", f, e.Tally(spec.F).Laws)
	}
}

// Of all ways to deal the values to two samples, at most a share e^−x has the evidence x or more.
func TestRankEvidenceIsExact(t *testing.T) {
	for _, values := range [][]float64{{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, {1, 1, 2, 3, 3, 3, 4, 5, 5, 6}} {
		var all []float64
		for mask := range uint(1) << len(values) {
			var samples [2][]float64
			for i, x := range values {
				samples[mask>>i&1] = append(samples[mask>>i&1], x)
			}
			if len(samples[0]) == 4 {
				all = append(all, rankEvidence(samples[0], samples[1]))
			}
		}
		slices.Sort(all)
		for i, x := range all {
			if share := float64(len(all)-i) / float64(len(all)); share > math.Exp(-x)+1e-12 {
				t.Errorf("%v: a share of %v has the evidence %v", values, share, x)
			}
		}
		if top := all[len(all)-1]; values[1] == 2 && math.Abs(top-math.Log(210/2)) > 1e-9 {
			t.Errorf("samples that are wholly apart have the evidence %v", top)
		}
	}
}

func TestAFaultThatComesAndGoesIsCalledSo(t *testing.T) {
	calls := 0
	racy := spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		result, err := altered(func(*spec.Request) {})(ctx, r)
		if calls++; r.Instance.NumSets() >= 2000 && calls%3 == 0 {
			result.Solution = result.Solution[1:]
		}
		return result, err
	})
	resize := func(n int) *spec.Instance { return must.Get(gen.Twins(n, 1, 1)) }
	e := &Examiner{Solver: racy}
	trial := Trial{Instance: resize(9000), Algorithm: spec.F, Schedule: Schedules()[0], Runs: 3, Resize: resize, Items: 9000}
	f := e.Shrink(t.Context(), must.Get(e.Examine(t.Context(), trial, "")))
	if hints := strings.Join(f.Hints, "\n"); !strings.Contains(f.Message, "fails from about 2,000 sets") || !strings.Contains(hints, needsBadLuck) || !strings.Contains(hints, needsSize) {
		t.Errorf("got %s\n%s", f.Message, hints)
	}
}
