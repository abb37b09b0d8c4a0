package properties_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/internal/judge/timebox"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

func only(algorithm spec.Algorithm) properties.Config {
	return properties.Config{Algorithms: []spec.Algorithm{algorithm}}
}

func failure(t *testing.T, solver spec.Solver, config properties.Config) properties.Failure {
	t.Helper()
	report, err := properties.Check(t.Context(), solver, config)
	if err != nil || report.Verdict != lemma.Fail || len(report.Failures) != 1 {
		t.Fatalf("want one failure, got %v, %v", report, err)
	}
	return report.Failures[0]
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole plan is slow under the race detector")
	}
}

func TestCorrectSolversPass(t *testing.T) {
	testenv.Slow(t)
	// A solver may number its runs' seeds consecutively, and may stop following coins.
	consecutive := batch{altered(nil, nil), func(c spec.Coins, run int) spec.Coins { return spec.SeededCoins(c.Seed() + uint64(run)) }}
	atFirst := altered(nil, func(q spec.Request, r *spec.Result) { r.FollowsCoins = q.Instance.NumSets() == 1 })
	for algorithm, solver := range map[spec.Algorithm]spec.Solver{spec.Log: consecutive, spec.Matching: atFirst} {
		report, err := properties.Check(t.Context(), solver, only(algorithm))
		if err != nil || report.Verdict != lemma.Pass || !strings.Contains(report.String(), "compared with its exact probability") || strings.Contains(report.String(), "not tested") {
			t.Errorf("%s: %v, %v", algorithm, report, err)
		}
	}
}

func TestAPassOnGivenCoinsSaysWhatItLeavesOut(t *testing.T) {
	skipIfShort(t)
	report, err := properties.Check(t.Context(), ref.Solver{}, only(spec.F))
	if err != nil || report.Verdict != lemma.Pass || !strings.Contains(report.String(), "its generator, was not tested") {
		t.Errorf("%v, %v", report, err)
	}
}

func TestFaultsShrinkToTheMinimumAndReplay(t *testing.T) {
	pairs := batch{altered(nil, nil), func(c spec.Coins, run int) spec.Coins { return c.Repeat(run / 2) }}
	unseeded := batch{altered(nil, nil), func(_ spec.Coins, run int) spec.Coins { return spec.SeededCoins(uint64(run)) }}
	for _, c := range []struct {
		name           string
		solver         spec.Solver
		algorithm      spec.Algorithm
		property, sets string
	}{
		{"panic", panics, spec.F, "answers", "[[0 1 2]]"},
		{"rarely empty", rarelyEmpty, spec.Log, "valid", "[[0]]"},
		{"all sets", takesAll, spec.Log, "possible", "[[0] [0 1]]"},
		{"other coins", claimsOtherCoins, spec.Matching, "follows-coins", "[[0 1]]"},
		{"lost batch", losesABatch, spec.F, "trace", "[[0] [1]]"},
		{"b = 1", alwaysFast, spec.Log, "exact-law", "[[0] [0]]"},
		{"runs in pairs", pairs, spec.Matching, "independent", "[[0 1]]"},
		{"seed ignored", unseeded, spec.Log, "independent", "[[0] [0]]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			config := only(c.algorithm)
			config.Out = t.TempDir()
			got := failure(t, c.solver, config)
			if got.Property != c.property || fmt.Sprint(got.Sets) != c.sets {
				t.Fatalf("want %s on %s, got %v", c.property, c.sets, got)
			}
			config.Seed++
			for _, again := range []properties.Config{config, {Replay: got.Case}} {
				if replayed := failure(t, c.solver, again); replayed.String() != got.String() {
					t.Errorf("saved %v\nreplayed %v", got, replayed)
				}
			}
			if report, err := properties.Check(t.Context(), ref.Solver{}, properties.Config{Replay: got.Case}); err != nil || report.Verdict != lemma.Pass {
				t.Errorf("the reference fails the case: %v, %v", report, err)
			}
		})
	}
}

