package bound_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/spec"
)

func lowerBound(t testing.TB, in *spec.Instance, options bound.Options) *big.Rat {
	return testgen.Must(lp.VerifyDual(in, testgen.Must(bound.Dual(t.Context(), in, spec.Log, nil, options))))
}

func upperBound(t testing.TB, in *spec.Instance, options bound.Options) *big.Rat {
	return testgen.Must(lp.VerifyFractionalCover(in, testgen.Must(bound.Cover(t.Context(), in, nil, options))))
}

// uniform has edges of 4 random vertices, on which the quick bounds are weak.
func uniform(vertices, edges int) *spec.Instance {
	random, all := rand.New(rand.NewPCG(9, 10)), make([][]int32, edges)
	for i := range all {
		for range 4 {
			all[i] = append(all[i], random.Int32N(int32(vertices)))
		}
	}
	return hypergraph(vertices, all...)
}

func TestDualConvergesForAnyCostsAndNeverLosesToTheQuickOne(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	costs := []string{"1", "0", "7", "0.3", "1e-100", "3e-100", "1e100", "9999999999999999999e100",
		"9999999999999999999", "0.1234567890123456789", "1e-9", "1e13", "1000", "1e6"}
	for trial := range 500 {
		first, kinds := random.IntN(len(costs)), 1+random.IntN(6)
		in := withCosts(randomInstance(random, 1+random.IntN(30), random.IntN(40)),
			func() string { return costs[(first+random.IntN(kinds))%len(costs)] })
		var low, high float64
		lower := lowerBound(t, in, bound.Options{Tight: true, Progress: func(_, l, h float64) { low, high = l, h }})
		if quick := testgen.Must(lp.VerifyDual(in, bound.QuickDual(in, spec.Log, nil))); lower.Cmp(quick) < 0 {
			t.Errorf("trial %d: bound %v is below the quick %v", trial, lower, quick)
		}
		if !(low >= 0.9999*high && value(lower) >= 0.9999*high) {
			t.Errorf("trial %d: bound %v, last seen between %v and %v", trial, value(lower), low, high)
		}
	}
}

func TestTightBoundsMeetAndNeverLoseToTheQuickCover(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for trial := range 200 {
		in, tight := randomInstance(random, 1+random.IntN(40), random.IntN(60)), bound.Options{Tight: true}
		lower, upper := lowerBound(t, in, tight), upperBound(t, in, tight)
		quick := testgen.Must(lp.VerifyFractionalCover(in, bound.QuickCover(in, nil)))
		if value(lower) < (1-2e-5)*value(upper) || lower.Cmp(upper) > 0 || upper.Cmp(quick) > 0 {
			t.Errorf("trial %d: from %v to %v, and %v when quick", trial, lower, upper, quick)
		}
	}
}

func TestSearchIsTheSameOnEveryPlatformAndForAnyThreads(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	small := uniform(100, 150)
	dear := withCosts(small, func() string { return fmt.Sprintf("%de-2", 100+random.Int32N(500)) })
	got := fmt.Sprint(lowerBound(t, dear, bound.Options{Tight: true}), upperBound(t, small, bound.Options{}))
	if want := "1097406829601/14414400000 17367287543/720720000"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	large := uniform(1000, 17000) // enough to be split among threads
	one, three := bound.Options{Threads: 1}, bound.Options{Threads: 3}
	if a, b := lowerBound(t, large, one), lowerBound(t, large, three); a.Cmp(b) != 0 {
		t.Errorf("%v on one thread, %v on three", a, b)
	}
}

func TestAProvenOptimumEndsTheSearchSooner(t *testing.T) {
	in := uniform(100, 150)
	optimum := int64(value(lowerBound(t, in, bound.Options{Tight: true})))
	reports := func(find func(testing.TB, *spec.Instance, bound.Options) *big.Rat, known int64) (count int) {
		find(t, in, bound.Options{Tight: true, Known: big.NewRat(known, 1), Progress: func(_, _, _ float64) { count++ }})
		return count
	}
	if met, open := reports(lowerBound, optimum+1), reports(lowerBound, optimum+2); met >= open {
		t.Errorf("cover: %d reports when optimal, %d when not", met, open)
	}
	if met, open := reports(upperBound, optimum), reports(upperBound, optimum-1); met >= open {
		t.Errorf("matching: %d reports when optimal, %d when not", met, open)
	}
}

func TestCancellationEndsTheSearchAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reports, in := 0, uniform(100, 150)
	options := bound.Options{Tight: true, Progress: func(_, _, _ float64) { reports++; cancel() }}
	_, dualErr := bound.Dual(ctx, in, spec.Log, nil, options)
	_, coverErr := bound.Cover(ctx, in, nil, options)
	if !errors.Is(dualErr, context.Canceled) || !errors.Is(coverErr, context.Canceled) || reports != 1 {
		t.Errorf("errors %v and %v after %d reports", dualErr, coverErr, reports)
	}
}

func TestSearchWithoutAnInstanceOrACover(t *testing.T) {
	_, dualErr := bound.Dual(t.Context(), nil, spec.Log, nil, bound.Options{})
	if _, coverErr := bound.Cover(t.Context(), nil, nil, bound.Options{}); dualErr == nil || coverErr == nil {
		t.Errorf("errors %v and %v", dualErr, coverErr)
	}
	if got := lowerBound(t, hypergraph(2, nil, []int32{0, 1}), bound.Options{}); got.RatString() != "1" {
		t.Errorf("beside an element in no set, the bound is %v", got)
	}
}

func ExampleDual() {
	cycle, _ := spec.New(5, [][]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}})
	dual, _ := bound.Dual(context.Background(), cycle, spec.Log, nil, bound.Options{Tight: true})
	fmt.Println(lp.VerifyDual(cycle, dual))
	// Output: 5/2 <nil>
}
