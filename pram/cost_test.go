package pram_test

import (
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// The bounds on the counts are checks in ref/lemma.
func TestOnlyApproximateSizesAreChargedAsCited(t *testing.T) {
	// One set of 2¹⁰ is sized once: 10 levels as executed, ⌈log₂ 10⌉ = 4 as cited.
	in := testgen.Must(spec.New(1024, [][]int32{span(0, 1024)}))
	for _, c := range []struct {
		algorithm spec.Algorithm
		sizeError float64
		saved     int64
	}{{spec.Log, 0.25, 6}, {spec.Log, 0, 0}, {spec.F, 0.25, 0}} {
		_, cost := onAnyThreads(t, c.sizeError, spec.Request{Instance: in, Algorithm: c.algorithm, Schedule: fast})
		if cost.Depth-cost.CitedDepth != c.saved {
			t.Errorf("%+v: got %+v", c, cost)
		}
	}
}

func TestStepsAllocateNothing(t *testing.T) {
	in := testgen.Must(gen.Uniform(1, 2000, 2000, 10))
	fine := testgen.Must(spec.PaperSchedule(0.05)) // over a thousand steps that have rows
	for _, algorithm := range algorithms {
		r := spec.Request{Instance: in, Algorithm: algorithm, Schedule: fine}
		if n := testing.AllocsPerRun(2, func() { testgen.Must(pram.Solver{}.Solve(t.Context(), r)) }); n > 300 {
			t.Errorf("%s: %v allocations", algorithm, n)
		}
	}
}

// These instances fill whole blocks, which are then used again.
func TestLargeRunsEqualTheReference(t *testing.T) {
	coarse := testgen.Must(spec.FastSchedule(0.5)) // few steps, for the reference's sake
	for _, in := range []*spec.Instance{testgen.Must(gen.PowerLaw(2, 20_000, 100_000)), testgen.Must(gen.Uniform(1, 30_000, 30_000, 10))} {
		for _, algorithm := range algorithms {
			r := spec.Request{Instance: in, Algorithm: algorithm, Schedule: coarse}
			want := testgen.Must(ref.Solver{}.Solve(t.Context(), r))
			for _, threads := range []int{1, 3} {
				if got := testgen.Must(pram.Solver{Threads: threads}.Solve(t.Context(), r)); !slices.Equal(got.Solution, want.Solution) {
					t.Errorf("%s: %d threads give %d items, which are not the reference's %d", algorithm, threads, len(got.Solution), len(want.Solution))
				}
			}
		}
	}
}
