package lemma

import (
	"math/big"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func matchingIsWithinRatio(c surveyCase, slack *big.Rat) (float64, error) {
	ratio := big.NewRat(1, int64(c.in.MaxFrequency()))
	if ratio.Sub(ratio, slack).Sign() <= 0 {
		return 0, nil
	}
	return ratAtMost("the promised size", ratio.Mul(ratio, c.optimum), c.mean)
}

// matchingShare is the share of the optimum that Algorithm 4 is proved to reach.
func matchingShare(s setting) float64 {
	h := float64(s.in.MaxFrequency())
	return (1 - 2*h*s.schedule.Eps()) / h
}

func testMeanMatching(t *trial) error {
	t.Claimed = "E|M|/OPT ≥ (1−2hε)/h"
	fast := must.Get(spec.FastSchedule(0.02))
	var experiments []experiment
	for _, s := range []setting{
		blockedMatching(fast, 8, 2, 40),
		blockedMatching(fast, 6, 3, 60),
		{name: "a planted matching", in: must.Get(gen.PlantedMatching(1, 100, 3, 600)), schedule: must.Get(spec.PaperSchedule(0.05)), optimum: 100},
	} {
		experiments = append(experiments, experiment{
			on: s.String(), maxRuns: s.maxRuns(),
			quantities: []quantity{{name: "|M|/OPT", Claim: stats.AtLeast(matchingShare(s), 1)}},
			observe: func(values []float64) error {
				result, err := t.solve(t.solver, t.request(s.in, spec.Matching, s.schedule))
				values[0] = float64(len(result.Solution)) / float64(s.optimum)
				t.Premises++
				return err
			},
		})
	}
	return t.decide(experiments...)
}
