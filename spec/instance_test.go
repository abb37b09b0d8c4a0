package spec_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

func Example() {
	in, _ := spec.New(3, [][]int32{{1, 0, 1}, {1, 2}, {}})
	schedule, _ := spec.PaperSchedule(0.25)
	fmt.Println(in.Set(0), in.SetsOf(1), in.MaxSetSize(), in.MaxFrequency())
	fmt.Println(schedule.B(), schedule.K(in.MaxSetSize()), schedule.ExactP(5))
	// Output:
	// [0 1] [0 1] 2 2
	// 4 40 16/25
}

func TestBothDirectionsHoldTheSameSortedMemberships(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sets := rapid.SliceOf(rapid.SliceOf(rapid.Int32Range(0, 9))).Draw(t, "sets")
		in := testgen.Must(spec.New(10, sets))
		owners, total := make([][]int32, 10), 0
		for s, set := range sets {
			want := slices.Compact(slices.Sorted(slices.Values(set)))
			if got := in.Set(int32(s)); !slices.Equal(got, want) || len(got) > in.MaxSetSize() {
				t.Fatalf("set %d is %v, want %v", s, got, want)
			}
			for _, element := range want {
				owners[element] = append(owners[element], int32(s))
			}
			total += len(want)
		}
		for element, want := range owners {
			if got := in.SetsOf(int32(element)); !slices.Equal(got, want) || !slices.Equal(in.Transpose().Set(int32(element)), want) {
				t.Fatalf("element %d is in %v, want %v", element, got, want)
			}
		}
		if in.NumMemberships() != total {
			t.Fatalf("%d memberships, want %d", in.NumMemberships(), total)
		}
	})
}

func TestBadArraysAreRefused(t *testing.T) {
	for _, c := range []struct {
		width          int
		offsets, items []int32
		want           string
	}{
		{-1, []int32{0}, nil, "between 0 and"},
		{2, nil, nil, "offsets must rise"},
		{2, []int32{0, 2, 1}, []int32{0}, "offsets must rise"},
		{2, []int32{0, 2}, []int32{0}, "offsets must rise"},
		{2, []int32{0, 1}, []int32{2}, "element 0 lists set 2"},
		{2, []int32{0, 1}, []int32{-1}, "lists set -1"},
		{2, []int32{0, 1, 3}, []int32{0, 1, 2}, "element 1 lists set 2"},
	} {
		_, err := spec.FromElements(c.width, c.offsets, c.items)
		wantError(t, err, c.want)
	}
}

func TestCostsAreReadExactly(t *testing.T) {
	for text, want := range map[string]string{
		"1": "1", "1.0": "1", "+0.250": "0.25", "1.5e3": "1500", "-0": "0", ".5": "0.5", "5.": "5", "12E-4": "0.0012",
		"0.30000000000000004": "0.30000000000000004", "9999999999999999999": "9999999999999999999", "0e999": "0",
		"12345678901234567891": "12345678901234567891", "0.333333333333333333330": "0.33333333333333333333",
		"1000000000000000000000001e-24": "1.000000000000000000000001", "9007199254740993000.1": "9007199254740993000.1",
	} {
		c, err := spec.ParseCost(text)
		if err != nil || c.String() != want || c != testgen.Must(spec.ParseCost(want)) {
			t.Errorf("%s is read as %v, %v; want %s", text, c, err, want)
		}
		if nearest, _ := c.Rat().Float64(); nearest != c.Float64() {
			t.Errorf("%s: the fraction is %v and the float %v", text, c.Rat(), c.Float64())
		}
	}
	if spec.WholeCost(1500) != testgen.Must(spec.ParseCost("1.5e3")) {
		t.Error("equal costs differ")
	}
	for text, want := range map[string]string{
		"": "not a decimal", ".": "not a decimal", "1e": "not a decimal", "1,5": "not a decimal", "nan": "not a decimal",
		"1.2.3": "not a decimal", "1x1": "not a decimal", "-+1": "not a decimal", "-1": "negative", "1e101": "beyond", "12345678901234567891e100": "beyond",
	} {
		_, err := spec.ParseCost(text)
		wantError(t, err, want)
	}
}

func TestLongCostsKeepEveryDigit(t *testing.T) {
	for text, want := range map[string]string{
		"1.5": "15 -1 true false", "20": "2 1 true true", "12345678901234567899": "1234567890123456789 1 false true",
		"1000000000000000000.5": "1000000000000000000 0 false false", "1.000000000000000000009e21": "1000000000000000000 3 false true",
	} {
		c := testgen.Must(spec.ParseCost(text))
		digits, exponent, exact := c.Decimal()
		whole := testgen.Must(testgen.Must(spec.New(0, [][]int32{{}})).WithCosts([]spec.Cost{c})).HasWholeCosts()
		value, _ := new(big.Rat).SetString(text)
		if got := fmt.Sprint(digits, exponent, exact, whole); got != want || c.Rat().Cmp(value) != 0 {
			t.Errorf("%s: got %s and %v, want %s", text, got, c.Rat(), want)
		}
	}
}

func TestRequestsThatCannotRunSayWhy(t *testing.T) {
	in, schedule := testgen.Must(spec.New(2, [][]int32{{0, 1}})), testgen.Must(spec.FastSchedule(0.5))
	request := func(in *spec.Instance, algorithm spec.Algorithm, table ...[]int32) error {
		return spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Coins: spec.TableCoins(table)}.Validate()
	}
	wantError(t, request(nil, spec.F), "no instance")
	wantError(t, spec.Request{Instance: in}.Validate(), "no schedule")
	wantError(t, request(in, "greedy"), "unknown algorithm")
	wantError(t, request(testgen.Must(in.WithCosts([]spec.Cost{spec.WholeCost(2)})), spec.F), "unit costs only")
	wantError(t, request(in, spec.Log, []int32{0}), "has 1 rounds, but the run has 2")
	wantError(t, request(in, spec.F, []int32{0}), "1 steps for 2 items")
	wantError(t, request(in, spec.F, []int32{0, 5}), "step 5, outside 0 to 4")
	if err := request(testgen.Must(in.WithCosts([]spec.Cost{spec.WholeCost(1)})), spec.F, []int32{0, 4}); err != nil {
		t.Error(err)
	}
	var uncoverable *spec.UncoverableError
	if err := request(testgen.Must(spec.New(4, [][]int32{{0, 2}})), spec.F); !errors.As(err, &uncoverable) {
		t.Fatalf("got %v", err)
	}
	if diff := cmp.Diff(&spec.UncoverableError{Element: 1, Name: "1"}, uncoverable); diff != "" {
		t.Error(diff)
	}
}

func TestTheZeroInstanceIsEmpty(t *testing.T) {
	for _, in := range []*spec.Instance{{}, new(spec.Instance).Transpose()} {
		if err := in.Coverable(); err != nil || in.NumSets()+in.NumElements()+in.NumMemberships() != 0 {
			t.Errorf("%d sets, %d elements, error %v", in.NumSets(), in.NumElements(), err)
		}
	}
}
