package numeric_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/setcover/setcover/internal/base/numeric"
)

func TestKnownValues(t *testing.T) {
	for n, want := range map[int]string{0: "0", 1: "1", 4: "25/12", 25: "34052522467/8923714800"} {
		if got := numeric.Harmonic(n).RatString(); got != want {
			t.Errorf("H_%d = %s, want %s", n, got, want)
		}
	}
}

func TestTheThreeFormsAgree(t *testing.T) {
	for n, rounded := range numeric.HarmonicTable(200) {
		exact := numeric.Harmonic(n)
		if excess, _ := new(big.Rat).Sub(numeric.HarmonicAbove(n), exact).Float64(); excess < 0 || excess > 1e-9 || n <= 64 && excess != 0 {
			t.Errorf("the upper bound on H_%d exceeds it by %v", n, excess)
		}
		if want, _ := exact.Float64(); math.Abs(rounded-want) > 1e-13 {
			t.Errorf("the table has H_%d = %v, want %v", n, rounded, want)
		}
	}
}
