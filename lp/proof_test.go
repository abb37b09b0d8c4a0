package lp_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// terms takes indices and multiples in turn.
func terms(numbers ...int64) (list []lp.Term) {
	for pair := range slices.Chunk(numbers, 2) {
		list = append(list, lp.Term{Index: int(pair[0]), Times: pair[1]})
	}
	return list
}

func sum(divisor int64, rows ...int64) lp.Case {
	return lp.Case{Rows: terms(rows...), Divisor: divisor}
}

// k4 has the edges 01, 02, 03, 12, 13 and 23, and a fifth vertex that only edge 01 could use.
func k4(costs ...string) *spec.Instance {
	return instance(6, [][]int32{{0, 1, 2}, {0, 3, 4}, {1, 3, 5}, {2, 4, 5}, {0}}, costs...)
}

// k4Proof uses every rule: a drop, a rounded triangle, and a split.
func k4Proof() lp.Proof {
	return lp.Proof{Drops: []lp.Drop{{Set: 4, Heir: 0}}, Factor: big.NewRat(1, 1), Steps: []lp.Step{
		{Left: terms(1, 1, 2, 1, 3, 1), Right: 2, Cases: []lp.Case{sum(2, 3, 1, 4, 1, 5, 1)}},
		{Left: terms(0, 1, 1, 1, 2, 1, 3, 1), Right: 3, Cases: []lp.Case{{Split: 0}, sum(1, 0, 1, 1, 1, 2, 1), sum(1, 6, 1)}},
	}}
}

func ExampleVerifyCoverProof() {
	// A triangle's three edges add up to 2(x0 + x1 + x2) ≥ 3, so a cover has two vertices.
	triangle, _ := spec.New(3, [][]int32{{0, 2}, {0, 1}, {1, 2}})
	each := []lp.Term{{Index: 0, Times: 1}, {Index: 1, Times: 1}, {Index: 2, Times: 1}}
	step := lp.Step{Left: each, Right: 2, Cases: []lp.Case{{Rows: each, Divisor: 2}}}
	bound, err := lp.VerifyCoverProof(triangle, lp.Proof{Steps: []lp.Step{step}, Factor: big.NewRat(1, 1)})
	fmt.Println(bound.RatString(), err)
	// Output: 2 <nil>
}

