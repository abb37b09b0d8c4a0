package survey

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// An ExactForm computes the output law of one form of the algorithms.
type ExactForm func(context.Context, *spec.Instance, spec.Algorithm, *spec.Schedule) (*exact.Law[*big.Rat], error)

// SameLaw compares two forms of the algorithms on every tiny instance.
func SameLaw(t *trial.Trial, fixed, printed ExactForm) error {
	for _, tier := range []Tier{{Size: 4, Eps: 0.5, B: 1}, {Size: 3, Eps: 0.5, B: 3}, {Size: 3, Eps: 0.25, B: 1}, {Size: 3, Eps: 0.5, B: 1, costs: true}} {
		schedule := must.Get(spec.NewSchedule(tier.Eps, tier.B))
		for _, algorithm := range trial.EveryAlgorithm {
			if !tier.appliesTo(algorithm) {
				continue
			}
			for _, in := range tier.instances(t) {
				if err := compareForms(t, fixed, printed, in, algorithm, schedule); err != nil {
					return fmt.Errorf("%s with ε = %v and b = %d on %s: %w", algorithm, tier.Eps, tier.B, spellOut(in), err)
				}
				t.Premises++
			}
		}
	}
	t.Detail = "Each solution has the same probability, as a fraction, with a coin for each step and with steps drawn first, on every instance " +
		"of up to 4 sets and 4 elements at ε = 0.5, and of up to 3 and 3 under two more schedules and with costs."
	return nil
}

func compareForms(t *trial.Trial, fixed, printed ExactForm, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) error {
	want, err := printed(t.Ctx, in, algorithm, schedule)
	if err != nil {
		return err
	}
	other, err := fixed(t.Ctx, in, algorithm, schedule)
	if err != nil {
		return err
	}
	return hasExactLaw(other.Outcomes, want)
}

// hasExactLaw compares outcomes, in any order and with repeats, with a law.
func hasExactLaw(outcomes []exact.Outcome[*big.Rat], law *exact.Law[*big.Rat]) error {
	totals := make([]big.Rat, len(law.Outcomes))
	for _, o := range outcomes {
		i := law.Index(o.Solution)
		if i < 0 {
			return fmt.Errorf("the printed algorithm never returns %v", slices.Sorted(slices.Values(o.Solution)))
		}
		totals[i].Add(&totals[i], o.Probability)
	}
	for i, want := range law.Outcomes {
		if totals[i].Cmp(want.Probability) != 0 {
			return fmt.Errorf("%v has probability %s, but %s under the printed algorithm",
				want.Solution, totals[i].FloatString(12), want.Probability.FloatString(12))
		}
	}
	return nil
}
