package prove

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/search/reduce"
)

// A component is a model that shares no variable with any other. Its bound rises first by cuts,
// from ever larger parts, and then, if it is small enough, by a tree.
type component struct {
	*model
	*search
	place   reduce.Component // in the kernel
	divisor int64            // by which its costs were divided
	proof   *node
	best    solution

	values  []float64 // of the LP
	balance float64
	relaxed float64 // the LP's cost
	effort  int     // rises whenever the cuts gain too little
	tree    *tree
}

const (
	// A component of up to fewVariables needs no cuts.
	fewVariables = 24
	// A tree's basis takes the square of the lesser of the rows and the variables.
	largestBasis, mostEntries = 1500, 2_000_000
	// treeEffort is the least effort at which a tree takes over.
	treeEffort, mostProbes = 3, 10
	// As shares of the gap: what a round of cuts should gain, and how far from its optimum the LP may stay.
	leastGain, accuracy = 0.05, 0.02
)

func (c *component) isOpen() bool { return c.proof.bound < c.best.cost }

// needsATree reports whether the cuts have had their turn. That is longer where a tree would be slow.
func (c *component) needsATree() bool {
	basis := min(len(c.costs), len(c.rows))
	return len(c.costs) <= fewVariables || basis <= largestBasis && c.entries() <= mostEntries && c.effort >= treeEffort+4*basis/largestBasis
}

// advance does a round of cuts, or lets the tree grow for some work. It reports whether more can be done.
func (c *component) advance(work int64) bool {
	if c.tree == nil && c.needsATree() {
		c.rows = slices.DeleteFunc(c.rows, func(r *row) bool { return r.idle > 0 && r.fact.proof != nil })
		c.index()
		c.tree = newTree(c.model, c.proof, &c.best, c.random)
		c.tree.probes = min(len(c.costs)/fewVariables, mostProbes)
	}
	if c.tree == nil {
		c.cut()
		return c.isOpen()
	}
	c.tree.grow(work, 0, func() bool { return !c.stored.plus(c.tree.grown).isFull() && c.going() })
	c.stored, c.tree.grown = c.stored.plus(c.tree.grown), extent{}
	return c.isOpen() && !c.tree.stuck
}

func (c *component) cut() {
	if c.values == nil {
		c.index()
		c.values, c.balance = slices.Repeat([]float64{0.5}, len(c.costs)), 1
		if c.solve(); !c.isOpen() {
			return
		}
	}
	cutter, before := c.newCutter(), c.relaxed
	if c.effort == 0 {
		cutter.count(slight)
	} else {
		size := fewVariables * math.Pow(1.5, float64(min(c.effort, 9)))
		cutter.count(full)
		cutter.enclose(int(size), int64(2000*size*size))
	}
	if len(cutter.cuts) > 0 {
		const longestIdle = 2
		c.rows = append(slices.DeleteFunc(c.rows, func(r *row) bool { return r.idle >= longestIdle && r.fact.proof != nil }), cutter.cuts...)
		c.index()
	}
	if len(cutter.cuts) > 0 || c.effort >= treeEffort {
		c.solve()
	}
	if c.relaxed-before <= leastGain*(float64(c.best.cost)-before) {
		c.effort++
	}
}

// solve brings the LP close enough to its optimum to tell where the gap lies.
func (c *component) solve() {
	r := newRelaxation(c.model, c.values, unitOf(c.best), c.balance)
	for iterations := 32; c.going(); iterations += iterations / 2 {
		lower, upper := r.run(iterations, c.going)
		if c.relaxed = lower; math.Abs(upper-lower) <= accuracy*(float64(c.best.cost)-lower) || lower > float64(c.best.cost)-0.99 || iterations > 200*(1+c.effort) {
			break
		}
	}
	var rows []priced
	for i, row := range c.rows {
		if row.price = r.y.projected[i] * r.unit / float64(row.greatest); row.price > 0 {
			rows = append(rows, priced{row, row.price})
		}
		if row.idle++; r.y.projected[i] > 1e-4 {
			row.idle = 0
		}
	}
	c.values, c.balance = r.x.projected, r.balance
	c.proof.offer(c.sumOf(rows, nil))
	if rounded := c.round(c.values); rounded.cost < c.best.cost {
		c.best = rounded
	}
}
