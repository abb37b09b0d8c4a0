package lemma

import (
	"math"

	"github.com/setcover/setcover/spec"
)

// roundsLeaveNoLargeSet checks 6.4 on an implementation of Algorithm 5.
func roundsLeaveNoLargeSet(solver func(constant float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "size/(1+ε)^j < 1+ε"
		var closest closestCall
		return t.examineSamplings(solver, 1.5, false, "sets entered an estimated round above its bound",
			func(s sizeSampling, request spec.Request, result spec.Result) (int, error) {
				worst, premises, err := s.leftovers(request, result)
				closest.see(t, worst, s.slack)
				return premises, err
			})
	}
}

// lemmaRoom is twice the mean of the memberships in the k+1 samples if every set
// enters round j at (1+ε)^(j+2), which is the most that 6.4 allows.
func (c mpcCase) lemmaRoom() float64 {
	eps, n := c.schedule.Eps(), float64(c.in.NumSets()+c.in.NumElements())
	perSample := (1 + eps) * (1 + eps) * c.constant * math.Log(n) / (eps * eps)
	return 2 * float64(c.in.NumSets()*(c.schedule.K(c.in.MaxFrequency())+1)) * perSample
}
