package exact_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

func subsets(n int) [][]int32 {
	all := [][]int32{nil}
	for item := range int32(n) {
		for _, subset := range all {
			all = append(all, append([]int32{item}, subset...))
		}
	}
	return all
}

func TestOptimaAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	costs := [][]string{{"1"}, {"0", "1", "2", "3"}, {"0.1", "0.25", "0.7"}, {"1e-90", "1e90", "1"}, {"1e18", "1000000000000000001", "1000000000000000002"}}
	for trial := range 500 {
		in := withCosts(random, randomInstance(random, 1+random.IntN(9), random.IntN(10), 1+random.IntN(4)), costs[trial%len(costs)]...)
		least := testgen.Must(lp.VerifyCover(in, testgen.Must(exact.MinimumCover(t.Context(), in))))
		for _, sets := range subsets(in.NumSets()) {
			if cost, err := lp.VerifyCover(in, sets); err == nil && cost.Cmp(least) < 0 {
				t.Fatalf("trial %d: %v costs %v, below the minimum %v", trial, sets, cost, least)
			}
		}
		matching := testgen.Must(exact.MaximumMatching(t.Context(), in))
		if err := lp.VerifyMatching(in, matching); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		for _, elements := range subsets(in.NumElements()) {
			if len(elements) > len(matching) && lp.VerifyMatching(in, elements) == nil {
				t.Fatalf("trial %d: %v beats the maximum %v", trial, elements, matching)
			}
		}
	}
}

func TestPlantedOptimaOf64ElementsAreFound(t *testing.T) {
	for seed := range uint64(5) {
		in := testgen.Must(gen.Planted(seed, 16, 4, 100))
		if cost := testgen.Must(lp.VerifyCover(in, testgen.Must(exact.MinimumCover(t.Context(), in)))); cost.Cmp(big.NewRat(16, 1)) != 0 {
			t.Errorf("seed %d: the minimum cover costs %v, want 16", seed, cost)
		}
		in = testgen.Must(gen.PlantedMatching(seed, 12, 3, 52))
		if matching := testgen.Must(exact.MaximumMatching(t.Context(), in)); len(matching) != 12 || lp.VerifyMatching(in, matching) != nil {
			t.Errorf("seed %d: the maximum matching is %v, want 12 disjoint edges", seed, matching)
		}
	}
}

func TestSearchesRefuseWhatTheyCannotDo(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, search := range []func(context.Context, *spec.Instance) ([]int32, error){exact.MinimumCover, exact.MaximumMatching} {
		if _, err := search(t.Context(), randomInstance(rand.New(rand.NewPCG(5, 5)), 3, 65, 1)); !errors.Is(err, exact.ErrTooLarge) {
			t.Errorf("65 elements: error %v", err)
		}
		if _, err := search(cancelled, instance([]int32{0})); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: error %v", err)
		}
		if _, err := search(t.Context(), nil); err == nil {
			t.Error("a missing instance is accepted")
		}
	}
	var uncoverable *spec.UncoverableError
	if _, err := exact.MinimumCover(t.Context(), instance([]int32{1})); !errors.As(err, &uncoverable) {
		t.Errorf("an element in no set: error %v", err)
	}
}

// In whole units such costs are beyond a float64, and nothing would be pruned.
func TestALongCostDoesNotSlowTheSearch(t *testing.T) {
	in := testgen.Must(gen.Planted(1, 8, 8, 100))
	costs := slices.Repeat([]spec.Cost{spec.WholeCost(1)}, in.NumSets())
	costs[0] = testgen.Must(spec.ParseCost("1." + strings.Repeat("0", 400) + "1"))
	if cover, err := exact.MinimumCover(t.Context(), testgen.Must(in.WithCosts(costs))); err != nil || len(cover) != 8 {
		t.Errorf("got %v, %v", cover, err)
	}
}
