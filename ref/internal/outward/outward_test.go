package outward

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/setcover/setcover/internal/dev/testgen" // seeds rapid
)

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func TestIntervalsContainTheExactResult(t *testing.T) {
	number := rapid.Custom(func(t *rapid.T) float64 {
		return math.Ldexp(rapid.Float64Range(0.5, 1).Draw(t, "fraction"), -rapid.IntRange(0, 700).Draw(t, "exponent"))
	})
	rapid.Check(t, func(t *rapid.T) {
		x, y, n := number.Draw(t, "x"), number.Draw(t, "y"), rapid.IntRange(0, 12).Draw(t, "n")
		want := func(name string, got Interval, value *big.Rat) {
			if got.Lo < 0 || exact(got.Lo).Cmp(value) > 0 || exact(got.Hi).Cmp(value) < 0 || got.Hi-got.Lo > 1e-13*got.Hi+4*tiny {
				t.Fatalf("%s: %v is not a tight interval around %s", name, got, value.FloatString(30))
			}
		}
		a, b, power := Exactly(x), Exactly(y), exact(1)
		for range n {
			power.Mul(power, exact(x))
		}
		want("sum", a.Add(b), new(big.Rat).Add(exact(x), exact(y)))
		want("product", a.Mul(b), new(big.Rat).Mul(exact(x), exact(y)))
		want("quotient", a.Div(b), new(big.Rat).Quo(exact(x), exact(y)))
		want("complement", a.Complement(), new(big.Rat).Sub(exact(1), exact(x)))
		want("power", a.Pow(n), power)
	})
}

func TestRoundingPassesBothNeighbours(t *testing.T) {
	for _, x := range []float64{0, 5e-324, tiny, 0.1, 1, math.Nextafter(2, 0), -1, -0.3} {
		if Up(x) < math.Nextafter(x, 9) || x > 0 && Down(x) > math.Nextafter(x, -9) {
			t.Errorf("%v became [%v, %v]", x, Down(x), Up(x))
		}
	}
}
