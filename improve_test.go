package setcover_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

const forever = 1000 * time.Hour

// withGap has an optimum far above its LP's, so no bound ends a search of it.
var withGap = testgen.Must(gen.Hypergraph(1, 40, 150, 3))

func TestPolishGainsAndIgnoresThreads(t *testing.T) {
	solve := func(options setcover.Options) []int32 {
		options.Bound = setcover.BoundNone
		return testgen.Must(setcover.Solve(t.Context(), withGap, options)).Sets
	}
	raw, one, four := solve(setcover.Options{Raw: true}), solve(setcover.Options{Threads: 1}), solve(setcover.Options{Threads: 4})
	if len(one) >= len(raw) || !slices.Equal(one, four) {
		t.Errorf("raw %v, on one thread %v, on four %v", raw, one, four)
	}
}

func TestImproveEndsWhenTheRoundedBoundIsMet(t *testing.T) {
	if cover, err := setcover.Solve(t.Context(), fiveCycle, setcover.Options{Improve: forever}); err != nil || len(cover.Sets) != 3 {
		t.Errorf("got %v, %v", cover, err)
	}
	if matching, err := setcover.Match(t.Context(), fiveCycle, setcover.Options{Improve: forever}); err != nil || len(matching.Elements) != 2 {
		t.Errorf("got %v, %v", matching, err)
	}
}

func TestTheDefaultMatchingOfAGridIsPerfect(t *testing.T) {
	var edges [][]int32
	for v := range int32(900) {
		if v%30 < 29 {
			edges = append(edges, []int32{v, v + 1})
		}
		if v < 870 {
			edges = append(edges, []int32{v, v + 30})
		}
	}
	if got := testgen.Must(setcover.Match(t.Context(), testgen.Must(spec.New(900, edges)).Transpose(), setcover.Options{})); len(got.Elements) != 450 {
		t.Errorf("%d edges, want 450", len(got.Elements))
	}
}

func TestAnInterruptedMatchingIsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	matching, err := setcover.Match(ctx, withGap, setcover.Options{Improve: forever, Progress: func(p setcover.Progress) {
		if p.Stage == setcover.StageImprove {
			cancel()
		}
	}})
	if matching == nil || !errors.Is(err, context.Canceled) || len(matching.Elements) < 10 || matching.UpperBound == nil {
		t.Errorf("got %v, %v", matching, err)
	}
}

func TestAnInterruptAtAnyStageYieldsACoverOnlyUnderImprove(t *testing.T) {
	for _, stage := range []setcover.Stage{"solve", setcover.StageBound, setcover.StageImprove} {
		solve := func(improve time.Duration) (*setcover.Cover, error) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			reach := func(p setcover.Progress) {
				if p.Stage == stage {
					cancel()
				}
			}
			solver := spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
				defer reach(setcover.Progress{Stage: "solve"})
				return pram.Solver{}.Solve(ctx, r)
			})
			return setcover.Solve(ctx, withGap, setcover.Options{Solver: solver, Repeat: 2, Improve: improve, Bound: setcover.BoundTight, Progress: reach})
		}
		cover, err := solve(forever)
		if cover == nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("%s: got %v, %v", stage, cover, err)
		}
		if checked, err := setcover.Verify(withGap, cover.Sets, cover.Dual); err != nil || checked.Cost.Cmp(cover.Cost) != 0 || checked.LowerBound.Sign() <= 0 {
			t.Errorf("%s: %v verifies as %v, %v", stage, cover, checked, err)
		}
		if cover, err := solve(0); stage != setcover.StageImprove && (cover != nil || !errors.Is(err, context.Canceled)) {
			t.Errorf("%s, without Improve: got %v, %v", stage, cover, err)
		}
	}
}
