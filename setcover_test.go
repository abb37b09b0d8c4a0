package setcover_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

var fiveCycle = testgen.Must(spec.New(5, [][]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}))

// scripted returns the given solutions in turn, and notes the seeds it was given.
func scripted(seeds map[uint64]bool, solutions ...[]int32) spec.Solver {
	return spec.SolverFunc(func(_ context.Context, r spec.Request) (spec.Result, error) {
		seeds[r.Coins.Seed()] = true
		return spec.Result{Solution: solutions[len(seeds)-1]}, nil
	})
}

func TestRepeatKeepsTheBestOfIndependentRuns(t *testing.T) {
	seeds := map[uint64]bool{}
	options := setcover.Options{Repeat: 3, Raw: true, Solver: scripted(seeds, []int32{0, 1, 2, 3}, []int32{3, 0, 2}, []int32{0, 1, 2, 3, 4})}
	if diff := cmp.Diff([]int32{0, 2, 3}, testgen.Must(setcover.Solve(t.Context(), fiveCycle, options)).Sets); diff != "" || len(seeds) != 3 {
		t.Errorf("%d seeds\n%s", len(seeds), diff)
	}
	options.Solver = scripted(map[uint64]bool{}, []int32{0}, []int32{1, 3}, nil)
	if diff := cmp.Diff([]int32{1, 3}, testgen.Must(setcover.Match(t.Context(), fiveCycle, options)).Elements); diff != "" {
		t.Error(diff)
	}
}

func TestRepeatDropsRunsThatPassTheTotalSpace(t *testing.T) {
	solver := spec.SolverFunc(func(_ context.Context, r spec.Request) (spec.Result, error) {
		if r.Coins.Seed() == 0 {
			return spec.Result{}, mpc.ErrTotalSpace
		}
		return spec.Result{Solution: []int32{0, 2, 3}}, nil
	})
	if _, err := setcover.Solve(t.Context(), fiveCycle, setcover.Options{Solver: solver}); !errors.Is(err, mpc.ErrTotalSpace) {
		t.Errorf("one run: got %v", err)
	}
	if cover, err := setcover.Solve(t.Context(), fiveCycle, setcover.Options{Solver: solver, Repeat: 2}); err != nil || len(cover.Sets) != 3 {
		t.Errorf("two runs: got %v, %v", cover, err)
	}
}

func TestAWrongAnswerIsNeverReturned(t *testing.T) {
	for _, wrong := range [][]int32{{0, 1}, {0, 2, 3, 99}, {0, 2, 3, 3}} {
		_, coverErr := setcover.Solve(t.Context(), fiveCycle, setcover.Options{Solver: scripted(map[uint64]bool{}, wrong)})
		_, matchErr := setcover.Match(t.Context(), fiveCycle, setcover.Options{Solver: scripted(map[uint64]bool{}, wrong)})
		for _, err := range []error{coverErr, matchErr} {
			if err == nil || !strings.Contains(err.Error(), "solver's output is invalid") {
				t.Errorf("%v: got %v", wrong, err)
			}
		}
	}
}

func TestEachHalfOfAClaimCanBeRefuted(t *testing.T) {
	// The halves are an optimal dual and an optimal fractional cover. The others are neither.
	halves, uneven := lp.Scaled([]uint64{1, 1, 1, 1, 1}, 2), lp.Scaled([]uint64{2, 1, 1, 0, 1}, 2)
	refusal := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"element 4 is not covered":     refusal(setcover.Verify(fiveCycle, []int32{0, 2}, halves)),
		"set 0 is overloaded":          refusal(setcover.Verify(fiveCycle, []int32{0, 2, 3}, uneven)),
		"0 values for 5 elements":      refusal(setcover.Verify(fiveCycle, []int32{0, 2, 3}, lp.Vector{})),
		"edges 0 and 1 share vertex 0": refusal(setcover.VerifyMatching(fiveCycle, []int32{0, 1}, halves)),
		"element 3 is not covered":     refusal(setcover.VerifyMatching(fiveCycle, []int32{0, 2}, uneven)),
		"0 values for 5 sets":          refusal(setcover.VerifyMatching(fiveCycle, []int32{0, 2}, lp.Vector{})),
		"there is no instance":         refusal(setcover.VerifyMatching(nil, nil, halves)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, options := range []setcover.Options{{Threads: -1}, {Repeat: -1}, {Bound: "loose"}, {Improve: -1}, {Improve: 1, Raw: true}, {Algorithm: spec.Matching}, {Algorithm: "greedy"}} {
		if _, err := setcover.Solve(t.Context(), fiveCycle, options); err == nil {
			t.Errorf("%+v is accepted", options)
		}
	}
}

func TestMoreEffortGivesTighterBoundsAndReportsProgress(t *testing.T) {
	sets := make([][]int32, 60)
	random := rand.New(rand.NewPCG(1, 2))
	for s := range sets {
		sets[s] = []int32{int32(s), random.Int32N(60), random.Int32N(60), random.Int32N(60), random.Int32N(60)}
	}
	in := testgen.Must(spec.New(60, sets))
	var last setcover.Progress
	bounds := func(effort setcover.Bound) (lower, upper float64) {
		options := setcover.Options{Bound: effort, Progress: func(p setcover.Progress) { last = p }}
		lower, _ = testgen.Must(setcover.Solve(t.Context(), in, options)).LowerBound.Float64()
		upper, _ = testgen.Must(setcover.Match(t.Context(), in, options)).UpperBound.Float64()
		return lower, upper
	}
	for effort, gaps := range map[setcover.Bound][2]float64{setcover.BoundQuick: {0.05, 1}, setcover.BoundAuto: {0, 0.01}, setcover.BoundTight: {0, 0.001}} {
		if lower, upper := bounds(effort); 1-lower/upper < gaps[0] || 1-lower/upper > gaps[1] {
			t.Errorf("effort %s: from %v to %v", effort, lower, upper)
		}
	}
	if last.Stage != setcover.StageBound || last.Done <= 0 || last.Done > 1 || last.Lower <= 0 || last.Lower > last.Upper {
		t.Errorf("the last report is %+v", last)
	}
}

func TestASolverMayUseItsMemoryAgain(t *testing.T) {
	var memory []int32
	answers := [][]int32{{3, 0, 2}, {0, 1, 2, 3}}
	solver := spec.SolverFunc(func(context.Context, spec.Request) (spec.Result, error) {
		memory, answers = append(slices.Grow(memory[:0], 5), answers[0]...), answers[1:]
		return spec.Result{Solution: memory}, nil
	})
	cover := testgen.Must(setcover.Solve(t.Context(), fiveCycle, setcover.Options{Solver: solver, Repeat: 2, Raw: true}))
	if diff := cmp.Diff([]int32{0, 2, 3}, cover.Sets); diff != "" {
		t.Error(diff)
	}
}
