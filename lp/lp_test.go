package lp_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

type prefix string

func (p prefix) Name(item int32) string { return fmt.Sprint(p, item+1) }

func instance(elements int, sets [][]int32, costs ...string) *spec.Instance {
	in := testgen.Must(spec.New(elements, sets)).WithNames(prefix("s"), prefix("e"))
	if costs == nil {
		return in
	}
	var exact []spec.Cost
	for _, cost := range costs {
		exact = append(exact, testgen.Must(spec.ParseCost(cost)))
	}
	return testgen.Must(in.WithCosts(exact))
}

func triangle(costs ...string) *spec.Instance {
	return instance(3, [][]int32{{0, 2}, {0, 1}, {1, 2}}, costs...)
}

// vector makes nil of a word that is not a number.
func vector(text string) lp.Vector {
	var values []*big.Rat
	for word := range strings.FieldsSeq(text) {
		value, _ := new(big.Rat).SetString(word)
		values = append(values, value)
	}
	return lp.Rationals(values)
}

func scaled(denominator uint64, numerators ...uint64) lp.Vector {
	return lp.Scaled(numerators, denominator)
}

func verdict(value *big.Rat, err error) string {
	if err != nil {
		return err.Error()
	}
	return value.RatString()
}

func TestVerdicts(t *testing.T) {
	const (
		top      = math.MaxUint64
		overload = "set s%d is overloaded: its elements' values exceed its cost by %s"
		short    = "element e%d is not covered: its sets' values sum to %s, which is less than 1"
	)
	in, empty, pair := triangle(), new(spec.Instance), instance(2, [][]int32{{0, 1}})
	cover := func(in *spec.Instance, sets ...int32) string { return verdict(lp.VerifyCover(in, sets)) }
	matching := func(in *spec.Instance, edges ...int32) string { return fmt.Sprint(lp.VerifyMatching(in, edges)) }
	dual := func(in *spec.Instance, y lp.Vector) string { return verdict(lp.VerifyDual(in, y)) }
	fractional := func(in *spec.Instance, x lp.Vector) string { return verdict(lp.VerifyFractionalCover(in, x)) }
	for name, c := range map[string]struct{ got, want string }{
		"cover":                {cover(in, 2, 0), "2"},
		"cover with costs":     {cover(triangle("0.1", "0.1", "1e20"), 0, 1, 2), "500000000000000000001/5"},
		"cover of nothing":     {cover(empty), "0"},
		"cover lacks a set":    {cover(in, 0), "element e2 is not covered"},
		"cover repeats a set":  {cover(in, 0, 1, 0), "set s1 is listed twice"},
		"cover, unknown id":    {cover(in, 0, 1, 3), "there is no set with index 3: the instance has 3, indexed from 0"},
		"cover, negative id":   {cover(in, -1), "there is no set with index -1: the instance has 3, indexed from 0"},
		"cover, nil":           {cover(nil), "there is no instance"},
		"matching":             {matching(pair.Transpose(), 0), "<nil>"},
		"matching of nothing":  {matching(in), "<nil>"},
		"matching shares":      {matching(in, 0, 1), "edges e1 and e2 share vertex s2"},
		"matching repeats":     {matching(instance(1, nil), 0, 0), "element e1 is listed twice"},
		"matching, unknown id": {matching(pair, 2), "there is no element with index 2: the instance has 2, indexed from 0"},
		"matching, nil":        {matching(nil), "there is no instance"},

		"dual":                   {dual(in, vector("1/2 1/2 1/2")), "3/2"},
		"dual, scaled":           {dual(in, scaled(6, 3, 3, 3)), "3/2"},
		"dual of nothing":        {dual(empty, lp.Vector{}), "0"},
		"dual over by 1e-30":     {dual(in, vector("0 .5 .500000000000000000000000000001")), fmt.Sprintf(overload, 3, "1/1"+strings.Repeat("0", 30))},
		"dual, worst set":        {dual(in, scaled(1, 1, 3, 2)), fmt.Sprintf(overload, 3, "4")},
		"dual, first worst set":  {dual(in, scaled(1, 1, 1, 1)), fmt.Sprintf(overload, 1, "1")},
		"dual, free set":         {dual(triangle("1", "0", "1"), scaled(top, 1, 0, 0)), fmt.Sprintf(overload, 2, "1/18446744073709551615")},
		"dual, negative":         {dual(pair, vector("2 -1")), "element e2 has the negative value -1"},
		"dual sums to 2^64":      {dual(pair, scaled(1, 1<<63, 1<<63)), fmt.Sprintf(overload, 1, "18446744073709551615")},
		"dual sums to 2^128":     {dual(pair, vector("0x1p127 0x1p127")), fmt.Sprintf(overload, 1, "340282366920938463463374607431768211455")},
		"dual, long cost":        {dual(instance(1, [][]int32{{0}}, "0.33333333333333333334"), scaled(3, 1)), "1/3"},
		"dual, over a long cost": {dual(instance(1, [][]int32{{0}}, "0.33333333333333333333"), scaled(3, 1)), fmt.Sprintf(overload, 1, "1/300000000000000000000")},
		"dual, vast cost":        {dual(instance(2, [][]int32{{0, 1}}, "1e100"), scaled(1<<63, top, 1)), "2"},
		"dual, too few":          {dual(in, scaled(1, 0)), "there are 1 values for 3 elements"},
		"dual, too many":         {dual(pair, vector("0 0 9")), "there are 3 values for 2 elements"},
		"dual, nil value":        {dual(pair, vector("0 nil")), "element e2 has no value"},
		"dual over zero":         {dual(pair, scaled(0, 0, 0)), "the denominator of the elements' values is zero"},
		"dual, nil":              {dual(nil, lp.Vector{}), "there is no instance"},

		"fractional ignores costs": {fractional(triangle("5", "0", "7"), scaled(2, 1, 1, 1)), "3/2"},
		"fractional sums to 2^64":  {fractional(in, scaled(1<<63, 1<<63, 1<<63, 1<<63)), "3"},
		"fractional, short":        {fractional(in, vector("1/2 1/2 1/3")), fmt.Sprintf(short, 2, "5/6")},
		"fractional, scaled short": {fractional(in, scaled(6, 3, 3, 2)), fmt.Sprintf(short, 2, "5/6")},
		"fractional, lone element": {fractional(instance(1, nil), lp.Vector{}), fmt.Sprintf(short, 1, "0")},
		"fractional, negative":     {fractional(in, vector("-1 2 2")), "set s1 has the negative value -1"},
		"fractional, too many":     {fractional(pair, vector("1 1")), "there are 2 values for 1 sets"},
		"fractional over zero":     {fractional(pair, scaled(0, 0)), "the denominator of the sets' values is zero"},
		"fractional, nil":          {fractional(nil, lp.Vector{}), "there is no instance"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %q, want %q", name, c.got, c.want)
		}
	}
}

