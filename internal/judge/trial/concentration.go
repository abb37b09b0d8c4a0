package trial

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"
)

// fewestRanked is the number of the solver's runs from which a few dozen of the oracle's can refute them.
const fewestRanked = 12

// concentration tests a large connected component, which gives one observation a run. Its output's
// size varies so little that a small fault puts all of the solver's runs to one side of the oracle's.
// Under a correct solver every order of the runs is equally likely, so their ranks have a known law.
func (d *docket) concentration(ctx context.Context, t Trial, classes []*class, got, want [][]int32, level float64) error {
	if t.Runs < fewestRanked || t.Runs >= minObservations || !slices.ContainsFunc(classes, func(c *class) bool { return !c.measured }) {
		return nil
	}
	const spare, mostRuns = 3, 400 // evidence, for the two sides and a few runs out of order
	runs, needed := t.Runs, math.Log(float64(d.tests+firstCount)/level)
	for combin.LogGeneralizedBinomial(float64(t.Runs+runs), float64(runs)) < needed+spare {
		if runs++; runs > mostRuns {
			return nil
		}
	}
	more, err := t.expected(ctx, t.Runs, runs-t.Runs)
	if err != nil {
		return err
	}
	want = slices.Concat(want, more)
	for feature := range firstCount {
		ours, theirs := t.measure(want, feature), t.measure(got, feature)
		d.add(SameLaw, nil, rankEvidence(theirs, ours), func() (string, string, string) {
			show := func(values []float64) string {
				return fmt.Sprintf("%.6g (from %.6g to %.6g over %d runs)", stat.Mean(values, nil), slices.Min(values), slices.Max(values), len(values))
			}
			return classes[0].featureName(feature), show(ours) + ", as from the reference", show(theirs)
		})
	}
	for _, c := range classes {
		c.measured = true
	}
	return nil
}

// measure returns one of the first features of each whole solution.
func (t Trial) measure(solutions [][]int32, feature int) []float64 {
	values := make([]float64, len(solutions))
	for run, solution := range solutions {
		for _, id := range solution {
			values[run] += t.firstFeatures(id)[feature]
		}
	}
	return values
}

// rankEvidence is the exact test of Mann and Whitney, on both sides. A tie counts against the evidence.
func rankEvidence(a, b []float64) float64 {
	below, above := 0, 0
	for _, x := range a {
		for _, y := range b {
			if x <= y {
				below++
			}
			if x >= y {
				above++
			}
		}
	}
	// orders[i][u] counts the orders of i values of a, and those of b so far, with u pairs inverted.
	inverted, orders := min(below, above), make([][]float64, len(a)+1)
	for i := range orders {
		orders[i] = make([]float64, inverted+1)
		orders[i][0] = 1
	}
	for j := 1; j <= len(b); j++ {
		for i := 1; i <= len(a); i++ {
			for u := j; u <= inverted; u++ {
				orders[i][u] += orders[i-1][u-j]
			}
		}
	}
	return combin.LogGeneralizedBinomial(float64(len(a)+len(b)), float64(len(a))) - math.Log(2*floats.Sum(orders[len(a)]))
}
