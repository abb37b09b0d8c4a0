// Package models has the formats of linear programs, as far as they are covering or packing problems.
package models

import (
	"bytes"
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A number is an exact decimal of either sign, or an infinity. Zero has no sign.
type number struct {
	size               spec.Cost
	negative, infinite bool
}

var plusOne, minusOne = number{size: spec.WholeCost(1)}, number{size: spec.WholeCost(1), negative: true}

func (n number) isZero() bool { return n == number{} }

func (n number) negated() number {
	n.negative = !n.negative && !n.isZero()
	return n
}

func (n number) sizeAtLeast(least int) bool {
	return n.infinite || n.size.Rat().Cmp(big.NewRat(int64(least), 1)) >= 0
}

func (n number) String() string {
	switch {
	case n.negative:
		return "-" + n.negated().String()
	case n.infinite:
		return "infinity"
	}
	return n.size.String()
}

func isInfinity(text []byte) bool {
	return bytes.EqualFold(text, []byte("inf")) || bytes.EqualFold(text, []byte("infinity"))
}

func (m *model) signedNumber(text []byte) (n number) {
	s := m.Scanner
	digits, negative := bytes.CutPrefix(text, []byte("-"))
	if !negative {
		digits = bytes.TrimPrefix(text, []byte("+"))
	}
	var err error
	if string(digits) == "1" {
		n = plusOne
	} else if n.infinite = isInfinity(digits); !n.infinite {
		if err := codec.CheckLength(string(digits), s.Options.Limits); err != nil {
			s.Fail("%v", err)
			return number{}
		}
		n.size, err = spec.ParseCost(string(digits))
	}
	if err != nil {
		s.Fail("expected a decimal with an exponent within ±100, but found %.40q", text)
	}
	if negative {
		return n.negated()
	}
	return n
}

// A sense is a relation, by its letter in MPS.
type sense byte

const atLeast, atMost, equalTo sense = 'G', 'L', 'E'

func (s sense) String() string { return map[sense]string{atLeast: ">=", atMost: "<=", equalTo: "="}[s] }

type modelRow struct {
	name            string
	at              int // where the text declares it
	sense           sense
	side            number  // the right-hand side
	span            *number // its entry in RANGES
	hasSide         bool
	ones, minusOnes int
	other           *number // the first coefficient that is none of 0, 1 and -1
	otherColumn     string
	met             int32 // met is 1 more than the last column seen in it
}

type modelColumn struct {
	name    string
	at      int
	cost    number
	hasCost bool
	met     int32 // 1 more than the last row seen in it

	inRow, integer, binary bool
	required, forbidden    bool // its lower bound is 1; its upper bound is 0
	bounded, atMostOne     bool // its upper bound is finite; it is 1
	boundAt                int
}

// A model is a linear program as far as a covering problem needs it. Its parser
// lists the nonzero entries in the draft, by rows or by columns.
type model struct {
	*codec.Scanner
	draft                 *codec.Draft
	rows                  []modelRow
	columns               []modelColumn
	rowIndex, columnIndex map[string]int32
	maximise              bool
	problem               string   // "covering" or "packing"
	refusal               *refusal // the first bound that changes the problem
}

type refusal struct {
	at            int
	column, bound string
}

func newModel(s *codec.Scanner, shape codec.Shape) *model {
	return &model{Scanner: s, problem: "covering", draft: codec.NewLists(shape, 0, "columns", "rows"), rowIndex: map[string]int32{}, columnIndex: map[string]int32{}}
}

func (m *model) checkedName(name []byte) string {
	if !utf8.Valid(name) {
		m.Fail("the name %.40q is not UTF-8", name)
	}
	return string(name)
}

// addRow declares a row, which may lack a name.
func (m *model) addRow(name []byte, sense sense) int32 {
	row, index := modelRow{name: m.checkedName(name), at: m.At, sense: sense}, int32(len(m.rows))
	if _, taken := m.rowIndex[row.name]; taken {
		m.Fail("there is a second row named %.100q", name)
	} else if row.name != "" {
		m.rowIndex[row.name] = index
	}
	m.rows = append(m.rows, row)
	return index
}

// column returns a column's index, declaring it at its first mention.
func (m *model) column(name []byte) int32 {
	index, known := m.columnIndex[string(name)]
	if !known {
		index = int32(len(m.columns))
		m.columns = append(m.columns, modelColumn{name: m.checkedName(name), at: m.At})
		m.columnIndex[m.columns[index].name] = index
	}
	return index
}

func (m *model) setCost(column int32, cost number) {
	c := &m.columns[column]
	if c.hasCost {
		m.Fail("column %.100q is in the objective twice", c.name)
	}
	c.cost, c.hasCost, c.at = cost, true, m.At
}

func (m *model) addEntry(row, column int32, value number) {
	r, c := &m.rows[row], &m.columns[column]
	// Entries come by rows or by columns, so one of the two marks shows a repeat.
	if r.met == column+1 || c.met == row+1 {
		m.Fail("column %.100q is in row %.100q twice", c.name, m.rowName(row))
	}
	r.met, c.met = column+1, row+1
	switch {
	case value.isZero():
		return
	case value == plusOne:
		r.ones++
	case value == minusOne:
		r.minusOnes++
	case r.other == nil:
		other := value
		r.other, r.otherColumn = &other, c.name
	}
	c.inRow = true
	if m.draft.Shape == codec.SetLists {
		m.draft.Add(row)
	} else {
		m.draft.Add(column)
	}
}

// bound accepts the lower bounds 0 and 1, and the upper bounds 0 and from 1 on, which no
// optimum needs to pass. A later bound replaces an earlier one on the same side.
func (m *model) bound(column int32, sense sense, value number) {
	c := &m.columns[column]
	c.boundAt = m.At
	switch zeroOrOne := value.isZero() || value == plusOne; {
	case sense == equalTo && zeroOrOne:
		m.bound(column, atLeast, value)
		m.bound(column, atMost, value)
	case sense == atLeast && zeroOrOne:
		c.required = value == plusOne
	case sense == atMost && (zeroOrOne || !value.negative && value.sizeAtLeast(1)):
		c.forbidden, c.bounded, c.atMostOne = value.isZero(), !value.infinite, value == plusOne
	default:
		m.refuseBound(column, "has the bound "+sense.String()+" "+value.String())
	}
}

// declareBinary leaves a column fixed if it is.
func (m *model) declareBinary(column int32) {
	c := &m.columns[column]
	c.integer, c.binary, c.bounded, c.atMostOne = true, true, true, true
}

func (m *model) refuseBound(column int32, bound string) {
	if m.refusal == nil {
		m.refusal = &refusal{m.At, m.columns[column].name, bound}
	}
}

func (m *model) noteConstant(constant number) {
	const note = "The objective's constant is ignored: costs and bounds leave it out."
	if !constant.isZero() && !slices.Contains(m.draft.Notes, note) {
		m.draft.Note(note)
	}
}

// edgeList is the one hint that outweighs a model's first word, since a vertex may have any name.
const edgeList = "edges"
