package approxsum_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/internal/parallel/approxsum"
)

func within(estimate, sum int64, delta float64) bool {
	slack := new(big.Rat).SetFloat64(delta)
	return estimate >= sum && big.NewRat(estimate-sum, 1).Cmp(slack.Mul(slack, big.NewRat(sum, 1))) <= 0
}

func TestEstimatesAreMonotoneAndWithinTheFactor(t *testing.T) {
	for _, delta := range []float64{0, 1e-9, 0.01, 0.1, 1. / 3, 0.5, 1} {
		grid := testgen.Must(approxsum.NewGrid(delta))
		for e := range 62 {
			for sum := max(1<<e-int64(40), 1); sum < 1<<e+40; sum++ {
				if got := grid.RoundUp(sum); !within(got, sum, delta) || got < grid.RoundUp(sum-1) {
					t.Fatalf("δ = %v: %d becomes %d, and the sum before it %d", delta, sum, got, grid.RoundUp(sum-1))
				}
			}
		}
	}
}

func TestTheGridIsCoarse(t *testing.T) {
	grid := testgen.Must(approxsum.NewGrid(0.1))
	for sum, want := range map[int64]int64{0: 0, 15: 15, 17: 18, 1025: 1088} {
		if got := grid.RoundUp(sum); got != want {
			t.Errorf("%d becomes %d, want %d", sum, got, want)
		}
	}
}

func TestEveryPrefixIsEstimated(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		delta := rapid.Float64Range(0, 1).Draw(t, "delta")
		terms := rapid.SliceOf(rapid.Int64Range(0, 1<<40)).Draw(t, "terms")
		pool := parallel.NewPool(rapid.IntRange(1, 3).Draw(t, "threads"), 1)
		defer pool.Close()
		got := testgen.Must(approxsum.NewGrid(delta)).Prefix(pool, terms)
		var sum int64
		for i, term := range terms {
			if sum += term; !within(got[i], sum, delta) {
				t.Fatalf("prefix %d is %d, estimated as %d", i, sum, got[i])
			}
		}
	})
}

func TestBadErrorsAreRefused(t *testing.T) {
	for _, delta := range []float64{-0.1, 1.1, math.NaN(), math.Inf(1)} {
		if _, err := approxsum.NewGrid(delta); err == nil {
			t.Errorf("δ = %v was accepted", delta)
		}
	}
}
