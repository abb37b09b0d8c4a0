package prove

import (
	"cmp"
	"slices"

	"github.com/setcover/setcover/lp"
)

// A writer turns facts into steps, each after those that it uses.
type writer struct {
	*problem
	steps   []lp.Step
	numbers map[*fact]int
}

// rowOf returns a fact's number as a row, and writes the fact if it is new.
func (w *writer) rowOf(f *fact) int {
	if f.proof == nil {
		return f.row
	}
	if number, written := w.numbers[f]; written {
		return number
	}
	step := w.claim(f.names, f.factors, f.right)
	step.Cases = w.appendCases(nil, f, f.proof)
	w.numbers[f], w.steps = w.NumElements()+len(w.steps), append(w.steps, step)
	return w.numbers[f]
}

func (w *writer) appendCases(cases []lp.Case, f *fact, n *node) []lp.Case {
	if n.proves < f.right {
		first := w.firstSide()
		cases = append(cases, lp.Case{Split: int(f.names[n.split])})
		return w.appendCases(w.appendCases(cases, f, &n.children[first]), f, &n.children[1-first])
	}
	rows := make([]lp.Term, len(n.uses))
	for i, u := range n.uses {
		rows[i] = lp.Term{Index: w.rowOf(u.fact), Times: u.times}
	}
	return append(cases, lp.Case{Rows: rows, Divisor: n.divisor})
}

// firstSide returns the value of a model's variable at which the proof's is 0.
func (p *problem) firstSide() int {
	if p.matching {
		return one
	}
	return zero
}

// claim returns a step without cases. For a matching it puts 1 − x for each variable.
func (p *problem) claim(names []int32, factors []int64, right int64) lp.Step {
	step := lp.Step{Left: make([]lp.Term, 0, len(names)), Right: right}
	for i, name := range names {
		if factor := factors[i]; p.matching {
			step.Left, step.Right = append(step.Left, lp.Term{Index: int(name), Times: -factor}), step.Right-factor
		} else if factor != 0 {
			step.Left = append(step.Left, lp.Term{Index: int(name), Times: factor})
		}
	}
	slices.SortFunc(step.Left, func(a, b lp.Term) int { return cmp.Compare(a.Index, b.Index) })
	return step
}

// proof adds up the components' bounds, and the costs of the forced sets.
func (s *search) proof() lp.Proof {
	all := &fact{right: s.lower(), proof: newNode()}
	add := func(f *fact, times int64) {
		all.proof.uses, all.names = append(all.proof.uses, use{f, times}), append(all.names, f.names...)
		for _, factor := range f.factors {
			all.factors = append(all.factors, factor*times)
		}
	}
	for i, set := range s.kernel.Fixed {
		reason := &node{sum: sum{uses: []use{{&fact{row: int(s.kernel.Reasons[i])}, 1}}, divisor: 1, proves: 1}}
		add(&fact{names: []int32{set}, factors: []int64{1}, right: 1, proof: reason}, s.costs[set])
	}
	for _, c := range s.components {
		add(factOf(c.model, c.proof), c.divisor)
	}
	all.proof.proves = all.right
	w := &writer{problem: s.problem, numbers: map[*fact]int{}}
	w.rowOf(all)
	p := lp.Proof{Steps: w.steps, Factor: s.unit}
	for _, pair := range s.kernel.Replaced {
		p.Drops = append(p.Drops, lp.Drop{Set: pair[0], Heir: pair[1]})
	}
	return p
}
