package exchange_test

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

func withCosts(in *spec.Instance, costs ...string) *spec.Instance {
	var exact []spec.Cost
	for _, cost := range costs {
		exact = append(exact, testgen.Must(spec.ParseCost(cost)))
	}
	return testgen.Must(in.WithCosts(exact))
}

var (
	triangle     = testgen.Must(spec.New(3, [][]int32{{0, 2}, {0, 1}, {1, 2}}))
	dearTriangle = withCosts(triangle, "0.25", "300", "9999999999999999999")
	longTriangle = withCosts(triangle, "0.25", "300", "0.33333333333333333334")
	halves       = lp.Scaled([]uint64{3, 3, 3}, 6)

	dualSample     = string(testgen.Must(os.ReadFile("testdata/dual-v1.cert")))
	matchingSample = string(testgen.Must(os.ReadFile("testdata/matching-v1.cert")))
	longSample     = string(testgen.Must(os.ReadFile("testdata/long-costs-v1.cert")))
	costsSample    = string(testgen.Must(os.ReadFile("testdata/costs-v1.cert")))
)

func verify(text string, in *spec.Instance) (exchange.Certificate, *big.Rat, error) {
	proof, err := exchange.VerifyCertificate(strings.NewReader(text), "x.cert", in, format.Limits{})
	bound, other := proof.LowerBound, proof.UpperBound
	if proof.Matching {
		bound, other = other, bound
	}
	if other != nil {
		err = errors.New("it has a bound of the other kind")
	}
	return proof.Certificate, bound, err
}

// claim returns a sample with another bound and other values.
func claim(sample, bound string, values ...string) string {
	header, _, _ := strings.Cut(sample, "bound")
	return fmt.Sprintf("%sbound %s\nvalues %d\n%s\nend\n", header, bound, len(values), strings.Join(values, "\n"))
}

func edit(old, replacement string) string { return strings.Replace(dualSample, old, replacement, 1) }

func TestFrozenSamples(t *testing.T) {
	for _, c := range []struct {
		text, bound string
		in          *spec.Instance
		exchange.Certificate
	}{
		{dualSample, "3/2", triangle, exchange.Certificate{Values: halves}},
		{matchingSample, "3/2", triangle, exchange.Certificate{Matching: true, Values: halves}},
		{matchingSample, "3/2", dearTriangle, exchange.Certificate{Matching: true, Values: halves}},
		{longSample, "1/3", longTriangle, exchange.Certificate{Values: lp.Scaled([]uint64{0, 1, 0}, 3)}},
		{costsSample, "1201/4", dearTriangle, exchange.Certificate{Values: lp.Scaled([]uint64{0, 1200, 1}, 4)}},
	} {
		var out strings.Builder
		if err := exchange.WriteCertificate(&out, c.in, c.Certificate); err != nil || out.String() != c.text {
			t.Errorf("wrote\n%s\nwith error %v, want\n%s", &out, err, c.text)
		}
		if read, bound, err := verify(c.text, c.in); err != nil || bound.RatString() != c.bound || read.Matching != c.Matching {
			t.Errorf("%s\ngave bound %v, matching %v, error %v", c.text, bound, read.Matching, err)
		}
	}
	if !strings.Contains(string(testgen.Must(os.ReadFile("../../docs/reference/certificates.md"))), dualSample) {
		t.Error("the manual does not show the frozen sample")
	}
}

// Each case is for the triangle. It has a bound, or a part of its error.
type testCase struct{ text, want string }

var valid = map[string]testCase{
	"dual":          {dualSample, "3/2"},
	"matching":      {matchingSample, "3/2"},
	"Windows":       {"\ufeff" + strings.ReplaceAll(dualSample, "\n", "\r\n"), "3/2"},
	"white space":   {strings.TrimSpace(strings.ReplaceAll(dualSample, "\n", " \n\n\t")), "3/2"},
	"decimals":      {claim(dualSample, "1.5", ".5", "+5E-1", "0.05e+1"), "3/2"},
	"zeros":         {claim(dualSample, "1.", "-0", "0/7", "1"), "1"},
	"not octal":     {claim(dualSample, "+010/20", "010/20", "0", "0"), "1/2"},
	"tiny values":   {claim(dualSample, "2e-1000", "0", "1e-1000", "1e-1000"), "1/5" + strings.Repeat("0", 999)},
	"beyond 64 bit": {claim(matchingSample, "3e19", "1e19", "1e19", "1e19"), "30000000000000000000"},
}

