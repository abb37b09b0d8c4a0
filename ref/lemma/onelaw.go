package lemma

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

type exactForm func(context.Context, *spec.Instance, spec.Algorithm, *spec.Schedule) (*exact.Law[*big.Rat], error)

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
