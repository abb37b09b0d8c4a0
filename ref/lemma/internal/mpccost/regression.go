package mpccost

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Regression bounds the rounds of one compression by figures that are fitted to it.
type Regression struct {
	Compression mpc.Compression
	// Countdown is for Algorithms 3 and 4, and Algorithm 5 has PerDoubling more for each doubling of Δ.
	Countdown, PerDoubling float64
}

// Check returns the check of the bounds, as counted by meter.
func (claim Regression) Check(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		const memberships, inUse = 1 << 14, 12
		t.Claimed = "regression bound on rounds"
		var rounds, space gauge
		for _, in := range []*spec.Instance{regular(memberships, 8, 2), regular(memberships, 64, 2), regular(memberships, 16, 8), must.Get(gen.PowerLaw(1, memberships/8, memberships/2))} {
			for _, algorithm := range trial.EveryAlgorithm {
				c := Case{In: in, Schedule: must.Get(spec.PaperSchedule(0.1)), Constant: spec.PaperSamplingConstant}
				r, err := run(t, meter, mpc.Solver{Compression: claim.Compression}, c, fixedCoins(c, algorithm))
				if err != nil {
					return err
				}
				bound := claim.Countdown
				if algorithm == spec.Log {
					bound += claim.PerDoubling * math.Log2(float64(in.MaxSetSize()))
				}
				if err := rounds.within("rounds", r.Usage.Rounds, bound); err != nil {
					return r.fault(err)
				}
				if err := space.within("words in use", int(r.Usage.PeakTotalWords), float64(inUse*trial.InputSize(in))); err != nil {
					return r.fault(err)
				}
			}
		}
		t.SeeShare(rounds.closest, "")
		t.Detail = fmt.Sprintf("In %d runs with fixed coins at ε = 0.1, rounds came to at most %s of %v, with %v·lg Δ more for log, and the space in use to %s of %d·N. "+
			"These are regression bounds: they are fitted to this program and these instances, and prove nothing of the paper.",
			t.Premises, rounds, claim.Countdown, claim.PerDoubling, space, inUse)
		return nil
	}
}
