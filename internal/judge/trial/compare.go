package trial

import (
	"fmt"
	"math/bits"

	"github.com/setcover/setcover/spec"
)

// A feature is a number that an outcome has. These three come first; then a count for
// each degree; then one for each block of ids, which is one id in all but large components.
const (
	sizeFeature = iota
	degreeFeature
	positionFeature
	firstCount

	degrees   = 12
	maxBlocks = 256
	firstID   = firstCount + degrees
)

// compare makes two-sample tests. Each observation is paired with its counterpart, so
// under a correct solver the difference of any feature is symmetric about 0.
func (d *docket) compare(property, source string, classes []*class) {
	test := func(c *class, x contrast, name func() string) {
		d.add(property, c, x.evidence(), func() (string, string, string) {
			return name(), fmt.Sprintf("%.4g, as %s", x.want/x.count, source), fmt.Sprintf("%.4g over %.0f", x.got/x.count, x.count)
		})
	}
	var pooled [firstCount]contrast
	for _, c := range classes {
		features := c.features()
		// Copies are also taken by the magnitude of their ids, where faults of word width begin.
		each, bands := make([]contrast, len(features[0])), [32][firstCount]contrast{}
		for i := range c.got {
			got, want := features[c.got[i]], features[c.want[i]]
			band := &bands[bits.Len32(uint32(c.copies[i%len(c.copies)][0]))]
			for f := range firstCount {
				pooled[f].add(got[f], want[f])
				band[f].add(got[f], want[f])
			}
			for f := range each {
				each[f].add(got[f], want[f])
			}
		}
		if len(c.got) < minObservations {
			continue
		}
		for f, x := range each {
			test(c, x, func() string { return c.featureName(f) })
		}
		for band := range bands {
			for f, x := range bands[band] {
				if x.count >= minObservations && int(x.count) < len(c.got) {
					test(nil, x, func() string {
						return fmt.Sprintf("%s, in components that start at an id from %d to %d,", c.featureName(f), 1<<band/2, 1<<band-1)
					})
				}
			}
		}
	}
	for f, x := range pooled {
		test(nil, x, func() string { return classes[0].featureName(f) + ", by component," })
	}
}

// block returns the number of ids that share a feature.
func (c *class) block() int { return (c.width() + maxBlocks - 1) / maxBlocks }

func (c *class) features() [][]float64 {
	width, block, neighbours := c.width(), c.block(), c.Instance.Set
	if c.Algorithm == spec.Matching {
		neighbours = c.Instance.SetsOf
	}
	table := make([][]float64, len(c.outcomes))
	for i, outcome := range c.outcomes {
		row := make([]float64, firstID+(width+block-1)/block)
		for _, id := range outcome {
			degree := len(neighbours(id))
			row[sizeFeature]++
			row[degreeFeature] += float64(degree)
			row[positionFeature] += float64(4*int(id)-2*(width-1)) / float64(width)
			row[firstCount+min(max(degree, 1), degrees)-1]++
			row[firstID+int(id)/block]++
		}
		table[i] = row
	}
	return table
}

func (c *class) featureName(f int) string {
	switch {
	case f == sizeFeature:
		return "the mean size of the output"
	case f == degreeFeature:
		return "the mean number of memberships of the output's " + c.noun() + "s"
	case f == positionFeature:
		return "the output's mean lean towards high ids"
	case f == firstID-1:
		return fmt.Sprintf("the mean number of output %ss with %d or more memberships", c.noun(), degrees)
	case f < firstID:
		return fmt.Sprintf("the mean number of output %ss with %d memberships", c.noun(), f-firstCount+1)
	case c.block() == 1:
		return fmt.Sprintf("the probability that %s %d is in the output", c.noun(), c.copies[0][f-firstID])
	}
	return fmt.Sprintf("the mean number of output %ss among the %d from id %d", c.noun(), c.block(), c.copies[0][(f-firstID)*c.block()])
}

// independence asks whether an outcome repeats an earlier one more often, or less
// often, than its counterpart does. Given all that came before, the two have the
// same law under a correct solver.
func (d *docket) independence(t Trial, classes []*class, got, want [][]int32) {
	test := func(x contrast, format string, args ...any) {
		if x.count < minObservations/2 {
			return
		}
		d.add(Independent, nil, x.evidence(), func() (string, string, string) {
			return "the probability that " + fmt.Sprintf(format, args...),
				fmt.Sprintf("about %.4g", x.want/x.count), frequency(int(x.got), int(x.count))
		})
	}
	for _, c := range classes {
		copies := len(c.copies)
		for _, lag := range []int{1, 2, 3} {
			test(c.repeats(lag*copies, 0), "a component's output is the same as %d runs before", lag)
		}
		if t.Requests > 1 {
			test(c.repeats(t.Runs/t.Requests*copies, 0), "a component's output is the same as with the seed before")
		}
		for lag := 1; lag < copies; lag *= 2 {
			test(c.repeats(lag, lag), "two like components, %d apart, have the same output", lag)
		}
		if copies > 1 { // as when run r gives item i the seed s + r + i
			for shift := 1; shift < min(copies, 3); shift++ {
				test(c.repeats(copies-shift, 0), "a component's output is that of the one %d further on in the run before", shift)
			}
		}
	}
	var x contrast
	seen := map[string]bool{}
	for run := range got {
		key := string(appendKey(nil, got[run]...))
		x.add(indicator(seen[key]), indicator(seen[string(appendKey(nil, want[run]...))]))
		seen[key] = true
	}
	test(x, "a run repeats an earlier run's output")
}

// repeats compares each observation, from the given copy on, with the one lag before it.
func (c *class) repeats(lag, fromCopy int) (x contrast) {
	for run := 0; run < len(c.got); run += len(c.copies) {
		for i := max(run+fromCopy, lag); i < run+len(c.copies); i++ {
			x.add(indicator(c.got[i] == c.got[i-lag]), indicator(c.want[i] == c.got[i-lag]))
		}
	}
	return x
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
