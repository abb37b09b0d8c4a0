//go:build coq

package exact_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/coqtest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// law lists the probabilities of all outputs, each read as a binary number.
const coqPreamble = `From SetCover Require Import Algorithms.
Definition code (ids : list nat) := list_sum (map (Nat.pow 2) ids).
Definition law (d : dist (list nat)) := map (fun c =>
  fold_right (fun x total => if (code (snd x) =? c)%nat then Qred (Qred (fst x) + total) else total) 0 d) (seq 0 32).`

func equalFractions(a, b []*big.Rat) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

func codedLaw(t *testing.T, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) []*big.Rat {
	return coded(testgen.Must(exact.Printed(t.Context(), in, algorithm, schedule)))
}

func coded(outputs *exact.Law[*big.Rat]) []*big.Rat {
	law := slices.Repeat([]*big.Rat{new(big.Rat)}, 32)
	for _, outcome := range outputs.Outcomes {
		code := 0
		for _, id := range outcome.Solution {
			code += 1 << id
		}
		law[code] = outcome.Probability
	}
	return law
}

func TestCoqComputesTheSameLaws(t *testing.T) {
	var terms []string
	var want [][]*big.Rat
	add := func(in *spec.Instance, s *spec.Schedule) {
		for i, algorithm := range []spec.Algorithm{spec.F, spec.Log, spec.Matching} {
			terms = append(terms, fmt.Sprintf("law (algorithm%d %s %d %s)", 1<<i, coqtest.Q(s.ExactEps()), s.B(), coqtest.Instance(in)))
			want = append(want, codedLaw(t, in, algorithm, s))
		}
	}
	fast, paper := testgen.Must(spec.FastSchedule(0.5)), testgen.Must(spec.PaperSchedule(0.5))
	twins := testgen.Must(spec.New(2, [][]int32{{0, 1}, {0, 1}}))
	for _, in := range []*spec.Instance{twins, testgen.Must(spec.New(2, [][]int32{{0}, {}, {1}})), testgen.Must(spec.New(2, [][]int32{{0}, {0, 1}, {1}}))} {
		add(in, paper)
		add(in, testgen.Must(spec.FastSchedule(0.25)))
	}
	add(testgen.Must(spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}})), fast)
	add(testgen.Must(spec.New(3, [][]int32{{0, 1, 2}, {0}, {1}, {2}})), fast)
	add(testgen.Must(spec.New(4, [][]int32{{0, 1, 2}, {2, 3}, {0, 3}})), fast)
	add(testgen.Must(spec.New(4, [][]int32{{0, 1}, {1, 2}, {2, 3}, {0, 3}})), fast)

	got := coqtest.Compile(t, "Algorithms").Eval(coqPreamble, terms)
	for i := range terms {
		if !equalFractions(got[i], want[i]) {
			t.Errorf("%s is\n%v, want\n%v", terms[i], got[i], want[i])
		}
	}
	if equalFractions(got[1], codedLaw(t, twins, spec.Log, fast)) {
		t.Error("the comparison does not notice a wrong b")
	}
	t.Logf("%d laws agree", len(terms))
}

func TestCoqHasTheSameSchedules(t *testing.T) {
	var terms []string
	var want [][]*big.Rat
	for _, eps := range []float64{0.5, 0.25, 0.1} {
		s := testgen.Must(spec.PaperSchedule(eps))
		for _, n := range []int{1, 2, 3, 10, 100} {
			terms = append(terms, fmt.Sprintf("let k := first_step %[1]s %[2]d %[3]d in [of_nat k; probability %[1]s %[2]d k; probability %[1]s %[2]d %[3]d]", coqtest.Q(s.ExactEps()), s.B(), n))
			want = append(want, []*big.Rat{big.NewRat(int64(s.K(n)), 1), s.ExactP(s.K(n)), s.ExactP(n)})
		}
	}
	for i, got := range coqtest.Compile(t, "Algorithms").Eval(coqPreamble, terms) {
		if !equalFractions(got, want[i]) {
			t.Errorf("%s is %v, want %v", terms[i], got, want[i])
		}
	}
}
