package exchange_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// restated returns the text with the bound that its values sum to. Without that,
// nearly every mutation would fail on the sum and never test feasibility.
func restated(text string) string {
	header, rest, _ := strings.Cut(text, "\nbound ")
	_, rest, _ = strings.Cut(rest, "\n")
	sum := new(big.Rat)
	for _, line := range strings.Split(rest, "\n") {
		if _, exponent, _ := strings.Cut(strings.ToLower(line), "e"); len(exponent) > 4 || strings.ContainsAny(line, "pP") {
			continue // math/big would expand it
		}
		if value, ok := new(big.Rat).SetString(strings.TrimSpace(line)); ok {
			sum.Add(sum, value)
		}
	}
	return header + "\nbound " + sum.RatString() + "\n" + rest
}

// The path's linear programs have whole optima, so that on it the least
// infeasibility that is let through gives a false bound.
func FuzzNoFalseBound(f *testing.F) {
	path := testgen.Must(spec.New(3, [][]int32{{0}, {0, 1}, {1, 2}, {2}}))
	f.Add(coverProof)
	f.Add(matchingProof)
	instances := []*spec.Instance{k4, triangle, dearTriangle, path, withCosts(path, "0.25", "0.5", "3e20", "0")}
	var least, most []*big.Rat
	for _, in := range instances {
		least = append(least, testgen.Must(lp.VerifyCover(in, testgen.Must(exact.MinimumCover(f.Context(), in)))))
		most = append(most, big.NewRat(int64(len(testgen.Must(exact.MaximumMatching(f.Context(), in)))), 1))
		if in == k4 {
			continue
		}
		dual := written(f, in, exchange.Certificate{Values: lp.Scaled(make([]uint64, 3), 1)})
		cover := written(f, in, exchange.Certificate{Matching: true, Values: lp.Scaled([]uint64{1, 1, 1, 1}[:in.NumSets()], 1)})
		for _, value := range []string{"1", "1/2", "0.25", "-1", "1.0000000000000000000000001", "0.9999999999999999999999999", "18446744073709551616", "1e-200"} {
			f.Add(claim(dual, "2", value, "0", "1"))
			f.Add(claim(dual, "1/2", "1/4", value, "0"))
			f.Add(claim(cover, "2", []string{"0", value, "1", "0"}[:in.NumSets()]...))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, text := range []string{text, restated(text)} {
			for i, in := range instances {
				c, bound, err := verify(text, in)
				if err == nil && (c.Matching && bound.Cmp(most[i]) < 0 || !c.Matching && bound.Cmp(least[i]) > 0) {
					t.Fatalf("instance %d has a cover of cost %v and a matching of %v, yet this verifies:\n%s", i, least[i], most[i], text)
				}
			}
		}
	})
}

func written(f *testing.F, in *spec.Instance, c exchange.Certificate) string {
	var text strings.Builder
	if err := exchange.WriteCertificate(&text, in, c); err != nil {
		f.Fatal(err)
	}
	return text.String()
}
