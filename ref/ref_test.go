package ref_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

var (
	fiveCycle = testgen.Must(spec.New(5, [][]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}))
	fast      = testgen.Must(spec.FastSchedule(0.5))
	solvers   = []spec.Solver{ref.Solver{}, ref.Printed{}, ref.Estimating{Constant: 0.05}}
)

func Example() {
	path, _ := spec.New(3, [][]int32{{0}, {0, 1}, {1, 2}, {2}})
	schedule, _ := spec.FastSchedule(0.5)
	result, _ := ref.Solver{}.Solve(context.Background(), spec.Request{
		Instance: path, Algorithm: spec.F, Schedule: schedule,
		Coins: spec.TableCoins([][]int32{{1, 4, 0}}), // the middle edge comes first
	})
	fmt.Println(result.Solution)
	// Output: [1 2]
}

func TestRunsWorkedOnPaper(t *testing.T) {
	for _, c := range []struct {
		algorithm spec.Algorithm
		steps     [][]int32
		solution  []int32
		trace     spec.Trace
	}{
		{spec.F, [][]int32{{4, 4, 3, 1, 2}}, []int32{0, 1, 2, 3, 4}, spec.Trace{{Step: 4, Items: []int32{0, 1}}, {Step: 1, Items: []int32{3}}}},
		{spec.Matching, [][]int32{{4, 4, 3, 1, 2}}, []int32{3}, spec.Trace{{Step: 4, Items: []int32{0, 1}}, {Step: 1, Items: []int32{3}}}},
		{spec.Log, [][]int32{{0, 0, 1, 3, 2}, {4, 4, 3, 0, 2}}, []int32{0, 1, 3}, spec.Trace{{Round: 1, Step: 4, Items: []int32{0, 1}}, {Round: 1, Items: []int32{3}}}},
		{spec.Log, [][]int32{{0, 0, 1, 3, 3}, {4, 3, 2, 1, 0}}, []int32{0, 2, 3, 4}, spec.Trace{{Round: 1, Step: 4, Items: []int32{0}}, {Round: 1, Step: 2, Items: []int32{2}}, {Step: 3, Items: []int32{3, 4}}}},
	} {
		got, err := ref.Solver{}.Solve(t.Context(), spec.Request{Instance: fiveCycle, Algorithm: c.algorithm, Schedule: fast, Coins: spec.TableCoins(c.steps), Trace: true})
		if diff := cmp.Diff(spec.Result{Solution: c.solution, Trace: c.trace, FollowsCoins: true}, got); diff != "" {
			t.Errorf("%s with %v: %v\n%s", c.algorithm, c.steps, err, diff)
		}
	}
}

func TestEveryOutputIsValid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request := testgen.Request().Draw(t, "request")
		for i, solver := range solvers {
			result, err := solver.Solve(t.Context(), request)
			switch {
			case i == 2 && (errors.Is(err, errors.ErrUnsupported) || errors.Is(err, spec.ErrCosts)):
				continue
			case err != nil:
			case request.Algorithm == spec.Matching:
				err = lp.VerifyMatching(request.Instance, result.Solution)
			default:
				_, err = lp.VerifyCover(request.Instance, result.Solution)
			}
			if err != nil {
				t.Fatalf("%T: %v", solver, err)
			}
		}
	})
}

func TestAlgorithm5AndEqualCostsReduceToAlgorithm2(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request := testgen.Request().Draw(t, "request")
		request.Algorithm, request.Instance = spec.Log, request.Instance.WithUnitCosts()
		want := testgen.Must(ref.Solver{}.Solve(t.Context(), request))
		if diff := cmp.Diff(want, testgen.Must(ref.Estimating{}.Solve(t.Context(), request))); diff != "" {
			t.Fatalf("with q_j = 1:\n%s", diff)
		}
		costs := make([]spec.Cost, request.Instance.NumSets())
		for s := range costs {
			costs[s] = testgen.Must(spec.ParseCost("0.3"))
		}
		request.Instance = testgen.Must(request.Instance.WithCosts(costs))
		if diff := cmp.Diff(want, testgen.Must(ref.Solver{}.Solve(t.Context(), request))); diff != "" {
			t.Fatalf("with equal costs:\n%s", diff)
		}
	})
}

func TestASmallConstantMakesAlgorithm5Sample(t *testing.T) {
	request := spec.Request{Instance: fiveCycle, Algorithm: spec.Log, Schedule: fast, Trace: true}
	if cmp.Equal(testgen.Must(solvers[0].Solve(t.Context(), request)), testgen.Must(solvers[2].Solve(t.Context(), request))) {
		t.Error("the estimates changed nothing")
	}
}

// Two identical sets are both taken exactly when they first come up in one step.
func TestBothFormsTieAsOftenAsTheScheduleSays(t *testing.T) {
	const runs = 20000
	twins := testgen.Must(spec.New(1, [][]int32{{0}, {0}}))
	tie, neither := 0.0, 1.0
	for i := fast.K(2); i >= 0; i-- {
		tie += neither * fast.P(i) * fast.P(i)
		neither *= (1 - fast.P(i)) * (1 - fast.P(i))
	}
	for _, solver := range solvers[:2] {
		ties := 0
		for seed := range uint64(runs) {
			request := spec.Request{Instance: twins, Algorithm: spec.Log, Schedule: fast, Coins: spec.SeededCoins(seed)}
			ties += len(testgen.Must(solver.Solve(t.Context(), request)).Solution) - 1
		}
		if got := float64(ties) / runs; math.Abs(got-tie) > 4*math.Sqrt(tie/runs) {
			t.Errorf("%T ties in %v of the runs, want %v", solver, got, tie)
		}
	}
}

func TestCancelledRunsReturnNoSolution(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, solver := range solvers {
		if _, err := solver.Solve(ctx, spec.Request{Instance: fiveCycle, Algorithm: spec.Log, Schedule: fast}); !errors.Is(err, context.Canceled) {
			t.Errorf("%T: got %v", solver, err)
		}
	}
}

// Users' seeds must keep giving the same solutions.
func TestSeededOutputIsFrozen(t *testing.T) {
	sets := make([][]int32, 30)
	for s := range int32(30) {
		sets[s] = []int32{s, (s + 1) % 30, s * s % 30, (7*s + 3) % 30}
	}
	request := spec.Request{Instance: testgen.Must(spec.New(30, sets)), Schedule: testgen.Must(spec.PaperSchedule(0.1)), Coins: spec.SeededCoins(1)}
	var got []string
	for _, request.Algorithm = range []spec.Algorithm{spec.F, spec.Matching, spec.Log} {
		got = append(got, fmt.Sprint(testgen.Must(solvers[0].Solve(t.Context(), request)).Solution))
	}
	got = append(got, fmt.Sprint(testgen.Must(ref.Estimating{Constant: 0.007}.Solve(t.Context(), request)).Solution))
	want := []string{
		"[0 1 2 3 4 6 7 12 14 15 16 17 18 19 21 22 23 24 25 26 27 28 29]",
		"[0 2 7 16 24 28]",
		"[3 4 5 7 12 14 17 20 28 29]",
		"[2 4 5 7 10 15 20 23 27 29]",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
