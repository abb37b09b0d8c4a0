package trial

import (
	"context"
	"fmt"

	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// maxSearched bounds the sets and elements of an instance whose optimum is searched for.
const maxSearched = 40

// ratio bets against the proved factor, where the optimum is known and some solution
// would break the bound.
func (d *docket) ratio(ctx context.Context, t Trial, got [][]int32) {
	if t.Instance.HasCosts() || t.estimates() { // the factors below are for Algorithm 2 and unit costs
		return
	}
	optimum := t.optimum(ctx)
	bound, relation := t.factor()*float64(optimum), "at most"
	gain := func(size float64) float64 { return size/bound - 1 }
	binds := optimum > 0 && bound < float64(t.width())
	if t.Algorithm == spec.Matching {
		relation, binds = "at least", bound > 0 && bound < float64(optimum)
		gain = func(size float64) float64 { return max((bound-size)/(float64(optimum)-bound), -1) }
	}
	if !binds {
		return
	}
	var bet stats.Bet
	sum := 0
	for _, solution := range got {
		bet.Add(gain(float64(len(solution))))
		sum += len(solution)
	}
	d.add(Ratio, nil, bet.Evidence(), func() (string, string, string) {
		return "the mean size of the output", fmt.Sprintf("%s %.4g, for the optimum is %d", relation, bound, optimum),
			fmt.Sprintf("%.4g over %d", float64(sum)/float64(len(got)), len(got))
	})
}

// factor returns the bound on the mean size over the optimum that holds for every b.
func (t Trial) factor() float64 {
	eps, f := t.Schedule.Eps(), float64(t.Instance.MaxFrequency())
	switch t.Algorithm {
	case spec.F:
		return (1 + 2*eps) * f
	case spec.Matching:
		return (1 - 2*f*eps) / f
	}
	harmonic := 0.0
	for i := range t.Instance.MaxSetSize() {
		harmonic += 1 / float64(i+1)
	}
	return (1 + eps) * (1 + 2*eps) * harmonic
}

// optimum returns the optimum, or 0 if it is out of reach.
func (t Trial) optimum(ctx context.Context) int {
	if t.Optimum > 0 || max(t.Instance.NumSets(), t.Instance.NumElements()) > maxSearched {
		return t.Optimum
	}
	search := exact.MinimumCover
	if t.Algorithm == spec.Matching {
		search = exact.MaximumMatching
	}
	best, err := search(ctx, t.Instance)
	if err != nil {
		return 0
	}
	return len(best)
}
