package lemma

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// An exactForm computes the output law of one form of the algorithms.
type exactForm func(context.Context, *spec.Instance, spec.Algorithm, *spec.Schedule) (*exact.Law[*big.Rat], error)

// sameLaw compares two forms of the algorithms on every tiny instance.
func sameLaw(t *trial, fixed, printed exactForm) error {
	t.Measured = "different"
	for _, tier := range []surveyTier{{size: 4, eps: 0.5, b: 1}, {size: 3, eps: 0.5, b: 3}, {size: 3, eps: 0.25, b: 1}, {size: 3, eps: 0.5, b: 1, costs: true}} {
		schedule := must.Get(spec.NewSchedule(tier.eps, tier.b))
		for _, algorithm := range everyAlgorithm {
			if !tier.appliesTo(algorithm) {
				continue
			}
			for _, in := range tier.instances(t) {
				if err := compareForms(t, fixed, printed, in, algorithm, schedule); err != nil {
					return fmt.Errorf("%s with ε = %v and b = %d on %s: %w", algorithm, tier.eps, tier.b, spellOut(in), err)
				}
				t.Premises++
			}
		}
	}
	t.Measured = "equal"
	t.Detail = "Each solution has the same probability, as a fraction, with a coin for each step and with steps drawn first, on every instance " +
		"of up to 4 sets and 4 elements at ε = 0.5, and of up to 3 and 3 under two more schedules and with costs."
	return nil
}

func compareForms(t *trial, fixed, printed exactForm, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) error {
	want, err := printed(t.ctx, in, algorithm, schedule)
	if err != nil {
		return err
	}
	other, err := fixed(t.ctx, in, algorithm, schedule)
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
