package pramcost

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Growth says how a count grows with the input.
type Growth struct {
	Count     count
	Algorithm spec.Algorithm
	Solver    pram.Solver
	Shape     func(Terms) float64 // the order, without a constant
}

// GrowsAtMost checks that count/shape rises by at most a factor, from the middle size
// of each family to the last. The coins are fixed, since the factor is fitted.
func GrowsAtMost(factor float64, growths []Growth, meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "regression bound on growth"
		families, err := familiesOf(t)
		if err != nil {
			return err
		}
		schedule := must.Get(spec.FastSchedule(0.5)) // with more steps and rounds, the small runs are far from their limit
		for _, g := range growths {
			for _, family := range families {
				var shares [2]float64
				for i, in := range []*spec.Instance{family.instances[2], family.instances[len(family.instances)-1]} {
					request := spec.Request{Instance: in, Algorithm: g.Algorithm, Schedule: schedule, Coins: spec.SeededCoins(1)}
					cost, _, err := run(t, meter, g.Solver, request)
					if err != nil {
						return err
					}
					shares[i] = float64(g.Count.of(cost)) / g.Shape(termsOf(request, g.Solver))
				}
				if t.See(shares[1]/shares[0], factor); shares[1] > factor*shares[0] {
					return fmt.Errorf("on the %s family, the %s of %s grows %.2f times as fast as stated", family.name, g.Count.Name, g.Algorithm, shares[1]/shares[0])
				}
			}
		}
		t.Detail = fmt.Sprintf("From 2¹⁴ to 2¹⁸ memberships, on %d families, none of %d counts grew more than %v times as fast as its stated order. "+
			"That factor is fitted to this program. An extra logarithm would give 1.29.", len(families), len(growths), factor)
		return nil
	}
}
