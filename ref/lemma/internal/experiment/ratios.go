package experiment

import (
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// MatchingRatioAtLeast tests that E|M|/OPT is at least share(h, ε), for the rank h.
func MatchingRatioAtLeast(t *trial.Trial, settings []Setting, share func(h, eps float64) float64) error {
	var experiments []experiment
	for _, s := range settings {
		least := share(float64(s.In.MaxFrequency()), s.Schedule.Eps())
		experiments = append(experiments, experiment{
			on: s.String(), maxRuns: s.maxRuns(),
			quantities: []quantity{{name: "|M|/OPT", Claim: stats.AtLeast(least, 1)}},
			observe: func(values []float64) error {
				result, err := t.Solve(t.Solver, t.Request(s.In, spec.Matching, s.Schedule))
				values[0] = float64(len(result.Solution)) / float64(s.optimum)
				t.Premises++
				return err
			},
		})
	}
	return decide(t, experiments...)
}

// CoverRatioAtMost tests that E|C|/OPT is at most limit(ε, H_Δ).
func CoverRatioAtMost(t *trial.Trial, solver spec.Solver, settings []Setting, premise BatchPremise, limit func(eps, harmonic float64) float64) error {
	var experiments []experiment
	for _, s := range settings {
		bound := limit(s.Schedule.Eps(), numeric.HarmonicTable(s.In.MaxSetSize())[s.In.MaxSetSize()])
		experiments = append(experiments, coverRatio(t, solver, s, bound, premise))
	}
	return decide(t, experiments...)
}

func coverRatio(t *trial.Trial, solver spec.Solver, s Setting, bound float64, premise BatchPremise) experiment {
	return experiment{
		on: s.String(), maxRuns: s.maxRuns(),
		quantities: []quantity{{name: "|C|/OPT", Claim: stats.AtMost(bound, float64(s.In.NumSets())/float64(s.optimum))}},
		observe: func(values []float64) error {
			result, err := t.Traced(solver, t.Request(s.In, spec.Log, s.Schedule))
			if err != nil {
				return err
			}
			values[0] = float64(len(result.Solution)) / float64(s.optimum)
			_, err = replay.Walk(s.In, spec.Log, result.Trace, func(batch spec.Batch, before *replay.State) error {
				t.Premises += premise(s, batch, before)
				return nil
			})
			return err
		},
	}
}