var refuted = map[string]testCase{
	"over by 1e-30": {claim(dualSample, "1.000000000000000000000000000001", "0", "1", "1e-30"),
		"set 2 is overloaded: its elements' values exceed its cost by 1/1" + strings.Repeat("0", 30)},
	"negative":       {claim(dualSample, "0", "1/2", "-1/2", "0"), "element 1 has the negative value -1/2"},
	"wraps 64 bits":  {claim(dualSample, "18446744073709551616", "9223372036854775808", "9223372036854775808", "0"), "by 18446744073709551615"},
	"wraps 128 bits": {claim(dualSample, "340282366920938463463374607431768211456", "340282366920938463463374607431768211455", "1", "0"), "by 340282366920938463463374607431768211455"},
	"bound too high": {edit("bound 3/2", "bound 2"), "states the bound 2, but its values sum to 3/2"},
	"bound too low":  {edit("bound 3/2", "bound 1"), "states the bound 1,"},
	"extra value":    {claim(dualSample, "9", "0", "0", "0", "9"), "4 values for 3 elements"},
	"other costs":    {claim(costsSample, "0", "0", "0", "0"), "another instance"},
	"other kind":     {edit("dual", "fractional-cover"), "another instance"},
	"short cover":    {claim(matchingSample, "1.4", ".5", ".5", ".4"), "element 1 is not covered"},
}

var malformed = map[string]testCase{
	"empty":          {"", ": line 1: the certificate is cut off"},
	"a solution":     {"2\n1\n2\n", ": line 1: not a certificate"},
	"newer":          {edit("certificate 1", "certificate 3"), ": line 1: the certificate has version 3, but this setcover reads up to version 2"},
	"no version":     {edit("certificate 1", "certificate 0"), `: line 1: "0" is not a version`},
	"kind":           {edit("dual", "primal"), `: line 2: the kind is "primal"`},
	"digest":         {edit("instance ", "instance 0"), ": line 3: the instance's digest"},
	"key":            {edit("bound", "sum"), `: line 4: expected "bound"`},
	"bound":          {edit("3/2", "NaN"), `: line 4: "NaN" is not an integer`},
	"negative count": {edit("values 3", "values -3"), ": line 5: the count"},
	"vast count":     {edit("values 3", "values 2000000000"), ": line 9: the certificate ends after 3 of its 2000000000 values"},
	"low count":      {edit("values 3", "values 2"), `: line 8: expected "end"`},
	"over zero":      {edit("1/2", "1/0"), `: line 6: "1/0" has a zero denominator`},
	"hexadecimal":    {edit("1/2", "0x1p-1"), `: line 6: "0x1p-1" is not`},
	"no end":         {edit("end\n", ""), ": line 8: the certificate is cut off"},
	"two files":      {dualSample + dualSample, `: line 10: found "setcover-certificate 1" after "end"`},
}

var beyondLimits = map[string]testCase{
	"exponent":      {edit("1/2", "1e-1001"), ": line 6: \"1e-1001\" has an exponent beyond the limit of ±1000"},
	"vast exponent": {edit("1/2", "1e99999999999999999999"), "exponent beyond"},
	"long number":   {edit("1/2", strings.Repeat("0", 4001)), `: line 6: "` + strings.Repeat("0", 40) + `" is longer than the limit of 4000`},
	"long line":     {edit("1/2", strings.Repeat("0", 1<<17)), `: line 6: "` + strings.Repeat("0", 40) + `" is longer than the limit of 4000`},
	"denominator":   {claim(dualSample, "0", "1/3", "1e-1000", "0"), ": line 7: the values' least common denominator"},
}

func TestVerdicts(t *testing.T) {
	for name, c := range valid {
		if _, bound, err := verify(c.text, triangle); err != nil || bound.RatString() != c.want {
			t.Errorf("%s: bound %v, error %v", name, bound, err)
		}
	}
	for i, cases := range []map[string]testCase{refuted, malformed, beyondLimits} {
		for name, c := range cases {
			_, bound, err := verify(c.text, triangle)
			if err == nil || bound != nil || errors.Is(err, exchange.ErrRefuted) != (i == 0) ||
				!strings.HasPrefix(err.Error(), "x.cert:") || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: error %v, want %q", name, err, c.want)
			}
		}
	}
	_, _, err := verify(refuted["over by 1e-30"].text, triangle)
	if overload, ok := errors.AsType[*lp.OverloadError](err); !ok || overload.Set != 2 {
		t.Errorf("%v does not hold the overloaded set", err)
	}
}

