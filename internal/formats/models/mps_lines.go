package models

import (
	"bytes"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// mpsFields are the byte ranges of a fixed-column line, counted from 0.
var mpsFields = [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

func startsMPS(text []byte, hint string) bool {
	s := &codec.Scanner{Text: text, Comments: "*"}
	return hint != edgeList && s.NextLine() && slices.Contains([]string{"NAME", "ROWS", "OBJSENSE"}, strings.ToUpper(string(s.Token())))
}

// parseMPS reads free MPS or, failing that, fixed columns, in which names may
// have spaces or be left out. If both fail, the one that came further is blamed.
func parseMPS(s *codec.Scanner) *codec.Draft {
	p := readMPS(*s, false)
	if !p.OK() {
		if fixed := readMPS(*s, true); fixed.OK() || fixed.Fault.Line > p.Fault.Line {
			p = fixed
		}
	}
	d := p.finish()
	s.Fault = p.Fault
	return d
}

func readMPS(s codec.Scanner, fixed bool) *mpsParser {
	text := s.Text
	p := &mpsParser{model: newModel(&s, codec.SetLists), fixed: fixed, freeRows: map[string]bool{}, vectors: map[string]string{}}
	// The modelling library PuLP states the sense in a comment alone.
	p.maximise = bytes.HasPrefix(text, []byte("*SENSE:Maximize"))
	for ; p.At < len(text); p.SkipLine() {
		line, _, _ := bytes.Cut(text[p.At:], []byte("\n"))
		switch {
		case len(bytes.TrimSpace(line)) == 0 || line[0] == '*':
		case p.section == "ENDATA":
			p.Fail("the file goes on after ENDATA")
		case codec.IsBlank(line[0]):
			p.record(p.split(line))
		default:
			p.header(bytes.Fields(line))
		}
	}
	if slices.Index(mpsSections, p.section) < slices.Index(mpsSections, "RHS") {
		p.FailAtEnd("the file ends before ENDATA")
	} else if p.section != "ENDATA" {
		p.missingEnd("ENDATA")
	}
	if len(p.columns) > 0 {
		p.draft.EndList()
	}
	if len(p.freeRows) > 1 {
		p.draft.Note("Ignored %s besides the objective.", codec.Plural(len(p.freeRows)-1, "free row"))
	}
	return p
}

// split returns a line's fields, without empty ones and without a "$" comment.
func (p *mpsParser) split(line []byte) [][]byte {
	p.fields = p.fields[:0]
	if p.fixed {
		return p.splitFixed(line)
	}
	for field := range bytes.FieldsFuncSeq(line, func(r rune) bool { return r <= ' ' && codec.IsBlank(byte(r)) }) {
		if len(p.fields) >= 2 && p.startsComment(field) {
			break
		}
		p.fields = append(p.fields, field)
	}
	return p.fields
}

func (p *mpsParser) splitFixed(line []byte) [][]byte {
	part := func(from, to int) []byte { return bytes.TrimSpace(line[min(from, len(line)):min(to, len(line))]) }
	end := 0
	for i, span := range mpsFields {
		field := part(span[0], span[1])
		if len(part(end, span[0])) > 0 {
			break
		}
		if (i == 2 || i == 4) && p.startsComment(field) {
			return p.fields
		}
		if len(field) > 0 {
			p.fields = append(p.fields, field)
		}
		end = span[1]
	}
	if rest := part(end, len(line)); len(rest) > 0 {
		p.Fail("%.40q is outside the fixed columns", rest)
	}
	return p.fields
}

func (p *mpsParser) startsComment(field []byte) bool {
	if !bytes.HasPrefix(field, []byte("$")) {
		return false
	}
	_, isRow := p.rowIndex[string(field)]
	_, isColumn := p.columnIndex[string(field)]
	return !isRow && !isColumn && !p.freeRows[string(field)]
}
