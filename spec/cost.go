package spec

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unique"
)

const (
	// leadingDigits is how many fit a uint64.
	leadingDigits = 19
	// maxCostExponent keeps the ratio of two costs well inside the range of a float64.
	maxCostExponent = 100
)

// A Cost is an exact non-negative decimal number. Equal numbers are ==, and the
// zero value is 0.
type Cost struct {
	digits   uint64 // no multiple of 10, unless 0 or followed by a tail
	exponent int32  // of the last of them
	// tail holds any digits after the 19th, and does not end in 0.
	tail unique.Handle[string]
}

var unitCost = Cost{digits: 1}

// WholeCost returns n as a Cost.
func WholeCost(n uint32) Cost {
	c := Cost{digits: uint64(n)}
	for c.digits != 0 && c.digits%10 == 0 {
		c.digits /= 10
		c.exponent++
	}
	return c
}

// ParseCost reads a decimal such as "3", "0.25" or "1.5e3" exactly. It may have
// any number of digits. The last significant one, or else the 19th, must stand at a
// power of ten within ±100.
func ParseCost(text string) (Cost, error) {
	mantissa, power, hasPower := strings.Cut(strings.ToLower(text), "e")
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		mantissa = strings.TrimPrefix(mantissa, "+")
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	all := whole + fraction
	exponent, err := strconv.ParseInt(power, 10, 32)
	if all == "" || strings.Trim(all, "0123456789") != "" || hasPower && err != nil {
		return Cost{}, fmt.Errorf("cost %.40q is not a decimal number", text)
	}
	trimmed := strings.TrimRight(all, "0")
	exponent += int64(len(all) - len(trimmed) - len(fraction))
	significant := strings.TrimLeft(trimmed, "0")
	leading := significant[:min(len(significant), leadingDigits)]
	tail := significant[len(leading):]
	exponent += int64(len(tail))
	switch {
	case significant == "":
		return Cost{}, nil
	case negative:
		return Cost{}, fmt.Errorf("cost %.40q is negative", text)
	case max(exponent, -exponent) > maxCostExponent:
		return Cost{}, fmt.Errorf("cost %.40q needs a power of ten beyond ±%d", text, maxCostExponent)
	}
	c := Cost{exponent: int32(exponent)}
	if tail != "" {
		c.tail = unique.Make(tail)
	}
	c.digits, err = strconv.ParseUint(leading, 10, 64)
	return c, err
}

// Decimal returns the cost as digits·10^exponent, with the fewest digits. A cost of
// more than 19 significant digits is rounded down to 19, and exact is then false.
func (c Cost) Decimal() (digits uint64, exponent int, exact bool) {
	return c.digits, int(c.exponent), c.tail == unique.Handle[string]{}
}

// allDigits returns the cost as digits·10^exponent, however many they are.
func (c Cost) allDigits() (digits string, exponent int) {
	leading, exponent, exact := c.Decimal()
	if digits = strconv.FormatUint(leading, 10); exact {
		return digits, exponent
	}
	return digits + c.tail.Value(), exponent - len(c.tail.Value())
}

func (c Cost) isWhole() bool {
	_, exponent, exact := c.Decimal()
	return exponent >= 0 && (exact || exponent >= len(c.tail.Value()))
}

// Rat returns the cost as a new fraction.
func (c Cost) Rat() *big.Rat {
	leading, exponent, exact := c.Decimal()
	digits := new(big.Int).SetUint64(leading)
	if !exact {
		var all string
		all, exponent = c.allDigits()
		digits.SetString(all, 10)
	}
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil)
	if exponent < 0 {
		return new(big.Rat).SetFrac(digits, power)
	}
	return new(big.Rat).SetInt(digits.Mul(digits, power))
}

// Float64 returns the nearest float64.
func (c Cost) Float64() float64 {
	if digits, exponent, exact := c.Decimal(); exact && exponent == 0 {
		return float64(digits)
	}
	f, _ := strconv.ParseFloat(c.String(), 64) // always a decimal in range
	return f
}

// String returns the shortest exact decimal without an exponent.
func (c Cost) String() string {
	digits, exponent := c.allDigits()
	if exponent >= 0 {
		return digits + strings.Repeat("0", exponent)
	}
	places := -exponent
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}
