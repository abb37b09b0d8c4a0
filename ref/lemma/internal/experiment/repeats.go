package experiment

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Repeater derives the coins of one of several runs.
type Repeater func(coins spec.Coins, run int) spec.Coins

// RepeatsRarelyAllFail tests that all of r repeats are bad with probability at most
// badChance^r. It takes the least r for which that is at most one in 16.
func RepeatsRarelyAllFail(t *trial.Trial, s Setting, algorithm spec.Algorithm, repeat Repeater, badChance float64, good func(size float64) bool) error {
	repeats := int(math.Ceil(math.Log(1.0/16) / math.Log(badChance)))
	return decide(t, experiment{
		on: s.String(), maxRuns: s.maxRuns(),
		quantities: []quantity{{
			name:  fmt.Sprintf("the chance that all %d repeats are bad", repeats),
			Claim: stats.AtMost(math.Pow(badChance, float64(repeats)), 1),
		}},
		observe: func(allBad []float64) error {
			request := t.Request(s.In, algorithm, s.Schedule)
			coins := request.Coins
			request.Trace, allBad[0] = false, 0
			for run := range repeats {
				request.Coins = repeat(coins, run)
				result, err := t.Solve(t.Solver, request)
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
	})
}

// IdenticalSets is one gadget, on which about a fifth of single runs are bad. Many
// copies would concentrate the result, and leave nothing for repeats to mend.
func IdenticalSets() Setting {
	return Setting{name: "identical sets", In: must.Get(gen.Twins(1, 200, 1)), Schedule: must.Get(spec.FastSchedule(0.25))}
}

// OneStar is the same for a matching.
func OneStar() Setting {
	return Setting{name: "a star", In: must.Get(gen.Star(1, 98)), Schedule: must.Get(spec.FastSchedule(0.2))}
}
