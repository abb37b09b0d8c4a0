package exchange

import (
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/lp"
)

// A vectorBuilder collects values over a common 64-bit denominator, which lp
// verifies fastest, and changes to rationals at the first that does not fit.
type vectorBuilder struct {
	limit *numberLimit

	numerators  []uint64
	denominator uint64
	greatest    uint64 // of the numerators

	rationals []*big.Rat
	common    *big.Int // their least common denominator; nil before the change
}

func newVectorBuilder(limit *numberLimit) *vectorBuilder {
	return &vectorBuilder{limit: limit, denominator: 1}
}

func (b *vectorBuilder) add(text string) error {
	if p, q, ok := parseSmall(text); ok && len(text) <= b.limit.length() && b.addScaled(p, q) {
		return nil
	}
	value, err := b.limit.parse(text)
	if err != nil {
		return err
	}
	if p, q := value.Num(), value.Denom(); p.IsUint64() && q.IsUint64() && b.addScaled(p.Uint64(), q.Uint64()) {
		return nil
	}
	if b.common == nil {
		b.changeToRationals()
	}
	b.rationals = append(b.rationals, value)
	return b.limit.widen(b.common, value.Denom())
}

// parseSmall reads the usual values, p and p/q in 64 bits, without allocating.
func parseSmall(text string) (p, q uint64, ok bool) {
	above, below, isFraction := strings.Cut(text, "/")
	p, err := strconv.ParseUint(above, 10, 64)
	if q = 1; err == nil && isFraction {
		q, err = strconv.ParseUint(below, 10, 64)
	}
	return p, q, err == nil && q != 0
}

// addScaled adds p/q if everything still fits. Rescaling at least doubles the
// denominator, so it happens fewer than 64 times.
func (b *vectorBuilder) addScaled(p, q uint64) bool {
	if b.common != nil {
		return false
	}
	shared := certtext.GCD(q, b.denominator)
	factor := q / shared
	over1, denominator := bits.Mul64(b.denominator, factor)
	over2, greatest := bits.Mul64(b.greatest, factor)
	over3, numerator := bits.Mul64(p, b.denominator/shared)
	if over1|over2|over3 != 0 {
		return false
	}
	if factor > 1 {
		for i := range b.numerators {
			b.numerators[i] *= factor
		}
	}
	b.numerators = append(b.numerators, numerator)
	b.denominator, b.greatest = denominator, max(greatest, numerator)
	return true
}

func (b *vectorBuilder) changeToRationals() {
	scaled, shared := b.vector(), b.denominator
	for i, numerator := range b.numerators {
		b.rationals = append(b.rationals, scaled.At(i))
		shared = certtext.GCD(shared, numerator) // the file's fractions need not be in lowest terms
	}
	b.numerators, b.common = nil, new(big.Int).SetUint64(b.denominator/shared)
}

func (b *vectorBuilder) vector() lp.Vector {
	if b.common != nil {
		return lp.Rationals(b.rationals)
	}
	return lp.Scaled(b.numerators, b.denominator)
}
