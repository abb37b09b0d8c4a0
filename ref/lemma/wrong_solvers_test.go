package lemma

import (
	"context"
	"runtime"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// A tamperer changes the reference's result.
type tamperer func(*spec.Result)

func (change tamperer) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	result, err := ref.Solver{}.Solve(ctx, request)
	change(&result)
	return result, err
}

func TestASolverThatNeverReturnsFails(t *testing.T) {
	in := must.Get(spec.New(3, [][]int32{{0, 1, 2}, {0, 1}, {0}}))
	for reason, solver := range map[string]tamperer{
		"boom":               func(*spec.Result) { panic("boom") },
		"ends its goroutine": func(*spec.Result) { runtime.Goexit() },
	} {
		report := must.Get(Run(t.Context(), Config{Solver: solver, Instance: in}))
		if report.Verdict != Fail {
			t.Errorf("%s: the verdict is %s", reason, report.Verdict)
		}
		for _, row := range report.Rows {
			if row.Backend != "pram" && (row.Verdict != Fail || !strings.Contains(row.Detail, reason)) {
				t.Errorf("%s: %s, %s", row.Name, row.Verdict, row.Detail)
			}
		}
	}
}

func TestOnlyAnInstanceWithCostsMayBeRefusedForThem(t *testing.T) {
	refusing := func(refuses func(spec.Request) bool) Config {
		return Config{Solver: spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
			if refuses(r) {
				return spec.Result{}, spec.ErrCosts
			}
			return ref.Solver{}.Solve(ctx, r)
		})}
	}
	wantVerdict(t, Pass, "solver-has-the-exact-law", refusing(func(r spec.Request) bool { return r.Instance.HasCosts() }), nil)
	for _, name := range []string{"solver-has-the-exact-law", "trace-gives-the-solution"} {
		wantVerdict(t, Fail, name, refusing(func(r spec.Request) bool { return r.Algorithm == spec.Log }), nil)
	}
}

func TestPricesOfAnotherCoverOfEqualCostFail(t *testing.T) {
	swapTwins := tamperer(func(result *spec.Result) {
		swapped := make([]int32, len(result.Solution))
		for i, s := range result.Solution {
			swapped[i] = 1 - s
		}
		result.Solution = swapped
	})
	config := Config{Solver: swapTwins, Names: []string{"prices-sum-to-the-cover"}, Instance: must.Get(spec.New(1, [][]int32{{0}, {0}}))}
	if row := must.Get(Run(context.Background(), config)).Rows[0]; row.Verdict != Fail {
		t.Errorf("%s, %s", row.Verdict, row.Detail)
	}
}
