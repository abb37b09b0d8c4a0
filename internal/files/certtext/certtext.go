// Package certtext spells the parts of a certificate file, for writers that
// have the whole instance and for those that see it pass by.
package certtext

import (
	"encoding/binary"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/setcover/setcover/spec"
)

// The fixed words of the format.
const (
	Magic     = "setcover-certificate"
	Version   = 1
	DualKind  = "dual"
	CoverKind = "fractional-cover"
	End       = "end"

	// Version 2 holds a proof of several steps.
	ProofVersion  = 2
	CoverProof    = "cover"
	MatchingProof = "matching"
)

// WriteHeader writes the lines before the values.
func WriteHeader(w io.Writer, matching bool, digest string, bound *big.Rat, values int) {
	kind := DualKind
	if matching {
		kind = CoverKind
	}
	fmt.Fprintf(w, "%s %d\nkind %s\ninstance %s\nbound %s\nvalues %d\n", Magic, Version, kind, digest, bound.RatString(), values)
}

// AppendFraction appends a value in lowest terms.
func AppendFraction(text []byte, numerator, denominator uint64) []byte {
	shared := GCD(numerator, denominator)
	text = strconv.AppendUint(text, numerator/shared, 10)
	if shared == denominator {
		return text
	}
	return strconv.AppendUint(append(text, '/'), denominator/shared, 10)
}

// GCD returns the greatest common divisor.
func GCD(a, b uint64) uint64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}

// AppendCounts begins the canonical form, whose SHA-256 is an instance's digest.
func AppendCounts(form []byte, sets, elements int) []byte {
	return appendWord(appendWord(form, uint32(sets)), uint32(elements))
}

// AppendElement continues the form with the ascending sets of the next element.
func AppendElement(form []byte, sets []int32) []byte {
	form = appendWord(form, uint32(len(sets)))
	for _, s := range sets {
		form = appendWord(form, uint32(s))
	}
	return form
}

// AppendCost continues it, after all elements, with the cost of the next set.
func AppendCost(form []byte, cost spec.Cost) []byte {
	digits, exponent, exact := cost.Decimal()
	if !exact {
		text := cost.String()
		return append(appendWord(binary.LittleEndian.AppendUint64(form, 0), uint32(len(text))), text...)
	}
	return appendWord(binary.LittleEndian.AppendUint64(form, digits), uint32(exponent))
}

func appendWord(form []byte, word uint32) []byte { return binary.LittleEndian.AppendUint32(form, word) }
