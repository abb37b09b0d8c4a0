package reduce

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

func withCosts(in *spec.Instance, cost func(s int) string) *spec.Instance {
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = testgen.Must(spec.ParseCost(cost(s)))
	}
	return testgen.Must(in.WithCosts(costs))
}

func randomInstance(seed, sets, elements int) *spec.Instance {
	random, rows := rand.New(rand.NewPCG(uint64(seed), 1)), make([][]int32, elements)
	for t := range rows {
		for range 2 + random.IntN(3) {
			rows[t] = append(rows[t], random.Int32N(int32(sets)))
		}
	}
	in := testgen.Must(spec.New(sets, rows)).Transpose()
	if seed%2 == 0 {
		return in
	}
	return withCosts(in, func(int) string { return []string{"0", "1", "1.00000000000000000000001", "2", "2.5"}[random.IntN(5)] })
}

func costOf(in *spec.Instance, cover []int32) *big.Rat {
	return testgen.Must(lp.VerifyCover(in, cover))
}

// cheapest tries every choice of sets.
func cheapest(in *spec.Instance) []int32 {
	best := lists.UpTo(in.NumSets())
	least := costOf(in, best)
	for mask := range 1 << in.NumSets() {
		sets := slices.DeleteFunc(lists.UpTo(in.NumSets()), func(s int32) bool { return mask>>s&1 == 0 })
		if cost, err := lp.VerifyCover(in, sets); err == nil && cost.Cmp(least) < 0 {
			best, least = sets, cost
		}
	}
	return best
}

func TestAKernelKeepsTheOptimumWheneverItsWorkEnds(t *testing.T) {
	dropped := 0
	for seed := range 300 {
		in := randomInstance(seed, 8, 3+seed%12)
		best := cheapest(in)
		kernel, _ := Kernel(t.Context(), in, best, AllRules, int64(seed%3*(8*in.NumMemberships()+1)))
		for what, cover := range map[string][]int32{"its cover": kernel.Cover, "its optimum": cheapest(kernel.Instance)} {
			if got, want := costOf(in, kernel.Lift(cover)), costOf(in, best); got.Cmp(want) != 0 {
				t.Fatalf("seed %d: %s gives %v, want %v", seed, what, got, want)
			}
		}
		dropped += in.NumSets() - kernel.NumSets()
	}
	if dropped < 600 {
		t.Errorf("only %d sets were dropped", dropped)
	}
}

func TestTheRulesTogetherSolveAPath(t *testing.T) {
	var rows [][]int32
	for v := range int32(300) {
		rows = append(rows, []int32{max(v-1, 0), v, min(v+1, 299)})
	}
	in := testgen.Must(spec.New(300, rows))
	if kernel, _ := Kernel(t.Context(), in, lists.UpTo(300), AllRules, math.MaxInt64); kernel.NumElements() > 0 || costOf(in, kernel.Lift(nil)).RatString() != "100" {
		t.Errorf("%d elements are left, and %d sets fixed", kernel.NumElements(), len(kernel.Fixed))
	}
}

func TestACoreHasTheCoverAndEachElementsBestOffers(t *testing.T) {
	in := withCosts(testgen.Must(spec.New(2, [][]int32{{0}, {0}, {0, 1}, {1}, {1}, {0}})), func(s int) string { return fmt.Sprint([]int{9, 2, 5, 9, 4, 3}[s]) })
	if core := Core(in, []int32{0, 4}, []float64{2, 3}, 1); !slices.Equal(core.Lift(lists.UpTo(core.NumSets())), []int32{0, 1, 2, 4}) {
		t.Errorf("got %v", core.Lift(lists.UpTo(core.NumSets())))
	}
}

// Greedy takes the sets of 8, 4 and 2 elements here, but the LP is solved by the two halves.
func TestADiveFollowsTheLP(t *testing.T) {
	in := testgen.Must(spec.New(14, [][]int32{{0, 1, 2, 3, 7, 8, 9, 10}, {4, 5, 11, 12}, {6, 13}, {0, 1, 2, 3, 4, 5, 6}, {7, 8, 9, 10, 11, 12, 13}}))
	cover := Dive(t.Context(), in, nil, slices.Repeat([]float64{1.0 / 7}, 14), rand.New(rand.NewPCG(1, 1)))
	if slices.Sort(cover); !slices.Equal(cover, []int32{3, 4}) {
		t.Errorf("got %v", cover)
	}
	for seed := range 40 {
		in := randomInstance(seed, 20, 30)
		costOf(in, Dive(t.Context(), in, nil, make([]float64, 30), rand.New(rand.NewPCG(1, 1))))
	}
}

func TestADiveKeepsTheSoundestSets(t *testing.T) {
	in, random := testgen.Must(spec.New(4, [][]int32{{0, 1}, {2}, {3}, {2, 3}})), rand.New(rand.NewPCG(1, 1))
	prices := []float64{0.5, 0.5, 0.5, 0.5}
	kept := Soundest(in, []int32{1, 0, 2}, prices, 0.4, random)
	if cover := Dive(t.Context(), in, kept, prices, random); !slices.Equal(kept, []int32{0}) || !slices.Equal(cover, []int32{0, 3}) {
		t.Errorf("kept %v, and got %v", kept, cover)
	}
}

func TestAKernelKeepsEachComponentTogether(t *testing.T) {
	var rows [][]int32
	for v := range int32(40) { // eight cycles of five, whose vertices are mixed
		rows = append(rows, []int32{v, (v + 8) % 40})
	}
	in := testgen.Must(spec.New(40, rows)).Transpose()
	kernel, _ := Kernel(t.Context(), in, lists.UpTo(40), AllRules, math.MaxInt64)
	for i, c := range Components(kernel) {
		if want := (Range{int32(5 * i), int32(5*i + 5)}); c != (Component{want, want}) {
			t.Errorf("component %d is %v", i, c)
		}
	}
	if n := len(Components(kernel)); n != 8 {
		t.Errorf("there are %d components", n)
	}
}

func TestAMergeIsACoverAndNoDearerThanEither(t *testing.T) {
	cheaper := 0
	for seed := range 300 {
		in, random := randomInstance(seed, 40, 20), rand.New(rand.NewPCG(uint64(seed), 2))
		draw := func() (cover []int32) {
			for t := range int32(in.NumElements()) {
				cover = append(cover, in.SetsOf(t)[random.IntN(len(in.SetsOf(t)))])
			}
			slices.Sort(cover)
			return slices.Compact(cover)
		}
		first, second := draw(), draw()
		merged := costOf(in, Merge(in, first, second))
		against := max(merged.Cmp(costOf(in, first)), merged.Cmp(costOf(in, second)))
		if against > 0 {
			t.Fatalf("seed %d: %v and %v gave a cover of %v", seed, first, second, merged)
		}
		cheaper -= against
	}
	if cheaper < 200 {
		t.Errorf("only %d merges were cheaper than both", cheaper)
	}
}
