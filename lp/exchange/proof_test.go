package exchange_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

var (
	// k4 has a fifth vertex that only its first edge could use.
	k4 = withCosts(testgen.Must(spec.New(6, [][]int32{{0, 1, 2}, {0, 3, 4}, {1, 3, 5}, {2, 4, 5}, {0}})), "0.5", "0.5", "0.5", "0.5", "0.5")

	coverProof    = string(testgen.Must(os.ReadFile("testdata/cover-v2.cert")))
	matchingProof = string(testgen.Must(os.ReadFile("testdata/matching-v2.cert")))
	valuesProof   = string(testgen.Must(os.ReadFile("testdata/values-v2.cert")))
)

func TestFrozenProofsAreReadAndWrittenAgain(t *testing.T) {
	for _, c := range []struct {
		text, bound string
		in          *spec.Instance
	}{{coverProof, "3/2", k4}, {valuesProof, "3/2", triangle}, {matchingProof, "1", triangle}, {matchingProof, "1", dearTriangle}} {
		for _, text := range []string{c.text, strings.NewReplacer("\n", " \r\n\n", " ", "\t ", "-x0", "-1x0", " r1", " +1r01").Replace(c.text)} {
			read, bound, err := verify(text, c.in)
			if err != nil || bound.RatString() != c.bound {
				t.Fatalf("got %v and %v from\n%s", bound, err, text)
			}
			var out strings.Builder
			if err := exchange.WriteCertificate(&out, c.in, read); err != nil || out.String() != c.text {
				t.Errorf("wrote\n%s\nwith error %v, want\n%s", &out, err, c.text)
			}
		}
	}
}

func TestADamagedProofIsNamedWithItsLine(t *testing.T) {
	const refuted = "certificate refuted: "
	for _, c := range [][3]string{
		{"kind cover", "kind dual", `line 2: the kind is "dual", but must be cover or matching`},
		{"factor 1/2\n", "", `line 5: expected "factor" and one value`},
		{"factor 1/2", "factor half", `line 5: "half" is not an integer`},
		{"x4 for x0", "x4 x0", `line 6: a drop must look like`},
		{"x4 for", "2x4 for", `line 6: "2x4" is not a variable`},
		{"for x0", "for 0", `line 6: "0" is not a variable`},
		{"drop x4 for x0", "split x0", `line 6: "split" needs a claim before it`},
		{"split x0", "drop x4 for x0", `line 10: a drop must come before all claims`},
		{"split x0", "split x0 x1", `line 10: a split must look like`},
		{"split x0", "splat x0", `line 10: expected drop, claim, split, add or end, found "splat"`},
		{">= 2", "> 2", `line 7: the line must end with ">=" and a number`},
		{"claim x1 x2 x3 >= 2", "claim", `line 7: the line must end with`},
		{">= 2", ">= 1.5", `line 7: "1.5" is not a whole number`},
		{"claim x1", "claim r1", `line 7: "r1" is not a term such as x7`},
		{"claim x1", "claim x2147483648", `line 7: "x2147483648" is not a term`},
		{"2r6", "9223372036854775808r6", `line 12: "9223372036854775808r6" is not a term such as r7`},
		{"r5 / 2", "r5 / 0", `line 8: the divisor is zero`},
		{"end\n", "", `line 12: the certificate is cut off`},
		{"end\n", "end\nadd / 1\n", `line 14: found "add / 1" after "end"`},
		{"bound 3/2", "bound 2", refuted + "it states the bound 2, but proves 3/2"},
		{"drop x4 for x0\n", "", refuted + "step 2: case 2"},
		{"kind cover", "kind matching", refuted + "it is for another instance"},
	} {
		_, _, err := verify(strings.Replace(coverProof, c[0], c[1], 1), k4)
		if !strings.HasPrefix(fmt.Sprint(err), "x.cert: "+c[2]) || errors.Is(err, exchange.ErrRefuted) != strings.HasPrefix(c[2], refuted) {
			t.Errorf("%q for %q: got %v, want %s", c[1], c[0], err, c[2])
		}
	}
}

func viprOf(in *spec.Instance, solution []int32, c exchange.Certificate) string {
	var text strings.Builder
	testgen.Must(0, exchange.WriteProofVIPR(&text, in, solution, c))
	return text.String()
}

func TestProofsProveTheirRangeAsVIPR(t *testing.T) {
	splits, options := 0, setcover.Options{Prove: time.Hour, NoDominance: true, Bound: setcover.BoundQuick}
	for seed := range 24 {
		in := testgen.Must(gen.Hypergraph(uint64(seed), 7+seed, 6+2*seed, 2+seed%3))
		if seed%2 == 0 {
			in = withCosts(in, strings.Fields(strings.Repeat("0.5 0.75 1 ", 11))[:in.NumSets()]...)
		}
		cover, matching := testgen.Must(setcover.Solve(t.Context(), in, options)), testgen.Must(setcover.Match(t.Context(), in, options))
		cost, size := cover.Cost.RatString(), len(matching.Elements)
		for want, text := range map[string]string{
			cost + " to " + cost:                 viprOf(in, cover.Sets, exchange.Certificate{Proof: cover.Proof}),
			cost + " to inf":                     viprOf(in, nil, exchange.Certificate{Proof: cover.Proof}),
			fmt.Sprint(size, " to ", size) + " ": viprOf(in, matching.Elements, exchange.Certificate{Matching: true, Proof: matching.Proof}),
		} {
			if splits += strings.Count(text, "{ uns"); recheckVIPR(text) != strings.TrimSpace(want) {
				t.Fatalf("seed %d: got %q, want %q", seed, recheckVIPR(text), want)
			}
		}
	}
	if splits < 10 {
		t.Errorf("there were only %d splits", splits)
	}
}

func TestRecheckRejectsTamperedSplits(t *testing.T) {
	in := testgen.Must(gen.Graph(1, 4, 6))
	cover := testgen.Must(setcover.Solve(t.Context(), in, setcover.Options{Prove: time.Hour}))
	text := viprOf(in, cover.Sets, exchange.Certificate{Proof: cover.Proof})
	for want, edit := range map[string][2]string{
		"not a split":        {"c16 G 1", "c16 G 2"},
		"an open assumption": {"uns 15 14 17 16", "lin 1 15 1"},
		"a case falls short": {"c15 G 3", "c15 G 2"},
	} {
		if got := recheckVIPR(strings.Replace(text, edit[0], edit[1], 1)); got != want {
			t.Errorf("%q: got %q, want %q, from\n%s", edit, got, want, text)
		}
	}
}

func TestProofVIPRWritesNothingThatItCannot(t *testing.T) {
	dropping, _, _ := verify(coverProof, k4)
	odd, _, _ := verify(matchingProof, triangle)
	var text strings.Builder
	for want, err := range map[string]error{
		"solve again with setcover.Options.NoDominance": exchange.WriteProofVIPR(&text, k4, nil, dropping),
		"refuted: element":              exchange.WriteProofVIPR(&text, k4, []int32{0}, dropping),
		"refuted: edges":                exchange.WriteProofVIPR(&text, triangle, []int32{0, 1}, odd),
		"refuted: drop 1":               exchange.WriteProofVIPR(&text, triangle, nil, dropping),
		"needs an instance and a proof": exchange.WriteProofVIPR(&text, triangle, nil, exchange.Certificate{Values: halves}),
	} {
		if !strings.Contains(fmt.Sprint(err), want) || text.Len() > 0 {
			t.Errorf("got %v and %q, want %q", err, &text, want)
		}
	}
}
