package invariant

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

func TestChanceOfAtLeastIsAccurateFarInTheTail(t *testing.T) {
	for _, c := range []struct {
		m, n int
		p    float64
	}{{330, 1478, 0.149}, {4600, 9163, 0.41}, {1888, 2217, 0.777}, {2, 10, 0.5}} {
		want := 0.0
		for x := c.m; x <= c.n; x++ {
			want += distuv.Binomial{N: float64(c.n), P: c.p}.Prob(float64(x))
		}
		if got := chanceOfAtLeast(c.m, c.n, c.p); !(math.Abs(got/want-1) < 1e-6) {
			t.Errorf("%+v: got %g, want %g", c, got, want)
		}
	}
}

func TestEpsIsHalvedUntilNoSizeIsEstimated(t *testing.T) {
	kept := exactSizeSchedules(ThresholdRungs(21, 21), trial.BothSchedules(0.5))
	if len(kept) != 1 || kept[0].Eps() != 0.25 {
		t.Errorf("kept %d schedules, the first with ε = %v, want only ε = 0.25", len(kept), kept[0].Eps())
	}
}
