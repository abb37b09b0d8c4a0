// Package simplex is the dual simplex method for small LPs whose variables lie between 0
// and 1. It keeps the inverse of only that part of the basis in which rows are tight, so
// slack rows cost little. Its prices are a dual solution at all times. Nothing here is trusted.
package simplex

import (
	"math"
	"slices"
)

// A Row says that a sum of multiples of variables is at least Right. The greatest factor should be about 1.
type Row struct {
	Variables []int32
	Factors   []float64
	Right     float64
}

type entry struct {
	row    int32
	factor float64
}

// An LP minimises the cost of its variables. The slack of row i counts as variable n+i.
type LP struct {
	// Work counts about the multiplications so far.
	Work int64

	n         int
	rows      []Row
	columns   [][]entry
	costs     []float64
	low, high []float64
	basis
	saved basis
	scratch
	ray []float64 // by row: prices beyond the cutoff, if the last solve found no solution
}

// A basis has as many basic variables as tight rows.
type basis struct {
	basics, tight []int32
	place         []int32     // in one of those lists, or −1
	inverse       [][]float64 // how each basic variable moves with the slack of each tight row
	value         []float64
	reduced       []float64 // cost; that of a slack is its row's price
	weight        []float64 // of a basic variable or slack: the squared length of its edge
}

// New returns an LP whose costs are not negative, and should be about 1.
func New(costs []float64, rows []Row) *LP {
	n, all := len(costs), len(costs)+len(rows)
	p := &LP{
		n: n, rows: rows, costs: costs, columns: make([][]entry, n),
		low: make([]float64, all), high: slices.Repeat([]float64{math.Inf(1)}, all), scratch: newScratch(n, all),
	}
	counts, total := make([]int, n), 0
	for _, row := range rows {
		for _, v := range row.Variables {
			counts[v]++
		}
		total += len(row.Variables)
	}
	entries := make([]entry, total)
	for v, count := range counts {
		p.columns[v], entries, p.high[v] = entries[:0:count], entries[count:], 1
	}
	for i, row := range rows {
		for k, v := range row.Variables {
			p.columns[v] = append(p.columns[v], entry{int32(i), row.Factors[k]})
		}
	}
	p.restart()
	return p
}

func (p *LP) restart() {
	all := len(p.low)
	p.basis = basis{place: slices.Repeat([]int32{-1}, all), value: make([]float64, all), reduced: make([]float64, all), weight: slices.Repeat([]float64{1}, all)}
}

// Bound sets a variable's range.
func (p *LP) Bound(v int32, low, high float64) { p.low[v], p.high[v] = low, high }

// Values returns those of the variables, until the next change.
func (p *LP) Values() []float64 { return p.value[:p.n] }

// Prices visits the rows whose price is positive.
func (p *LP) Prices(visit func(row int, price float64)) {
	prices := p.ray
	if prices == nil {
		prices = p.reduced[p.n:]
	}
	for row, price := range prices {
		if price > 0 {
			visit(row, price)
		}
	}
}

// Save keeps the basis for [LP.Restore].
func (p *LP) Save() { p.Work += p.saved.copyOf(&p.basis) }

// Restore goes back to the saved basis.
func (p *LP) Restore() { p.Work, p.ray = p.Work+p.copyOf(&p.saved), nil }

func (b *basis) copyOf(other *basis) (work int64) {
	b.basics, b.tight, b.place = append(b.basics[:0], other.basics...), append(b.tight[:0], other.tight...), append(b.place[:0], other.place...)
	b.value, b.reduced, b.weight = append(b.value[:0], other.value...), append(b.reduced[:0], other.reduced...), append(b.weight[:0], other.weight...)
	k := len(other.inverse)
	b.inverse = slices.Grow(b.inverse[:0], k)[:k]
	for i, row := range other.inverse {
		b.inverse[i] = append(b.inverse[i][:0], row...)
	}
	return int64(k*k/4 + len(b.value))
}

// Solve pivots until the values are optimal, the cost reaches the cutoff, or going returns
// false. It returns a cost that no solution beats.
func (p *LP) Solve(cutoff float64, going func() bool) (cost float64) {
	p.refresh()
	for {
		cost = dot(p.costs, p.value)
		leaving := p.mostInfeasible()
		if cost >= cutoff || leaving < 0 || !going() {
			return cost
		}
		if p.pivot(leaving, cutoff-cost); p.ray != nil {
			return cutoff
		}
	}
}

// refresh works out prices and values from the basis alone, which ends any drift in them.
func (p *LP) refresh() {
	p.ray = nil
	prices := p.zeroedByTightRow()
	for b, v := range p.basics {
		addTimes(prices, p.costs[v], p.inverse[b])
	}
	copy(p.reduced, p.costs)
	for r, i := range p.tight {
		p.reduced[p.n+int(i)] = prices[r]
		p.subtractRow(p.reduced, prices[r], i)
	}
	p.moves = p.moves[:0]
	for v := range p.n {
		target := p.low[v]
		if p.reduced[v] < -dualTolerance || p.reduced[v] <= dualTolerance && p.value[v] == p.high[v] {
			target = p.high[v]
		}
		if p.value[v] = 0; p.place[v] < 0 && target != 0 {
			p.moves = append(p.moves, move{int32(v), target})
		}
	}
	for i, row := range p.rows {
		if p.value[p.n+i] = -row.Right; p.place[p.n+i] >= 0 {
			p.moves = append(p.moves, move{int32(p.n + i), row.Right})
		}
	}
	p.respond(p.column)
	addTimes(p.value, 1, p.column)
}

func (p *LP) mostInfeasible() (leaving int) {
	leaving, most := -1, 0.0
	offer := func(v int, by float64) {
		if by > primalTolerance && by*by > most*p.weight[v] {
			leaving, most = v, by*by/p.weight[v]
		}
	}
	for _, v := range p.basics {
		offer(int(v), max(p.low[v]-p.value[v], p.value[v]-p.high[v]))
	}
	for i, slack := range p.value[p.n:] {
		if slack < 0 && p.place[p.n+i] < 0 {
			offer(p.n+i, -slack)
		}
	}
	return leaving
}
