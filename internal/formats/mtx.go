package formats

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/setcover/setcover/spec"
)

// Some collections of graphs write the banner with one percent sign.
var mtxBanner = regexp.MustCompile(`^(?i:%%?MatrixMarket)\b`)

// A matrix is a Matrix Market file being read. The draft's items are the row and
// the column of each entry that is not zero.
type matrix struct {
	*scanner
	draft                   *draft
	layout, field, symmetry string
	rows, columns           int64
	zeros, others           int // how many values are 0, and neither 0 nor 1
}

// parseMTX reads the Matrix Market exchange format. A general matrix is elements
// by sets, and one with a symmetry is a graph.
func parseMTX(s *scanner) *draft {
	m := &matrix{scanner: s, draft: newGraph(0)}
	m.banner()
	s.comments = "%"
	s.nextLine()
	m.rows, m.columns = s.number("the number of rows"), s.number("the number of columns")
	if m.symmetry != "general" && m.rows != m.columns {
		s.fail("a %s matrix must be square, but this is %d by %d", m.symmetry, m.rows, m.columns)
	}
	m.draft.width = m.columns
	if m.layout == "array" {
		m.array()
	} else {
		m.coordinates()
	}
	m.noteValues()
	if m.symmetry == "general" {
		m.draft.shape, m.draft.height = matrixEntries, m.rows
	}
	return m.draft
}

func (m *matrix) banner() {
	if m.nextLine(); !mtxBanner.Match(m.token()) {
		m.fail(`expected a banner such as "%%%%MatrixMarket matrix coordinate pattern general"`)
	}
	m.word("object", "matrix")
	m.layout = m.word("format", "coordinate", "array")
	m.field = m.word("field", "pattern", "integer", "unsigned-integer", "real", "double", "complex")
	m.symmetry = m.word("symmetry", "general", "symmetric", "skew-symmetric", "hermitian")
	if m.layout == "array" && m.field == "pattern" {
		m.fail("an array lists values, so its field cannot be pattern")
	}
	m.endLine("the banner")
}

func (m *matrix) word(what string, choices ...string) string {
	word := strings.ToLower(string(m.token()))
	if !slices.Contains(choices, word) {
		m.fail("the banner's %s is %.40q: expected %s", what, word, strings.Join(choices, ", "))
	}
	return word
}

func (m *matrix) coordinates() {
	entries := m.number("the number of entries")
	m.endLine("the sizes")
	m.each(entries, "entries", func() { m.entry(m.index("a row", m.rows), m.index("a column", m.columns)) })
	m.end(entries, "entries")
}

// array reads a value a line, column by column. With a symmetry a column starts
// at the diagonal, or below it if that must be zero.
func (m *matrix) array() {
	m.endLine("the sizes")
	if max(m.rows, m.columns) > maxCount {
		m.fail("the header announces more than the limit of %d rows or columns", maxCount)
	}
	values, top := m.rows*m.columns, func(int32) int32 { return 0 }
	switch m.symmetry {
	case "symmetric", "hermitian":
		values, top = (values+m.rows)/2, func(column int32) int32 { return column }
	case "skew-symmetric":
		values, top = (values-m.rows)/2, func(column int32) int32 { return column + 1 }
	}
	row, column := top(0), int32(0)
	m.each(values, "values", func() {
		m.entry(row, column)
		if row++; int64(row) == m.rows {
			column++
			row = top(column)
		}
	})
	m.end(values, "values")
}

// entry reads the value, if the field has one, up to the end of the line.
func (m *matrix) entry(row, column int32) {
	zero, one := false, true
	if m.field != "pattern" {
		zero, one = m.value("a value")
	}
	if m.field == "complex" {
		isReal, _ := m.value("an imaginary part")
		zero, one = zero && isReal, one && isReal
	}
	m.endLine("an entry")
	if zero {
		m.zeros++
		return
	}
	if !one {
		m.others++
	}
	if row == column && m.symmetry == "skew-symmetric" {
		m.fail("a skew-symmetric matrix has only zeros on its diagonal")
	}
	m.draft.add(row)
	m.draft.add(column)
}

// value goes by the digits, since 1e-400 is not zero although its float64 is.
func (m *matrix) value(what string) (zero, one bool) {
	if !m.expect(what) {
		return false, false
	}
	token := m.token()
	mantissa, exponent := token, []byte("0")
	if i := bytes.IndexAny(token, "eEdD"); i >= 0 { // Fortran writes D
		mantissa, exponent = token[:i], unsigned(token[i+1:])
	}
	whole, fraction, _ := bytes.Cut(unsigned(mantissa), []byte("."))
	if !isDecimal(whole, fraction) || !isNumber(exponent) {
		m.fail("expected %s, a finite number, but found %.40q", what, token)
		return false, false
	}
	whole = bytes.TrimLeft(whole, "0")
	return len(whole) == 0 && allZeros(fraction), token[0] != '-' && string(whole) == "1" && allZeros(fraction) && allZeros(exponent)
}

func isDecimal(whole, fraction []byte) bool {
	return isNumber(whole) && (len(fraction) == 0 || isNumber(fraction)) || len(whole) == 0 && isNumber(fraction)
}

func unsigned(number []byte) []byte {
	if len(number) > 0 && (number[0] == '+' || number[0] == '-') {
		return number[1:]
	}
	return number
}

func (m *matrix) noteValues() {
	if m.others > 0 {
		m.draft.note("Only the pattern is read: every value other than 0 counts as 1.")
	}
	if m.zeros > 0 && m.layout == "coordinate" {
		m.draft.note("Left out %s.", plural(m.zeros, "explicit zero"))
	}
}

func writeMTX(out sink, in *spec.Instance) {
	out.line("%%MatrixMarket matrix coordinate pattern general")
	out.header(in.NumElements(), in.NumSets(), in.NumMemberships())
	for s := range int32(in.NumSets()) {
		for _, t := range in.Set(s) {
			out.line("", t, s)
		}
	}
}
