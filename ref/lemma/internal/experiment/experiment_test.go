package experiment

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

func meanOfLaw(law []float64) (mean float64) {
	for r, chance := range law {
		mean += float64(r) * chance
	}
	return mean
}

// Two items at ε = 1/2 and b = 1 meet p = 16/81, 8/27, 4/9, 2/3 and 1.
func TestTheFirstSampleLawOfTwoItems(t *testing.T) {
	both := 1.0
	for _, p := range []float64{2. / 3, 4. / 9, 8. / 27, 16. / 81} {
		both = p*p + (1-p)*(1-p)*both
	}
	law := FirstSampleLaw(must.Get(spec.FastSchedule(0.5)), 2)
	if law[0] != 0 || !(math.Abs(law[1]-(1-both)) < 1e-15 && math.Abs(law[2]-both) < 1e-15) {
		t.Errorf("the law is %v, want 0, %v, %v", law, 1-both, both)
	}
}

func TestTheDriverIsCalibratedOnTheRealProcess(t *testing.T) {
	const alpha, trials, runs, rivals = 0.05, 2000, 256, 3
	schedule := must.Get(spec.FastSchedule(0.5))
	mean := meanOfLaw(FirstSampleLaw(schedule, rivals))
	// Solving dominates the cost, so the claims judge the same runs.
	source := &trial.Trial{Ctx: t.Context(), Solver: ref.Solver{}, Random: rand.New(rand.NewPCG(1, 1))}
	sample, sizes := TwinsGadget.sampler(source, schedule, 64, rivals), []int{}
	for len(sizes) < trials*runs { // the reference treats disjoint copies independently
		sizes = append(sizes, must.Get(sample())...)
	}
	for name, c := range map[string]struct {
		claim stats.Claim
		wrong trial.Outcome
	}{
		"at most the mean":      {stats.Claim{Low: 1, High: rivals, Most: mean}, trial.Failed},
		"at least the mean":     {stats.Claim{Low: 1, High: rivals, Least: mean, Most: rivals}, trial.Failed},
		"exactly the mean":      {stats.Claim{Low: 1, High: rivals, Least: mean, Most: mean, Resolution: 0.01}, trial.Failed},
		"off by the resolution": {stats.Claim{Low: 1, High: rivals, Most: mean - 0.05, Resolution: 0.05}, trial.Passed},
	} {
		wrong := 0
		for i := range trials {
			next := sizes[i*runs:]
			observe := func(values []float64) error {
				values[0], next = float64(next[0]), next[1:]
				return nil
			}
			if verdictOfExperiment(t.Context(), alpha, experiment{quantities: []quantity{{Claim: c.claim}}, maxRuns: runs, observe: observe}).Outcome == c.wrong {
				wrong++
			}
		}
		t.Logf("%s: %d wrong verdicts in %d", name, wrong, trials)
		if wrong == 0 || wrong > alpha*trials {
			t.Errorf("%s: %d wrong verdicts in %d trials, want some but at most %v", name, wrong, trials, alpha*trials)
		}
	}
}

func verdictOfExperiment(ctx context.Context, alpha float64, experiments ...experiment) *trial.Trial {
	t := &trial.Trial{Ctx: ctx, Alpha: alpha, Premises: 1, Run: func(t *trial.Trial) error { return decide(t, experiments...) }}
	t.Conduct()
	return t
}

func TestTheDriverWordsEachVerdict(t *testing.T) {
	always := func(x float64) experiment {
		return experiment{
			on: "here", maxRuns: 200, quantities: []quantity{{name: "x", Claim: stats.AtMost(0.4, 1).Within(0.1)}},
			observe: func(values []float64) error { values[0] = x; return nil },
		}
	}
	broken := always(0)
	broken.observe = func([]float64) error { return errors.ErrUnsupported }
	for _, c := range []struct {
		experiments []experiment
		want        trial.Outcome
		detail      string
	}{
		{[]experiment{always(0), always(0.1)}, trial.Passed, "(2 in all). For each, the chance of a wrong verdict is at most 5.0e-03. The closest call in each experiment: here, x averages 0 over 16 runs, against at most 0.4 (resolution 0.1)"},
		{[]experiment{always(0), always(0.4375), always(1)}, trial.Failed, "averages 1 over"},
		{[]experiment{always(0), {on: "there", maxRuns: 3, quantities: broken.quantities, observe: always(0).observe}}, trial.Unsettled, "there, x averages 0 over 3 runs"},
		{[]experiment{always(math.NaN())}, trial.Failed, "outside 0 to 1"},
		{[]experiment{broken}, trial.Unsettled, "unsupported"},
	} {
		if row := verdictOfExperiment(t.Context(), 0.01, c.experiments...); row.Outcome != c.want || !strings.Contains(row.Detail, c.detail) {
			t.Errorf("outcome %d (%s), want %d (%s)", row.Outcome, row.Detail, c.want, c.detail)
		}
	}
}