func TestVectorsAreImmutable(t *testing.T) {
	numerators, values := []uint64{1}, []*big.Rat{big.NewRat(1, 2)}
	vectors := []lp.Vector{lp.Scaled(numerators, 2), lp.Rationals(values)}
	numerators[0] = 9
	values[0].SetInt64(9)
	for _, v := range vectors {
		v.At(0).SetInt64(9)
		if got := v.At(0).RatString(); got != "1/2" {
			t.Errorf("the value changed to %s", got)
		}
		if v.At(-1) != nil || v.At(1) != nil {
			t.Error("there is a value out of range")
		}
	}
	if scaled(0, 1).At(0) != nil || vector("nil").At(0) != nil {
		t.Error("an undefined value is not nil")
	}
}

func Example() {
	triangle, _ := spec.New(3, [][]int32{{0, 2}, {0, 1}, {1, 2}})
	fmt.Println(lp.VerifyCover(triangle, []int32{0, 1}))
	fmt.Println(lp.VerifyDual(triangle, lp.Scaled([]uint64{1, 1, 1}, 2)))

	_, err := lp.VerifyDual(triangle, lp.Scaled([]uint64{1, 2, 2}, 3))
	if overload, ok := errors.AsType[*lp.OverloadError](err); ok {
		fmt.Println("set", overload.Set, "is over by", overload.Excess)
	}
	// Output:
	// 2/1 <nil>
	// 3/2 <nil>
	// set 2 is over by 1/3
}

func TestScaledAtGivesEachValueAndNoOther(t *testing.T) {
	v := lp.Scaled([]uint64{3, 5}, 1)
	for i, want := range map[int]string{-1: "0 0 false", 0: "3 1 true", 1: "5 1 true", 2: "0 0 false"} {
		if got := fmt.Sprint(v.ScaledAt(i)); got != want {
			t.Errorf("value %d: got %s, want %s", i, got, want)
		}
	}
}
