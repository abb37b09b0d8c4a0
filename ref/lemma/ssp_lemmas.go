package lemma

import (
	"fmt"

	"github.com/setcover/setcover/ref/internal/game"
)

// withPlotOfTheMean adds the plot of the worst mean over ε to a check.
func withPlotOfTheMean(run trialFunc) trialFunc {
	const n = 100
	return func(t *trial) error {
		if err := run(t); err != nil {
			return err
		}
		series := []curveSeries{
			{Name: "worst, paper schedule"}, {Name: "worst, fast schedule"},
			{Name: "stated, 1+4ε", Bound: true}, {Name: "stronger, 1+2ε", Bound: true},
		}
		for twentieths := 1.0; twentieths <= 10; twentieths++ {
			eps := twentieths / 20
			for i, s := range bothSchedules(eps) {
				worst, err := game.Game{Schedule: s, N: n, K: s.K(n)}.Solve(t.ctx, game.Mean)
				if err != nil {
					return err
				}
				series[i].add(eps, worst.Value.Hi)
			}
			series[2].add(eps, 1+4*eps)
			series[3].add(eps, 1+2*eps)
		}
		t.Plots = []curvePlot{{Title: fmt.Sprintf("The worst adversary on %d items", n), XLabel: "ε", YLabel: "E|R_z|", Series: series}}
		return nil
	}
}
