package properties_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

func TestTheSearchKeepsToItsAim(t *testing.T) {
	skipIfShort(t)
	saved := casefile.Case{Property: "valid", Elements: 1, Sets: [][]int32{{0}}, Costs: []string{"2"}, Algorithm: spec.Log, Eps: 0.3, B: 1}
	config := only(spec.Log)
	config.Eps, config.Schedule, config.MaxMemberships, config.Out = 0.3, "fast", 40, t.TempDir()
	testgen.Must(saved.Save(config.Out))
	largest := 0
	report := testgen.Must(properties.Check(t.Context(), altered(nil, func(q spec.Request, r *spec.Result) {
		r.FollowsCoins, largest = true, max(largest, q.Instance.NumMemberships())
		if q.Schedule.Eps() != 0.3 || q.Schedule.B() != 1 || q.Instance.HasCosts() {
			t.Fatalf("a request has ε = %v, b = %d, costs: %v", q.Schedule.Eps(), q.Schedule.B(), q.Instance.HasCosts())
		}
	}), config))
	if report.Verdict != lemma.Pass || largest != 40 || report.LargestTested.Memberships != 40 || !strings.Contains(report.String(), "40 at ε = 0.3, b = 1.") {
		t.Errorf("requests had up to %d memberships, and the report is %v", largest, report)
	}
}

func TestOneInstance(t *testing.T) {
	config := only(spec.Log)
	config.Instance, config.Eps = testgen.Must(gen.Twins(100, 3, 1)), 0.5
	sound := altered(func(r *spec.Request) {
		if r.Instance != config.Instance && r.Instance.NumSets() > 1 {
			t.Error("another instance was sent")
		}
	}, nil)
	if report := testgen.Must(properties.Check(t.Context(), sound, config)); report.Verdict != lemma.Pass || report.LargestTested.Memberships != 300 {
		t.Error(report)
	}
	if got := failure(t, alwaysFast, config); got.B != 3 || len(got.Sets) > 3 {
		t.Error(got)
	}
	config.SamplingConstant = 100
	if report := testgen.Must(properties.Check(t.Context(), ref.Estimating{}, config)); report.Verdict != lemma.Inconclusive || !strings.Contains(report.String(), "only where it is Algorithm 2") {
		t.Error(report)
	}
}

func TestKeepGoingReportsEachPropertyOnce(t *testing.T) {
	testenv.Slow(t)
	twoFaults := spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		if r.Schedule.Eps() == 0.4 {
			return spec.Result{}, nil
		}
		return takesAll(ctx, r)
	})
	config := only(spec.Log)
	config.Instance, config.KeepGoing = testgen.Must(spec.New(2, [][]int32{{0}, {0, 1}})), true
	var failed []string
	for _, f := range testgen.Must(properties.Check(t.Context(), twoFaults, config)).Failures {
		failed = append(failed, f.Property)
	}
	if want := []string{"possible", "valid", "exact-law"}; len(failed) < 3 || !slices.Equal(failed[:3], want) || len(slices.Compact(slices.Sorted(slices.Values(failed)))) != len(failed) {
		t.Errorf("got %v, want %v first and nothing twice", failed, want)
	}
}

func TestHintsPointTheRightWay(t *testing.T) {
	// Every set that was large when its round began is taken.
	neverLooksAgain := altered(func(r *spec.Request) {
		rounds := slices.Repeat([][]int32{make([]int32, r.Instance.NumSets())}, r.Schedule.Round(r.Instance.MaxSetSize())+1)
		r.Coins = spec.TableCoins(rounds)
	}, nil)
	oneAtATime := altered(nil, func(q spec.Request, r *spec.Result) {
		if in := q.Instance; in.NumMemberships() == in.NumSets()*in.NumElements() {
			r.Solution = r.Solution[:1]
		}
	})
	config := only(spec.Log)
	for want, c := range map[string]struct {
		solver spec.Solver
		sets   [][]int32
	}{
		"size or mark may be stale": {neverLooksAgain, [][]int32{{0}, {0}}},
		"size may be stale":         {takesAll, [][]int32{{0}, {0, 1}}},
		"needs a barrier":           {oneAtATime, [][]int32{{0}, {0}}},
	} {
		config.Instance, config.Eps = testgen.Must(spec.New(len(c.sets[1]), c.sets)), 0.5
		if got := failure(t, c.solver, config); len(got.Hints) != 1 || !strings.Contains(got.Hints[0], want) {
			t.Errorf("want the hint %q, got %v", want, got)
		}
	}
}

func TestKeepGoingEndsAtAHangEvenAfterACrash(t *testing.T) {
	calls := 0
	solver := spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		if calls++; calls == 2 {
			return spec.Result{}, errors.New("a crash")
		}
		if r.Instance.NumSets() == 3 {
			return spec.Result{}, os.ErrDeadlineExceeded
		}
		return ref.Solver{}.Solve(ctx, r)
	})
	config := only(spec.F)
	config.KeepGoing = true
	stages := map[string]bool{}
	config.Progress = func(_ float64, activity string) { stages[activity] = true }
	if got := failure(t, solver, config); got.Property != "answers" || stages["f: random instances"] {
		t.Errorf("got %v after %v", got, stages)
	}
}
