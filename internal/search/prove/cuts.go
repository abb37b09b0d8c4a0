package prove

import (
	"math"
	"slices"
)

// A cutter looks for cuts: inequalities that a small part of a component yields, and that
// the LP's values break. A tree proves each.
type cutter struct {
	*component
	grower *grower
	shares []int64 // scratch, by row
	used   []uint8 // by variable: the new cuts that have it
	cuts   []*row
}

func (c *component) newCutter() *cutter {
	return &cutter{component: c, grower: newGrower(c.model), shares: make([]int64, len(c.rows)), used: make([]uint8, len(c.costs))}
}

// eachSeed visits the variables with a fractional value that are in no new cut, in random order.
func (c *cutter) eachSeed(visit func(seed int32)) {
	clear(c.used)
	for _, v := range c.random.Perm(len(c.costs)) {
		if c.used[v] == 0 && doubt(c.values[v]) > 0.02 && c.going() {
			visit(int32(v))
		}
	}
}

// enclose finds cuts that solve a region exactly. Its variables cost what the rows that leave it
// have not been paid. So whatever the region costs above its own LP is added to the whole's.
func (c *cutter) enclose(size int, work int64) {
	// A typical cost becomes grain, which keeps halves, thirds, quarters and fifths of it whole.
	const longestRow, grain = 200, 60
	g, unit := c.grower, unitOf(c.best)
	g.liking = func(v int32) float64 {
		return (0.5 + min(4*doubt(c.values[v]), 1) + 0.05*c.random.Float64()) / (1 + float64(c.used[v]))
	}
	g.weight = func(r *row) float64 {
		if r.spare() > longestRow || r.idle > 0 && r.fact.proof != nil {
			return 0
		}
		return 0.05 + r.price*float64(r.greatest)/unit
	}
	c.eachSeed(func(seed int32) {
		g.start(seed)
		for grew := true; grew && len(g.part) < size; {
			grew = g.extend()
		}
		touched, unpaid := c.addShares(g.part, c.shares), make([]float64, len(g.part))
		for i, v := range g.part {
			unpaid[i], c.used[v] = float64(c.costs[v]), max(c.used[v], 1)
			for _, e := range c.columns[v] {
				if r := c.rows[e.row]; c.shares[e.row] < r.total {
					unpaid[i] -= r.price * float64(e.factor)
				}
			}
		}
		for _, i := range touched {
			c.shares[i] = 0
		}
		var variables []int32
		var costs []int64
		for i, v := range g.part {
			if cost := int64(math.Round(min(unpaid[i]/unit, 20) * grain)); cost > 0 {
				variables, costs = append(variables, v), append(costs, cost)
			}
		}
		lowestTerms(costs)
		c.prove(variables, costs, nil, work)
	})
}

// prove bounds the cost of some variables, and keeps that as a cut if the values break it.
// Known is the cheapest solution of their part, if it is known.
func (c *cutter) prove(variables []int32, costs []int64, known *solution, work int64) {
	p, values, cost := c.part(variables, costs, c.shares), make([]float64, len(variables)), 0.0
	if len(p.rows) == 0 {
		return
	}
	for i, v := range variables {
		values[i] = c.values[v]
		cost += values[i] * float64(costs[i])
	}
	best, margin := p.round(values), 0.02*float64(slices.Max(costs))
	if known != nil {
		best = *known
	}
	root := newNode()
	newTree(p, root, &best, c.random).grow(work, int64(margin), func() bool { return float64(best.cost) > cost+margin && c.going() })
	if float64(root.bound) > cost+margin {
		c.stored = c.stored.plus(root.prune(root.bound))
		c.cuts = append(c.cuts, newRow(slices.Clone(variables), costs, root.bound, factOf(p, root)))
		for _, v := range variables {
			c.used[v] = min(c.used[v]+1, 9)
		}
	}
}