func TestEachRuleOfAProofCanBeBroken(t *testing.T) {
	const heavy = "its numbers are too large"
	for name, c := range map[string]struct {
		edit func(p *lp.Proof, first, last *lp.Step)
		want string
	}{
		"valid":             {func(*lp.Proof, *lp.Step, *lp.Step) {}, "3"},
		"weaker":            {func(p *lp.Proof, _, _ *lp.Step) { p.Factor.SetFrac64(1, 2) }, "3/2"},
		"no steps":          {func(p *lp.Proof, _, _ *lp.Step) { p.Steps = nil }, "0"},
		"no factor":         {func(p *lp.Proof, _, _ *lp.Step) { p.Factor = nil }, "the proof's factor is missing or negative"},
		"negative factor":   {func(p *lp.Proof, _, _ *lp.Step) { p.Factor.SetInt64(-1) }, "the proof's factor is missing or negative"},
		"a hair too much":   {func(p *lp.Proof, _, _ *lp.Step) { p.Factor.SetString("1.000000000000000000000001") }, "the last step times the factor gives variable 0"},
		"no drop":           {func(p *lp.Proof, _, _ *lp.Step) { p.Drops = nil }, "step 2: case 2: its sum gives 2/1, which does not round up to 3"},
		"own heir":          {func(p *lp.Proof, _, _ *lp.Step) { p.Drops[0].Heir = 4 }, "drop 1: variables 4 and 4 are not two sets that are left"},
		"unknown heir":      {func(p *lp.Proof, _, _ *lp.Step) { p.Drops[0].Heir = 5 }, "drop 1: variables 4 and 5"},
		"unknown set":       {func(p *lp.Proof, _, _ *lp.Step) { p.Drops[0].Set = -1 }, "drop 1: variables -1 and 0"},
		"dropped heir":      {func(p *lp.Proof, _, _ *lp.Step) { p.Drops = append(p.Drops, lp.Drop{Set: 0, Heir: 4}) }, "drop 2: variables 0 and 4"},
		"heir lacks a row":  {func(p *lp.Proof, _, _ *lp.Step) { p.Drops[0].Heir = 2 }, "step 2: row 0 was given up by a drop"},
		"claims too much":   {func(_ *lp.Proof, first, _ *lp.Step) { first.Right = 3 }, "step 1: case 1: its sum gives 3/2"},
		"just short":        {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0].Divisor = 3 }, "step 1: case 1: its sum gives 3/3"},
		"own row":           {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0] = sum(1, 6, 1) }, "step 1: there is no row 6 before it"},
		"negative row":      {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0] = sum(1, -1, 1) }, "step 1: there is no row -1"},
		"negative multiple": {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0] = sum(1, 0, -1) }, "step 1: row 0 has the negative multiple -1"},
		"negative divisor":  {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0].Divisor = -2 }, "step 1: case 1: the divisor -2 is negative"},
		"variable twice":    {func(_ *lp.Proof, first, _ *lp.Step) { first.Left[1].Index = 1 }, "step 1: variable 1 is out of order"},
		"unknown variable":  {func(_ *lp.Proof, first, _ *lp.Step) { first.Left[2].Index = 5 }, "step 1: variable 5 is out of order, or not below 5"},
		"missing case":      {func(_ *lp.Proof, _, last *lp.Step) { last.Cases = last.Cases[:2] }, "step 2: a case is missing"},
		"no case":           {func(_ *lp.Proof, _, last *lp.Step) { last.Cases = nil }, "step 2: a case is missing"},
		"extra case":        {func(_ *lp.Proof, _, last *lp.Step) { last.Cases = append(last.Cases, sum(1)) }, "step 2: case 4 comes after the end"},
		"cases swapped":     {func(_ *lp.Proof, _, last *lp.Step) { slices.Reverse(last.Cases[1:]) }, "step 2: case 2: its sum gives 2/1"},
		"splits twice":      {func(_ *lp.Proof, _, last *lp.Step) { last.Cases[1] = lp.Case{} }, "step 2: case 2 splits on variable 0"},
		"splits on a drop":  {func(_ *lp.Proof, _, last *lp.Step) { last.Cases[0].Split = 4 }, "step 2: case 1 splits on variable 4"},
		"heavy multiple":    {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0] = sum(1, 3, 1<<60) }, "step 1: case 1: " + heavy},
		"heavy step's row":  {func(_ *lp.Proof, _, last *lp.Step) { last.Cases[2] = sum(1, 6, 1<<60) }, "step 2: case 3: " + heavy},
		"heavy divisor":     {func(_ *lp.Proof, first, _ *lp.Step) { first.Cases[0].Divisor = math.MaxInt64 }, "step 1: case 1: " + heavy},
		"heavy term":        {func(_ *lp.Proof, first, _ *lp.Step) { first.Left[0].Times = math.MinInt64 }, "step 1: " + heavy},
		"heavy right side":  {func(_ *lp.Proof, first, _ *lp.Step) { first.Left, first.Right = nil, math.MinInt64 }, "step 1: case 1: " + heavy},
	} {
		p := k4Proof()
		c.edit(&p, &p.Steps[0], &p.Steps[1])
		if got := verdict(lp.VerifyCoverProof(k4(), p)); !strings.HasPrefix(got, c.want) || len(c.want) < 4 && got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestProofsAboutOtherInstances(t *testing.T) {
	oddSet := lp.Proof{Factor: big.NewRat(1, 1), Steps: []lp.Step{{Left: terms(0, -1, 1, -1, 2, -1), Right: -1, Cases: []lp.Case{sum(2, 0, 1, 1, 1, 2, 1)}}}}
	long := lp.Proof{Factor: new(big.Rat), Steps: []lp.Step{{Left: make([]lp.Term, 1<<18)}, {Cases: []lp.Case{{Rows: slices.Repeat(terms(3, 0), 1<<18+1)}}}}}
	for want, got := range map[string]string{
		"1":                                    verdict(lp.VerifyMatchingProof(triangle("0", "7", "0.5"), oddSet)),
		"3/2":                                  verdict(lp.VerifyCoverProof(triangle(), lp.Proof{Values: scaled(2, 1, 1, 1)})),
		"set s1 is overloaded":                 verdict(lp.VerifyCoverProof(triangle(), lp.Proof{Values: scaled(2, 2, 1, 1)})),
		"element e1 is not covered":            verdict(lp.VerifyMatchingProof(triangle(), lp.Proof{Values: scaled(2, 0, 1, 2)})),
		"a proof with values can have no drop": verdict(lp.VerifyCoverProof(triangle(), lp.Proof{Values: scaled(2, 1, 1, 1), Steps: oddSet.Steps})),
		"a proof with values can have no":      verdict(lp.VerifyMatchingProof(triangle(), lp.Proof{Values: scaled(2, 1, 1, 1), Factor: oddSet.Factor})),
		"there is no instance":                 verdict(lp.VerifyCoverProof(nil, oddSet)),
		"there is no":                          verdict(lp.VerifyMatchingProof(nil, oddSet)),
		"drop 1: set s1 cannot stand in for set s5, which is cheaper":         verdict(lp.VerifyCoverProof(k4("1", "1", "1", "1", "0.99999999999999999999999"), k4Proof())),
		"a proof about matchings cannot drop anything":                        verdict(lp.VerifyMatchingProof(k4(), k4Proof())),
		"the last step times the factor gives variable 0 the share 0, above":  verdict(lp.VerifyMatchingProof(triangle(), lp.Proof{Factor: big.NewRat(1, 1)})),
		"step 2: the rows that are used have more than 2^36 terms in all":     verdict(lp.VerifyCoverProof(triangle(), long)),
		"the last step times the factor gives variable 3 the share 1, above ": verdict(lp.VerifyCoverProof(k4("1", "1", "1", "0.9", "1"), k4Proof())),
	} {
		if !strings.HasPrefix(got, want) || want == "1" && got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
