package shrink

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func attempts(n int) func() bool { return func() bool { n--; return n >= 0 } }

func TestMinimizeReachesTheMinimum(t *testing.T) {
	start := Of(testgen.Must(gen.Uniform(1, 300, 200, 9)))
	for name, c := range map[string]struct {
		fails func(Instance) bool
		want  Instance
	}{
		"always":      {func(Instance) bool { return true }, Instance{Elements: 1, Sets: [][]int32{{0}}}},
		"set size 3":  {func(in Instance) bool { return testgen.Must(in.Build()).MaxSetSize() >= 3 }, Instance{Elements: 3, Sets: [][]int32{{0, 1, 2}}}},
		"frequency 3": {func(in Instance) bool { return testgen.Must(in.Build()).MaxFrequency() >= 3 }, Instance{Elements: 1, Sets: [][]int32{{0}, {0}, {0}}}},
		"never":       {func(Instance) bool { return false }, start},
	} {
		if diff := cmp.Diff(c.want, Minimize(start, attempts(2000), c.fails)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestMinimizeFindsAWordWidth(t *testing.T) {
	for width, budget := range map[int]int{256: 3000, 1 << 13: 100} {
		start := Of(testgen.Must(gen.Twins(1, width*3/2, 2)))
		got := Minimize(start, attempts(budget), func(in Instance) bool { return len(in.Sets) > width })
		if len(got.Sets) != width+1 || got.Elements != 1 {
			t.Errorf("%d sets and %d elements, want %d and 1", len(got.Sets), got.Elements, width+1)
		}
	}
}

func TestMinimizeKeepsItsBudget(t *testing.T) {
	calls := 0
	Minimize(Of(testgen.Must(gen.Star(5, 5))), attempts(7), func(Instance) bool { calls++; return false })
	if calls != 7 {
		t.Errorf("%d calls, want 7", calls)
	}
}

func TestCandidatesAreSmallerAndHaveACover(t *testing.T) {
	start := Instance{Elements: 4, Sets: [][]int32{{}, {0, 1}, {0, 1}, {1, 2, 3}}}
	size := func(in Instance) int { return in.Elements + len(in.Sets) + in.memberships() }
	var candidates []Instance
	Minimize(start, attempts(100), func(in Instance) bool { candidates = append(candidates, in); return false })
	for _, c := range candidates {
		if err := testgen.Must(c.Build()).Coverable(); err != nil || c.Elements == 0 || size(c) >= size(start) {
			t.Errorf("candidate %v: %v", c, err)
		}
	}
	if len(candidates) < 10 {
		t.Errorf("only %d candidates", len(candidates))
	}
}

func TestCostsStayWithTheirSets(t *testing.T) {
	dear, start := spec.WholeCost(7), Instance{Elements: 4, Sets: [][]int32{{0}, {1, 2}, {0, 1, 3}, {3}}}
	start.Costs = []spec.Cost{spec.WholeCost(2), spec.WholeCost(3), dear, spec.WholeCost(5)}
	got := Minimize(start, func() bool { return true }, func(in Instance) bool {
		s := slices.Index(in.Costs, dear)
		return s >= 0 && len(in.Sets[s]) == 3 && len(in.Sets) > 1
	})
	if len(got.Sets) != 2 || !slices.Contains(got.Costs, spec.WholeCost(1)) || got.Elements != 3 {
		t.Errorf("got %v", got)
	}
}
