package lp_test

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// A forger draws proofs at random, and claims in each step the most that the checker lets through.
// So any slack in the checker becomes a false bound.
type forger struct {
	*rand.Rand
	in       *spec.Instance
	costs    []int64
	matching bool
}

func newForger(random *rand.Rand) forger {
	f := forger{Rand: random, matching: random.IntN(3) == 0}
	elements, sets := 2+f.IntN(4), make([][]int32, 2+f.IntN(4))
	for t := range int32(elements) {
		for _, s := range f.Perm(len(sets))[:min(1+f.IntN(4), 2+f.IntN(2), len(sets))] {
			sets[s] = append(sets[s], t)
		}
	}
	var costs []spec.Cost
	for range sets {
		f.costs = append(f.costs, []int64{1, 1, 1, 1, 2, 3, 0}[f.IntN(7)])
		costs = append(costs, spec.WholeCost(uint32(f.costs[len(costs)])))
	}
	if f.in = testgen.Must(testgen.Must(spec.New(elements, sets)).WithCosts(costs)); f.matching {
		f.costs = slices.Repeat([]int64{-1}, elements)
	}
	return f
}

func (f forger) verify(p lp.Proof) (*big.Rat, error) {
	if f.matching {
		return lp.VerifyMatchingProof(f.in, p)
	}
	return lp.VerifyCoverProof(f.in, p)
}

// holds reports whether the checker takes the drops and the steps, whatever they conclude.
func (f forger) holds(p lp.Proof) bool {
	all := lp.Step{Right: -20, Cases: []lp.Case{{Divisor: 1}}}
	for v, cost := range f.costs {
		all.Left = append(all.Left, lp.Term{Index: v, Times: cost})
	}
	p.Steps = append(slices.Clone(p.Steps), all)
	_, err := f.verify(p)
	return err == nil
}

func (f forger) tree(rows, depth int) []lp.Case {
	if depth > 0 && f.IntN(2) == 0 {
		return slices.Concat([]lp.Case{{Split: f.IntN(len(f.costs))}}, f.tree(rows, depth-1), f.tree(rows, depth-1))
	}
	k := lp.Case{Divisor: 1 + f.Int64N(2)}
	for range f.IntN(5) {
		k.Rows = append(k.Rows, lp.Term{Index: f.IntN(rows + 1), Times: []int64{1, 1, 1, 1, 2, 3}[f.IntN(6)]})
	}
	switch cheat := f.IntN(40); {
	case cheat == 0:
		return nil
	case cheat < 4 && len(k.Rows) > 0:
		k.Rows[0].Times = []int64{-1, 1 << 62, math.MaxInt64}[cheat-1]
	}
	return []lp.Case{k}
}

// step returns the strongest of some random steps with a given left side.
func (f forger) step(p lp.Proof, left []lp.Term) lp.Step {
	rows, best := f.in.NumElements(), lp.Step{Left: left, Right: -20, Cases: []lp.Case{{Divisor: 1}}}
	if f.matching {
		rows = f.in.NumSets()
	}
	for range 24 {
		for next := (lp.Step{Left: left, Right: best.Right, Cases: f.tree(rows+len(p.Steps), 3)}); next.Right < 20; next.Right++ {
			if !f.holds(lp.Proof{Drops: p.Drops, Steps: append(slices.Clone(p.Steps), next), Factor: p.Factor}) {
				break
			}
			best = next
		}
	}
	return best
}

func (f forger) proof() lp.Proof {
	p := lp.Proof{Factor: big.NewRat(1, 1)}
	for range f.IntN(4) {
		if p.Drops = append(p.Drops, lp.Drop{Set: f.Int32N(int32(len(f.costs))), Heir: f.Int32N(int32(len(f.costs)))}); !f.holds(p) {
			p.Drops = p.Drops[:len(p.Drops)-1]
		}
	}
	for more := f.IntN(3); more >= 0; more-- {
		var left []lp.Term
		for v, cost := range f.costs {
			if more > 0 {
				cost = []int64{cost, cost, cost, 0, -1, 2}[f.IntN(6)]
			}
			left = append(left, lp.Term{Index: v, Times: cost})
		}
		p.Steps = append(p.Steps, f.step(p, left))
	}
	return p
}