func TestAFaultOfWordWidthShrinksToTheWidth(t *testing.T) {
	if got := failure(t, dropsPast64, only(spec.F)); got.Property != "valid" && got.Property != "possible" || len(got.Sets) != 65 || got.Elements != 1 {
		t.Errorf("want 65 sets and 1 element, got %v", got)
	}
}

func TestARareButPossibleOutputIsCaught(t *testing.T) {
	testenv.Slow(t)
	if got := failure(t, rarelyAtOnce, only(spec.F)); got.Property != "exact-law" {
		t.Error(got)
	}
}

// In a search the exact law is quicker to catch these, so they are put as cases.
func TestPropertiesThatTheExactLawForestalls(t *testing.T) {
	for _, c := range []struct {
		property string
		solver   spec.Solver
		in       *spec.Instance
	}{
		{"ratio", takesAll, testgen.Must(gen.Twins(1, 9, 1))},
		{"symmetric", prefersLowIDs, testgen.Must(gen.Twins(1, 2, 1))},
		{"same-law", prefersLowIDs, testgen.Must(gen.Twins(1, 12, 1))},
	} {
		in := shrink.Of(c.in)
		saved := casefile.Case{Property: c.property, Elements: in.Elements, Sets: in.Sets, Algorithm: spec.Log, Eps: 0.5, B: 3, Runs: 400}
		config := properties.Config{Replay: testgen.Must(saved.Save(t.TempDir()))}
		if got := failure(t, c.solver, config); got.Property != c.property {
			t.Errorf("want %s, got %v", c.property, got)
		}
		if report := testgen.Must(properties.Check(t.Context(), ref.Printed{}, config)); report.Verdict != lemma.Pass {
			t.Error(report)
		}
	}
}

func TestAHangGetsFewAttempts(t *testing.T) {
	hangs := 0
	solver := spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		if r.Instance.NumSets() > 20 {
			hangs++
			return spec.Result{}, fmt.Errorf("no answer: %w", os.ErrDeadlineExceeded)
		}
		return ref.Solver{}.Solve(ctx, r)
	})
	if got := failure(t, solver, only(spec.F)); got.Property != "answers" || hangs > 5 {
		t.Errorf("%d hangs for %v", hangs, got)
	}
}

func TestTooLittleTimeIsInconclusive(t *testing.T) {
	report, err := properties.Check(t.Context(), ref.Solver{}, properties.Config{Time: time.Nanosecond})
	if err != nil || report.Verdict != lemma.Inconclusive || report.Failures == nil {
		t.Errorf("got %v, %v", report, err)
	}
}

// hangsAt is the reference, but for the first request that picks says yes to. It
// returns from that one when its context ends, with an error of its own.
func hangsAt(picks func(spec.Request) bool) spec.SolverFunc {
	return func(ctx context.Context, r spec.Request) (spec.Result, error) {
		if picks(r) {
			<-ctx.Done()
			return spec.Result{}, errors.New("gave up")
		}
		return ref.Solver{}.Solve(ctx, r)
	}
}

// The clock in these tests is synctest's, which stands still while anything computes.
func TestTimeCutsARequestAndDoesNotJudgeIt(t *testing.T) {
	skipIfShort(t)
	// The plan ends with the only instance of 5,000 sets.
	afterThePlan := func() func(spec.Request) bool {
		seen := false
		return func(r spec.Request) bool {
			last := r.Instance.NumSets() == 5000
			seen = seen || last
			return seen && !last
		}
	}
	givesUp := spec.SolverFunc(func(ctx context.Context, _ spec.Request) (spec.Result, error) {
		select {
		case <-ctx.Done():
			return spec.Result{}, ctx.Err()
		case <-time.After(10 * time.Second):
			return spec.Result{}, errors.New("no answer")
		}
	})
	after := afterThePlan()
	stopsFollowing := spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		result, err := ref.Solver{}.Solve(ctx, r)
		if after(r) {
			time.Sleep(time.Millisecond)
			result.FollowsCoins = false
		}
		return result, err
	})
	for _, c := range []struct {
		name   string
		solver spec.Solver
		time   time.Duration
		want   string
	}{
		{"in the first call", hangsAt(func(spec.Request) bool { return true }), time.Hour, "unanswered for 1h0m20s.*\ninconclusive after 0 runs"},
		{"in the plan", hangsAt(func(r spec.Request) bool { return r.Instance.NumSets() > 3 }), time.Second, "in stage 2 .*\n.*may be a hang.*\ninconclusive"},
		{"soon after the plan", hangsAt(afterThePlan()), time.Second, "may be a hang.*\ninconclusive"},
		{"long after the plan", hangsAt(afterThePlan()), time.Minute, "may be a hang.*\ninconclusive"},
		{"a hang that outlasts the time", givesUp, time.Second, "no answer(.|\n)*\nfail"},
		{"before the statistics", stopsFollowing, 10 * time.Millisecond, "in stage 1 .*\ninconclusive"},
	} {
		synctest.Test(t, func(t *testing.T) {
			config, start := only(spec.F), time.Now()
			config.Time = c.time
			report, err := properties.Check(t.Context(), c.solver, config)
			if took := time.Since(start); err != nil || !regexp.MustCompile(c.want).MatchString(report.String()) || took > c.time+timebox.Overtime {
				t.Errorf("%s: after %v, got %v, %v", c.name, took, report, err)
			}
		})
	}
}

