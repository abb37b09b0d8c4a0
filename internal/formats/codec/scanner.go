package codec

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/spec"
)

// A Fault is the first reason why a text is not in a format.
type Fault struct {
	At, Line int
	Cause    string
	AtEnd    bool // all that came before the end was in order
}

// A Scanner reads tokens without allocating. After its first fault it stands at
// the end of the text and returns zeros, so parsers need only stop their loops.
type Scanner struct {
	Text     []byte
	At       int
	Comments string // the bytes that start a comment line
	Wraps    bool   // whether a record may go on in the next line
	Options  Options
	Fault    *Fault
	Evidence
	triedPlain bool
}

// Evidence is what the choice of a format learns from a parser besides its fault.
type Evidence struct {
	Records int64   // how many were read whole
	Lines   int64   // how many lines the header announces, itself included; 0 if it does not
	Range   int64   // how many ids it announces
	Bits    float64 // what the parser has found that speaks for the format: see [Weight]
	Odd     bool    // allowed by the format, but unlike its real files
}

// OK reports whether there has been no fault.
func (s *Scanner) OK() bool { return s.Fault == nil }

// Line takes time in proportion to the text before the scanner.
func (s *Scanner) Line() int {
	return 1 + bytes.Count(s.Text[:max(min(s.At, len(s.Text)-1), 0)], []byte("\n"))
}

// Fail records the first fault, at the scanner's place. Its template may name options.
func (s *Scanner) Fail(cause string, args ...any) {
	if !s.OK() {
		return
	}
	s.Fault = &Fault{At: s.At, Line: s.Line(), Cause: option.Sprintf(cause, args...)}
	s.At = len(s.Text)
}

// FailAtEnd is fail for a text that stops early or does not add up.
func (s *Scanner) FailAtEnd(cause string, args ...any) {
	if s.OK() {
		s.At = len(s.Text)
		s.Fail(cause, args...)
		s.Fault.AtEnd = true
	}
}

// IsBlank reports whether b is white space within a line.
func IsBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\r' }

// IsSpace is IsBlank or a line break.
func IsSpace(b byte) bool { return b <= ' ' && (b == '\n' || IsBlank(b)) }

// More moves to the line's next token and reports whether there is one.
func (s *Scanner) More() bool {
	for s.At < len(s.Text) && IsBlank(s.Text[s.At]) {
		s.At++
	}
	return s.At < len(s.Text) && s.Text[s.At] != '\n'
}

// AtComment moves to the line's next token, and reports whether it starts a comment.
func (s *Scanner) AtComment() bool {
	return s.More() && strings.IndexByte(s.Comments, s.Text[s.At]) >= 0
}

// SkipLine moves to the start of the next line.
func (s *Scanner) SkipLine() {
	if n := bytes.IndexByte(s.Text[s.At:], '\n'); n >= 0 {
		s.At += n + 1
	} else {
		s.At = len(s.Text)
	}
}

// NextLine moves past blank lines and comments, and reports whether a token
// follows. The scanner must not be amid a line's tokens if there are comments.
func (s *Scanner) NextLine() bool {
	for s.At < len(s.Text) {
		switch {
		case !s.More():
			s.At = min(s.At+1, len(s.Text))
		case s.AtComment():
			s.SkipLine()
		default:
			return true
		}
	}
	return false
}

// Token returns the line's next token, which is empty at the line's end.
func (s *Scanner) Token() []byte {
	s.More()
	start := s.At
	for s.At < len(s.Text) && !IsSpace(s.Text[s.At]) {
		s.At++
	}
	return s.Text[start:s.At]
}

// Expect moves to a token that must be there.
func (s *Scanner) Expect(what string) bool {
	if s.More() || s.Wraps && s.NextLine() {
		return true
	}
	if len(bytes.TrimSpace(s.Text[s.At:])) == 0 {
		s.FailAtEnd("the file ends where %s should be", what)
	}
	s.Fail("the line ends where %s should be", what)
	return false
}

// Digits reads the token if it is a whole number of at most 18 digits.
func (s *Scanner) Digits() (n int64, ok bool) {
	text, end := s.Text, s.At
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		n = n*10 + int64(text[end]-'0')
	}
	if end == s.At || end-s.At > CountDigits || end < len(text) && !IsSpace(text[end]) {
		return 0, false
	}
	s.At = end
	return n, true
}

