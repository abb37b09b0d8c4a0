package exchange_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
)

var viprSample = string(testgen.Must(os.ReadFile("testdata/triangle.vipr")))

type nameList []string

func (n nameList) Name(item int32) string { return n[item] }

func over(denominator uint64, numerators ...uint64) *lp.Vector {
	y := lp.Scaled(numerators, denominator)
	return &y
}

func TestVIPRSampleIsFrozen(t *testing.T) {
	var text strings.Builder
	if err := exchange.WriteVIPR(&text, triangle, []int32{1, 0}, &halves); err != nil || text.String() != viprSample {
		t.Errorf("got %v and\n%s", err, &text)
	}
}

func TestVIPRProvesItsRange(t *testing.T) {
	odd := nameList{"", "% a\nRTP", "é }\u00a0OBJ"}
	for name, c := range map[string]struct {
		in    *spec.Instance
		cover []int32
		dual  *lp.Vector
		want  string
	}{
		"rounded":      {triangle, []int32{0, 1}, &halves, "2 to 2"},
		"whole":        {triangle, []int32{2, 0, 1}, over(1, 1, 0, 0), "1 to 3"},
		"zero-dual":    {triangle, []int32{0, 1}, over(1, 0, 0, 0), "0 to 2"},
		"no-cover":     {triangle, nil, &halves, "2 to inf"},
		"no-dual":      {triangle, []int32{0, 1}, nil, "-inf to 2"},
		"whole-costs":  {withCosts(triangle, "1e30", "20", "3"), []int32{1, 2}, over(3, 50, 8, 0), "20 to 23"},
		"fractions":    {dearTriangle, []int32{0, 1}, over(8, 1, 9, 1), "11/8 to 1201/4"},
		"free-set":     {withCosts(triangle, "0", "1", "1"), []int32{0, 1}, over(2, 0, 1, 0), "1 to 1"},
		"all-free":     {withCosts(triangle, "0", "0", "0"), []int32{0, 1}, over(1, 0, 0, 0), "-inf to 0"},
		"empty-set":    {testgen.Must(spec.New(1, [][]int32{{}, {0}})), []int32{0, 1}, over(1, 1), "1 to 2"},
		"no-elements":  {testgen.Must(spec.New(0, [][]int32{{}})), nil, over(1), "0 to 0"},
		"empty":        {testgen.Must(spec.New(0, nil)), nil, over(1), "-inf to 0"},
		"uncoverable":  {testgen.Must(spec.New(2, [][]int32{{0}})), nil, over(1, 1, 7), "8 to inf"},
		"hostile-name": {triangle.WithNames(odd, odd), []int32{0, 1}, &halves, "2 to 2"},
	} {
		var text strings.Builder
		err := exchange.WriteVIPR(&text, c.in, c.cover, c.dual)
		if got := recheckVIPR(text.String()); err != nil || got != c.want {
			t.Errorf("%s: got %q and %v, want %q, from\n%s", name, got, err, c.want, &text)
		}
	}
}

func TestRecheckRejectsTamperedVIPR(t *testing.T) {
	for want, edits := range map[string][]string{
		"bound not derived":       {"range 2 2", "range 3 3"},
		"does not follow":         {"G 3/2", "G 2"},
		"not the objective":       {"3 1/2", "3 2/3"},
		"infeasible solution":     {"cover 2 0 1 1 1", "cover 1 0 1"},
		"dear solution":           {"range 2 2", "range 1 1"},
		"rounds fractional costs": {"3 0 1 1 1 2 1", "3 0 1/2 1 1/2 2 1/2", " 1/2", " 1/4", "G 3/2", "G 3/4"},
	} {
		if got := recheckVIPR(strings.NewReplacer(edits...).Replace(viprSample)); got != want {
			t.Errorf("%q: got %q, want %q", edits, got, want)
		}
	}
}

func TestVIPRWritesNothingThatIsWrong(t *testing.T) {
	var text strings.Builder
	for i, err := range []error{
		exchange.WriteVIPR(&text, triangle, []int32{0}, &halves),
		exchange.WriteVIPR(&text, triangle, []int32{}, &halves),
		exchange.WriteVIPR(&text, triangle, []int32{0, 1}, over(1, 1, 1, 0)),
		exchange.WriteVIPR(&text, triangle, nil, over(1)),
	} {
		if !errors.Is(err, exchange.ErrRefuted) {
			t.Errorf("case %d: got %v, want a refutation", i, err)
		}
	}
	if exchange.WriteVIPR(&text, nil, nil, &halves) == nil || exchange.WriteVIPR(&text, triangle, nil, nil) == nil || text.Len() > 0 {
		t.Errorf("a missing part was accepted, or this was written: %q", &text)
	}
	reader, closed := io.Pipe()
	if err := errors.Join(reader.Close(), exchange.WriteVIPR(closed, triangle, nil, &halves)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}
