package fuzz

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// A recorder keeps a test's first failure instead of failing.
type recorder struct {
	testing.TB
	failure string
}

func (r *recorder) Fatal(args ...any) {
	r.failure = fmt.Sprint(args...)
	panic(r)
}

func failureOf(t *testing.T, solver spec.SolverFunc) (failure string) {
	r := &recorder{TB: t}
	defer func() {
		if cause := recover(); cause != nil && cause != r {
			panic(cause)
		}
		failure = r.failure
	}()
	Test(r, solver, spec.Log)
	return ""
}

func TestTestFailsOnWrongSolvers(t *testing.T) {
	for want, solver := range map[string]spec.SolverFunc{
		"sets      [[0]]\n  expected  a cover\n  got       []": func(context.Context, spec.Request) (spec.Result, error) {
			return spec.Result{}, nil
		},
		`property "exact-law" fails`: func(ctx context.Context, r spec.Request) (spec.Result, error) {
			all := trial.Schedules() // each fast one comes before the paper's
			r.Schedule, r.Trace = all[slices.Index(all, r.Schedule)&^1], false
			return ref.Printed{}.Solve(ctx, r)
		},
	} {
		if got := failureOf(t, solver); !strings.Contains(got, want) {
			t.Errorf("want %q, got %q", want, got)
		}
	}
}

// Algorithm 5 has only one of the algorithms, and must pass on it.
func TestEstimating(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole plan is slow under the race detector")
	}
	Test(t, ref.Estimating{})
}

func FuzzPrinted(f *testing.F) { Fuzz(f, ref.Printed{}) }

// This reads Go's own flag, so it notices if a release renames it.
func FuzzTheMinimizerIsOffWhileFuzzRuns(f *testing.F) {
	limit := flag.Lookup(minimizeFlag)
	before, during := limit.Value.String(), ""
	if before != limit.DefValue {
		f.Skip("-fuzzminimizetime was given")
	}
	suspendMinimizer(flag.CommandLine)() // as an earlier fuzz test of the package would
	probed := false
	Fuzz(f, spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		if probed {
			during = limit.Value.String()
		}
		probed = true
		return ref.Solver{}.Solve(ctx, r)
	}), spec.F)
	if after := limit.Value.String(); during != "" && during != "0s" || after != before {
		f.Errorf("the limit was %s before, %s during and %s after", before, during, after)
	}
}

func TestAGivenMinimizeFlagWins(t *testing.T) {
	for arg, want := range map[string]time.Duration{"--": 0, "-" + minimizeFlag + "=1m": time.Minute} {
		flags := flag.NewFlagSet("test", flag.PanicOnError)
		limit := flags.Duration(minimizeFlag, time.Minute, "")
		_ = flags.Parse([]string{arg})
		for range 2 {
			restore := suspendMinimizer(flags)
			during := *limit
			if restore(); during != want || *limit != time.Minute {
				t.Errorf("%s: the limit was %v, then %v", arg, during, *limit)
			}
		}
	}
}
