//go:build coq

package lp_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/coqtest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// Each verdict is an empty list for a refusal, and otherwise holds the value.
const coqPreamble = `From SetCover Require Import Certificate.
Definition verdict (v : option Q) := match v with Some q => [q] | None => [] end.
Definition dual I costs y := verdict (check_dual I costs y).
Definition fractional I x := verdict (check_fractional_cover I x).
Definition cover I costs C := if check_cover I C then [cost_of costs C] else [].
Definition matching I M := if check_matching I M then [0] else [].`

type certificates struct{ *rand.Rand }

func (c certificates) instance() (*spec.Instance, string) {
	elements, sets := 1+c.IntN(3), make([][]int32, 1+c.IntN(3))
	for t := range int32(elements) {
		for range 1 + c.IntN(3) {
			s := c.IntN(len(sets))
			sets[s] = append(sets[s], t)
		}
	}
	var costs []string
	for range sets {
		costs = append(costs, []string{"1", "1", "2", "7", "0", "0.3", "1.25", "9999999999999999999", "1.0000000000000000000001"}[c.IntN(9)])
	}
	return instance(elements, sets, costs...), coqtest.List(costs, func(cost string) string { return coqtest.Q(testgen.Must(spec.ParseCost(cost)).Rat()) })
}

func total(values []*big.Rat, ids []int32) *big.Rat {
	sum := new(big.Rat)
	for _, id := range ids {
		sum.Add(sum, values[id])
	}
	return sum
}

func zeros(n int) []*big.Rat { return slices.Repeat([]*big.Rat{new(big.Rat)}, n) }

// tightDual raises each value by a share of its room, and the last by all of it.
func (c certificates) tightDual(in *spec.Instance) []*big.Rat {
	y := zeros(in.NumElements())
	for t := range y {
		var rooms []*big.Rat
		for _, s := range in.SetsOf(int32(t)) {
			rooms = append(rooms, new(big.Rat).Sub(in.Cost(s).Rat(), total(y, in.Set(s))))
		}
		y[t] = slices.MinFunc(rooms, (*big.Rat).Cmp)
		y[t].Quo(y[t], big.NewRat(1+c.Int64N(int64(len(y)-t)), 1))
	}
	return y
}

// tightCover starts from random shares, and tops each element up to exactly 1.
func (c certificates) tightCover(in *spec.Instance) []*big.Rat {
	x := zeros(in.NumSets())
	for s := range x {
		x[s] = big.NewRat(c.Int64N(2), 2+c.Int64N(3))
	}
	for t := range int32(in.NumElements()) {
		if lack := new(big.Rat).Sub(big.NewRat(1, 1), total(x, in.SetsOf(t))); lack.Sign() > 0 {
			x[in.SetsOf(t)[0]].Add(x[in.SetsOf(t)[0]], lack)
		}
	}
	return x
}

// damage leaves a third of the vectors alone. The others become near misses.
func (c certificates) damage(values []*big.Rat) []*big.Rat {
	switch kind := c.IntN(12); {
	case kind == 0:
		return values[1:]
	case kind == 1:
		return append(values, new(big.Rat))
	case kind == 2:
		return slices.Repeat([]*big.Rat{new(big.Rat).SetUint64(1 << 63)}, len(values))
	case kind < 8:
		change, _ := new(big.Rat).SetString([]string{"1e-30", "-1e-30", "1e-9", "-1e-9", "-2"}[kind-3])
		i := c.IntN(len(values))
		values[i] = change.Add(change, values[i])
	}
	return values
}

// vector uses the scaled form in half of the cases that it can hold.
func (c certificates) vector(values []*big.Rat) lp.Vector {
	const denominator = 12_000_000_000
	for _, scale := range []int64{denominator, 1} {
		var numerators []uint64
		for _, value := range values {
			if n := new(big.Rat).Mul(value, big.NewRat(scale, 1)); n.IsInt() && n.Num().IsUint64() {
				numerators = append(numerators, n.Num().Uint64())
			}
		}
		if len(numerators) == len(values) && c.IntN(2) == 0 {
			return lp.Scaled(numerators, uint64(scale))
		}
	}
	return lp.Rationals(values)
}

func (c certificates) ids(n int) []int32 {
	var ids []int32
	for _, id := range c.Perm(n)[:1+c.IntN(n)] {
		ids = append(ids, int32(id))
	}
	if c.IntN(4) == 0 {
		ids = append(ids, c.Int32N(int32(n)+1)) // perhaps repeated, or unknown
	}
	return ids
}

func TestCoqCheckersGiveTheSameVerdicts(t *testing.T) {
	c := certificates{rand.New(rand.NewPCG(7, 7))}
	var terms, want []string
	counts := map[string]int{}
	add := func(checker, arguments string, value *big.Rat, err error) {
		verdict := "[]"
		if err == nil {
			verdict = fmt.Sprint([]*big.Rat{value})
		}
		terms, want = append(terms, checker+" "+arguments), append(want, verdict)
		counts[fmt.Sprint(checker, " valid: ", err == nil)]++
	}
	hairs := 0 // refusals that a checker with a tolerance of 10⁻²⁰ would have missed
	for i := range 5000 {
		in, costs := c.instance()
		name := coqtest.Instance(in) + " "
		y, x := c.damage(c.tightDual(in)), c.damage(c.tightCover(in))
		value, err := lp.VerifyDual(in, c.vector(y))
		add("dual", name+costs+" "+coqtest.List(y, coqtest.Q), value, err)
		if overload, ok := errors.AsType[*lp.OverloadError](err); ok && overload.Excess.Denom().BitLen() > 70 {
			hairs++
		}
		value, err = lp.VerifyFractionalCover(in, c.vector(x))
		add("fractional", name+coqtest.List(x, coqtest.Q), value, err)
		if i%5 == 0 {
			sets, edges := c.ids(in.NumSets()), c.ids(in.NumElements())
			value, err = lp.VerifyCover(in, sets)
			add("cover", name+costs+" "+coqtest.IDs(sets), value, err)
			add("matching", name+coqtest.IDs(edges), new(big.Rat), lp.VerifyMatching(in, edges))
		}
	}
	for i, got := range coqtest.Compile(t, "Certificate").Eval(coqPreamble, terms) {
		if fmt.Sprint(got) != want[i] {
			t.Fatalf("%s: Coq gives %v, and Go %s", terms[i], got, want[i])
		}
	}
	t.Log(len(terms), "verdicts agree:", counts, "over by a hair:", hairs)
	if least := slices.Min(slices.Collect(maps.Values(counts))); len(counts) != 8 || min(least, hairs) < 200 {
		t.Error("some kind of case is rare")
	}
}