// Number reads a whole number; what names it in a fault.
func (s *Scanner) Number(what string) int64 {
	if !s.Expect(what) {
		return 0
	}
	n, ok := s.Digits()
	if !ok {
		s.Fail("expected %s, a whole number of at most %d digits, but found %.40q", what, CountDigits, s.Token())
	}
	return n
}

// Index reads a number from 1 to count and returns it counted from 0.
func (s *Scanner) Index(what string, count int64) int32 {
	n := s.Number(what)
	if n < 1 || n > count {
		s.Fail("expected %s from 1 to %d, but found %d", what, count, n)
		return 0
	}
	return int32(min(n-1, math.MaxInt32)) // a larger count is refused with the draft
}

// Cost reads an exact decimal that is not negative.
func (s *Scanner) Cost(what string) spec.Cost {
	if !s.Expect(what) {
		return spec.Cost{}
	}
	start := s.At
	if n, ok := s.Digits(); ok && n <= math.MaxUint32 {
		return spec.WholeCost(uint32(n))
	}
	s.At = start
	cost, err := ParseCost(string(s.Token()), s.Options.Limits)
	if err != nil {
		s.Fail("%v", err)
	}
	return cost
}

// SkipWeight checks a number that plays no part in a covering problem.
func (s *Scanner) SkipWeight(what string) {
	if !s.Expect(what) {
		return
	}
	if token := s.Token(); !isWeight(token) {
		s.Fail("expected %s, but found %.40q", what, token)
	}
}

func isWeight(token []byte) (anyDigit bool) {
	for _, b := range token {
		if b-'0' <= 9 {
			anyDigit = true
		} else if strings.IndexByte("+-.eE", b) < 0 {
			return false
		}
	}
	return anyDigit
}

// EndLine insists that nothing more is on the line.
func (s *Scanner) EndLine(after string) {
	if s.More() {
		s.Fail("unexpected %.40q after %s", s.Token(), after)
	}
}

// Each calls read at the start of each of count records, skipping comments.
func (s *Scanner) Each(count int64, what string, read func()) {
	s.EachLine(nil, nil, count, what, read)
}

// EachLine is each for records that read adds to the draft from lines which, if
// they are plain, have the layout.
func (s *Scanner) EachLine(d *Draft, plain *Layout, count int64, what string, read func()) {
	for done := int64(0); done < count && s.OK(); done++ {
		if !s.NextLine() {
			s.EndsEarly(done, count, what)
			return
		}
		if read(); s.OK() {
			s.Records++
			done += s.ReadPlain(d, plain, count-done-1)
		}
	}
}

// EndsEarly is the fault of a file with fewer records than it announces.
func (s *Scanner) EndsEarly(done, count int64, what string) {
	s.FailAtEnd("the file ends after %d of the %d %s that its header announces", done, count, what)
}

// End insists that only comments follow the last record.
func (s *Scanner) End(count int64, what string) {
	if s.NextLine() {
		s.Fail("the file goes on after the %d %s that its header announces", count, what)
	}
}

// Problem reads "p WORD n m".
func (s *Scanner) Problem(what string, words ...string) (vertices, edges int64) {
	s.Comments = "c"
	s.NextLine()
	p, word := string(s.Token()), string(s.Token())
	if p != "p" || !slices.Contains(words, word) {
		s.Fail("expected the header \"p %s VERTICES %s\"", words[0], strings.ToUpper(what))
	}
	vertices, edges = s.Number("the number of vertices"), s.Number("the number of "+what)
	s.EndLine("the header")
	return vertices, edges
}

// AllZeros reports whether there is no digit but 0.
func AllZeros(digits []byte) bool { return len(bytes.TrimLeft(digits, "0")) == 0 }

// CountLines counts the lines with data from the scanner's place, on a copy. It
// stops once they are more than enough.
func CountLines(s Scanner, enough int64) (lines int64) {
	for ; lines <= enough && (s.At < len(s.Text) && s.Text[s.At]-'0' <= 9 || s.NextLine()); s.SkipLine() {
		lines++
	}
	return lines
}
