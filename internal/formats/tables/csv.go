// Package tables has the formats of spreadsheets.
package tables

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// CSV is a spreadsheet of pairs, lists, marks or distances.
var CSV = &codec.Format{
	Name: "csv", Extensions: []string{".csv", ".tsv"}, Outputs: []string{".csv"},
	Marked: looksLikeCSV, Parse: parseCSV, Write: writeCSV,
	Needs: []codec.Need{codec.SoundNames},
	Costs: true, Sets: codec.ByName, Elements: codec.ByName,
}

// The values of the options for layout, header and costs.
const (
	PairsLayout, tableLayout = "pairs", "table"
	WithHeader, noHeader     = "yes", "no"
	noCostColumn             = "none"
)

// CheckOptions refuses values that mean nothing, or that do not go with the named format.
func CheckOptions(o codec.CSVOptions, format string) error {
	if format != "" && format != "csv" && format != XLSX.Name && o != (codec.CSVOptions{}) {
		return option.Errorf("the options for csv do not go with {format} %s", format)
	}
	if _, err := spec.ParseCost(o.Within); o.Within != "" && err != nil {
		return option.Errorf("{within} wants a distance such as 5 or 2.5, but got %.40q", o.Within)
	}
	switch {
	case o.DistanceColumn != "" && o.Within == "":
		return option.Errorf("{distance-column} needs {within}, the greatest distance that counts")
	case o.MemberColumn != "" && o.Within != "":
		return option.Errorf("{member-column} and {within} both say which pairs count: give one")
	case o.Layout == tableLayout && namesPairs(o):
		return option.Errorf("{list-separator}, {member-column} and {distance-column} do not go with {layout} table")
	}
	choice := func(name, value string, choices ...string) error {
		if value == "" || slices.Contains(choices, value) {
			return nil
		}
		return option.Errorf("unknown value %q for %s: choose %s", value, option.Named(name), strings.Join(choices, " or "))
	}
	return errors.Join(choice("layout", o.Layout, PairsLayout, tableLayout), choice("header", o.Header, WithHeader, noHeader),
		choice("separator", o.Separator, "comma", "semicolon", "tab"), choice("decimal", o.Decimal, "point", "comma"),
		choice("list-separator", o.ListSeparator, "comma", "semicolon", "bar", "space", "newline", noLists))
}

// namesPairs reports whether an option is given that only pairs can use.
func namesPairs(o codec.CSVOptions) bool {
	return o.MemberColumn != "" || o.DistanceColumn != "" || o.ListSeparator != "" && o.ListSeparator != noLists
}

// A sheet is a CSV file, or a part of a workbook, on its way to a draft.
type sheet struct {
	*codec.Draft
	codec.CSVOptions
	limits     input.Limits
	separator  rune
	header     Row // without cells if there is none
	rows       []Row
	columns    []int // those with a value in some row
	transposed bool
	unescaped  bool // some name has lost its apostrophe
	as         string
	asReleased bool
	deciding   int  // the column that says which pairs count, or noColumn
	sameNames  bool // see headerNamesTheRows

	// Only a workbook's sheet has these.
	name    string
	width   int
	numbers map[numberCell]bool
}

func newSheet(o codec.Options) *sheet {
	return &sheet{
		Draft: codec.NewLists(codec.SetLists, 0, "", ""), CSVOptions: o.CSV, limits: o.Limits,
		transposed: o.Transpose, as: o.As, asReleased: o.AsReleased, deciding: noColumn,
	}
}

func lineFault(line int, cause string, args ...any) *codec.Fault {
	return &codec.Fault{Line: line, Cause: option.Sprintf(cause, args...)}
}

func parseCSV(s *codec.Scanner) *codec.Draft {
	h := newSheet(s.Options)
	if h.Sheet != "" {
		s.Fail("{sheet} is for a workbook, but this is a text")
	} else if s.Fault = h.load(s.Text); s.OK() {
		s.Fault = h.interpret()
	}
	return h.Draft
}

func (h *sheet) interpret() *codec.Fault {
	h.dropTitle()
	if len(h.rows) == 0 && h.name != "" {
		return lineFault(1, "no row has two values")
	} else if len(h.rows) == 0 {
		return lineFault(1, "no row has two values with a comma, a semicolon or a tab between them")
	}
	h.findColumns()
	h.sameNames = (h.Within != "" || h.as != "" && !h.asReleased) && h.headerNamesTheRows()
	if !h.mustBePairs() {
		table := *h // its letters become marks only if it is one
		table.rows = h.lettersAsMarks()
		if layout, f := table.layout(); f != nil {
			return f
		} else if layout == tableLayout {
			return table.readTable()
		}
	}
	if h.as != "" && !h.rows[0].namesColumns() {
		return h.readEdges()
	}
	return h.readPairs()
}

// foreignLine matches the comments, counts and brackets of other formats.
var foreignLine = regexp.MustCompile(`^([#%*\\\[]|[cp] |[0-9]+ +[0-9])|\{`)

func looksLikeCSV(text []byte, hint string) bool {
	hinted := hint == "csv"
	if word, s := codec.ProblemWord(text); hint != "" && !hinted || word != "" && s.More() && !bytes.ContainsAny(s.Token(), ",;") {
		return false
	}
	if separatorLine.Match(text) {
		return true
	}
	for _, separator := range separators {
		rows := SampleRows(text, separator.mark)
		switch {
		case slices.ContainsFunc(rows, Row.namesColumns):
			return true
		case !hinted && separator.mark != '\t' && isRectangle(rows):
			return true
		case hinted && slices.ContainsFunc(rows, func(r Row) bool { return r.IsSplit() && !r.isEdge(separator.mark) }):
			return true
		}
	}
	return false
}

// isEdge reports whether the row could be a line of an edge list.
func (r Row) isEdge(separator rune) bool {
	return foreignLine.MatchString(r.cells[0]) ||
		separator == '\t' && len(r.cells) == 2 && codec.IsNumber([]byte(r.cells[0])) && codec.IsNumber([]byte(r.cells[1]))
}

// isRectangle reports whether, below a title, all rows have as many cells.
func isRectangle(rows []Row) bool {
	title := slices.IndexFunc(rows, Row.IsSplit)
	if title < 0 || len(rows)-title < max(2, title) || slices.ContainsFunc(rows, func(r Row) bool { return foreignLine.MatchString(r.cells[0]) }) {
		return false
	}
	return !slices.ContainsFunc(rows[title:], func(r Row) bool { return len(r.cells) != len(rows[title].cells) })
}

// SampleRows returns the first rows, as far as they can be read.
func SampleRows(text []byte, separator rune) []Row {
	const sampleBytes, sampleSize = 1 << 20, 50
	end := 0
	for lines := 0; lines < sampleSize && end < min(len(text), sampleBytes); {
		line, _, _ := bytes.Cut(text[end:min(len(text), sampleBytes)], []byte("\n"))
		if end = min(end+len(line)+1, len(text)); len(bytes.TrimSpace(line)) > 0 {
			lines++
		}
	}
	if !bytes.ContainsRune(text[:end], separator) {
		return nil
	}
	rows, _ := splitRows(text[:end], separator)
	return rows
}
