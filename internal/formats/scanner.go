package formats

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/spec"
)

// A fault is the first reason why a text is not in a format.
type fault struct {
	at, line int
	cause    string
	atEnd    bool // all that came before the end was in order
}

// A scanner reads tokens without allocating. After its first fault it stands at
// the end of the text and returns zeros, so parsers need only stop their loops.
type scanner struct {
	text     []byte
	at       int
	comments string // the bytes that start a comment line
	wraps    bool   // whether a record may go on in the next line
	limits   input.Limits
	fault    *fault
	evidence
	triedPlain bool
}

// evidence is what detection learns from a parser besides its fault.
type evidence struct {
	records int64 // how many were read whole
	lines   int64 // how many the header announces after itself, if it does
	odd     bool  // allowed by the format, but unlike its real files
}

func (s *scanner) ok() bool { return s.fault == nil }

// line takes time in proportion to the text before the scanner.
func (s *scanner) line() int {
	return 1 + bytes.Count(s.text[:max(min(s.at, len(s.text)-1), 0)], []byte("\n"))
}

func (s *scanner) fail(cause string, args ...any) {
	if !s.ok() {
		return
	}
	s.fault = &fault{at: s.at, line: s.line(), cause: fmt.Sprintf(cause, args...)}
	s.at = len(s.text)
}

// failAtEnd is fail for a text that stops early or does not add up.
func (s *scanner) failAtEnd(cause string, args ...any) {
	if s.ok() {
		s.at = len(s.text)
		s.fail(cause, args...)
		s.fault.atEnd = true
	}
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\r' }
func isSpace(b byte) bool { return b <= ' ' && (b == '\n' || isBlank(b)) }

// more moves to the line's next token and reports whether there is one.
func (s *scanner) more() bool {
	for s.at < len(s.text) && isBlank(s.text[s.at]) {
		s.at++
	}
	return s.at < len(s.text) && s.text[s.at] != '\n'
}

func (s *scanner) atComment() bool {
	return s.more() && strings.IndexByte(s.comments, s.text[s.at]) >= 0
}

// skipLine moves to the start of the next line.
func (s *scanner) skipLine() {
	if n := bytes.IndexByte(s.text[s.at:], '\n'); n >= 0 {
		s.at += n + 1
	} else {
		s.at = len(s.text)
	}
}

// nextLine moves past blank lines and comments, and reports whether a token
// follows. The scanner must not be amid a line's tokens if there are comments.
func (s *scanner) nextLine() bool {
	for s.at < len(s.text) {
		switch {
		case !s.more():
			s.at = min(s.at+1, len(s.text))
		case s.atComment():
			s.skipLine()
		default:
			return true
		}
	}
	return false
}

// token returns the line's next token, which is empty at the line's end.
func (s *scanner) token() []byte {
	s.more()
	start := s.at
	for s.at < len(s.text) && !isSpace(s.text[s.at]) {
		s.at++
	}
	return s.text[start:s.at]
}

// expect moves to a token that must be there.
func (s *scanner) expect(what string) bool {
	if s.more() || s.wraps && s.nextLine() {
		return true
	}
	if len(bytes.TrimSpace(s.text[s.at:])) == 0 {
		s.failAtEnd("the file ends where %s should be", what)
	}
	s.fail("the line ends where %s should be", what)
	return false
}

// digits reads the token if it is a whole number of at most 18 digits.
func (s *scanner) digits() (n int64, ok bool) {
	text, end := s.text, s.at
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		n = n*10 + int64(text[end]-'0')
	}
	if end == s.at || end-s.at > countDigits || end < len(text) && !isSpace(text[end]) {
		return 0, false
	}
	s.at = end
	return n, true
}

func (s *scanner) number(what string) int64 {
	if !s.expect(what) {
		return 0
	}
	n, ok := s.digits()
	if !ok {
		s.fail("expected %s, a whole number of at most %d digits, but found %.40q", what, countDigits, s.token())
	}
	return n
}

// index reads a number from 1 to count and returns it counted from 0.
func (s *scanner) index(what string, count int64) int32 {
	n := s.number(what)
	if n < 1 || n > count {
		s.fail("expected %s from 1 to %d, but found %d", what, count, n)
		return 0
	}
	return int32(min(n-1, math.MaxInt32)) // a larger count is refused with the draft
}

func (s *scanner) cost(what string) spec.Cost {
	if !s.expect(what) {
		return spec.Cost{}
	}
	start := s.at
	if n, ok := s.digits(); ok && n <= math.MaxUint32 {
		return spec.WholeCost(uint32(n))
	}
	s.at = start
	cost, err := parseCost(string(s.token()), s.limits)
	if err != nil {
		s.fail("%v", err)
	}
	return cost
}

// skipWeight checks a number that plays no part in a covering problem.
func (s *scanner) skipWeight(what string) {
	if !s.expect(what) {
		return
	}
	if token := s.token(); !isWeight(token) {
		s.fail("expected %s, but found %.40q", what, token)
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

// endLine insists that nothing more is on the line.
func (s *scanner) endLine(after string) {
	if s.more() {
		s.fail("unexpected %.40q after %s", s.token(), after)
	}
}

// each calls read at the start of each of count records, skipping comments.
func (s *scanner) each(count int64, what string, read func()) {
	s.eachLine(nil, nil, count, what, read)
}

// eachLine is each for records that read adds to the draft from lines which, if
// they are plain, have the layout.
func (s *scanner) eachLine(d *draft, plain *layout, count int64, what string, read func()) {
	for done := int64(0); done < count && s.ok(); done++ {
		if !s.nextLine() {
			s.endsEarly(done, count, what)
			return
		}
		if read(); s.ok() {
			s.records++
			done += s.readPlain(d, plain, count-done-1)
		}
	}
}

func (s *scanner) endsEarly(done, count int64, what string) {
	s.failAtEnd("the file ends after %d of the %d %s that its header announces", done, count, what)
}

// end insists that only comments follow the last record.
func (s *scanner) end(count int64, what string) {
	if s.nextLine() {
		s.fail("the file goes on after the %d %s that its header announces", count, what)
	}
}

// problem reads "p WORD n m".
func (s *scanner) problem(what string, words ...string) (vertices, edges int64) {
	s.comments = "c"
	s.nextLine()
	p, word := string(s.token()), string(s.token())
	if p != "p" || !slices.Contains(words, word) {
		s.fail("expected the header \"p %s VERTICES %s\"", words[0], strings.ToUpper(what))
	}
	vertices, edges = s.number("the number of vertices"), s.number("the number of "+what)
	s.endLine("the header")
	return vertices, edges
}

func allZeros(digits []byte) bool { return len(bytes.TrimLeft(digits, "0")) == 0 }

// noteRepeats marks a list that has an id twice, as the costs and counts of
// another format do. The start of a file is enough to see that.
func (s *scanner) noteRepeats(list []int32) {
	const idsSearched = 32
	if s.odd || !s.ok() || s.at > headBytes {
		return
	}
	list = list[:min(len(list), idsSearched)]
	for i, id := range list {
		s.odd = s.odd || slices.Contains(list[:i], id)
	}
}

// countLines counts the lines with data from the scanner's place, on a copy. It
// stops once they are more than enough.
func countLines(s scanner, enough int64) (lines int64) {
	for ; lines <= enough && s.nextLine(); s.skipLine() {
		lines++
	}
	return lines
}
