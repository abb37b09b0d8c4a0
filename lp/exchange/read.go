package exchange

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/certtext"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/lp"
)

var errCutOff = errors.New(`the certificate is cut off before its last line, "end"`)

// A reader yields the lines of a certificate that are not blank.
type reader struct {
	rest  []byte
	line  int
	limit *numberLimit
}

func readFile(source io.Reader, name string, limits input.Limits) (file, error) {
	text, err := input.ReadWithin(source, limits)
	if err != nil {
		return file{}, fmt.Errorf("%s: %w", name, err)
	}
	r := reader{rest: text.Bytes, limit: newNumberLimit(limits)}
	f, err := r.header()
	if err == nil && f.Proof != nil {
		err = r.proof(f.Proof)
	} else if err == nil {
		f.Values, err = r.values()
	}
	if err != nil {
		return file{}, fmt.Errorf("%s: line %d: %w", name, max(r.line, 1), err)
	}
	return f, nil
}

func (r *reader) next() (string, error) {
	for len(r.rest) > 0 {
		var text []byte
		text, r.rest, _ = bytes.Cut(r.rest, []byte("\n"))
		r.line++
		if text = bytes.TrimSpace(text); len(text) > 0 {
			return string(text), nil
		}
	}
	return "", errCutOff
}

// field reads a line of the header and returns what follows its key.
func (r *reader) field(key string) (string, error) {
	text, err := r.next()
	if err != nil {
		return "", err
	}
	words := strings.Fields(text)
	if len(words) == 2 && words[0] == key {
		return words[1], nil
	}
	if key == certtext.Magic {
		return "", option.Errorf("not a certificate: it starts with %.40q, not with \"%s %d\"; a solution goes with {solution}, and an LP solver's file goes with {dual}", text, certtext.Magic, certtext.Version)
	}
	return "", fmt.Errorf("expected %q and one value, found %.40q", key, text)
}

// version reports whether the file holds a proof of several steps.
func (r *reader) version() (hasSteps bool, err error) {
	text, err := r.field(certtext.Magic)
	if hasSteps = text == strconv.Itoa(certtext.ProofVersion); err != nil || hasSteps || text == strconv.Itoa(certtext.Version) {
		return hasSteps, err
	}
	if n, err := strconv.Atoi(text); err == nil && n > certtext.ProofVersion {
		return false, fmt.Errorf("the certificate has version %d, but this setcover reads up to version %d: use a newer setcover", n, certtext.ProofVersion)
	}
	return false, fmt.Errorf("%.40q is not a version of the certificate format", text)
}

func (r *reader) header() (f file, err error) {
	hasSteps, err := r.version()
	if err != nil {
		return f, err
	}
	forCovers, forMatchings := certtext.DualKind, certtext.CoverKind
	if hasSteps {
		f.Proof, forCovers, forMatchings = new(lp.Proof), certtext.CoverProof, certtext.MatchingProof
	}
	kind, err := r.field("kind")
	if err != nil {
		return f, err
	}
	if f.Matching = kind == forMatchings; !f.Matching && kind != forCovers {
		return f, fmt.Errorf("the kind is %.40q, but must be %s or %s", kind, forCovers, forMatchings)
	}
	if f.digest, err = r.field("instance"); err != nil {
		return f, err
	}
	if sum, _ := hex.DecodeString(f.digest); len(f.digest) != 64 || hex.EncodeToString(sum) != f.digest {
		return f, fmt.Errorf("the instance's digest %.70q is not 64 lower-case hexadecimal digits", f.digest)
	}
	bound, err := r.field("bound")
	if err != nil {
		return f, err
	}
	f.bound, err = r.limit.parse(bound)
	return f, err
}

// values reads from the count to the end. The count is only a claim, so it does
// not size any allocation.
func (r *reader) values() (lp.Vector, error) {
	text, err := r.field("values")
	if err != nil {
		return lp.Vector{}, err
	}
	count, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return lp.Vector{}, fmt.Errorf("the count of values, %.40q, is not a whole number below 2^31", text)
	}
	values := newVectorBuilder(r.limit)
	for i := range count {
		text, err := r.next()
		if err != nil {
			return lp.Vector{}, err
		}
		if text == certtext.End {
			return lp.Vector{}, fmt.Errorf("the certificate ends after %d of its %d values", i, count)
		}
		if err := values.add(text); err != nil {
			return lp.Vector{}, err
		}
	}
	return values.vector(), r.end()
}

func (r *reader) end() error {
	text, err := r.next()
	if err != nil {
		return err
	}
	if text != certtext.End {
		return fmt.Errorf(`expected "end" after the stated number of values, found %.40q`, text)
	}
	return r.nothingMore()
}

func (r *reader) nothingMore() error {
	if text, err := r.next(); err == nil {
		return fmt.Errorf(`found %.40q after "end"`, text)
	}
	return nil
}
