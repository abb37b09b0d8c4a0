package lemma

import (
	"context"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/mpccost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// These change what mpc is asked. The faults in its source are in internal/dev/faults.
func init() {
	add := func(name, reason string, check func(mpccost.Meter) trial.Func, change func(*mpc.Solver, *spec.Request)) {
		sabotages = append(sabotages, sabotage{check: name, reason: reason, run: check(func(s mpc.Solver, ctx context.Context, r spec.Request) (spec.Result, mpc.Profile, error) {
			change(&s, &r)
			return s.Profile(ctx, r)
		})})
	}
	stepwise := func(s *mpc.Solver, _ *spec.Request) { s.NoCompression = true }
	larger := func(s *mpc.Solver, _ *spec.Request) { s.Delta += 0.1 }
	add("f-cover-compresses-rounds", "no phase commits", phasesOf(spec.F, mpccost.RegularCases(0.05)).Check, func(s *mpc.Solver, _ *spec.Request) { s.Compression = mpc.Sweeps })
	add("matching-compresses-rounds", "words on one machine, above", phasesOf(spec.Matching, mpccost.RegularCases(0.05)).Check, larger)
	add("log-cover-in-sub-linear-space", "differs from the reference's", phasesOf(spec.Log, mpccost.LogCases).Check, func(_ *mpc.Solver, r *spec.Request) { r.Coins = r.Coins.Repeat(1) })
	add("log-cover-in-near-linear-space", "rounds, above", logCoverInNearLinearSpace.Check, stepwise)
	add("samples-fit-one-machine", "lacks the room", samplesFitOneMachine.Check, func(s *mpc.Solver, _ *spec.Request) { s.SamplingConstant = 1e9 })
	add("windows-outgrow-the-papers", "rounds, above", longWindows.Check, stepwise)
	add("sweeps-take-few-rounds", "rounds, above", fewSweeps.Check, stepwise)
	add("meter-agrees-with-the-network", "the network carried", mpccost.AgreesWithTheNetwork, stepwise)
	add("meter-enforces-the-model", "one word more than its total space", mpccost.EnforcesItsLimits, func(s *mpc.Solver, _ *spec.Request) { s.TotalWords = 0 })
}

func TestAlgorithm5IsCheckedOnMPCWhenThatIsUnderTest(t *testing.T) {
	// No run is possible in one word, so a failure shows which solver ran.
	config := Config{Solver: mpc.Solver{TotalWords: 1}, Backend: "mpc", Names: []string{"6.4", "6.6", "6.7"}}
	for _, row := range must.Get(Run(t.Context(), config)).Rows {
		if row.Verdict != Fail || row.Backend != "mpc" {
			t.Errorf("%s on %s: %s: %s", row.Name, row.Backend, row.Verdict, row.Detail)
		}
	}
}
