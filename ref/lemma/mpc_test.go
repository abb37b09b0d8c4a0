package lemma

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/mpccost"
	"github.com/setcover/setcover/spec"
)

var mpcClaims = map[string]mpccost.Claim{
	"f-cover-compresses-rounds":      fCoverRounds,
	"log-cover-in-near-linear-space": logCoverInNearLinearSpace,
	"samples-fit-one-machine":        samplesFitOneMachine,
	"log-cover-in-sub-linear-space":  logCoverRounds,
	"matching-compresses-rounds":     matchingRounds,
}

func mpcChanged(change func(*mpc.Solver, *spec.Request)) mpccost.Meter {
	return func(s mpc.Solver, ctx context.Context, r spec.Request) (spec.Result, mpc.Usage, error) {
		change(&s, &r)
		return s.Measure(ctx, r)
	}
}

func mpcMiscounted(change func(*mpc.Usage)) mpccost.Meter {
	return func(s mpc.Solver, ctx context.Context, r spec.Request) (spec.Result, mpc.Usage, error) {
		result, usage, err := s.Measure(ctx, r)
		change(&usage)
		return result, usage, err
	}
}

func init() {
	for name, claim := range mpcClaims {
		add := func(reason string, meter mpccost.Meter) {
			sabotages = append(sabotages, sabotage{check: name, reason: reason, run: claim.Check(meter)})
		}
		add("differs from the reference's", mpcChanged(func(_ *mpc.Solver, r *spec.Request) { r.Coins = r.Coins.Repeat(1) }))
		if claim.OfRoom {
			add("words on one machine, above", mpcChanged(func(s *mpc.Solver, _ *spec.Request) { s.SamplingConstant, s.MachineWords = 1e9, 0 }))
			add("lacks the room", mpcChanged(func(s *mpc.Solver, _ *spec.Request) { s.SamplingConstant = 1e9 }))
			add("words in total, above", mpcMiscounted(func(u *mpc.Usage) { u.PeakTotalWords *= 4 }))
			add("no run takes fewer", mpcMiscounted(func(u *mpc.Usage) { u.Rounds = 0 }))
			continue
		}
		add("rounds, above", mpcChanged(func(s *mpc.Solver, _ *spec.Request) { s.NoCompression = true }))
		if claim.Regime == mpc.Sublinear {
			add("words on one machine, above", mpcChanged(func(s *mpc.Solver, _ *spec.Request) { s.Delta += 0.1 }))
		}
	}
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

func TestRowsWithoutThePapersPhasesClaimARegressionBound(t *testing.T) {
	for _, check := range must.Get(Checks("6.2", "6.8", "6.9")) {
		claim := mpcClaims[check.Name]
		for _, text := range []string{check.Says, claim.Claimed, claim.Caveat} {
			if !strings.Contains(text, "regression bound") {
				t.Errorf("%s says %q, and not that its bound is a regression bound", check.Statement, text)
			}
		}
	}
}

// BenchmarkMPCBounds tries the fitted bounds on new coins in each iteration, and
// reports the largest share of each.
func BenchmarkMPCBounds(b *testing.B) {
	for _, check := range must.Get(Checks(slices.Collect(maps.Keys(mpcClaims))...)) {
		b.Run(check.Statement, func(b *testing.B) {
			var rounds, machine, total float64
			for seed := uint64(mpccost.Seed + 1); b.Loop(); seed++ {
				r, m, t, err := mpcClaims[check.Name].Shares(b.Context(), spec.SeededCoins(seed))
				if err != nil {
					b.Error(err)
				}
				rounds, machine, total = max(rounds, r), max(machine, m), max(total, t)
			}
			b.ReportMetric(rounds, "rounds/bound")
			b.ReportMetric(machine, "machine/bound")
			b.ReportMetric(total, "total/bound")
		})
	}
}
