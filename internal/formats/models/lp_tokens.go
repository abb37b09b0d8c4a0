package models

import (
	"bytes"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

type lpKind int

const (
	lpEOF lpKind = iota
	lpName
	lpLabel // a name and its colon
	lpNumber
	lpSign
	lpRelation
	lpOther
	// The rest start a section.
	lpProblem
	lpMinimize
	lpMaximize
	lpRows
	lpBounds
	lpGeneral
	lpBinary
	lpUnsupported
	lpEnd
)

var lpKeywords = map[string]lpKind{
	"problem": lpProblem,
	"min":     lpMinimize, "minimize": lpMinimize, "minimise": lpMinimize, "minimum": lpMinimize,
	"max": lpMaximize, "maximize": lpMaximize, "maximise": lpMaximize, "maximum": lpMaximize,
	"subject to": lpRows, "such that": lpRows, "st": lpRows, "st.": lpRows, "s.t.": lpRows,
	"bound": lpBounds, "bounds": lpBounds,
	"gen": lpGeneral, "general": lpGeneral, "generals": lpGeneral, "int": lpGeneral, "integer": lpGeneral, "integers": lpGeneral,
	"bin": lpBinary, "binary": lpBinary, "binaries": lpBinary,
	"semi": lpUnsupported, "semis": lpUnsupported, "semi-continuous": lpUnsupported, "sos": lpUnsupported,
	"lazy constraints": lpUnsupported, "user cuts": lpUnsupported, "general constraints": lpUnsupported,
	"end": lpEnd,
}

var lpRelations = map[string]sense{">": atLeast, ">=": atLeast, "=>": atLeast, "<": atMost, "<=": atMost, "=<": atMost, "=": equalTo}

// An lpLexer holds one token. Its scanner stands at the token's end.
type lpLexer struct {
	s          *codec.Scanner
	kind       lpKind
	word       []byte
	startsLine bool
}

func startsLP(text []byte, hint string) bool {
	l := lpLexer{s: &codec.Scanner{Text: text}}
	l.next()
	return hint != edgeList && (l.kind == lpProblem || l.kind == lpMinimize || l.kind == lpMaximize)
}

func (l *lpLexer) next() {
	s := l.s
	l.startsLine = s.At == 0
	for s.At < len(s.Text) && (!s.More() || s.Text[s.At] == '\\') {
		s.SkipLine()
		l.startsLine = true
	}
	start := s.At
	l.kind = l.scan()
	l.word = s.Text[start:s.At]
	if l.kind != lpName {
		return
	}
	if s.More() && l.accept(":") {
		l.kind = lpLabel
	} else if l.startsLine {
		l.keyword(start)
	}
}

func (l *lpLexer) accept(set string) bool {
	s := l.s
	found := s.At < len(s.Text) && strings.IndexByte(set, s.Text[s.At]) >= 0
	if found {
		s.At++
	}
	return found
}

func (l *lpLexer) acceptRun(set string) bool {
	start := l.s.At
	for l.accept(set) {
		continue
	}
	return l.s.At > start
}

func (l *lpLexer) scan() lpKind {
	const digits = "0123456789"
	s := l.s
	switch {
	case s.At == len(s.Text):
		return lpEOF
	case l.accept("+-"):
		return lpSign
	case l.acceptRun("<=>"):
		return lpRelation
	case l.accept(":*^[]"):
		return lpOther
	case l.acceptRun(digits + "."):
		// "2e3" is a number, but "2east" is a number and a name.
		if end := s.At; l.accept("eE") {
			if l.accept("+-"); !l.acceptRun(digits) {
				s.At = end
			}
		}
		return lpNumber
	}
	l.skipName()
	return lpName
}

func (l *lpLexer) skipName() {
	s := l.s
	for s.At < len(s.Text) && !codec.IsSpace(s.Text[s.At]) && strings.IndexByte(`+-<=>:*^\`, s.Text[s.At]) < 0 {
		s.At++
	}
}

// keyword turns the name that starts a line into a keyword of one or two words.
func (l *lpLexer) keyword(start int) {
	s, end, first := l.s, l.s.At, string(bytes.ToLower(l.word))
	joint := " "
	if l.accept("-") {
		joint = "-"
	}
	second := s.At
	l.skipName()
	if kind, found := lpKeywords[first+joint+string(bytes.ToLower(s.Text[second:s.At]))]; found {
		l.kind, l.word = kind, s.Text[start:s.At]
		return
	}
	s.At = end
	if kind, found := lpKeywords[first]; found {
		l.kind = kind
	}
}
