//go:build coq

package lp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/setcover/setcover/internal/dev/coqtest"
	"github.com/setcover/setcover/lp"
)

const cutsPreamble = `From SetCover Require Import Cuts.
Definition verdict (v : option Q) := match v with Some q => [q] | None => [] end.
Definition T (index : nat) (times : Z) := (index, times).`

func spellTerms(terms []lp.Term) string {
	return coqtest.List(terms, func(t lp.Term) string { return fmt.Sprintf("T %d (%d)", t.Index, t.Times) })
}

func spellProof(p lp.Proof) string {
	drops := coqtest.List(p.Drops, func(d lp.Drop) string { return fmt.Sprintf("(%d, %d)%%nat", d.Set, d.Heir) })
	steps := coqtest.List(p.Steps, func(s lp.Step) string {
		return fmt.Sprintf("Build_step %s (%d) %s", spellTerms(s.Left), s.Right, coqtest.List(s.Cases, func(k lp.Case) string {
			if k.Divisor == 0 {
				return fmt.Sprint("Split ", k.Split)
			}
			return fmt.Sprintf("Sum %s (%d)", spellTerms(k.Rows), k.Divisor)
		}))
	})
	return fmt.Sprintf("(Build_proof %s %s %s)", drops, steps, coqtest.Q(p.Factor))
}

func TestCoqChecksProofsAsGoDoes(t *testing.T) {
	var terms, want []string
	counts := map[string]int{}
	for seed := range uint64(1500) {
		f := newForger(rand.New(rand.NewPCG(seed, 21)))
		checker := "check_matching_proof " + coqtest.Instance(f.in)
		if !f.matching {
			checker = "check_cover_proof " + coqtest.Instance(f.in) + coqtest.List(f.costs, func(cost int64) string { return coqtest.Q(big.NewRat(cost, 1)) })
		}
		p := f.proof()
		for _, kind := range []string{"as found", "tampered"} {
			if kind == "tampered" {
				p = f.tamper(p)
			}
			bound, err := f.verify(p)
			verdict := "[]"
			if err == nil {
				verdict = fmt.Sprint([]*big.Rat{bound})
			}
			terms, want = append(terms, fmt.Sprintf("verdict (%s %s)", checker, spellProof(p))), append(want, verdict)
			counts[fmt.Sprint(kind, ", matching ", f.matching, ", valid ", err == nil)]++
		}
	}
	for i, got := range coqtest.Compile(t, "Cuts").Eval(cutsPreamble, terms) {
		if fmt.Sprint(got) != want[i] {
			t.Fatalf("%s: Coq gives %v, and Go %s", terms[i], got, want[i])
		}
	}
	t.Log(len(terms), "verdicts agree:", counts)
	for kind, count := range counts {
		if len(counts) != 6 || count < 50 {
			t.Errorf("of %d kinds of case, %q is rare", len(counts), kind)
		}
	}
}
