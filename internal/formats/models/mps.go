package models

import (
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// MPS is a model in columns.
var MPS = &codec.Format{
	Name: "mps", Extensions: []string{".mps"}, Outputs: []string{".mps"},
	Marked: startsMPS, Parse: parseMPS, Write: relaxed(writeMPS), WriteInteger: integer(writeMPS),
	Costs: true, Sets: codec.AsModel, Elements: codec.AsModel,
}

// mpsSections are in the order that a file must keep, from ROWS on.
var mpsSections = []string{"NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}

var mpsMaximises = map[string]bool{"MIN": false, "MINIMIZE": false, "MAX": true, "MAXIMIZE": true}

type mpsParser struct {
	*model
	fixed     bool
	inInteger bool // between the markers
	section   string
	fields    [][]byte
	objective string
	freeRows  map[string]bool   // the rows of type N, the objective among them
	vectors   map[string]string // the name of the one vector of each section
}

func (p *mpsParser) header(words [][]byte) {
	name := strings.ToUpper(string(words[0]))
	rank, rows := slices.Index(mpsSections, name), slices.Index(mpsSections, "ROWS")
	current := slices.Index(mpsSections, p.section)
	_, isSense := mpsMaximises[name]
	switch {
	case isSense && p.section == "OBJSENSE":
		p.record(words)
		return
	case rank < 0:
		p.Fail("%.40q is no section of a covering model: expected one of %s, or an indented line", words[0], strings.Join(mpsSections, ", "))
	case current >= rows && rank <= current, current < rows && rank > rows:
		p.Fail("the section %s is out of order", name)
	case rank >= rows && len(words) > 1:
		p.Fail("unexpected %.40q after %s", words[1], name)
	case name == "COLUMNS" && p.objective != "" && !p.freeRows[p.objective]:
		p.Fail("OBJNAME names %.100q, which is no row of type N", p.objective)
	}
	if p.section = name; name != "NAME" && len(words) > 1 {
		p.record(words[1:])
	}
}

func (p *mpsParser) record(fields [][]byte) {
	if !p.OK() || len(fields) == 0 {
		return
	}
	switch p.section {
	case "OBJSENSE":
		var known bool
		if p.maximise, known = mpsMaximises[strings.ToUpper(string(fields[0]))]; !known || len(fields) > 1 {
			p.Fail("expected MIN or MAX alone after OBJSENSE")
		}
	case "OBJNAME":
		if p.objective = string(fields[0]); len(fields) > 1 {
			p.Fail("expected one name after OBJNAME")
		}
	case "ROWS":
		p.rowRecord(fields)
	case "COLUMNS":
		p.columnRecord(fields)
	case "RHS", "RANGES":
		p.vectorRecord(fields)
	case "BOUNDS":
		p.boundRecord(fields)
	default:
		p.Fail("expected a section such as ROWS in the first column, but found %.40q", fields[0])
	}
}

func (p *mpsParser) rowRecord(fields [][]byte) {
	kind := strings.ToUpper(string(fields[0]))
	if len(fields) != 2 || !slices.Contains([]string{"N", "G", "L", "E"}, kind) {
		p.Fail("expected a row's type (N, G, L or E) and its name")
		return
	}
	name := string(fields[1])
	switch _, taken := p.rowIndex[name]; {
	case taken || p.freeRows[name]:
		p.Fail("there is a second row named %.100q", name)
	case kind != "N":
		p.addRow(fields[1], sense(kind[0]))
	default:
		if p.freeRows[name] = true; p.objective == "" {
			p.objective = name
		}
	}
}

func (p *mpsParser) columnRecord(fields [][]byte) {
	if len(fields) == 3 && string(fields[1]) == "'MARKER'" {
		if kind := string(fields[2]); kind != "'INTORG'" && kind != "'INTEND'" {
			p.Fail("expected the marker 'INTORG' or 'INTEND', but found %.40q", kind)
		}
		p.inInteger = string(fields[2]) == "'INTORG'"
		return
	}
	// In fixed columns, a line without a name continues the column.
	column := int32(len(p.columns)) - 1
	if !p.fixed || len(fields)%2 == 1 || column < 0 {
		previous := column
		switch column = p.column(fields[0]); {
		case column < previous:
			p.Fail("the lines of column %.100q are not together", fields[0])
		case column > previous && previous >= 0:
			p.draft.EndList()
		}
		fields = fields[1:]
	}
	p.columns[column].integer = p.inInteger
	p.pairs(fields, func(row int32, value number) { p.addEntry(row, column, value) }, func(cost number) { p.setCost(column, cost) })
}

// pairs reads one or two rows with their values. Other free rows are skipped.
func (p *mpsParser) pairs(fields [][]byte, inRow func(int32, number), inObjective func(number)) {
	if len(fields) != 2 && len(fields) != 4 {
		p.Fail("expected a name, and then one or two rows with a number each")
	}
	for ; p.OK() && len(fields) > 0; fields = fields[2:] {
		value := p.signedNumber(fields[1])
		switch row, known := p.rowIndex[string(fields[0])]; {
		case known:
			inRow(row, value)
		case string(fields[0]) == p.objective:
			inObjective(value)
		case !p.freeRows[string(fields[0])]:
			p.Fail("row %.100q is not in the ROWS section", fields[0])
		}
	}
}

// vector refuses a second vector, since solvers differ on what it means.
func (p *mpsParser) vector(name []byte) {
	if first, seen := p.vectors[p.section]; !seen {
		p.vectors[p.section] = string(name)
	} else if first != string(name) {
		p.Fail("%s has a second vector, %.40q, after %.40q", p.section, name, first)
	}
}

func (p *mpsParser) vectorRecord(fields [][]byte) {
	if len(fields)%2 == 1 {
		p.vector(fields[0])
		fields = fields[1:]
	}
	if p.section == "RHS" {
		p.pairs(fields, p.setSide, p.noteConstant)
	} else {
		p.pairs(fields, p.setRange, func(number) { p.Fail("the objective has a range") })
	}
}

func (p *mpsParser) setSide(row int32, side number) {
	r := &p.rows[row]
	if r.hasSide {
		p.Fail("row %.100q has a second right-hand side", r.name)
	}
	r.side, r.hasSide = side, true
}

func (p *mpsParser) setRange(row int32, span number) {
	r := &p.rows[row]
	if r.span != nil {
		p.Fail("row %.100q has a second range", r.name)
	}
	r.span = &span
}

func (p *mpsParser) boundRecord(fields [][]byte) {
	kind, fields := strings.ToUpper(string(fields[0])), fields[1:]
	var value number
	needsValue := !slices.Contains([]string{"BV", "PL", "MI", "FR"}, kind)
	if last := len(fields) - 1; last == 2 || last == 1 && needsValue {
		value, fields, needsValue = p.signedNumber(fields[last]), fields[:last], false
	}
	if len(fields) == 2 {
		p.vector(fields[0])
		fields = fields[1:]
	}
	if len(fields) != 1 || needsValue {
		p.Fail("expected a bound's type, the name of its vector, a column and a number")
	} else if column, known := p.columnIndex[string(fields[0])]; known {
		p.applyBound(kind, column, value)
	} else {
		p.Fail("column %.100q is not in the COLUMNS section", fields[0])
	}
}

func (p *mpsParser) applyBound(kind string, column int32, value number) {
	if kind == "LI" || kind == "UI" {
		p.columns[column].integer = true
	}
	switch kind {
	case "PL":
		p.bound(column, atMost, number{infinite: true})
	case "BV":
		p.declareBinary(column)
	case "UP", "UI":
		p.bound(column, atMost, value)
	case "LO", "LI":
		p.bound(column, atLeast, value)
	case "FX":
		p.bound(column, equalTo, value)
	case "MI", "FR":
		p.refuseBound(column, "has no lower bound")
	case "SC":
		p.refuseBound(column, "is semi-continuous")
	default:
		p.Fail("unknown type of bound %.40q", kind)
	}
}