func TestRaisedLimitsAdmitLongNumbers(t *testing.T) {
	for _, text := range []string{"1e-1001", "0." + strings.Repeat("3", 4001), "1/" + strings.Repeat("7", 1001)} {
		plain := strings.NewReader(text + "\n0\n0\n")
		if _, err := exchange.ReadDual(plain, "f", triangle, format.Limits{}); !strings.HasSuffix(fmt.Sprint(err), "raise it with Limits.Digits") {
			t.Errorf("%.20s: error %v", text, err)
		}
		raised := format.Limits{Digits: 4001}
		dual := testgen.Must(exchange.ReadDual(strings.NewReader(text+"\n0\n0\n"), "f", triangle, raised))
		var out strings.Builder
		testgen.Must(0, exchange.WriteCertificate(&out, triangle, exchange.Certificate{Values: dual.Values}))
		if _, _, err := verify(out.String(), triangle); !strings.HasSuffix(fmt.Sprint(err), "raise it with Limits.Digits") {
			t.Errorf("%.20s: error %v", text, err)
		}
		want, _ := new(big.Rat).SetString(text)
		if proof, err := exchange.VerifyCertificate(strings.NewReader(out.String()), "f", triangle, raised); err != nil || proof.LowerBound.Cmp(want) != 0 {
			t.Errorf("%.20s: bound %.20v, error %v", text, proof.LowerBound, err)
		}
	}
}

func TestEveryCutIsUnreadable(t *testing.T) {
	for length := range len(dualSample) - 1 {
		if _, _, err := verify(dualSample[:length], triangle); err == nil || errors.Is(err, exchange.ErrRefuted) {
			t.Errorf("cut to %d bytes: error %v", length, err)
		}
	}
}

type letters struct{}

func (letters) Name(item int32) string { return string('a' + item) }

func TestCertificateIsBoundToContent(t *testing.T) {
	for want, in := range map[string]*spec.Instance{
		"<nil>":                    testgen.Must(spec.New(3, [][]int32{{2, 0, 2}, {1, 0}, {1, 2}})).WithNames(letters{}, letters{}),
		"it is for another":        testgen.Must(spec.New(3, [][]int32{{0, 1}, {0, 2}, {1, 2}})),
		"read in another way":      testgen.Must(spec.New(3, [][]int32{{0, 2}, {0, 1}, {1, 2}, {}})),
		"this one with unit costs": dearTriangle,
		"there is no instance":     nil,
	} {
		if _, _, err := verify(dualSample, in); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

// Values of every size cross each way in which the common denominator can overflow.
func TestValuesSurviveARoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anySize := func() *big.Int { return new(big.Int).SetUint64(random.Uint64()>>random.IntN(64) | 1) }
	in := withCosts(triangle, "1e30", "1e30", "1e30")
	for range 1000 {
		values := make([]*big.Rat, 3)
		for i := range values {
			values[i] = new(big.Rat).SetFrac(anySize(), anySize())
		}
		var out strings.Builder
		if err := exchange.WriteCertificate(&out, in, exchange.Certificate{Values: lp.Rationals(values)}); err != nil {
			t.Fatal(err)
		}
		read, _, err := verify(out.String(), in)
		for i, value := range values {
			if err != nil || read.Values.At(i).Cmp(value) != 0 {
				t.Fatalf("%v: value %d is read as %v, error %v", values, i, read.Values.At(i), err)
			}
		}
	}
}

func TestWriterRefusesAWrongCertificate(t *testing.T) {
	thrice := func(text string) lp.Vector {
		value, _ := new(big.Rat).SetString(text)
		return lp.Rationals([]*big.Rat{value, value, value})
	}
	for want, c := range map[string]exchange.Certificate{
		"refuted: set 0 is overloaded":    {Values: thrice("1")},
		"refuted: element 0 has no value": {Values: thrice("nil")},
		"refuted: element 0 is not":       {Matching: true, Values: thrice("1/3")},
	} {
		var out strings.Builder
		if err := exchange.WriteCertificate(&out, triangle, c); !strings.Contains(fmt.Sprint(err), want) || out.Len() > 0 {
			t.Errorf("wrote %d bytes with error %v, want %q", out.Len(), err, want)
		}
	}
}

func TestInputAndOutputErrorsAreReported(t *testing.T) {
	for _, length := range []int{0, len(dualSample) - 6, len(dualSample)} {
		broken := io.MultiReader(strings.NewReader(dualSample[:length]), iotest.ErrReader(io.ErrClosedPipe))
		if _, err := exchange.VerifyCertificate(broken, "x", triangle, format.Limits{}); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("reading fails after %d bytes: error %v", length, err)
		}
	}
	r, w := io.Pipe()
	r.CloseWithError(io.ErrShortWrite)
	if err := exchange.WriteCertificate(w, triangle, exchange.Certificate{Values: halves}); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("writing fails: error %v", err)
	}
}

func Example() {
	triangle, _ := spec.New(3, [][]int32{{0, 2}, {0, 1}, {1, 2}})
	var file strings.Builder
	if err := exchange.WriteCertificate(&file, triangle, exchange.Certificate{Values: lp.Scaled([]uint64{1, 1, 1}, 2)}); err != nil {
		fmt.Println(err)
	}
	proof, err := exchange.VerifyCertificate(strings.NewReader(file.String()), "triangle.cert", triangle, format.Limits{})
	fmt.Println(proof.LowerBound, err)
	// Output: 3/2 <nil>
}
