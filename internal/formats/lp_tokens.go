package formats

import (
	"bytes"
	"strings"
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
	s          *scanner
	kind       lpKind
	word       []byte
	startsLine bool
}

func startsLP(text []byte) bool {
	l := lpLexer{s: &scanner{text: text}}
	l.next()
	return l.kind == lpProblem || l.kind == lpMinimize || l.kind == lpMaximize
}

func (l *lpLexer) next() {
	s := l.s
	l.startsLine = s.at == 0
	for s.at < len(s.text) && (!s.more() || s.text[s.at] == '\\') {
		s.skipLine()
		l.startsLine = true
	}
	start := s.at
	l.kind = l.scan()
	l.word = s.text[start:s.at]
	if l.kind != lpName {
		return
	}
	if s.more() && l.accept(":") {
		l.kind = lpLabel
	} else if l.startsLine {
		l.keyword(start)
	}
}

func (l *lpLexer) accept(set string) bool {
	s := l.s
	found := s.at < len(s.text) && strings.IndexByte(set, s.text[s.at]) >= 0
	if found {
		s.at++
	}
	return found
}

func (l *lpLexer) acceptRun(set string) bool {
	start := l.s.at
	for l.accept(set) {
		continue
	}
	return l.s.at > start
}

func (l *lpLexer) scan() lpKind {
	const digits = "0123456789"
	s := l.s
	switch {
	case s.at == len(s.text):
		return lpEOF
	case l.accept("+-"):
		return lpSign
	case l.acceptRun("<=>"):
		return lpRelation
	case l.accept(":*^[]"):
		return lpOther
	case l.acceptRun(digits + "."):
		// "2e3" is a number, but "2east" is a number and a name.
		if end := s.at; l.accept("eE") {
			if l.accept("+-"); !l.acceptRun(digits) {
				s.at = end
			}
		}
		return lpNumber
	}
	l.skipName()
	return lpName
}

func (l *lpLexer) skipName() {
	s := l.s
	for s.at < len(s.text) && !isSpace(s.text[s.at]) && strings.IndexByte(`+-<=>:*^\`, s.text[s.at]) < 0 {
		s.at++
	}
}

// keyword turns the name that starts a line into a keyword of one or two words.
func (l *lpLexer) keyword(start int) {
	s, end, first := l.s, l.s.at, string(bytes.ToLower(l.word))
	joint := " "
	if l.accept("-") {
		joint = "-"
	}
	second := s.at
	l.skipName()
	if kind, found := lpKeywords[first+joint+string(bytes.ToLower(s.text[second:s.at]))]; found {
		l.kind, l.word = kind, s.text[start:s.at]
		return
	}
	s.at = end
	if kind, found := lpKeywords[first]; found {
		l.kind = kind
	}
}