// tamper changes one thing in a proof.
func (f forger) tamper(p lp.Proof) lp.Proof {
	step := &p.Steps[f.IntN(len(p.Steps))]
	at, change := f.IntN(len(step.Cases)), []int64{1, -1, 1, -1, 1 << 59, 1 << 61, math.MinInt64}[f.IntN(7)]
	switch k, kind := &step.Cases[at], f.IntN(12); {
	case kind == 0:
		p.Factor = []*big.Rat{big.NewRat(1e18+1, 1e18), big.NewRat(1e18-1, 1e18), big.NewRat(-1, 1)}[f.IntN(3)]
	case kind == 1:
		p.Drops = append(p.Drops, lp.Drop{Set: f.Int32N(6), Heir: f.Int32N(6)})
	case kind == 2:
		step.Cases = slices.Delete(step.Cases, at, at+1)
	case kind == 3:
		step.Cases = slices.Insert(step.Cases, at, *k)
	case kind == 4:
		step.Left[f.IntN(len(step.Left))].Times += change
	case kind == 5:
		step.Left[f.IntN(len(step.Left))].Index++
	case kind == 6 && k.Divisor > 0:
		k.Divisor += change
	case kind == 6:
		k.Split++
	case kind < 9 && len(k.Rows) > 0:
		k.Rows[0].Times += change
	case kind == 9 && len(k.Rows) > 0:
		k.Rows[0].Index++
	default:
		step.Right += change
	}
	return p
}

// optimum tries every choice, and returns the least cost. A matching's edges cost −1 each.
func (f forger) optimum() int64 {
	rows, rowOf, best := f.in.NumElements(), f.in.SetsOf, int64(math.MaxInt64)
	if f.matching {
		rows, rowOf = f.in.NumSets(), f.in.Set
	}
	for choice := range uint(1) << len(f.costs) {
		allowed, cost := true, int64(0)
		for row := range int32(rows) {
			var mask uint
			for _, v := range rowOf(row) {
				mask |= 1 << v
			}
			chosen := bits.OnesCount(mask & choice)
			allowed = allowed && (f.matching && chosen <= 1 || !f.matching && chosen >= 1)
		}
		for v, each := range f.costs {
			cost += each * int64(choice>>v&1)
		}
		if allowed {
			best = min(best, cost)
		}
	}
	return best
}

// forge returns how many of a proof and a tampered one give the optimum itself.
func forge(t *testing.T, seed uint64) (tight int) {
	f := newForger(rand.New(rand.NewPCG(seed, 20)))
	p, optimum := f.proof(), big.NewRat(f.optimum(), 1)
	for round := range 2 {
		if round == 1 {
			p = f.tamper(p)
		}
		if bound, err := f.verify(p); err == nil {
			if f.matching {
				bound.Neg(bound)
			}
			if bound.Cmp(optimum) > 0 {
				t.Fatalf("seed %d: the optimum is %v, yet this proves %v: %+v", seed, optimum, bound, p)
			}
			tight += 1 + bound.Cmp(optimum)
		}
	}
	return tight
}

func TestNoForgedProofGivesAFalseBound(t *testing.T) {
	const forgeries = 2000
	tight := 0
	for seed := range uint64(forgeries) {
		tight += forge(t, seed)
	}
	if t.Log(tight, "proofs gave the optimum"); tight < forgeries/2 {
		t.Error("that is too few for a fault to show")
	}
}

func FuzzNoFalseProof(f *testing.F) {
	f.Add(uint64(1 << 40))
	f.Fuzz(func(t *testing.T, seed uint64) { forge(t, seed) })
}
