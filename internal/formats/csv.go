package formats

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/files/input"
)

const (
	pairsLayout, tableLayout = "pairs", "table"
	withHeader, noHeader     = "yes", "no"
	noCostColumn             = "none"
)

func checkOptions(o CSVOptions, format string) error {
	if format != "" && format != "csv" && o != (CSVOptions{}) {
		return fmt.Errorf("the options for csv do not go with --format %s", format)
	}
	choice := func(flag, value string, choices ...string) error {
		if value == "" || slices.Contains(choices, value) {
			return nil
		}
		return fmt.Errorf("unknown value %q for --%s: choose %s", value, flag, strings.Join(choices, " or "))
	}
	return errors.Join(choice("layout", o.Layout, pairsLayout, tableLayout), choice("header", o.Header, withHeader, noHeader),
		choice("separator", o.Separator, "comma", "semicolon", "tab"), choice("decimal", o.Decimal, "point", "comma"))
}

// A sheet is a CSV file on its way to a draft.
type sheet struct {
	*draft
	CSVOptions
	limits     input.Limits
	separator  rune
	header     csvRow // without cells if there is none
	rows       []csvRow
	columns    []int // those with a value in some row
	transposed bool
	unescaped  bool // some name has lost its apostrophe
}

func lineFault(line int, cause string, args ...any) *fault {
	return &fault{line: line, cause: fmt.Sprintf(cause, args...)}
}

func parseCSV(s *scanner) *draft { return parseCSVWith(Options{}, s) }

func parseCSVWith(o Options, s *scanner) *draft {
	h := &sheet{draft: newLists(setLists, 0, "", ""), CSVOptions: o.CSV, limits: s.limits, transposed: o.Transpose}
	if s.fault = h.load(s.text); s.ok() {
		s.fault = h.interpret(o.As != "")
	}
	return h.draft
}

func (h *sheet) interpret(asGraph bool) *fault {
	h.dropTitle()
	if len(h.rows) == 0 {
		return lineFault(1, "no row has two values with a comma, a semicolon or a tab between them")
	}
	h.findColumns()
	if !h.mustBePairs() {
		table := *h // its letters become marks only if it is one
		table.rows = h.lettersAsMarks()
		if layout, f := table.layout(); f != nil {
			return f
		} else if layout == tableLayout {
			return table.readTable()
		}
	}
	if asGraph && !h.rows[0].namesColumns() {
		return h.readEdges()
	}
	return h.readPairs()
}

// foreignLine matches the comments, counts and brackets of other formats.
var foreignLine = regexp.MustCompile(`^([#%*\\\[]|[cp] |[0-9]+ +[0-9])|\{`)

func looksLikeCSV(text []byte, hint *format) bool {
	hinted := hint == named("csv")
	if hint != nil && !hinted {
		return false
	}
	if separatorLine.Match(text) {
		return true
	}
	if declared, _ := declaredFormat(text); declared != nil {
		return false
	}
	for _, separator := range separators {
		rows := sampleRows(text, separator.mark)
		switch {
		case slices.ContainsFunc(rows, csvRow.namesColumns):
			return true
		case !hinted && separator.mark != '\t' && isRectangle(rows):
			return true
		case hinted && slices.ContainsFunc(rows, func(r csvRow) bool { return r.isSplit() && !r.isEdge(separator.mark) }):
			return true
		}
	}
	return false
}

// isEdge reports whether the row could be a line of an edge list.
func (r csvRow) isEdge(separator rune) bool {
	return foreignLine.MatchString(r.cells[0]) ||
		separator == '\t' && len(r.cells) == 2 && isNumber([]byte(r.cells[0])) && isNumber([]byte(r.cells[1]))
}

// isRectangle reports whether, below a title, all rows have as many cells.
func isRectangle(rows []csvRow) bool {
	title := slices.IndexFunc(rows, csvRow.isSplit)
	if title < 0 || len(rows)-title < max(2, title) || slices.ContainsFunc(rows, func(r csvRow) bool { return foreignLine.MatchString(r.cells[0]) }) {
		return false
	}
	return !slices.ContainsFunc(rows[title:], func(r csvRow) bool { return len(r.cells) != len(rows[title].cells) })
}

// sampleRows returns the first rows, as far as they can be read.
func sampleRows(text []byte, separator rune) []csvRow {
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
