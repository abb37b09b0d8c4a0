package summary_test

import (
	"math/big"
	"testing"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

func TestSentencesStayTrueWhenRounded(t *testing.T) {
	whole := testgen.Must(spec.New(2, [][]int32{{0, 1}, {0}}))
	fractional := testgen.Must(whole.WithCosts([]spec.Cost{spec.WholeCost(10), testgen.Must(spec.ParseCost("0.5"))}))
	r := big.NewRat
	factor := func(algorithm spec.Algorithm, eps float64, estimated bool) string {
		return summary.Method{Algorithm: algorithm, Eps: eps, MaxSetSize: 2, MaxFrequency: 2, Raw: true, Estimated: estimated}.Factor()
	}
	for _, c := range [][2]string{
		{summary.CoverGap(whole, r(3, 1), r(5, 2)), "optimal"},
		{summary.CoverGap(fractional, r(3, 1), r(5, 2)), "at most 20% above optimal"},
		{summary.CoverGap(whole, r(4, 1), r(3, 1)), "at most 33.4% above optimal"},
		{summary.CoverGap(whole, r(1, 1), r(0, 1)), "unknown: a bound of 0 proves no ratio"},
		{summary.MatchingGap(2, r(5, 2)), "optimal"},
		{summary.MatchingGap(2, r(3, 1)), "at most 33.4% below optimal"},
		{summary.LowerBound(whole, r(8, 3)), "the optimum is at least 3 (dual value 2.6666666, rounded up)"},
		{summary.LowerBound(fractional, r(8, 3)), "the optimum is at least 2.6666666"},
		{summary.UpperBound(r(7, 3)), "the largest matching has size at most 2 (cover value 2.3333334, rounded down)"},
		{factor(spec.F, 0.1, false), "expected cost at most 2.4 × the optimum, (1+2ε)·f"},
		{factor(spec.Log, 0.1, false), "expected cost at most 1.98 × the optimum, (1+ε)(1+2ε)·H_Δ"},
		{factor(spec.Matching, 0.1, false), "expected size at least 0.3 × the optimum, (1−2hε)/h"},
		{factor(spec.Matching, 0.25, false), "nothing: (1−2hε)/h needs ε < 1/4 at this rank"},
		{factor(spec.Log, 0.1, true), "expected cost at most 2.4 × the optimum, (1+ε)³(1+2ε)·H_Δ, with high probability"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
