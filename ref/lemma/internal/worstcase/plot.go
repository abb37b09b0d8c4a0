package worstcase

import (
	"fmt"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// WithPlotOfTheMean adds the plot of the worst mean over ε to a check.
func WithPlotOfTheMean(run trial.Func) trial.Func {
	const n = 100
	return func(t *trial.Trial) error {
		if err := run(t); err != nil {
			return err
		}
		series := []trial.Series{
			{Name: "worst, paper schedule"}, {Name: "worst, fast schedule"},
			{Name: "stated, 1+4ε", Bound: true}, {Name: "stronger, 1+2ε", Bound: true},
		}
		for twentieths := 1.0; twentieths <= 10; twentieths++ {
			eps := twentieths / 20
			for i, s := range trial.BothSchedules(eps) {
				worst, err := game.Game{Schedule: s, N: n, K: s.K(n)}.Solve(t.Ctx, game.Mean)
				if err != nil {
					return err
				}
				series[i].Add(eps, worst.Value.Hi)
			}
			series[2].Add(eps, 1+4*eps)
			series[3].Add(eps, 1+2*eps)
		}
		t.Plots = []trial.Plot{{
			Title: fmt.Sprintf("The worst adversary on %d items", n), XLabel: "ε", YLabel: "E|R_z|", Series: series,
			Caption: "The solid lines are the greatest mean that any adversary can reach. Both are well under the paper's bound, and under the stronger one.",
		}}
		return nil
	}
}
