package prove

import "math"

// A fact is a row of the instance, or an inequality with its proof.
type fact struct {
	row     int // of the instance, if there is no proof
	names   []int32
	factors []int64
	right   int64
	proof   *node

	length, size int64 // its terms, and its size as package lp counts it, or more
}

// A node bounds a model's cost in one case: by a sum of facts, and perhaps better by its children.
type node struct {
	sum
	bound    int64
	split    int32
	children *[2]node
}

// A sum of facts, divided by a divisor, proves a bound.
type sum struct {
	uses    []use
	divisor int64
	proves  int64
}

type use struct {
	fact  *fact
	times int64
}

// newNode returns the node that adds nothing up, and so proves 0.
func newNode() *node { return &node{sum: sum{divisor: 1}} }

// factOf returns what a tree has proved about a model's cost.
func factOf(m *model, proof *node) *fact {
	return &fact{names: m.names, factors: m.costs, right: proof.bound, proof: proof, length: int64(len(m.costs)), size: sizeOf(m.costs)}
}

// sizeOf bounds the size of a claim with these factors, whose right side is at most their sum.
func sizeOf(factors []int64) int64 {
	size := int64(1)
	for _, factor := range factors {
		size += 2 * factor
	}
	return size
}

// prune cuts off what a bound does not need, and returns what is left.
func (n *node) prune(bound int64) (left extent) {
	if n.proves >= bound {
		n.children = nil
		return n.extent()
	}
	n.uses = nil
	return n.children[0].prune(bound).plus(n.children[1].prune(bound))
}

// An extent measures a proof: the facts that its sums use, and their terms.
type extent struct{ uses, terms int64 }

func (e extent) plus(other extent) extent { return extent{e.uses + other.uses, e.terms + other.terms} }

func (s sum) extent() extent {
	const perNode = 4
	e := extent{uses: int64(len(s.uses)) + perNode}
	for _, u := range s.uses {
		e.terms += u.fact.length
	}
	return e
}

// isFull reports whether a proof takes about a gigabyte, or nears package lp's limit on its length.
func (e extent) isFull() bool { return e.uses > 1<<25 || e.terms > 1<<35 }

// divisorFor returns one with which rounding the multiples of rows of that size loses about a
// thousandth, as far as package lp's limit on a sum's weight allows. Weight is that for a divisor of 1.
func divisorFor(size, weight float64) int64 {
	return int64(math.Exp2(math.Floor(math.Log2(min(2000*(size+1), 0x1p60/weight)))))
}

// The states of a variable in a case.
const (
	zero = iota
	one
	open
)

// A priced row has its multiple in a sum, roughly.
type priced struct {
	*row
	times float64
}

// sumOf rounds the multiples, and works out exactly what they prove. States may be nil if all are open.
func (m *model) sumOf(rows []priced, states []uint8) sum {
	size, weight := 0.0, float64(sizeOf(m.costs))
	for _, r := range rows {
		size, weight = size+float64(r.total), weight+r.times*float64(r.fact.size)
	}
	if !(weight < 0x1p60) {
		return m.sumOf(nil, states)
	}
	s, rests, total := sum{divisor: divisorFor(size, weight), uses: make([]use, 0, len(rows))}, make([]int64, len(m.costs)), int64(0)
	for _, r := range rows {
		if times := int64(r.times * float64(s.divisor)); times > 0 {
			s.uses, total = append(s.uses, use{r.fact, times}), total+times*r.right
			for k, v := range r.variables {
				rests[v] -= times * r.factors[k]
			}
		}
	}
	for v, rest := range rests {
		if rest += s.divisor * m.costs[v]; states != nil && states[v] == one || rest < 0 && (states == nil || states[v] == open) {
			total += rest
		}
	}
	s.proves = ceilDiv(total, s.divisor)
	return s
}

func ceilDiv(a, b int64) int64 {
	if a > 0 {
		return (a-1)/b + 1
	}
	return a / b
}

// offer keeps the better sum.
func (n *node) offer(s sum) {
	if s.proves > n.proves {
		n.sum, n.bound = s, max(n.bound, s.proves)
	}
}
