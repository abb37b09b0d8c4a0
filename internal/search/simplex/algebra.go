package simplex

import (
	"math"
	"slices"
)

// negligible is the size of what rounding leaves of a 0.
const negligible = 1e-12

// A move changes a variable that is not basic, or the slack of a tight row.
type move struct {
	variable int32
	by       float64
}

type scratch struct {
	rates, column, products []float64 // by variable; the last two with the slacks
	byTightRow, push        []float64
	pushed                  []int32
	moves                   []move
	candidates              []candidate
}

func newScratch(n, all int) scratch {
	return scratch{rates: make([]float64, n), column: make([]float64, all), products: make([]float64, all)}
}

func zeroed(list []float64, n int) []float64 {
	list = slices.Grow(list[:0], n+1)[:n]
	clear(list)
	return list
}

func (p *LP) zeroedByTightRow() []float64 {
	p.byTightRow = zeroed(p.byTightRow, len(p.tight))
	return p.byTightRow
}

// respond sets change to what the moves do to all variables and slacks.
func (p *LP) respond(change []float64) {
	clear(change)
	p.push, p.pushed = zeroed(p.push, len(p.tight)), p.pushed[:0]
	for _, m := range p.moves {
		if int(m.variable) < p.n {
			p.addColumn(change, m.variable, m.by)
		} else {
			p.push[p.place[m.variable]] = m.by
		}
	}
	for r, i := range p.tight {
		if p.push[r] -= change[p.n+int(i)]; p.push[r] != 0 {
			p.pushed = append(p.pushed, int32(r))
		}
	}
	for b, row := range p.inverse {
		var by float64
		if 2*len(p.pushed) > len(row) {
			by = dot(row, p.push)
		} else {
			for _, r := range p.pushed {
				by += row[r] * p.push[r]
			}
		}
		if math.Abs(by) > negligible {
			p.addColumn(change, p.basics[b], by)
		}
	}
	p.Work += int64(len(p.inverse) * len(p.pushed))
}

func (p *LP) addColumn(change []float64, v int32, by float64) {
	change[v] = by
	slacks := change[p.n:]
	for _, e := range p.columns[v] {
		slacks[e.row] += by * e.factor
	}
	p.Work += int64(2 * len(p.columns[v]))
}

func (p *LP) subtractRow(from []float64, times float64, i int32) {
	if math.Abs(times) > negligible {
		row := &p.rows[i]
		factors := row.Factors[:len(row.Variables)]
		for k, v := range row.Variables {
			from[v] -= times * factors[k]
		}
		p.Work += int64(2 * len(factors))
	}
}

func addTimes(to []float64, times float64, values []float64) {
	values = values[:len(to)]
	for ; len(to) >= 4 && len(values) >= 4; to, values = to[4:], values[4:] {
		to[0] += times * values[0]
		to[1] += times * values[1]
		to[2] += times * values[2]
		to[3] += times * values[3]
	}
	for i := range to {
		to[i] += times * values[i]
	}
}

// dot goes as far as a does. It adds in four chains, so that no addition waits for the last.
func dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for i := range a {
		s0 += a[i] * b[i]
	}
	return s0 + s1 + s2 + s3
}
