package numbers

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// MTX is Matrix Market.
var MTX = &codec.Format{
	Name: "mtx", Extensions: []string{".mtx", ".mm"}, Outputs: []string{".mtx", ".mm"},
	Marked: func(text []byte, _ string) bool { return mtxBanner.Match(bytes.TrimSpace(text)) },
	Takes:  []string{"rows"}, Parse: parseMTX, Write: codec.Buffered(writeMTX),
	Needs: []codec.Need{codec.UnitCosts},
}

// Some collections of graphs write the banner with one percent sign.
var mtxBanner = regexp.MustCompile(`^(?i:%%?MatrixMarket)\b`)

// A matrix is a Matrix Market file being read. The draft's items are the row and
// the column of each entry that is not zero.
type matrix struct {
	*codec.Scanner
	draft                   *codec.Draft
	layout, field, symmetry string
	rows, columns           int64
	zeros, others           int // how many values are 0, and neither 0 nor 1
}

// parseMTX reads the Matrix Market exchange format. A general matrix is elements
// by sets, and one with a symmetry is usually a graph.
func parseMTX(s *codec.Scanner) *codec.Draft {
	m := &matrix{Scanner: s, draft: codec.NewGraph(0)}
	m.draft.Sets, m.draft.Elements = "columns", "rows"
	m.banner()
	s.Comments = "%"
	s.NextLine()
	m.rows, m.columns = s.Number("the number of rows"), s.Number("the number of columns")
	if m.symmetry != "general" && m.rows != m.columns {
		s.Fail("a %s matrix must be square, but this is %d by %d", m.symmetry, m.rows, m.columns)
	}
	m.draft.Width = m.columns
	if m.layout == "array" {
		m.array()
	} else {
		m.coordinates()
	}
	m.noteValues()
	if m.symmetry == "general" {
		m.draft.Shape, m.draft.Height = codec.MatrixEntries, m.rows
	} else if s.OK() {
		m.settleSymmetric()
	}
	if s.Options.Lists.Rows == "sets" && s.OK() {
		m.transpose()
	}
	return m.draft
}

// settleSymmetric chooses between a graph and a covering matrix, since SciPy marks any matrix
// as symmetric that happens to be. A graph with a loop at every vertex would be pointless.
func (m *matrix) settleSymmetric() {
	d, options, loops := m.draft, m.Options, map[int32]bool{}
	d.NoDirections = true
	for entry := range slices.Chunk(d.Items, 2) {
		if entry[0] == entry[1] {
			loops[entry[0]] = true
		}
	}
	const asGraph, asMatrix = "{as} vertex-cover or {as} dominating-set reads it as a graph", "{rows} elements reads it as a covering matrix"
	switch {
	case options.As != "" || options.AsReleased:
		return
	case options.Lists.Rows != "":
	case len(loops) == 0:
		d.Note("The matrix is symmetric, and is read as a graph; " + asMatrix + ".")
		return
	case int64(len(loops)) < m.rows:
		d.Warn("The matrix is symmetric, and is read as a graph with loops; " + asMatrix + ".")
		return
	default:
		d.Warn("The matrix is symmetric with a full diagonal, and is read as a covering matrix, as with {rows} elements; " + asGraph + ".")
	}
	for entry := range slices.Chunk(d.Items[:len(d.Items):len(d.Items)], 2) {
		if entry[0] != entry[1] {
			d.Items = append(d.Items, entry[1], entry[0])
		}
	}
	d.Shape, d.Height = codec.MatrixEntries, m.rows
}

// transpose makes the rows the sets.
func (m *matrix) transpose() {
	d := m.draft
	for entry := range slices.Chunk(d.Items, 2) {
		entry[0], entry[1] = entry[1], entry[0]
	}
	d.Width, d.Height, d.Sets, d.Elements = m.rows, m.columns, "rows", "columns"
}

