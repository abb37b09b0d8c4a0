package bound_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

var schedule = testgen.Must(spec.FastSchedule(0.5))

func run(in *spec.Instance, algorithm spec.Algorithm) spec.Result {
	request := spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Trace: true}
	return testgen.Must(ref.Solver{}.Solve(context.Background(), request))
}

func hypergraph(vertices int, edges ...[]int32) *spec.Instance {
	return testgen.Must(spec.New(vertices, edges)).Transpose()
}

func randomInstance(random *rand.Rand, sets, elements int) *spec.Instance {
	edges := make([][]int32, elements)
	for t := range edges {
		for range 1 + random.IntN(5) {
			edges[t] = append(edges[t], random.Int32N(int32(sets)))
		}
	}
	return hypergraph(sets, edges...)
}

func withCosts(in *spec.Instance, cost func() string) *spec.Instance {
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = testgen.Must(spec.ParseCost(cost()))
	}
	return testgen.Must(in.WithCosts(costs))
}

func TestQuickDualIsFeasibleAndUsefulForAnyCosts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	costs := []string{"1", "0", "7", "0.3", "1e-100", "3e-100", "1e100", "9999999999999999999e100",
		"9999999999999999999", "0.1234567890123456789", "1e-9", "1e13"}
	for trial := range 600 {
		in, algorithm := randomInstance(random, 1+random.IntN(8), random.IntN(15)), spec.F
		if trial%4 > 0 {
			first, kinds := random.IntN(len(costs)), 1+random.IntN(4)
			in = withCosts(in, func() string { return costs[(first+random.IntN(kinds))%len(costs)] })
			algorithm = spec.Log
		}
		result := run(in, algorithm)
		lower, err := lp.VerifyDual(in, bound.QuickDual(in, algorithm, result.Trace))
		if err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		// Every element is in a full set, and those cost at most f times the dual.
		ratio := big.NewRat(int64(in.MaxFrequency())*1_000_001, 1_000_000)
		best := optimum(in)
		if lower.Cmp(best) > 0 || ratio.Mul(ratio, lower).Cmp(best) < 0 {
			t.Fatalf("trial %d: bound %v for optimum %v", trial, lower, best)
		}
	}
}

func optimum(in *spec.Instance) (best *big.Rat) {
	for mask := range 1 << in.NumSets() {
		var sets []int32
		for s := range int32(in.NumSets()) {
			if mask>>s&1 == 1 {
				sets = append(sets, s)
			}
		}
		if cost, err := lp.VerifyCover(in, sets); err == nil && (best == nil || cost.Cmp(best) < 0) {
			best = cost
		}
	}
	return best
}

func TestQuickCoverIsFeasibleAndNoWorseThanTheSampledEnds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 300 {
		in := randomInstance(random, 1+random.IntN(20), random.IntN(30))
		trace, ends := run(in, spec.Matching).Trace, map[int32]bool{}
		for _, batch := range trace {
			for _, edge := range batch.Items {
				for _, s := range in.SetsOf(edge) {
					ends[s] = true
				}
			}
		}
		upper, err := lp.VerifyFractionalCover(in, bound.QuickCover(in, trace))
		if err != nil || upper.Cmp(big.NewRat(int64(len(ends)), 1)) > 0 {
			t.Fatalf("trial %d: bound %v from %d ends, error %v", trial, upper, len(ends), err)
		}
	}
}

func TestSmallOptimaComeOutExact(t *testing.T) {
	for want, in := range map[string]*spec.Instance{
		"3/2": hypergraph(3, []int32{0, 1}, []int32{1, 2}, []int32{0, 2}),
		"4/3": hypergraph(4, []int32{0, 1, 2}, []int32{0, 1, 3}, []int32{0, 2, 3}, []int32{1, 2, 3}),
		"1":   hypergraph(4, []int32{0, 1}, []int32{0, 2}, []int32{0, 3}),
		"0":   hypergraph(0),
	} {
		all := spec.Trace{{Items: []int32{0, 1, 2, 3}}}
		for _, algorithm := range []spec.Algorithm{spec.Log, spec.F} {
			if got := testgen.Must(lp.VerifyDual(in, bound.QuickDual(in, algorithm, all))); got.RatString() != want {
				t.Errorf("%s: lower bound %v, want %s", algorithm, got, want)
			}
		}
		if got := testgen.Must(lp.VerifyFractionalCover(in, bound.QuickCover(in, all))); got.RatString() != want {
			t.Errorf("upper bound %v, want %s", got, want)
		}
		for _, cost := range []string{"1e-100", "0.1", "1000000", "1e100"} {
			dear := withCosts(in, func() string { return cost })
			got := testgen.Must(lp.VerifyDual(dear, bound.QuickDual(dear, spec.Log, all)))
			if got.Quo(got, testgen.Must(spec.ParseCost(cost)).Rat()).RatString() != want {
				t.Errorf("lower bound %v·%s, want %s", got, cost, want)
			}
		}
	}
}

