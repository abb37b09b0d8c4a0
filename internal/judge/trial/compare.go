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
	if len(classes) == 0 {
		return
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
	for _, c := range classes {
		c.measured = c.measured || len(c.got) >= minObservations || pooled[0].count >= minObservations && !c.IsLarge()
	}
	d.size = pooled[sizeFeature]
	for f, x := range pooled {
		test(nil, x, func() string { return classes[0].featureName(f) + ", by component," })
	}
}

// block returns the number of ids that share a feature.
func (c *class) block() int { return (c.width() + maxBlocks - 1) / maxBlocks }

// firstFeatures returns what an id adds to each of them.
func (t Trial) firstFeatures(id int32) [firstCount]float64 {
	width, neighbours := t.width(), t.Instance.Set
	if t.Algorithm == spec.Matching {
		neighbours = t.Instance.SetsOf
	}
	degree := len(neighbours(id))
	return [...]float64{sizeFeature: 1, degreeFeature: float64(degree), positionFeature: float64(4*int(id)-2*(width-1)) / float64(width)}
}

func (c *class) features() [][]float64 {
	width, block := c.width(), c.block()
	table := make([][]float64, len(c.outcomes))
	for i, outcome := range c.outcomes {
		row := make([]float64, firstID+(width+block-1)/block)
		for _, id := range outcome {
			first := c.firstFeatures(id)
			for f, x := range first {
				row[f] += x
			}
			row[firstCount+min(max(int(first[degreeFeature]), 1), degrees)-1]++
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
