package prove

import (
	"math"
	"slices"
)

// A relaxation comes close to the optimum of a model's LP, by the method of package firstorder.
// This one also takes rows with factors, bounds the variables by 1, and goes on from where it
// was when the rows change.
type relaxation struct {
	unit, balance float64
	x, y          vector
	costs, rights []float64
	ends          []int32
	variables     []int32
	factors       []float64
	loads         []float64 // that y's point puts on the variables
	ahead         []float64 // x's reflection
}

// A vector is one side's point, the plain step from it, and the anchor of the last restart.
type vector struct{ point, projected, anchor, step []float64 }

func newVector(start []float64) vector {
	return vector{start, slices.Clone(start), slices.Clone(start), make([]float64, len(start))}
}

// newRelaxation starts from the values, and from the prices in the rows.
func newRelaxation(m *model, values []float64, unit, balance float64) *relaxation {
	n, prices := len(m.costs), make([]float64, len(m.rows))
	r := &relaxation{unit: unit, balance: balance, x: newVector(values), loads: make([]float64, n), ahead: make([]float64, n)}
	r.variables, r.factors = make([]int32, 0, m.entries()), make([]float64, 0, m.entries())
	for _, cost := range m.costs {
		r.costs = append(r.costs, float64(cost)/unit)
	}
	for i, row := range m.rows {
		prices[i] = row.price * float64(row.greatest) / unit
	}
	r.y = newVector(prices)
	for i, row := range m.rows {
		scale := 1 / float64(row.greatest)
		for k, v := range row.variables {
			r.variables, r.factors = append(r.variables, v), append(r.factors, scale*float64(row.factors[k]))
			r.x.step[v] += scale * float64(row.factors[k])
		}
		r.ends, r.rights, r.y.step[i] = append(r.ends, int32(len(r.factors))), append(r.rights, scale*float64(row.right)), 0.99/(scale*float64(row.total))
	}
	for v, sum := range r.x.step {
		r.x.step[v] = 0.99 / max(sum, 1)
	}
	return r
}

// run makes some iterations from a restart, and returns the dual's value and about the primal's.
func (r *relaxation) run(iterations int, going func() bool) (lower, upper float64) {
	for _, v := range []vector{r.x, r.y} {
		copy(v.point, v.projected)
		copy(v.anchor, v.projected)
	}
	r.load(r.y.point)
	for age := 1; age <= iterations && going(); age++ {
		r.iterate(1 / float64(age+1))
	}
	if dx, dy := r.x.distance(), r.y.distance(); dx > 0 && dy > 0 {
		r.balance = min(max(math.Sqrt(r.balance*math.Sqrt(dy/dx)), 0.05), 20)
	}
	r.load(r.y.projected)
	for v, cost := range r.costs {
		lower, upper = lower+min(cost-r.loads[v], 0), upper+cost*r.x.projected[v]
	}
	for i, price := range r.y.projected {
		lower, upper = lower+price*r.rights[i], upper+max(price, 0.1)*max(-r.slack(i), 0)
	}
	return lower * r.unit, upper * r.unit
}

func (r *relaxation) span(i int) (variables []int32, factors []float64) {
	var from int32
	if i > 0 {
		from = r.ends[i-1]
	}
	return r.variables[from:r.ends[i]], r.factors[from:r.ends[i]]
}

func (r *relaxation) slack(i int) float64 {
	variables, factors := r.span(i)
	slack := -r.rights[i]
	for k, v := range variables {
		slack += factors[k] * r.x.projected[v]
	}
	return slack
}

func (r *relaxation) load(prices []float64) {
	clear(r.loads)
	for i, price := range prices {
		variables, factors := r.span(i)
		for k, v := range variables {
			r.loads[v] += price * factors[k]
		}
	}
}

func (r *relaxation) iterate(anchorShare float64) {
	x, y, loads, ahead, inverse := r.x, r.y, r.loads, r.ahead, 1/r.balance
	for v, point := range x.point {
		projected := point + (loads[v]-r.costs[v])*x.step[v]*inverse
		projected = (math.Abs(projected) - math.Abs(projected-1) + 1) / 2 // from 0 to 1, without a branch
		x.projected[v], ahead[v], loads[v] = projected, 2*projected-point, 0
		x.point[v] = ahead[v] + anchorShare*(x.anchor[v]-ahead[v])
	}
	from := int32(0)
	for i, end := range r.ends {
		variables, factors, lack := r.variables[from:end], r.factors[from:end], r.rights[i]
		for k, v := range variables {
			lack -= factors[k] * ahead[v]
		}
		projected := y.point[i] + lack*y.step[i]*r.balance
		projected = (projected + math.Abs(projected)) / 2
		reflected := 2*projected - y.point[i]
		point := reflected + anchorShare*(y.anchor[i]-reflected)
		y.projected[i], y.point[i], from = projected, point, end
		for k, v := range variables {
			loads[v] += point * factors[k]
		}
	}
}

// distance is the square of that from the anchor, in the norm of the steps.
func (v vector) distance() (sum float64) {
	for i, step := range v.step {
		sum += (v.projected[i] - v.anchor[i]) * (v.projected[i] - v.anchor[i]) / step
	}
	return sum
}