func TestTheFirstCallIsJudgedToo(t *testing.T) {
	for property, spoil := range map[string]func(*spec.Result){
		"answers": func(*spec.Result) { panic("not ready") },
		"valid":   func(r *spec.Result) { r.Solution = nil },
	} {
		fresh := func() spec.Solver {
			var once sync.Once
			return altered(nil, func(_ spec.Request, r *spec.Result) { once.Do(func() { spoil(r) }) })
		}
		got := failure(t, fresh(), properties.Config{Out: t.TempDir()})
		if replayed := failure(t, fresh(), properties.Config{Replay: got.Case}); got.Property != property || replayed.String() != got.String() {
			t.Errorf("want %s, got %v\nand replayed %v", property, got, replayed)
		}
	}
}

func TestErrors(t *testing.T) {
	replay := func(property string, requests int) properties.Config {
		c := casefile.Case{Property: property, Elements: 1, Sets: [][]int32{{0}}, Algorithm: spec.Log, Eps: 0.5, B: 1, Runs: 300, Requests: requests}
		return properties.Config{Replay: testgen.Must(c.Save(t.TempDir()))}
	}
	for want, config := range map[string]properties.Config{
		"alpha is 2":                 {Alpha: 2},
		"negative":                   {Time: -1},
		"paper or fast":              {Schedule: "slow"},
		"do not go together":         {Costs: true, SamplingConstant: 1},
		"only for the algorithm log": {Costs: true, Algorithms: []spec.Algorithm{spec.F}},
		"is in no set":               {Instance: testgen.Must(spec.New(2, [][]int32{{0}}))},
		"unknown algorithm":          only("greedy"),
		"lacks algorithm f":          only(spec.F),
		"unknown property":           replay("pretty", 0),
		"cannot share":               replay("independent", 400),
		"missing.json":               {Replay: "missing.json"},
	} {
		if _, err := properties.Check(t.Context(), ref.Estimating{}, config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := properties.Check(t.Context(), ref.Printed{}, replay("follows-coins", 0)); err == nil || !strings.Contains(err.Error(), "given coins") {
		t.Errorf("a case that the solver cannot fail gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := properties.Check(ctx, ref.Solver{}, properties.Config{Time: time.Hour}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled check gives %v", err)
	}
}

func ExampleCheck() {
	// This solver forgets that a set of one element counts too.
	wrong := spec.SolverFunc(func(_ context.Context, request spec.Request) (result spec.Result, _ error) {
		for s := range int32(request.Instance.NumSets()) {
			if len(request.Instance.Set(s)) > 1 {
				result.Solution = append(result.Solution, s)
			}
		}
		return result, nil
	})
	report, err := properties.Check(context.Background(), wrong, properties.Config{Algorithms: []spec.Algorithm{spec.Log}})
	if err != nil {
		panic(err)
	}
	fmt.Println(report.Verdict, report.Failures[0].Property, report.Failures[0].Sets)
	// Output: fail valid [[0]]
}
