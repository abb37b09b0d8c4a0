package spec_test

import (
	"math"
	"math/big"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

func TestRoundingAgreesWithExactFractions(t *testing.T) {
	for _, eps := range []float64{0.5, 0.25, 0.1, 0.05, 1.0 / 3} {
		s := testgen.Must(spec.PaperSchedule(eps))
		if want := int(math.Ceil(math.Log(2+2*eps) / eps)); s.B() != want {
			t.Errorf("eps %v: b = %d, want %d", eps, s.B(), want)
		}
		// Compares n·(1+ε)^−c with a bound.
		scaled := func(n, c int, bound *big.Rat) int {
			p := s.ExactP(c * s.B())
			return p.Mul(p, big.NewRat(int64(n), 1)).Cmp(bound)
		}
		one := big.NewRat(1, 1)
		for _, n := range []int{1, 2, 3, 4, 5, 9, 10, 11, 100, 1000, 65536, math.MaxInt32 - 1} {
			c := s.K(n) / s.B()
			if s.K(n)%s.B() != 0 || scaled(n, c, s.ExactEps()) > 0 || scaled(n, c-1, s.ExactEps()) <= 0 {
				t.Errorf("eps %v: K(%d) = %d is not the first level with p·n ≤ ε", eps, n, s.K(n))
			}
			j := s.Round(n)
			if scaled(n, j, one) < 0 || scaled(n, j+1, one) >= 0 {
				t.Errorf("eps %v: Round(%d) = %d", eps, n, j)
			}
			if least := s.MinSize(j); scaled(least, j, one) < 0 || scaled(least-1, j, one) >= 0 {
				t.Errorf("eps %v: MinSize(%d) = %d", eps, j, least)
			}
			if p, _ := s.ExactP(s.K(n)).Float64(); p != s.P(s.K(n)) {
				t.Errorf("eps %v: P = %v, want %v", eps, s.P(s.K(n)), p)
			}
		}
	}
}

func TestFirstStepsMatchThePublicTable(t *testing.T) {
	for _, row := range testenv.Table(t, "ssp-worst-case.tsv") {
		s := testgen.Must(spec.NewSchedule(testgen.Must(strconv.ParseFloat(row["eps"], 64)), testgen.Must(strconv.Atoi(row["b"]))))
		if got := s.K(testgen.Must(strconv.Atoi(row["n"]))); strconv.Itoa(got) != row["k"] {
			t.Errorf("%v: k = %d", row, got)
		}
	}
}

func TestSchedulesOutOfRangeAreRefused(t *testing.T) {
	for _, eps := range []float64{0, -1, 0.51, math.NaN(), math.Inf(1)} {
		_, err := spec.PaperSchedule(eps)
		wantError(t, err, "above 0 and at most 0.5")
	}
	for _, eps := range []float64{1e-4, 1e-300} {
		_, err := spec.PaperSchedule(eps)
		wantError(t, err, "steps")
	}
	_, err := spec.NewSchedule(0.1, 0)
	wantError(t, err, "at least 1")
	if _, err := spec.PaperSchedule(0.001); err != nil {
		t.Error(err)
	}
}

func TestRoundsGoByDensityWithFreeSetsFirst(t *testing.T) {
	in := testgen.Must(spec.New(4, [][]int32{{0, 1, 2, 3}, {0, 1}, {2}, {}, {3}}))
	schedule := testgen.Must(spec.FastSchedule(0.5))
	firstRounds := func(costs ...uint32) []int {
		var exact []spec.Cost
		for _, c := range costs {
			exact = append(exact, spec.WholeCost(c))
		}
		rounds := spec.NewRounds(testgen.Must(in.WithCosts(exact)), schedule)
		got := []int{rounds.Top()}
		for s := range int32(in.NumSets()) {
			size := len(in.Set(s))
			j := rounds.Of(s, size)
			if j >= 0 && !rounds.Eligible(j, s, size) || j < rounds.Top() && rounds.Eligible(j+1, s, size) {
				t.Errorf("costs %v: round %d is not the first of set %d", costs, j, s)
			}
			got = append(got, j)
		}
		return got
	}
	unit := []int{3, 3, 1, 0, -1, 0}
	got := [][]int{firstRounds(1, 1, 1, 1, 1), firstRounds(7, 7, 7, 7, 7), firstRounds(8, 1, 0, 0, 8), firstRounds(0, 0, 0, 0, 0)}
	if diff := cmp.Diff([][]int{unit, unit, {7, 3, 6, 7, -1, 0}, {0, 0, 0, 0, -1, 0}}, got); diff != "" {
		t.Error(diff)
	}
}
