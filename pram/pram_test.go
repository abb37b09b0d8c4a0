package pram_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

var (
	algorithms = []spec.Algorithm{spec.Log, spec.F, spec.Matching}
	fast       = testgen.Must(spec.FastSchedule(0.25))
)

func span(lo, hi int32) (set []int32) {
	for t := lo; t < hi; t++ {
		set = append(set, t)
	}
	return set
}

// onAnyThreads returns the result and cost on which all thread counts agree.
func onAnyThreads(t rapid.TB, sizeError float64, r spec.Request) (spec.Result, pram.Cost) {
	t.Helper()
	r.Trace = true
	want, wantCost, err := pram.Solver{Threads: 1, SizeError: sizeError}.Measure(context.Background(), r)
	if err != nil {
		t.Fatal(err)
	}
	for _, threads := range []int{2, 3, 8} {
		got, cost, err := pram.Solver{Threads: threads, SizeError: sizeError}.Eager().Measure(context.Background(), r)
		if diff := cmp.Diff(want, got) + cmp.Diff(wantCost, cost); err != nil || diff != "" {
			t.Fatalf("error %v (-1 thread +%d threads):\n%s", err, threads, diff)
		}
	}
	return want, wantCost
}

func equalsReference(t rapid.TB, r spec.Request) {
	t.Helper()
	r.Trace = true
	want := testgen.Must(ref.Solver{}.Solve(context.Background(), r))
	got, _ := onAnyThreads(t, 0, r)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("(-ref +pram):\n%s", diff)
	}
	r.Trace, want.Trace = false, nil
	if diff := cmp.Diff(want, testgen.Must(pram.Solver{}.Solve(context.Background(), r))); diff != "" {
		t.Fatalf("without a trace (-ref +pram):\n%s", diff)
	}
}

func TestEqualsTheReference(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { equalsReference(t, testgen.Request().Draw(t, "request")) })
}

func TestEqualsTheReferenceWithATableOfCoins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := testgen.Request().Draw(t, "request")
		r.Schedule = fast
		rounds, items := 1, r.Instance.NumElements()
		if r.Algorithm == spec.Log {
			rounds, items = spec.NewRounds(r.Instance, fast).Top()+1, r.Instance.NumSets()
		}
		// Few different steps make large batches.
		steps := rapid.SliceOfN(rapid.SampledFrom([]int32{0, 1, int32(r.K())}), items, items)
		r.Coins = spec.TableCoins(rapid.SliceOfN(steps, rounds, rounds).Draw(t, "steps"))
		equalsReference(t, r)
	})
}

func TestCornerCases(t *testing.T) {
	for name, in := range map[string]*spec.Instance{
		"empty instance":     testgen.Must(spec.New(0, nil)),
		"only empty sets":    testgen.Must(spec.New(0, [][]int32{{}, {}})),
		"empty and repeated": testgen.Must(spec.New(3, [][]int32{{}, {0, 1}, {0, 1}, {}, {2}, {2}, {0, 1}})),
		"loops":              testgen.Must(spec.FromElements(3, []int32{0, 2, 4, 6}, []int32{0, 0, 0, 1, 2, 2})),
		"f = 1":              testgen.Must(spec.New(9, [][]int32{span(0, 4), span(4, 8), {8}})),
		"one huge set":       testgen.Must(spec.New(2000, [][]int32{span(0, 2000)})),
		"huge sets shrink":   testgen.Must(spec.New(900, [][]int32{span(0, 500), span(200, 700), span(400, 900), {0, 899}})),
		"one huge element":   testgen.Must(spec.New(500, [][]int32{span(0, 500), {1, 2}})).Transpose(),
		"uniform":            testgen.Must(gen.Uniform(1, 150, 150, 10)),
		"power law":          testgen.Must(gen.PowerLaw(1, 150, 750)),
	} {
		for _, algorithm := range algorithms {
			t.Run(fmt.Sprint(name, "/", algorithm), func(t *testing.T) {
				for seed := range uint64(3) {
					equalsReference(t, spec.Request{Instance: in, Algorithm: algorithm, Schedule: fast, Coins: spec.SeededCoins(seed)})
				}
			})
		}
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	good := spec.Request{Instance: testgen.Must(spec.New(1, [][]int32{{0}})), Algorithm: spec.Log, Schedule: fast}
	for solver, want := range map[*pram.Solver]string{
		{Threads: -1}: "negative", {SizeError: -1}: "size error", {SizeError: math.NaN()}: "size error",
	} {
		if _, err := solver.Solve(t.Context(), good); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got error %v", *solver, err)
		}
	}
	good.Instance = testgen.Must(spec.New(2, [][]int32{{0}}))
	if _, err := (pram.Solver{}).Solve(t.Context(), good); !errors.As(err, new(*spec.UncoverableError)) {
		t.Errorf("got error %v, want an uncoverable element", err)
	}
}

func TestCancellationEndsTheRunAndItsWorkers(t *testing.T) {
	in := testgen.Must(gen.PowerLaw(1, 300, 1500))
	for _, algorithm := range algorithms {
		for _, polls := range []int{0, 1, 2, 10, math.MaxInt} {
			ctx := &testenv.Countdown{Context: t.Context(), Left: polls}
			result, err := pram.Solver{Threads: 8}.Eager().Solve(ctx, spec.Request{Instance: in, Algorithm: algorithm, Schedule: fast})
			if want := polls < math.MaxInt; errors.Is(err, context.Canceled) != want || (result.Solution == nil) != want || ctx.Left < -1 {
				t.Errorf("%s, ended after %d polls: error %v, %d items, %d polls left", algorithm, polls, err, len(result.Solution), ctx.Left)
			}
			stacks := make([]byte, 1<<16)
			if all := string(stacks[:runtime.Stack(stacks, true)]); strings.Contains(all, "(*crew)") {
				t.Fatalf("a worker outlived the run:\n%s", all)
			}
		}
	}
}
