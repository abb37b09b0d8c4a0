package worstcase

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

func TestAValueWithinRoundingOfItsBoundIsUndecided(t *testing.T) {
	judge := &Judge{Trial: &trial.Trial{}}
	if err := judge.atMost(outward.Around(1), outward.Exactly(1), func() string { return "here" }); !errors.Is(err, trial.ErrUndecided) {
		t.Errorf("got %v", err)
	}
}

func TestChernoffRatioEnclosesTheExponential(t *testing.T) {
	for _, y := range []int64{0, 1, 700, 10_000} {
		halvings := uint(float64(y) / math.Ln2)
		want := math.Exp(float64(y) - float64(halvings)*math.Ln2)
		if got := chernoffRatio(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), halvings), y, 1); got.Lo > want || got.Hi < want {
			t.Errorf("y = %d: %v does not contain %v", y, got, want)
		}
	}
}
