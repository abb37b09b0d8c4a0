package numeric_test

import (
	"math/big"
	"testing"

	"github.com/setcover/setcover/internal/base/numeric"
)

func TestRoundingErrsOnTheChosenSide(t *testing.T) {
	for _, c := range [][3]string{
		{"0", "0", "0"}, {"5/2", "2.5", "2.5"}, {"2/3", "0.666", "0.667"}, {"1/3000", "0.000333", "0.000334"},
		{"123456/10", "12345", "12346"}, {"9999/10000", "0.999", "1"},
	} {
		x, _ := new(big.Rat).SetString(c[0])
		if got := [3]string{c[0], numeric.Down(x, 3), numeric.Up(x, 3)}; got != c {
			t.Errorf("got %v, want %v", got, c)
		}
	}
}
