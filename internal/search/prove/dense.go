package prove

import (
	"cmp"
	"math"
	"slices"
)

// A reach says how far the search for dense parts goes.
type reach struct {
	patience  int // the variables by which a part may grow without getting denser
	dollSteps int
	countWork int64
}

var slight, full = reach{6, 300, 2e6}, reach{20, 30_000, 1e8}

// A dense part has more variables near 0 than can be 0 together.
type dense struct {
	variables []int32
	most      int
	excess    float64 // the ratio of the two
}

// count finds cuts that count variables: cliques, short odd cycles and other dense parts.
// It proves the strongest first, and passes over those that overlap them too much.
func (c *cutter) count(e reach) {
	const longestRow = 12
	g, d := c.grower, new(doll)
	g.liking = func(v int32) float64 { return 1 - 0.04*c.values[v] + 0.02*c.random.Float64() } // only breaks ties
	g.weight = func(r *row) float64 {
		if r.fact.proof != nil || r.total-r.right >= longestRow {
			return 0
		}
		return 1
	}
	var parts []dense
	c.eachSeed(func(seed int32) {
		if part := c.densest(seed, d, e); part.variables != nil {
			parts = append(parts, part)
		}
	})
	slices.SortFunc(parts, func(a, b dense) int {
		return cmp.Or(cmp.Compare(b.excess, a.excess), slices.Compare(a.variables, b.variables))
	})
	for _, part := range slices.CompactFunc(parts, func(a, b dense) bool { return slices.Equal(a.variables, b.variables) }) {
		n, overlap := len(part.variables), 0.0
		for _, v := range part.variables {
			overlap += float64(c.used[v])
		}
		if (overlap <= 0.25*float64(n) || part.most < 5 && overlap <= 1.5*float64(n)) && c.going() {
			known := solution{ones: make([]int32, n-part.most), cost: int64(n - part.most)}
			c.prove(part.variables, slices.Repeat([]int64{1}, n), &known, e.countWork)
		}
	}
}

// densest grows a part from a seed, and returns its stage with the greatest excess.
func (c *cutter) densest(seed int32, d *doll, e reach) dense {
	g, best, size, zeros := c.grower, dense{excess: 1.02}, 0, 0.0
	d.reset(e.dollSteps)
	for g.start(seed); d.add(g); {
		n := len(g.part)
		zeros += 1 - c.values[g.part[n-1]]
		if most := d.most[n-1]; zeros > 1.001*best.excess*float64(most) || size == n-1 && most == best.most {
			size, best.most, best.excess = n, most, math.Round(1e6*zeros/float64(most))/1e6
		}
		if n == 32 || n >= max(size, 3)+e.patience || !g.extend() {
			break
		}
	}
	best.variables = slices.Sorted(slices.Values(g.part[:size]))
	return best
}
