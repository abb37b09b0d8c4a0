package trial

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/setcover/setcover/spec"
)

// maxRace is the size of a sample from which all larger ones are lumped with it.
const maxRace = 32

// raceLaw returns the law of the output's size if the first non-empty sample R_z ends
// the run and shows in that size, and otherwise nil. It holds for any number of
// items, so that a single run on a huge star or crowd of twins can be refuted.
func (c *class) raceLaw(k int) []float64 {
	in := c.Instance
	sets, elements := in.NumSets(), in.NumElements()
	hub := in.MaxSetSize() == elements
	switch {
	case c.Algorithm == spec.Log && in.NumMemberships() == sets*elements && !in.HasCosts(): // the cover is R_z
		return firstSample(c.Schedule, k, sets)
	case c.Algorithm == spec.F && hub && in.MaxFrequency() == 2 && sets == elements+1 && in.NumMemberships() == 2*elements:
		return append([]float64{0}, firstSample(c.Schedule, k, elements)...) // the hub, and a singleton for each of R_z
	case c.Algorithm == spec.Matching && hub: // R_z is kept if it is one element
		law, several := firstSample(c.Schedule, k, elements), 0.0
		for _, p := range law[2:] {
			several += p
		}
		return []float64{several, law[1]}
	}
	return nil
}

// firstSample returns the law of min(|R_z|, maxRace) for n items.
func firstSample(schedule *spec.Schedule, k, n int) []float64 {
	law, reach := make([]float64, min(n, maxRace)+1), 1.0
	for i := k; i > 0 && reach > 0; i-- {
		p := schedule.P(i)
		for r := 1; r <= min(n, maxRace-1); r++ {
			law[r] += reach * distuv.Binomial{N: float64(n), P: p}.Prob(float64(r))
		}
		if n >= maxRace {
			law[maxRace] += reach * mathext.RegIncBeta(maxRace, float64(n-maxRace+1), p)
		}
		reach *= math.Exp(float64(n) * math.Log1p(-p))
	}
	law[len(law)-1] += reach // step 0 takes all
	return law
}

// favourite tests that no item of a race is in the first sample far more often than its share.
// A few runs show that, where the size of the sample hardly moves.
func (d *docket) favourite(c *class, k int) {
	_, items := StepsShape(c.request())
	chance, reach := 0.0, 1.0
	for i := k; i >= 0 && reach > 0; i-- {
		p := c.Schedule.P(i)
		chance += reach * p
		reach *= math.Exp(float64(items) * math.Log1p(-p))
	}
	hits, top := make([]int, c.width()), int32(0)
	for _, outcome := range c.got {
		for _, id := range c.outcomes[outcome] {
			if c.Algorithm == spec.F && len(c.Instance.Set(id)) == items { // the hub is always taken
				continue
			}
			if hits[id]++; hits[id] > hits[top] {
				top = id
			}
		}
	}
	n, evidence := len(c.got), math.Inf(-1)
	if float64(hits[top]) > chance*float64(n) {
		evidence = countEvidence(hits[top], n, chance, 1-chance) - math.Log(float64(items))
	}
	d.add(ExactLaw, c, evidence, func() (string, string, string) {
		return fmt.Sprintf("the probability that %s %d is in the output", c.noun(), c.copies[0][top]), fmt.Sprintf("at most %.4g", chance), frequency(hits[top], n)
	})
}
