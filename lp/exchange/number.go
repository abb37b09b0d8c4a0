package exchange

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/lp"
)

var (
	// big.Rat's own syntax is too wide: it reads 010/3 as octal, and 0x1p-2.
	fractionSyntax = regexp.MustCompile(`^([+-]?\d+)/(\d+)$`)
	decimalSyntax  = regexp.MustCompile(`^([+-]?(?:\d+\.?\d*|\.\d+))(?:[eE]([+-]?\d+))?$`)
)

// A numberLimit bounds the time for one addition. Without its bound on the common
// denominator, n short fractions could have a sum of n digits or more.
type numberLimit struct {
	digits      int
	denominator *big.Int // 10^digits, once it has been needed
}

func newNumberLimit(limits input.Limits) *numberLimit {
	return &numberLimit{digits: limits.MaxDigits()}
}

// length leaves room for a fraction over the largest denominator.
func (l *numberLimit) length() int { return 4 * l.digits }

func beyondLimit(cause string, args ...any) error {
	return option.Errorf("%s: raise it with {max-digits}", fmt.Sprintf(cause, args...))
}

// parse reads an integer, a decimal or p/q exactly.
func (l *numberLimit) parse(text string) (*big.Rat, error) {
	if len(text) > l.length() {
		return nil, beyondLimit("%.40q is longer than the limit of %d characters", text, l.length())
	}
	if parts := fractionSyntax.FindStringSubmatch(text); parts != nil {
		denominator := integer(parts[2])
		if denominator.Sign() == 0 {
			return nil, fmt.Errorf("%.40q has a zero denominator", text)
		}
		return new(big.Rat).SetFrac(integer(parts[1]), denominator), nil
	}
	parts := decimalSyntax.FindStringSubmatch(text)
	if parts == nil {
		return nil, fmt.Errorf("%.40q is not an integer, a decimal or a fraction p/q", text)
	}
	exponent, err := strconv.Atoi(parts[2])
	if parts[2] != "" && (err != nil || exponent < -l.digits || exponent > l.digits) {
		return nil, beyondLimit("%.40q has an exponent beyond the limit of ±%d", text, l.digits)
	}
	whole, fraction, _ := strings.Cut(parts[1], ".")
	digits := integer(whole + fraction)
	exponent -= len(fraction)
	return new(big.Rat).SetFrac(digits.Mul(digits, numeric.PowerOfTen(max(exponent, 0))), numeric.PowerOfTen(max(-exponent, 0))), nil
}

// integer converts text that one of the syntaxes has matched.
func integer(text string) *big.Int {
	n, _ := new(big.Int).SetString(text, 10)
	return n
}

// widen makes common a multiple of denominator too.
func (l *numberLimit) widen(common, denominator *big.Int) error {
	factor := new(big.Int).GCD(nil, nil, common, denominator)
	if common.Mul(common, factor.Quo(denominator, factor)).BitLen() <= 3*l.digits { // 2³ < 10
		return nil
	}
	if l.denominator == nil {
		l.denominator = numeric.PowerOfTen(l.digits)
	}
	if common.Cmp(l.denominator) > 0 {
		return beyondLimit("the values' least common denominator is above the limit of 10^%d", l.digits)
	}
	return nil
}

// appendValue appends value i in lowest terms.
func appendValue(text []byte, values lp.Vector, i int) []byte {
	numerator, denominator, ok := values.ScaledAt(i)
	if !ok {
		return append(text, values.At(i).RatString()...)
	}
	return certtext.AppendFraction(text, numerator, denominator)
}
