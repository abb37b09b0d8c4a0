// Package firstorder comes close to the optimum of the covering LP, and has the grid
// on which its values are made exact. It serves one process and many ranks alike.
package firstorder

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/parallel"
)

// Rows are this process's share of the sets, or of the elements.
type Rows struct {
	// Row lists places in what Fetch returns.
	Row func(int32) []int32
	// Fetch takes a value for each of this process's rows of the other side.
	Fetch func([]float64) []float64
}

// An LP is this process's share of a covering LP.
type LP struct {
	Sets, Elements Rows
	Memberships    int
	// Capacities are the sets' costs on a grid, and Prices a first guess of the dual.
	Capacities []uint64
	Prices     []float64
	// Add returns the sum of all processes' terms, which are not negative.
	Add func(terms []float64) float64
}

// A pdhg is the primal-dual hybrid gradient method on the covering LP, with
// reflection, Halpern's anchoring and restarts.
//
// Its results are reproducible because a thread only ever sums whole rows, in
// order, and because every product that feeds a sum is wrapped in float64(),
// which forbids the compiler to fuse the two.
type pdhg struct {
	add  func([]float64) float64
	pool *parallel.Pool
	x, y side // the cover, by set, and the dual, by element

	balance            float64 // lengthens the dual's steps and shortens the cover's
	age, total         int     // iterations since the last restart, and in all
	first, last        float64 // residuals since the last restart
	moveX, moveY       func(chunk, lo, hi int)
	chunks             int
	fetched            []float64 // of the other side, for the side that moves
	anchorShare, share float64   // of the anchor and of the reflection in the next point
}

// A side is one of the two vectors, with what moves it.
type side struct {
	Rows
	limit     []float64 // a set's cost, or an element's 1
	point     []float64 // may be negative
	projected []float64 // one plain step from the previous point, and never negative
	reflected []float64 // twice that step
	anchor    []float64 // the point of the last restart
	guess     []float64 // of each value's size, before any iteration
	scale     []float64
	step      []float64
}

func newSide(rows Rows, limit, guess []float64) side {
	return side{
		Rows: rows, limit: limit, guess: guess,
		point: slices.Clone(guess), projected: slices.Clone(guess), anchor: slices.Clone(guess),
		reflected: make([]float64, len(guess)), scale: make([]float64, len(guess)), step: make([]float64, len(guess)),
	}
}

func newPDHG(lp LP, pool *parallel.Pool) *pdhg {
	costs := make([]float64, len(lp.Capacities))
	for s, capacity := range lp.Capacities {
		costs[s] = float64(capacity)
	}
	p := &pdhg{
		add: lp.Add, pool: pool, balance: 1, chunks: pool.Chunks(lp.Memberships / 4),
		x: newSide(lp.Sets, costs, evenWeights(lp, costs)),
		y: newSide(lp.Elements, slices.Repeat([]float64{1}, len(lp.Prices)), lp.Prices),
	}
	p.moveX = func(_, lo, hi int) { p.moveSets(lo, hi) }
	p.moveY = func(_, lo, hi int) { p.moveElements(lo, hi) }
	p.rescale()
	return p
}

// evenWeights weighs each set by how full the prices make it, at a total cost
// equal to their sum. So a set that is too dear to matter hardly moves. Free sets
// and their elements, whose price is 0, do not move at all.
func evenWeights(lp LP, costs []float64) []float64 {
	weights, prices := make([]float64, len(costs)), lp.Sets.Fetch(lp.Prices)
	for s := range weights {
		weights[s] = sumOf(prices, lp.Sets.Row(int32(s)))
	}
	loads, total := lp.Add(weights), lp.Add(lp.Prices)
	for s, load := range weights {
		if load > 0 {
			weights[s] = load / costs[s] * (total / loads)
		}
	}
	return weights
}

func sumOf(values []float64, items []int32) float64 {
	var even, odd float64 // two chains, so that one addition need not wait for the last
	for ; len(items) >= 2; items = items[2:] {
		even += values[items[0]]
		odd += values[items[1]]
	}
	if len(items) == 1 {
		even += values[items[0]]
	}
	return even + odd
}

func (p *pdhg) iterate() {
	p.age++
	p.total++
	p.anchorShare = 1 / float64(p.age+1)
	p.share = 1 - p.anchorShare
	p.fetched = p.x.Fetch(p.y.point)
	p.pool.Split(len(p.x.point), p.chunks, p.moveX)
	p.fetched = p.y.Fetch(p.x.reflected)
	p.pool.Split(len(p.y.point), p.chunks, p.moveY)
	if p.age == 1 {
		p.first = p.residual()
		p.last = p.first
	}
}

func (p *pdhg) moveSets(lo, hi int) {
	x, prices := &p.x, p.fetched
	for s := lo; s < hi; s++ {
		excess := sumOf(prices, x.Row(int32(s))) - x.limit[s]
		x.move(s, excess, p.share, p.anchorShare)
	}
}

func (p *pdhg) moveElements(lo, hi int) {
	y, weights := &p.y, p.fetched
	for t := lo; t < hi; t++ {
		lack := 1 - sumOf(weights, y.Row(int32(t)))
		y.move(t, lack, p.share, p.anchorShare)
	}
}

func (v *side) move(i int, slope, share, anchorShare float64) {
	projected := max(v.point[i]+float64(v.step[i]*slope), 0)
	reflected := projected + projected - v.point[i]
	v.projected[i], v.reflected[i] = projected, reflected
	v.point[i] = float64(share*reflected) + float64(anchorShare*v.anchor[i])
}

// residual is the length of the last plain step, which is 0 only at an optimum.
func (p *pdhg) residual() float64 {
	return math.Sqrt(p.squaredDistance(&p.x, p.x.reflected) + p.squaredDistance(&p.y, p.y.reflected))
}

// squaredDistance is from the projected point, in the norm of the step lengths.
func (p *pdhg) squaredDistance(v *side, to []float64) float64 {
	terms := v.scale // which only a restart needs, and sets anew
	clear(terms)
	for i, step := range v.step {
		if step > 0 {
			d := v.projected[i] - to[i]
			terms[i] = d * d / step
		}
	}
	return p.add(terms)
}

func (p *pdhg) sideBySide(tasks ...func()) {
	p.pool.Split(len(tasks), min(p.chunks, len(tasks)), func(_, lo, hi int) {
		for _, task := range tasks[lo:hi] {
			task()
		}
	})
}
