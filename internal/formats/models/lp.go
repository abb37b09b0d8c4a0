package models

import (
	"bytes"

	"github.com/setcover/setcover/internal/formats/codec"
)

// LP is a model in the CPLEX LP form.
var LP = &codec.Format{
	Name: "lp", Extensions: []string{".lp"}, Outputs: []string{".lp"},
	Marked: startsLP, Parse: parseLP, Write: relaxed(writeLP), WriteInteger: integer(writeLP),
	Costs: true, Sets: codec.AsModel, Elements: codec.AsModel,
}

type lpParser struct {
	*model
	lpLexer
}

// parseLP reads the CPLEX LP form. Columns are in the order of first mention.
func parseLP(s *codec.Scanner) *codec.Draft {
	p := &lpParser{newModel(s, codec.ElementLists), lpLexer{s: s}}
	p.next()
	p.objective()
	if p.kind != lpRows {
		p.unexpected(`a sign or "Subject To"`)
	}
	for p.next(); p.inSection(); {
		p.row()
	}
	for p.OK() && p.kind != lpEnd && p.kind != lpEOF {
		p.laterSection()
	}
	if p.kind == lpEOF {
		p.missingEnd("End")
	}
	if p.next(); p.kind != lpEOF {
		p.Fail("the file goes on after End")
	}
	p.checkSlips()
	return p.finish()
}

func (p *lpParser) inSection() bool { return p.OK() && p.kind != lpEOF && p.kind < lpProblem }

func (p *lpParser) unexpected(wanted string) {
	switch {
	case p.kind == lpEOF:
		p.FailAtEnd("the file ends where %s should be", wanted)
	case p.kind == lpOther && p.word[0] != ':':
		p.Fail("not a covering problem: %q belongs to a term that is not linear", p.word)
	default:
		p.Fail("expected %s, but found %.40q", wanted, p.word)
	}
	p.kind = lpEOF
}

func (p *lpParser) objective() {
	if p.kind == lpProblem { // QSopt_ex starts with the problem's name
		for p.next(); p.inSection(); {
			p.next()
		}
	}
	if p.maximise = p.kind == lpMaximize; !p.maximise && p.kind != lpMinimize {
		p.unexpected(`"Minimize", which starts the CPLEX LP form`)
	}
	if p.next(); p.kind == lpLabel {
		p.next()
	}
	p.sum(p.setCost, p.noteConstant)
}

// signs reads any signs, and reports whether they come to a minus.
func (p *lpParser) signs() (negative bool) {
	for ; p.kind == lpSign; p.next() {
		negative = negative != (p.word[0] == '-')
	}
	return negative
}

// sum reads terms for as long as signs join them.
func (p *lpParser) sum(term func(column int32, coefficient number), constant func(number)) {
	for more := p.kind == lpName || p.kind == lpNumber || p.kind == lpSign; more && p.OK(); more = p.kind == lpSign {
		negative, value := p.signs(), plusOne
		hasNumber := p.kind == lpNumber
		if hasNumber {
			value = p.signedNumber(p.word)
			p.next()
		}
		if negative {
			value = value.negated()
		}
		switch {
		case p.kind == lpName:
			term(p.column(p.word), value)
			p.next()
		case hasNumber:
			constant(value)
		default:
			p.unexpected("a term")
		}
	}
}

func (p *lpParser) row() {
	var name []byte
	if p.kind == lpLabel {
		name = p.word
	}
	row := p.addRow(name, atLeast)
	if name != nil {
		p.next()
	}
	p.sum(func(column int32, value number) { p.addEntry(row, column, value) }, func(constant number) {
		if !constant.isZero() {
			p.Fail("row %.100q has the constant %v on its left: write it as x + y >= 1", p.rowName(row), constant)
		}
	})
	p.draft.EndList()
	p.rows[row].sense = p.relation()
	p.rows[row].side = p.value()
	if p.inSection() && !p.startsLine {
		p.Fail("not a covering problem: row %.100q goes on with %.40q after its right-hand side", p.rowName(row), p.word)
	}
}

func (p *lpParser) relation() sense {
	sense, known := lpRelations[string(p.word)]
	if !known {
		p.unexpected("a relation such as >=")
	}
	p.next()
	return sense
}

func (p *lpParser) atValue() bool {
	return p.kind == lpNumber || p.kind == lpName && isInfinity(p.word)
}

func (p *lpParser) value() number {
	negative := p.signs()
	if !p.atValue() {
		p.unexpected("a number")
	}
	value := p.signedNumber(p.word)
	if p.next(); negative {
		return value.negated()
	}
	return value
}

func (p *lpParser) laterSection() {
	section, title := p.kind, p.word
	if section < lpBounds {
		p.unexpected(`"Bounds", "General", "Binary" or "End"`)
	}
	for p.next(); p.inSection(); {
		switch section {
		case lpBounds:
			p.bounds()
		case lpUnsupported: // some writers add such a section with nothing in it
			p.Fail("not a covering problem: it has a section %q", title)
		case lpBinary:
			p.declareBinary(p.variable())
		default:
			column := p.variable()
			p.columns[column].integer = true
		}
	}
}

func (p *lpParser) variable() int32 {
	if p.kind != lpName {
		p.unexpected("a column's name")
	}
	column := p.column(p.word)
	p.next()
	return column
}

// bounds reads "0 <= x", "x <= 1", "0 <= x <= 1" or "x free".
func (p *lpParser) bounds() {
	var column int32
	earlier, at := p.refusal, p.At
	// By the time a bound is judged, the lexer has gone on to the next line.
	defer func() {
		if p.columns[column].boundAt = at; p.refusal != earlier {
			p.refusal.at = at
		}
	}()
	if p.kind == lpSign || p.atValue() {
		mirrored := map[sense]sense{atLeast: atMost, atMost: atLeast, equalTo: equalTo}
		value, sense := p.value(), p.relation()
		column = p.variable()
		if p.bound(column, mirrored[sense], value); p.kind == lpRelation {
			p.bound(column, p.relation(), p.value())
		}
		return
	}
	column = p.variable()
	if p.kind == lpName && bytes.EqualFold(p.word, []byte("free")) {
		p.refuseBound(column, "has no lower bound")
		p.next()
		return
	}
	p.bound(column, p.relation(), p.value())
}
