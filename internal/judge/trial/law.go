package trial

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

const (
	maxExactItems   = 7   // that are sampled; the exact law takes time 3^items
	minObservations = 64  // below this, only a law of sizes is worth its time
	minResolved     = 400 // observations from which a law's resolution is reported
	maxTotalSize    = 256 // up to which the law of a whole solution's size is computed
)

// exactLaws tests each class whose law is known, and then the size of whole solutions.
// It returns the resolution of each law that was tested on enough observations.
func (d *docket) exactLaws(ctx context.Context, t Trial, classes []*class, level float64) ([]float64, error) {
	if t.estimates() {
		return nil, nil
	}
	var resolutions []float64
	total, k, dearest, parts := []float64{1}, t.request().K(), dearestCost(t.Instance), 0
	totalSizes := make([]int, t.Runs)
	for _, c := range classes {
		law, err := c.exactLaw(ctx, k, dearest)
		if err != nil {
			return nil, err
		}
		var sizes []float64
		if law == nil {
			if sizes = c.raceLaw(k); sizes != nil {
				d.favourite(c, k)
			}
		} else {
			sizes = sizeLaw(law)
			resolution := d.wholeLaw(c, law, level/float64(len(classes)))
			if len(law.Outcomes) > 1 && len(c.got) >= minResolved {
				resolutions = append(resolutions, resolution)
			}
		}
		if sizes != nil {
			c.measured = true
			d.sizes(c, sizes, len(c.got), func(i int) int { return len(c.outcomes[c.got[i]]) })
		}
		if parts += len(c.copies); len(sizes) > maxRace { // it may have lumped its tail
			sizes = nil
		}
		for i := 0; i < len(c.copies) && total != nil; i++ {
			total = convolve(total, sizes)
		}
		for i := 0; i < len(c.got) && total != nil; i++ {
			totalSizes[i/len(c.copies)] += len(c.outcomes[c.got[i]])
		}
	}
	// A fault that spoils one run in a thousand hardly moves a mean, but that run's
	// size is far out in the tail when all copies are spoiled together.
	if total != nil && parts > 1 {
		d.sizes(nil, total, t.Runs, func(run int) int { return totalSizes[run] })
	}
	return resolutions, nil
}

// dearestCost returns c_max, on which the rounds depend.
func dearestCost(in *spec.Instance) float64 {
	dearest := in.Cost(0).Float64()
	for s := 1; s < in.NumSets() && in.HasCosts(); s++ {
		dearest = max(dearest, in.Cost(int32(s)).Float64())
	}
	return dearest
}

// exactLaw returns the class's law in a run that starts at step k and has that dearest cost, or nil.
func (c *class) exactLaw(ctx context.Context, k int, dearest float64) (*exact.Law[float64], error) {
	if len(c.got) < minObservations || c.request().K() != k || dearestCost(c.Instance) != dearest {
		return nil, nil
	}
	if _, items := StepsShape(c.request()); items > maxExactItems {
		return nil, nil
	}
	law, err := exact.Float(ctx, c.Instance, c.Algorithm, c.Schedule)
	if errors.Is(err, exact.ErrTooLarge) {
		return nil, nil
	}
	return law, err
}

// wholeLaw tests the law as a whole, each outcome and each marginal. It returns a
// bound on the error of every outcome's probability, by Hoeffding's inequality.
func (d *docket) wholeLaw(c *class, law *exact.Law[float64], level float64) float64 {
	n, seen := len(c.got), make([]int, len(c.outcomes))
	for _, outcome := range c.got {
		seen[outcome]++
	}
	counts, chances := make([]int, len(law.Outcomes)), make([]float64, len(law.Outcomes))
	stray := -1
	for outcome, count := range seen {
		if i := law.Index(c.outcomes[outcome]); i >= 0 {
			counts[i] = count
		} else if count > 0 {
			stray = outcome
		}
	}
	if stray >= 0 {
		d.add(ExactLaw, c, math.Inf(1), func() (string, string, string) {
			return "the probability of the output " + c.named(c.outcomes[stray]), "0", frequency(seen[stray], n)
		})
		return 1
	}
	event := func(name func() string, holds func(outcome int) bool) explanation {
		hits, p, q := 0, 0.0, 0.0
		for i, o := range law.Outcomes {
			if holds(i) {
				hits, p = hits+counts[i], p+o.Probability
			} else {
				q += o.Probability
			}
		}
		return d.event(c, name, hits, n, p, q)
	}
	var worst explanation
	gap := -1.0
	for i, o := range law.Outcomes {
		chances[i] = o.Probability
		explain := event(func() string { return "of the output " + c.named(o.Solution) }, func(j int) bool { return j == i })
		if off := math.Abs(float64(counts[i])/float64(n) - o.Probability); off > gap {
			gap, worst = off, explain
		}
	}
	for id, name := range c.copies[0] {
		event(func() string { return fmt.Sprintf("that %s %d is in the output", c.noun(), name) },
			func(i int) bool { return slices.Contains(law.Outcomes[i].Solution, int32(id)) })
	}
	d.add(ExactLaw, c, lawEvidence(counts, n, chances), worst)
	return gap + math.Sqrt(math.Log(2*float64(len(counts))/level)/(2*float64(n))) + exact.FloatError
}

func (d *docket) event(c *class, name func() string, hits, n int, p, q float64) explanation {
	explain := func() (string, string, string) {
		return "the probability " + name(), fmt.Sprintf("%.4g", p), frequency(hits, n)
	}
	d.add(ExactLaw, c, countEvidence(hits, n, p, q), explain)
	return explain
}

func frequency(hits, n int) string {
	return fmt.Sprintf("%.4g (%d of %d)", float64(hits)/float64(n), hits, n)
}

// sizes tests the mean and every tail of n sizes. The law's last entry stands for
// that size and all larger ones.
func (d *docket) sizes(c *class, law []float64, n int, size func(int) int) {
	counts, sum, mean := make([]int, len(law)), 0, 0.0
	for i := range n {
		capped := min(size(i), len(law)-1)
		counts[capped]++
		sum += capped
	}
	above := make([]float64, len(law)+1)
	for i, p := range slices.Backward(law) {
		above[i], mean = above[i+1]+p, mean+float64(i)*p
	}
	d.add(ExactLaw, c, meanEvidence(sum, n, law), func() (string, string, string) {
		return "the mean size of the output", fmt.Sprintf("%.4g", mean), fmt.Sprintf("%.4g over %d", float64(sum)/float64(n), n)
	})
	hits, below := n, 0.0
	for i := 1; i < len(law); i++ {
		hits, below = hits-counts[i-1], below+law[i-1]
		d.event(c, func() string { return fmt.Sprintf("of an output of size %d or more", i) }, hits, n, above[i], below)
	}
}

func sizeLaw(law *exact.Law[float64]) []float64 {
	var sizes []float64
	for _, o := range law.Outcomes {
		for len(sizes) <= len(o.Solution) {
			sizes = append(sizes, 0)
		}
		sizes[len(o.Solution)] += o.Probability
	}
	return sizes
}

// convolve returns the law of a sum, or nil if a term's is unknown or it is too long.
func convolve(a, b []float64) []float64 {
	if a == nil || b == nil || len(a)+len(b) > maxTotalSize {
		return nil
	}
	sum := make([]float64, len(a)+len(b)-1)
	for i, p := range a {
		for j, q := range b {
			sum[i+j] += p * q
		}
	}
	return sum
}
