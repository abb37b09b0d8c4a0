package simplex

import (
	"cmp"
	"math"
	"slices"
)

const (
	primalTolerance, dualTolerance = 1e-7, 1e-11
	// leastPivot is the least rate that counts as a movement.
	leastPivot = 1e-7
)

// A candidate could enter the basis once the prices have moved so far.
type candidate struct {
	variable   int32
	rate, step float64
}

// pivot brings a basic variable or slack to its bound. If nothing can, it sets prices
// that prove a cost of more than lack above today's.
func (p *LP) pivot(leaving int, lack float64) {
	direction, bound := 1.0, p.low[leaving]
	if p.value[leaving] > bound {
		direction, bound = -1, p.high[leaving]
	}
	p.findRates(leaving)
	entering, slope := p.ratioTest(direction, math.Abs(p.value[leaving]-bound))
	if entering.variable < 0 {
		p.setRay(leaving, direction, entering.step+(1.01*lack+1e-6)/slope)
		return
	}
	if len(p.moves) > 0 {
		p.respond(p.column)
		addTimes(p.value, 1, p.column)
	}
	q := int(entering.variable)
	p.moves = append(p.moves[:0], move{entering.variable, 1})
	p.respond(p.column)
	rate := p.column[leaving]
	if math.Abs(math.Abs(rate)-entering.rate) > 1e-5*entering.rate {
		p.restart() // the inverse has drifted
		p.refresh()
		return
	}
	addTimes(p.value, (bound-p.value[leaving])/rate, p.column)
	step := direction * entering.step
	addTimes(p.reduced[:p.n], -step, p.rates)
	for r, i := range p.tight {
		p.reduced[p.n+int(i)] -= step * p.byTightRow[r]
	}
	p.value[leaving], p.reduced[leaving], p.reduced[q] = bound, step, 0
	p.reweigh(leaving, q, rate)
	p.exchange(leaving, q, rate)
	p.Work += int64(6 * len(p.value))
}

// findRates finds how the leaving variable moves with each other one, and with each tight row's slack.
func (p *LP) findRates(leaving int) {
	bySlack := p.zeroedByTightRow()
	clear(p.rates)
	if leaving < p.n {
		copy(bySlack, p.inverse[p.place[leaving]])
	} else {
		row := p.rows[leaving-p.n]
		for k, v := range row.Variables {
			if p.rates[v] = row.Factors[k]; p.place[v] >= 0 {
				addTimes(bySlack, row.Factors[k], p.inverse[p.place[v]])
			}
		}
	}
	for r, i := range p.tight {
		p.subtractRow(p.rates, bySlack[r], i)
	}
}

// ratioTest returns the entering variable, and lists as moves those that go to their other bound
// on the way. If those are all, it returns −1 with the last step, and the infeasibility that is left.
func (p *LP) ratioTest(direction, slope float64) (candidate, float64) {
	candidates, farthest := p.candidates[:0], math.Inf(1)
	offer := func(v int32, rate, reduced float64) {
		if rate > leastPivot && reduced <= farthest*rate {
			reduced = max(reduced, 0)
			if candidates = append(candidates, candidate{v, rate, reduced / rate}); rate*(p.high[v]-p.low[v]) >= slope {
				farthest = min(farthest, (reduced+dualTolerance)/rate)
			}
		}
	}
	for r, i := range p.tight {
		offer(int32(p.n)+i, direction*p.byTightRow[r], p.reduced[p.n+int(i)])
	}
	for v, rate := range p.rates {
		if rate != 0 && p.place[v] < 0 && p.low[v] < p.high[v] {
			side := 1 - 2*p.value[v]
			offer(int32(v), side*direction*rate, side*p.reduced[v])
		}
	}
	p.candidates, p.moves = candidates, p.moves[:0]
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return c.step > farthest })
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.step, b.step) })
	passed := candidate{variable: -1}
	for i, c := range candidates {
		if left := slope - c.rate*(p.high[c.variable]-p.low[c.variable]); left > primalTolerance {
			p.moves, slope, passed = append(p.moves, move{c.variable, 1 - 2*p.value[c.variable]}), left, c
			continue
		}
		// Of about equal steps the greatest rate is the safest, and a tiny one is worth a step back.
		reach := c.step + dualTolerance/c.rate
		for _, other := range candidates[i+1:] {
			if other.step <= reach && other.rate > c.rate {
				c = other
			}
		}
		if c.rate < 0.01*passed.rate {
			c, p.moves = passed, p.moves[:len(p.moves)-1]
		}
		return c, slope
	}
	return candidate{variable: -1, step: passed.step}, slope
}

func (p *LP) setRay(leaving int, direction, step float64) {
	p.ray = make([]float64, len(p.rows))
	for r, i := range p.tight {
		p.ray[i] = p.reduced[p.n+int(i)] - step*direction*p.byTightRow[r]
	}
	if leaving >= p.n {
		p.ray[leaving-p.n] = step
	}
}

// reweigh updates the lengths of the edges, by the formula of Forrest and Goldfarb.
func (p *LP) reweigh(leaving, entering int, rate float64) {
	own := dot(p.byTightRow, p.byTightRow)
	if leaving >= p.n {
		own++
	}
	p.moves = p.moves[:0]
	for r, i := range p.tight {
		if by := p.byTightRow[r]; math.Abs(by) > negligible {
			p.moves = append(p.moves, move{int32(p.n) + i, by})
		}
	}
	p.respond(p.products)
	for v, change := range p.column {
		if change != 0 {
			ratio := change / rate
			p.weight[v] = max(p.weight[v]+ratio*(ratio*own-2*p.products[v]), 1e-4)
		}
	}
	p.weight[entering] = max(own/(rate*rate), 1e-4)
}

// exchange updates the inverse. It first gains a column or a row, and then loses one.
func (p *LP) exchange(leaving, entering int, rate float64) {
	rates := p.byTightRow
	if leaving >= p.n {
		p.place[leaving], p.tight, rates = int32(len(p.tight)), append(p.tight, int32(leaving-p.n)), append(rates, -1)
		for b := range p.inverse {
			p.inverse[b] = append(p.inverse[b], 0)
		}
	}
	if entering < p.n {
		k := len(p.basics)
		p.place[entering], p.basics, p.inverse = int32(k), append(p.basics, int32(entering)), slices.Grow(p.inverse, 1)[:k+1]
		p.inverse[k] = append(p.inverse[k][:0], make([]float64, len(rates))...)
	}
	for b, v := range p.basics {
		if change := p.column[v]; math.Abs(change) > negligible {
			addTimes(p.inverse[b], -change/rate, rates)
			p.Work += int64(len(rates))
		}
	}
	if leaving < p.n {
		b, last := p.place[leaving], len(p.basics)-1
		p.inverse[b], p.inverse[last], p.basics[b] = p.inverse[last], p.inverse[b], p.basics[last]
		p.place[p.basics[b]] = b
		p.place[leaving], p.basics, p.inverse = -1, p.basics[:last], p.inverse[:last]
	}
	if entering >= p.n {
		r, last := p.place[entering], len(p.tight)-1
		for b, row := range p.inverse {
			row[r], p.inverse[b] = row[last], row[:last]
		}
		p.tight[r] = p.tight[last]
		p.place[p.n+int(p.tight[r])] = r
		p.place[entering], p.tight = -1, p.tight[:last]
	}
}
