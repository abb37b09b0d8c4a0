package summary

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/spec"
)

// A Method is what the proved factor depends on.
type Method struct {
	Algorithm                spec.Algorithm // the one that ran
	Eps                      float64        // the pseudocode's ε
	MaxSetSize, MaxFrequency int            // Δ, and f or h
	Raw                      bool           // a matching was not made maximal
	Estimated                bool           // Algorithm 5, with some q_j below 1
}

// Factor states what the stronger sampling lemma proves, under either schedule.
func (m Method) Factor() string {
	eps, f := m.Eps, float64(max(m.MaxFrequency, 1))
	hDelta, _ := numeric.HarmonicAbove(max(m.MaxSetSize, 1)).Float64()
	logFactor := (1 + eps) * (1 + 2*eps) * hDelta
	switch {
	case m.Estimated:
		return coverFactor((1+eps)*(1+eps)*logFactor, "(1+ε)³(1+2ε)·H_Δ, with high probability")
	case m.Algorithm == spec.Log:
		return coverFactor(logFactor, "(1+ε)(1+2ε)·H_Δ")
	case m.Algorithm == spec.F:
		return coverFactor((1+2*eps)*f, "(1+2ε)·f")
	case !m.Raw:
		return fmt.Sprintf("at least 1/%.0f of the optimum, as the matching is maximal", f)
	case 2*f*eps >= 1:
		return fmt.Sprintf("nothing: (1−2hε)/h needs ε < 1/%.0f at this rank", 2*f)
	}
	return fmt.Sprintf("expected size at least %s × the optimum, (1−2hε)/h", numeric.Down(snap((1-2*f*eps)/f), ratioDigits))
}

func coverFactor(factor float64, formula string) string {
	return fmt.Sprintf("expected cost at most %s × the optimum, %s", numeric.Up(snap(factor), ratioDigits), formula)
}

// snap removes floating-point noise, so that 1.2·2 is not rounded up to 2.41.
func snap(x float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(fmt.Sprintf("%.12g", x))
	return exact
}
