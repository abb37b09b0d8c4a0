package lemma

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/spec"
)

// A repeater derives the coins of one of several runs.
type repeater func(coins spec.Coins, run int) spec.Coins

// boosting takes the fewest repeats that are proved to be all bad at most one
// time in 16, where badChance bounds the chance that one is.
func boosting(t *trial, s setting, algorithm spec.Algorithm, repeat repeater, badChance float64, good func(size float64) bool) experiment {
	repeats := int(math.Ceil(math.Log(1.0/16) / math.Log(badChance)))
	return experiment{
		on: s.String(), maxRuns: s.maxRuns(),
		quantities: []quantity{{
			name:  fmt.Sprintf("the chance that all %d repeats are bad", repeats),
			Claim: stats.AtMost(math.Pow(badChance, float64(repeats)), 1),
		}},
		observe: func(allBad []float64) error {
			request := t.request(s.in, algorithm, s.schedule)
			coins := request.Coins
			request.Trace, allBad[0] = false, 0
			for run := range repeats {
				request.Coins = repeat(coins, run)
				result, err := t.solve(t.solver, request)
				if err != nil || good(float64(len(result.Solution))) {
					return err
				}
				if run == 0 {
					t.Premises++ // there is something to boost
				}
			}
			allBad[0] = 1
			return nil
		},
	}
}
