package numbers

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/formats/codec"
)

// Dense is a matrix of 0s and 1s, perhaps below its two sizes. The sets' costs may
// stand before each row or, if the sets are the columns, in a first or last row.
var Dense = &codec.Format{
	Name: "dense", Homemade: true, Takes: []string{"rows", "lead"},
	Layouts: denseLayouts, Weigh: weighDense, Parse: parseDense,
}

func denseLayouts(given codec.ListOptions) (layouts []codec.ListOptions) {
	for _, rows := range codec.Open(given.Rows, codec.RowsWords...) {
		layouts = append(layouts, codec.ListOptions{Rows: rows, Lead: given.Lead})
	}
	if given.Lead == "" && given.Rows != "elements" {
		layouts = append(layouts, codec.ListOptions{Rows: "sets", Lead: "cost"})
	}
	return layouts
}

// weighDense leaves the evidence to the parser, and only keeps a first column of 0s and 1s from being costs.
func weighDense(sample *codec.Sample, layout codec.ListOptions) codec.Weight {
	isCost := func(l codec.Line) bool { return l.Numbers[0]>>1 != 0 }
	rows := sample.Lines
	if len(rows) > 0 && len(rows[0].Numbers) < len(rows[len(rows)-1].Numbers) {
		rows = rows[1:]
	}
	return codec.Weight{Excluded: layout.Lead == "cost" && !slices.ContainsFunc(rows, isCost)}
}

type denseReader struct {
	*codec.Scanner
	draft *codec.Draft
	sizes []int64
}

func parseDense(s *codec.Scanner) *codec.Draft {
	r := &denseReader{Scanner: s, draft: codec.NewLists(codec.SetLists, uncounted, "rows of the matrix", "columns")}
	d, layout := r.draft, s.Options.Lists
	if layout.Rows == "elements" {
		d.Shape, d.Sets, d.Elements = codec.ElementLists, "columns of the matrix", "rows"
	}
	costFirst := layout.Lead == "cost"
	s.Comments = "#%"
	if s.NextLine(); costFirst && layout.Rows == "elements" || !costFirst && fields(layout.Lead) != nil {
		s.Fail("only a cost can stand before a row, and only if the rows are the sets")
	}
	r.readSizes()
	for s.NextLine() {
		switch {
		case costFirst:
			d.Costs = append(d.Costs, s.Cost("the set's cost"))
			r.readRow()
		case d.Shape == codec.ElementLists && d.Costs == nil && r.atCosts():
			r.readCosts()
		default:
			r.readRow()
		}
	}
	d.Width = max(d.Width, 0)
	if rows := s.Records; r.sizes != nil && !slices.Equal(r.sizes, []int64{rows, d.Width}) && !slices.Equal(r.sizes, []int64{d.Width, rows}) {
		s.FailAtEnd("the file announces %d by %d, but the matrix has %s and %s", r.sizes[0], r.sizes[1], codec.Plural(int(rows), "row"), codec.Plural(int(d.Width), "column"))
	}
	if d.Width == 0 {
		s.Fail("there is no row of 0s and 1s")
	}
	return d
}

// readSizes takes two numbers, on one line or two, unless both are 0 or 1.
func (r *denseReader) readSizes() {
	ahead := *r.Scanner
	first := ahead.Number("")
	ahead.NextLine()
	second := ahead.Number("")
	if ahead.EndLine(""); ahead.OK() && max(first, second) > 1 && r.Text[r.At] != '0' && !isBitString(r.peek()) {
		*r.Scanner, r.sizes = ahead, []int64{first, second}
	}
}

func (r *denseReader) peek() []byte {
	ahead := *r.Scanner
	token := ahead.Token()
	if ahead.More() {
		return nil
	}
	return token
}

// isBitString reports whether a line's only word is a row without spaces, and too long to be a count.
func isBitString(word []byte) bool { return len(word) > 3 && len(bytes.Trim(word, "01")) == 0 }

// bit also reads 1.0 and 0.000e+00, as NumPy saves them.
func bit(word []byte) (one, ok bool) {
	if len(word) == 1 {
		return word[0] == '1', word[0]-'0' < 2
	}
	value, err := strconv.ParseFloat(string(word), 64)
	return value == 1, err == nil && (value == 0 || value == 1) && word[1] == '.'
}

// atCosts reports whether this is the first or last row, and has a number other than 0 and 1.
func (r *denseReader) atCosts() bool {
	ahead, other := *r.Scanner, false
	if isBitString(r.peek()) || r.Records > 0 && codec.CountLines(ahead, 1) > 1 {
		return false
	}
	for ahead.More() && !other {
		_, ok := bit(ahead.Token())
		other = !ok
	}
	return other
}

func (r *denseReader) readCosts() {
	for r.More() {
		r.draft.Costs = append(r.draft.Costs, r.Cost("a set's cost"))
	}
	r.checkWidth(len(r.draft.Costs))
}

func (r *denseReader) readRow() {
	columns, before := 0, len(r.draft.Items)
	cell := func(word []byte) {
		one, ok := bit(word)
		if !ok {
			r.Fail("expected 0 or 1, but found %.40q", word)
		}
		if one {
			r.draft.Add(int32(columns))
		}
		columns++
	}
	if isBitString(r.peek()) {
		for word := range slices.Chunk(r.Token(), 1) {
			cell(word)
		}
	}
	for r.More() {
		cell(r.Token())
	}
	r.draft.EndList()
	if r.checkWidth(columns); r.OK() {
		r.Records++
	}
	// Two numbers could be ids, and a row of only 1s could be costs.
	if r.OK() && len(r.draft.Items)-before < columns {
		r.Bits += float64(3*max(columns-2, 0) + min(columns-1, 1))
		if columns == 2 && r.Options.Lists.Lead == "cost" {
			r.Bits-- // a cost, a size and an id look the same
		}
	}
}

func (r *denseReader) checkWidth(columns int) {
	if r.draft.Width == uncounted {
		r.draft.Width = int64(columns)
	} else if r.draft.Width != int64(columns) {
		r.Fail("the row has %s, but the first has %d", codec.Plural(columns, "number"), r.draft.Width)
	}
}
