// Package exchange reads and writes certificate files, with which anyone can
// check a bound on an instance's optimum. docs/reference/certificates.md defines the format.
// It also reads and repairs the duals of LP solvers, and writes VIPR certificates.
package exchange

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// ErrRefuted is wrapped by the error for a certificate that is well formed but
// wrong: it is another instance's, it breaks a rule, or its stated bound is not
// the one that it proves.
var ErrRefuted = errors.New("certificate refuted")

// A Certificate proves a bound on an instance's optimum.
type Certificate struct {
	// Matching says that Values is a fractional cover, with a value for each set,
	// which bounds every matching from above. Otherwise it is a dual, with a value
	// for each element, which bounds every cover from below.
	Matching bool
	// Values are in the order of the sets, or of the elements.
	Values lp.Vector
	// Proof, if not nil, takes the place of Values. It makes a file of version 2.
	Proof *lp.Proof
}

func (c Certificate) verify(in *spec.Instance) (*big.Rat, error) {
	switch {
	case c.Proof != nil && c.Matching:
		return lp.VerifyMatchingProof(in, *c.Proof)
	case c.Proof != nil:
		return lp.VerifyCoverProof(in, *c.Proof)
	case c.Matching:
		return lp.VerifyFractionalCover(in, c.Values)
	}
	return lp.VerifyDual(in, c.Values)
}

// WriteCertificate verifies c and writes it with its exact bound. It writes
// nothing if c is wrong ([ErrRefuted]).
func WriteCertificate(w io.Writer, in *spec.Instance, c Certificate) error {
	bound, err := c.verify(in)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRefuted, err)
	}
	out := bufio.NewWriterSize(w, 1<<16)
	if c.Proof != nil {
		writeProof(out, c, digest(in, c.Matching), bound)
	} else {
		certtext.WriteHeader(out, c.Matching, digest(in, c.Matching), bound, c.Values.Len())
		writeValues(out, c.Values)
	}
	fmt.Fprintln(out, certtext.End)
	return out.Flush()
}

// writeValues leaves errors to Flush, which returns the first.
func writeValues(out *bufio.Writer, values lp.Vector) {
	for i := range values.Len() {
		if _, err := out.Write(append(appendValue(out.AvailableBuffer(), values, i), '\n')); err != nil {
			return
		}
	}
}

// A Proof is a certificate of either version that has been verified. The file decides its kind, so
// each bound has its own field: an upper one cannot be taken for a lower one.
type Proof struct {
	Certificate
	// LowerBound is what every cover costs at least. It is nil for a matching's certificate.
	LowerBound *big.Rat
	// UpperBound is the most edges that a matching can have. It is nil for a cover's certificate.
	UpperBound *big.Rat
}

// VerifyCertificate reads a certificate file and verifies it against the instance.
// Errors start with name. One that wraps [ErrRefuted] means that the file is wrong;
// any other, that it is unreadable.
func VerifyCertificate(r io.Reader, name string, in *spec.Instance, limits format.Limits) (Proof, error) {
	if in == nil {
		return Proof{}, fmt.Errorf("%s: there is no instance to verify it against", name)
	}
	f, err := readFile(r, name, input.Limits(limits))
	if err != nil {
		return Proof{}, err
	}
	if err := f.verify(in); err != nil {
		return Proof{}, fmt.Errorf("%s: %w: %w", name, ErrRefuted, err)
	}
	if f.Matching {
		return Proof{Certificate: f.Certificate, UpperBound: f.bound}, nil
	}
	return Proof{Certificate: f.Certificate, LowerBound: f.bound}, nil
}

// A file is what a certificate file claims.
type file struct {
	Certificate
	digest string
	bound  *big.Rat
}

func (f file) verify(in *spec.Instance) error {
	if f.digest != digest(in, f.Matching) {
		if in.HasCosts() && f.digest == digest(in.WithUnitCosts(), f.Matching) {
			return errors.New("it is for another instance: this one with unit costs")
		}
		return option.Errorf("it is for another instance, or for this file read in another way: pass the same {as}, {transpose} and {unit-costs}, and {require}, {forbid} and {skip-uncoverable}, as when it was solved, and keep the rows in their order")
	}
	sum, err := f.Certificate.verify(in)
	if err != nil {
		return err
	}
	if sum.Cmp(f.bound) != 0 && f.Proof != nil {
		return fmt.Errorf("it states the bound %s, but proves %s", f.bound.RatString(), sum.RatString())
	} else if sum.Cmp(f.bound) != 0 {
		return fmt.Errorf("it states the bound %s, but its values sum to %s", f.bound.RatString(), sum.RatString())
	}
	return nil
}