func TestAnyTraceGivesFeasibleBounds(t *testing.T) {
	in := randomInstance(rand.New(rand.NewPCG(5, 6)), 9, 20)
	for _, trace := range []spec.Trace{nil, {{Items: []int32{-1, 3, 3, 99}}, {}, {Items: []int32{3}}}} {
		for _, algorithm := range []spec.Algorithm{spec.Log, spec.F, spec.Matching} {
			if lower, err := lp.VerifyDual(in, bound.QuickDual(in, algorithm, trace)); err != nil || lower.Sign() == 0 {
				t.Errorf("%s, %v: bound %v, error %v", algorithm, trace, lower, err)
			}
		}
		if _, err := lp.VerifyFractionalCover(in, bound.QuickCover(in, trace)); err != nil {
			t.Errorf("%v: %v", trace, err)
		}
	}
	if lone := hypergraph(1, nil); bound.QuickDual(lone, spec.F, nil).At(0).Sign() != 0 || bound.QuickCover(lone, nil).Len() != 1 {
		t.Error("an element in no set is mishandled")
	}
	if bound.QuickDual(nil, spec.F, nil).Len()+bound.QuickCover(nil, nil).Len() != 0 {
		t.Error("there are values without an instance")
	}
}

func TestBoundsAreTheSameOnEveryPlatform(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	// The instance is dense, so that the bounds come from floating-point prices.
	edges := make([][]int32, 60)
	for i := range edges {
		for range 20 {
			edges[i] = append(edges[i], random.Int32N(100))
		}
	}
	in := hypergraph(100, edges...)
	dear := withCosts(in, func() string { return fmt.Sprintf("%de-2", 100+random.Int32N(50)) })
	got := fmt.Sprint(
		testgen.Must(lp.VerifyDual(dear, bound.QuickDual(dear, spec.Log, run(dear, spec.Log).Trace))),
		testgen.Must(lp.VerifyDual(in, bound.QuickDual(in, spec.F, run(in, spec.F).Trace))),
		testgen.Must(lp.VerifyFractionalCover(in, bound.QuickCover(in, run(in, spec.Matching).Trace))))
	if want := "11499277091/2402400000 10995784889/2772000000 139816147/24024000"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func ExampleQuickDual() {
	triangle, _ := spec.New(3, [][]int32{{0, 2}, {0, 1}, {1, 2}})
	trace := spec.Trace{{Items: []int32{0, 1}}} // one step sampled sets 0 and 1
	fmt.Println(lp.VerifyDual(triangle, bound.QuickDual(triangle, spec.Log, trace)))
	// Output: 3/2 <nil>
}

func TestPricesThatNeedNoRunCanWin(t *testing.T) {
	first := spec.Trace{{Items: []int32{0}}}
	triangle := hypergraph(3, []int32{0, 1}, []int32{1, 2}, []int32{0, 2})
	if got := testgen.Must(lp.VerifyDual(triangle, bound.QuickDual(triangle, spec.F, first))); got.RatString() != "3/2" {
		t.Errorf("triangle: bound %v, but even prices give 3/2", got)
	}
	path := hypergraph(4, []int32{0, 1}, []int32{1, 2}, []int32{2, 3})
	middle := spec.Trace{{Items: []int32{1, 2}}}
	if got := testgen.Must(lp.VerifyDual(path, bound.QuickDual(path, spec.Log, middle))); got.RatString() != "2" {
		t.Errorf("path: bound %v, but raising alone gives 2", got)
	}
}