func (m *matrix) banner() {
	if m.NextLine(); !mtxBanner.Match(m.Token()) {
		m.Fail(`expected a banner such as "%%%%MatrixMarket matrix coordinate pattern general"`)
	}
	m.word("object", "matrix")
	m.layout = m.word("format", "coordinate", "array")
	m.field = m.word("field", "pattern", "integer", "unsigned-integer", "real", "double", "complex")
	m.symmetry = m.word("symmetry", "general", "symmetric", "skew-symmetric", "hermitian")
	if m.layout == "array" && m.field == "pattern" {
		m.Fail("an array lists values, so its field cannot be pattern")
	}
	m.EndLine("the banner")
}

func (m *matrix) word(what string, choices ...string) string {
	word := strings.ToLower(string(m.Token()))
	if !slices.Contains(choices, word) {
		m.Fail("the banner's %s is %.40q: expected %s", what, word, strings.Join(choices, ", "))
	}
	return word
}

func (m *matrix) coordinates() {
	entries := m.Number("the number of entries")
	m.EndLine("the sizes")
	m.Each(entries, "entries", func() { m.entry(m.Index("a row", m.rows), m.Index("a column", m.columns)) })
	m.End(entries, "entries")
}

// array reads a value a line, column by column. With a symmetry a column starts
// at the diagonal, or below it if that must be zero.
func (m *matrix) array() {
	m.EndLine("the sizes")
	if max(m.rows, m.columns) > codec.MaxCount {
		m.Fail("the header announces more than the limit of %d rows or columns", codec.MaxCount)
	}
	values, top := m.rows*m.columns, func(int32) int32 { return 0 }
	switch m.symmetry {
	case "symmetric", "hermitian":
		values, top = (values+m.rows)/2, func(column int32) int32 { return column }
	case "skew-symmetric":
		values, top = (values-m.rows)/2, func(column int32) int32 { return column + 1 }
	}
	row, column := top(0), int32(0)
	m.Each(values, "values", func() {
		m.entry(row, column)
		if row++; int64(row) == m.rows {
			column++
			row = top(column)
		}
	})
	m.End(values, "values")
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
	m.EndLine("an entry")
	if zero {
		m.zeros++
		return
	}
	if !one {
		m.others++
	}
	if row == column && m.symmetry == "skew-symmetric" {
		m.Fail("a skew-symmetric matrix has only zeros on its diagonal")
	}
	m.draft.Add(row)
	m.draft.Add(column)
}

// value goes by the digits, since 1e-400 is not zero although its float64 is.
func (m *matrix) value(what string) (zero, one bool) {
	if !m.Expect(what) {
		return false, false
	}
	token := m.Token()
	mantissa, exponent := token, []byte("0")
	if i := bytes.IndexAny(token, "eEdD"); i >= 0 { // Fortran writes D
		mantissa, exponent = token[:i], unsigned(token[i+1:])
	}
	whole, fraction, _ := bytes.Cut(unsigned(mantissa), []byte("."))
	if !isDecimal(whole, fraction) || !codec.IsNumber(exponent) {
		m.Fail("expected %s, a finite number, but found %.40q", what, token)
		return false, false
	}
	whole = bytes.TrimLeft(whole, "0")
	return len(whole) == 0 && codec.AllZeros(fraction), token[0] != '-' && string(whole) == "1" && codec.AllZeros(fraction) && codec.AllZeros(exponent)
}

func isDecimal(whole, fraction []byte) bool {
	return codec.IsNumber(whole) && (len(fraction) == 0 || codec.IsNumber(fraction)) || len(whole) == 0 && codec.IsNumber(fraction)
}

func unsigned(number []byte) []byte {
	if len(number) > 0 && (number[0] == '+' || number[0] == '-') {
		return number[1:]
	}
	return number
}

func (m *matrix) noteValues() {
	if m.others > 0 {
		m.draft.Note("Only the pattern is read: every value other than 0 counts as 1.")
	}
	if m.zeros > 0 && m.layout == "coordinate" {
		m.draft.Note("Left out %s.", codec.Plural(m.zeros, "explicit zero"))
	}
}

func writeMTX(out codec.Sink, in *spec.Instance) {
	out.Line("%%MatrixMarket matrix coordinate pattern general")
	out.Header(in.NumElements(), in.NumSets(), in.NumMemberships())
	for s := range int32(in.NumSets()) {
		for _, t := range in.Set(s) {
			out.Line("", t, s)
		}
	}
}
