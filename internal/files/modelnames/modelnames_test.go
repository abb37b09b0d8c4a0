package modelnames

import (
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

type ids []string

func (l ids) Name(item int32) string { return l[item] }

func TestIDsAreKeptOnlyIfAllAreSafe(t *testing.T) {
	check := func(first, second, rows, columns string) {
		t.Helper()
		in := testgen.Must(spec.New(2, [][]int32{{0}, {1}})).WithNames(ids{first, second}, ids{first, second})
		if r, c := strings.Join(Rows(in), " "), strings.Join(Columns(in), " "); r != rows || c != columns {
			t.Errorf("%q and %q: got %q and %q, want %q and %q", first, second, r, c, rows, columns)
		}
	}
	check("e0", "x(1,2)", "e0 x(1,2)", "e0 x(1,2)")
	check("70", "07", "r70 r07", "x70 x07")
	for _, unsafe := range []string{"a", "", "7", "a b", "a+b", "b:", "b\n", ".b", "$b", "é", "End", "s.t.", "RHS", "obj", "inflow", strings.Repeat("b", 101)} {
		check("a", unsafe, "r1 r2", "x1 x2")
	}
}
