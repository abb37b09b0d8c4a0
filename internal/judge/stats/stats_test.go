package stats_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/setcover/setcover/internal/judge/stats"
)

// decide looks after every few observations and stops at the first verdict that it is after.
func decide(c stats.Claim, alpha float64, limit int, draw func() float64, wanted stats.Decision) bool {
	test := stats.NewTest(c, alpha)
	for i := range limit {
		test.Add(draw())
		if i%4 == 3 && test.Decision() == wanted {
			return true
		}
	}
	return false
}

func TestWrongVerdictsAtTheBoundaryAreNoMoreFrequentThanAlpha(t *testing.T) {
	const alpha, trials = 0.05, 2000
	random := rand.New(rand.NewPCG(1, 1))
	coin := func(p, high float64) func() float64 {
		return func() float64 { return high * math.Floor(random.Float64()+p) }
	}
	for _, c := range []struct {
		name  string
		claim stats.Claim
		draw  func() float64
		wrong stats.Decision
	}{
		{"fair coin, at most", stats.AtMost(0.5, 1), coin(0.5, 1), stats.Refuted},
		{"rare large value, at most", stats.AtMost(1, 20), coin(0.05, 20), stats.Refuted},
		{"rare large value, at least", stats.AtLeast(1, 20), coin(0.05, 20), stats.Refuted},
		{"biased coin, equals", stats.Equals(0.3, 1).Within(0.01), coin(0.3, 1), stats.Refuted},
		{"off by the resolution", stats.AtMost(0.4, 1).Within(0.1), coin(0.5, 1), stats.Established},
	} {
		wrong := 0
		for range trials {
			if decide(c.claim, alpha, 200, c.draw, c.wrong) {
				wrong++
			}
		}
		t.Logf("%s: %d of %d", c.name, wrong, trials)
		if wrong == 0 || wrong > alpha*trials {
			t.Errorf("%s: %d wrong verdicts in %d trials, want some but at most %v", c.name, wrong, trials, alpha*trials)
		}
	}
}

func TestClearCasesAreDecided(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	constant := func(x float64) func() float64 { return func() float64 { return x } }
	for _, c := range []struct {
		claim stats.Claim
		draw  func() float64
		want  stats.Decision
	}{
		{stats.AtMost(0.45, 1), random.Float64, stats.Refuted},
		{stats.AtMost(0.55, 1), random.Float64, stats.Established},
		{stats.AtLeast(0.55, 1), random.Float64, stats.Refuted},
		{stats.AtLeast(0.45, 1), random.Float64, stats.Established},
		{stats.Equals(0.5, 1).Within(0.05), random.Float64, stats.Established},
		{stats.Equals(0.55, 1).Within(0.01), random.Float64, stats.Refuted},
		{stats.AtMost(0, 1), constant(0.1), stats.Refuted},
		{stats.AtLeast(0.5, 1), constant(2), stats.Refuted},
		{stats.AtLeast(0.5, 1), constant(math.NaN()), stats.Refuted},
	} {
		if !decide(c.claim, 1e-6, 5000, c.draw, c.want) {
			t.Errorf("%+v never reaches decision %d", c.claim, c.want)
		}
	}
}

func TestATestThatWouldMeanNothingIsRefused(t *testing.T) {
	for name, c := range map[string]struct {
		claim stats.Claim
		alpha float64
	}{
		"a limit at the end of the range": {stats.AtMost(1, 1), 0.05},
		"a resolution that spans it":      {stats.AtMost(0.5, 1).Within(0.5), 0.05},
		"a negative resolution":           {stats.AtMost(0.5, 1).Within(-0.1), 0.05},
		"one limit not a number":          {stats.Claim{High: 1, Least: 0.5, Most: math.NaN()}, 0.05},
		"crossed limits":                  {stats.Claim{High: 1, Least: 0.6, Most: 0.4}, 0.05},
		"an endless range":                {stats.AtMost(1, math.Inf(1)), 0.05},
		"level 0":                         {stats.AtMost(0.5, 1), 0},
		"level 1":                         {stats.AtMost(0.5, 1), 1},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("it was accepted")
				}
			}()
			stats.NewTest(c.claim, c.alpha)
		})
	}
}
