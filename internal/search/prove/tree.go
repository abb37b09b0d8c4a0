package prove

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/search/simplex"
)

// A tree raises a model's bound by splitting. It goes through the cases in passes, each with a
// higher target, and splits only those that are below it. So it always has a proof to show.
type tree struct {
	*model
	root   *node
	best   *solution // the cheapest that is known, which others may lower
	probes int       // how many variables are tried out before a split
	going  func() bool
	grown  extent

	lp     *simplex.LP
	unit   float64 // the cost that is 1 in the LP
	states []uint8
	target int64
	gains  [2][]average // by side and variable: the LP's rise for each unit of the change
	all    [2]average
	stuck  bool // rounding errors keep a case from being closed
}

type average struct{ sum, count float64 }

func (a *average) add(value float64) { a.sum, a.count = a.sum+value, a.count+1 }

func newTree(m *model, root *node, best *solution, random *rand.Rand) *tree {
	n := len(m.costs)
	t := &tree{model: m, root: root, best: best, unit: unitOf(*best), states: slices.Repeat([]uint8{open}, n), gains: [2][]average{make([]average, n), make([]average, n)}}
	// Ties make the simplex method stall. Breaking them must cost the bound far less than 1.
	costs, noise := make([]float64, n), min(1e-6, 0.01/t.unit/float64(n))
	for v, cost := range m.costs {
		costs[v] = float64(cost)/t.unit + noise*(1+random.Float64())
	}
	rows, factors := make([]simplex.Row, len(m.rows)), make([]float64, 0, m.entries())
	for i, r := range m.rows {
		from := len(factors)
		for _, factor := range r.factors {
			factors = append(factors, float64(factor)/float64(r.greatest))
		}
		rows[i] = simplex.Row{Variables: r.variables, Factors: factors[from:], Right: float64(r.right) / float64(r.greatest)}
	}
	t.lp = simplex.New(costs, rows)
	return t
}

// grow goes on for about that much work, or until the bound is within a tolerance of the best solution.
func (t *tree) grow(work, tolerance int64, going func() bool) {
	end := t.lp.Work + work
	t.going = func() bool { return t.lp.Work < end && !t.stuck && going() }
	for t.root.bound+tolerance < t.best.cost && t.going() {
		if t.root.bound >= t.target {
			t.target = t.root.bound + max((t.best.cost-t.root.bound)/8, tolerance, 1)
		}
		t.target = min(t.target, t.best.cost-tolerance)
		t.visit(t.root, nil)
	}
}

// visit raises a node to the target. Learn, if not nil, is told its LP's cost.
func (t *tree) visit(n *node, learn func(cost float64)) {
	if n.bound >= min(t.target, t.best.cost) || !t.going() {
		return
	}
	var learners [2]func(float64)
	if n.children == nil {
		cost := t.solve(n)
		if learn != nil {
			learn(cost)
		}
		if n.bound >= min(t.target, t.best.cost) || !t.going() {
			return
		}
		v, value := t.choose(cost)
		if v < 0 {
			t.settle(n)
			return
		}
		n.split, n.children = v, &[2]node{{sum: n.sum, bound: n.bound}, {sum: n.sum, bound: n.bound}}
		t.grown = t.grown.plus(n.extent()).plus(n.extent())
		for side := range learners {
			learners[side] = func(own float64) { t.learn(v, side, value, own-cost) }
		}
	}
	for _, side := range [2]int{one, zero} {
		t.fix(n.split, uint8(side))
		t.visit(&n.children[side], learners[side])
	}
	t.fix(n.split, open)
	n.bound = max(n.bound, min(n.children[0].bound, n.children[1].bound))
}

// settle closes a case in which every variable is fixed, where rounding errors have kept the LP from it.
func (t *tree) settle(n *node) {
	for _, r := range t.rows {
		lack := r.right
		for k, v := range r.variables {
			lack -= r.factors[k] * int64(t.states[v])
		}
		if lack > 0 {
			n.offer(t.sumOf([]priced{{r, float64(t.best.cost)}}, t.states))
			break
		}
	}
	n.offer(t.sumOf(nil, t.states))
	t.stuck = n.bound < min(t.target, t.best.cost)
}

func (t *tree) fix(v int32, state uint8) {
	t.states[v] = state
	t.lp.Bound(v, float64(state%2), float64(min(state, 1)))
}

// cutoff is an LP's cost that surely rounds up to the best solution's.
func (t *tree) cutoff() float64 { return (float64(t.best.cost) - 0.9) / t.unit }

func (t *tree) solve(n *node) (cost float64) {
	cost = t.lp.Solve(t.cutoff(), t.going)
	var rows []priced
	t.lp.Prices(func(i int, price float64) {
		rows = append(rows, priced{t.rows[i], price * t.unit / float64(t.rows[i].greatest)})
	})
	if n.offer(t.sumOf(rows, t.states)); n.bound < t.best.cost && t.going() {
		if rounded := t.round(t.lp.Values()); rounded.cost < t.best.cost {
			*t.best = rounded
		}
	}
	t.lp.Work += int64(10 * (len(t.costs) + len(t.rows)))
	return cost
}

func (t *tree) learn(v int32, side int, value, rise float64) {
	if change := max(float64(side)-value, value-float64(side)); change > 1e-6 {
		t.gains[side][v].add(max(rise, 0) / change)
		t.all[side].add(max(rise, 0) / change)
	}
}

// promise is the product of the rises that a split is expected to give on its two sides.
func (t *tree) promise(v int32, value float64) float64 {
	product := 1.0
	for side, change := range [2]float64{value, 1 - value} {
		gain := t.gains[side][v]
		if gain.count == 0 {
			gain = average{(t.all[side].sum + 1e-3) * (0.5 + float64(t.costs[v])/t.unit/2), t.all[side].count + 1}
		}
		product *= max(change*gain.sum/gain.count, 1e-6)
	}
	return product
}

// choose returns the variable to split on, with its value, or −1 if none is open.
func (t *tree) choose(cost float64) (int32, float64) {
	type choice struct {
		variable       int32
		value, promise float64
	}
	var choices []choice
	for v, value := range t.lp.Values() {
		if t.states[v] == open && doubt(value) > 1e-6 {
			choices = append(choices, choice{int32(v), value, t.promise(int32(v), value)})
		}
	}
	if len(choices) == 0 {
		return int32(slices.Index(t.states, open)), 0
	}
	bestFirst := func(a, b choice) int { return cmp.Compare(b.promise, a.promise) }
	if t.probes > 0 {
		slices.SortFunc(choices, bestFirst)
		choices = choices[:min(len(choices), t.probes)]
		t.lp.Save()
		for i, c := range choices {
			const trusted = 3
			if min(t.gains[zero][c.variable].count, t.gains[one][c.variable].count) < trusted {
				choices[i].promise = t.probe(c.variable, c.value, cost)
			}
		}
	}
	best := slices.MinFunc(choices, bestFirst)
	return best.variable, best.value
}

// probe tries a split for a few pivots, and returns the product of its rises.
func (t *tree) probe(v int32, value, cost float64) float64 {
	const pivots = 30
	product := 1.0
	for side := range 2 {
		t.fix(v, uint8(side))
		left := pivots
		rise := t.lp.Solve(t.cutoff(), func() bool {
			left--
			return left >= 0 && t.going()
		}) - cost
		t.learn(v, side, value, rise)
		t.lp.Restore()
		product *= max(rise, 1e-6)
	}
	t.fix(v, open)
	return product
}
