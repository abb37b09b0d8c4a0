package prove

import (
	"cmp"
	"math"
	"slices"
)

// A model is a problem in variables that are 0 or 1, with no negative number in its costs
// or rows. So a variable at 1 harms no row. For a matching, 1 means that an edge is left out.
type model struct {
	names   []int32 // the instance's number for each variable
	costs   []int64
	rows    []*row
	columns [][]entry
}

// A row says that a sum of multiples of variables is at least right. It follows from its fact,
// with every variable that the model lacks at 1.
type row struct {
	variables []int32
	factors   []int64
	right     int64
	fact      *fact

	total, greatest int64   // of the factors
	price           float64 // in the LP's dual
	idle            int     // the solves in a row that have left it slack
}

type entry struct {
	row    int32
	factor int64
}

func newRow(variables []int32, factors []int64, right int64, f *fact) *row {
	r := &row{variables: variables, factors: factors, right: right, fact: f}
	for _, factor := range factors {
		r.total, r.greatest = r.total+factor, max(r.greatest, factor)
	}
	return r
}

// index must follow any change to the rows.
func (m *model) index() {
	counts := make([]int, len(m.costs))
	for _, r := range m.rows {
		for _, v := range r.variables {
			counts[v]++
		}
	}
	entries := make([]entry, m.entries())
	m.columns = make([][]entry, len(counts))
	for v, count := range counts {
		m.columns[v], entries = entries[:0:count], entries[count:]
	}
	for i, r := range m.rows {
		for k, v := range r.variables {
			m.columns[v] = append(m.columns[v], entry{int32(i), r.factors[k]})
		}
	}
}

func (m *model) entries() (n int) {
	for _, r := range m.rows {
		n += len(r.variables)
	}
	return n
}

// part returns the model of some variables, under other costs. Shares is scratch, by row, and all 0.
func (m *model) part(variables []int32, costs []int64, shares []int64) *model {
	p, touched := &model{costs: costs}, m.addShares(variables, shares)
	for _, v := range variables {
		p.names = append(p.names, m.names[v])
	}
	for _, i := range touched {
		r := m.rows[i]
		right := r.right - (r.total - shares[i])
		if shares[i] = 0; right > 0 {
			p.rows = append(p.rows, &row{right: right, fact: r.fact})
			shares[i] = int64(len(p.rows))
		}
	}
	for own, v := range variables {
		for _, e := range m.columns[v] {
			if shares[e.row] > 0 {
				r := p.rows[shares[e.row]-1]
				r.variables, r.factors = append(r.variables, int32(own)), append(r.factors, e.factor)
				r.total, r.greatest = r.total+e.factor, max(r.greatest, e.factor)
			}
		}
	}
	for _, i := range touched {
		shares[i] = 0
	}
	p.index()
	return p
}

// addShares adds up each row's factors of some variables, and returns the rows that have any.
func (m *model) addShares(variables []int32, shares []int64) (touched []int32) {
	for _, v := range variables {
		for _, e := range m.columns[v] {
			if shares[e.row] == 0 {
				touched = append(touched, e.row)
			}
			shares[e.row] += e.factor
		}
	}
	return touched
}

// A solution lists the variables at 1.
type solution struct {
	ones []int32
	cost int64
}

// unitOf returns a cost that is typical of a solution's variables.
func unitOf(s solution) float64 { return max(float64(s.cost)/float64(max(len(s.ones), 1)), 1) }

// round starts with every variable at 1, and clears those that it can, the least values first.
func (m *model) round(values []float64) (s solution) {
	slacks := make([]int64, len(m.rows))
	for i, r := range m.rows {
		slacks[i] = r.total - r.right
	}
	try := func(v int32) {
		for _, e := range m.columns[v] {
			if slacks[e.row] < e.factor {
				s.ones, s.cost = append(s.ones, v), s.cost+m.costs[v]
				return
			}
		}
		for _, e := range m.columns[v] {
			slacks[e.row] -= e.factor
		}
	}
	var later []int32
	for v, value := range values {
		if value > 1e-6 || m.costs[v] == 0 {
			later = append(later, int32(v))
		} else {
			try(int32(v))
		}
	}
	slices.SortFunc(later, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	for _, v := range later {
		try(v)
	}
	return s
}

// doubt is 0 for a whole value, and at most 1/2.
func doubt(value float64) float64 { return math.Abs(value - math.Round(value)) }

// lowestTerms divides numbers by their greatest common divisor, and returns it.
func lowestTerms(numbers []int64) (divisor int64) {
	for _, n := range numbers {
		for n != 0 {
			divisor, n = n, divisor%n
		}
	}
	for i := 0; divisor > 1 && i < len(numbers); i++ {
		numbers[i] /= divisor
	}
	return max(divisor, 1)
}
