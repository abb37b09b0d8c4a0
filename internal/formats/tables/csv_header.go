package tables

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
)

// The words by which a header says what a column holds.
var (
	setWord     = regexp.MustCompile(`(?i)^\s*(sub)?sets?([ _-]?(id|name))?\s*$`)
	elementWord = regexp.MustCompile(`(?i)^\s*(element|item)s?([ _-]?(id|name))?\s*$`)
)

const (
	noColumn     = -1
	maxTitleRows = 20
)

func (r Row) has(word *regexp.Regexp) bool { return slices.ContainsFunc(r.cells, word.MatchString) }

func (r Row) namesColumns() bool { return r.IsSplit() && r.has(setWord) && r.has(elementWord) }

// mentions reports whether the row has a column name that an option gives.
func (h *sheet) mentions(r Row) bool {
	return slices.ContainsFunc([]string{h.SetColumn, h.ElementColumn, h.CostColumn, h.MemberColumn, h.DistanceColumn}, func(name string) bool {
		return name != "" && name != noCostColumn && !codec.IsNumber([]byte(name)) && r.has(exactly(name))
	})
}

func exactly(name string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\s*` + regexp.QuoteMeta(strings.ToValidUTF8(name, "\ufffd")) + `\s*$`)
}

// dropTitle drops all above a header that names its columns, and otherwise the
// first rows that look like a title.
func (h *sheet) dropTitle() {
	head := h.rows[:min(len(h.rows), maxTitleRows+1)]
	n := slices.IndexFunc(head, func(r Row) bool { return r.namesColumns() || r.filled() > 1 && h.mentions(r) })
	if n < 0 || h.Header == noHeader {
		for n = 0; n < len(head) && h.isTitle(n); {
			n++
		}
	}
	if n > 0 {
		h.Note("Skipped %s of title, from %.40q in %s.", codec.Plural(n, "row"), strings.Trim(strings.Join(head[0].cells, " "), " "), h.at(head[0].line))
	}
	h.rows = h.rows[n:]
}

func (h *sheet) isTitle(i int) bool {
	row, below := h.rows[i], h.rows[i+1:]
	if len(below) == 0 {
		return !row.IsSplit()
	}
	if row.filled() > 1 {
		// A title may have a comma in it, but then an empty row sets it off.
		return below[0].line > row.line+1 && len(row.cells) < len(below[0].cells) && !slices.ContainsFunc(row.cells[1:], isMark) &&
			!slices.ContainsFunc(below, func(r Row) bool { return r.cells[0] == row.cells[0] || len(r.cells) <= len(row.cells) })
	}
	// A lone value further right is an element, or the header of a narrow table.
	column := slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" })
	return !slices.ContainsFunc(below, func(r Row) bool {
		return r.IsSplit() && r.cell(column) == row.cells[column] || slices.ContainsFunc(r.cells[:min(column, len(r.cells))], func(cell string) bool { return cell != "" })
	})
}

func (h *sheet) findColumns() {
	used := map[int]bool{}
	for _, row := range h.rows {
		for column, cell := range row.cells {
			if cell != "" {
				used[column] = true
			}
		}
	}
	h.columns = slices.Sorted(maps.Keys(used))
}

// takeHeader sets the first row aside if it is a header, along with its repeats.
func (h *sheet) takeHeader(isHeader bool) *codec.Fault {
	first := h.rows[0]
	if !isHeader {
		h.Note("There is no header: %s is data.", h.at(first.line))
		if h.Header == "" && slices.Equal(first.cells, []string{"0", "1"}) {
			h.Note("If 0 and 1 only number the columns, as pandas does, add {header} yes.")
		}
		return nil
	}
	h.header, h.rows = first, h.rows[1:]
	place := h.at(first.line)
	h.Note("%s is the header.", strings.ToUpper(place[:1])+place[1:])
	if len(h.rows) > 0 && !slices.ContainsFunc(h.rows[0].cells, func(cell string) bool { return len(cell) < 2 || strings.Trim(cell, "-") != "" }) {
		h.Note("Skipped the dashes in %s.", h.at(h.rows[0].line))
		h.rows = h.rows[1:]
	}
	before := len(h.rows)
	h.rows = slices.DeleteFunc(h.rows, func(r Row) bool {
		return slices.Equal(r.cells, first.cells) && (first.namesColumns() || !slices.ContainsFunc(first.cells[1:], isMark))
	})
	if repeats := before - len(h.rows); repeats > 0 {
		h.Note("Skipped %s of the header.", codec.Plural(repeats, "repeat"))
	}
	end := len(first.cells)
	for first.cells[end-1] == "" {
		end--
	}
	for _, row := range h.rows {
		for column := end; column < len(row.cells); column++ {
			if row.cells[column] != "" && !slices.Contains([]string{h.SetColumn, h.ElementColumn, h.CostColumn, h.MemberColumn, h.DistanceColumn}, strconv.Itoa(column+1)) {
				fix := fmt.Sprintf("name the column, or quote a value that has %q in it", h.separator)
				if h.name != "" {
					fix = "name the column"
				}
				return lineFault(row.line, "%.40q is in column %d, but the header ends at column %d: %s; %s", row.cells[column], column+1, end, fix, oneElementARow)
			}
		}
	}
	return nil
}

// column finds the one that a flag gives or, without the flag, that the header calls by the word.
func (h *sheet) column(flag, given string, word *regexp.Regexp) (int, *codec.Fault) {
	if flag == "cost" && given == noCostColumn {
		return noColumn, nil
	}
	if given != "" {
		word = exactly(given)
	}
	line := h.header.line
	if line == 0 {
		line = h.rows[0].line
	}
	if n, err := strconv.Atoi(given); err == nil && slices.Contains(h.columns, n-1) {
		return n - 1, nil
	}
	column := slices.IndexFunc(h.header.cells, word.MatchString)
	if column < 0 && given != "" {
		return 0, lineFault(line, "%s %.40q is none of the columns: %s", option.Named(flag+"-column"), given, h.labels(h.columns))
	}
	if next := slices.IndexFunc(h.header.cells[column+1:], word.MatchString); next >= 0 {
		return 0, lineFault(line, "columns %s could both hold the %ss: choose one by its number with %s", h.labels([]int{column, column + 1 + next}), flag, option.Named(flag+"-column"))
	}
	return column, nil
}

// csvRoles says which column holds what, or noColumn.
type csvRoles struct{ set, element, cost int }

func (h *sheet) findRoles() (csvRoles, *codec.Fault) {
	set, setFault := h.column("set", h.SetColumn, setWord)
	element, elementFault := h.column("element", h.ElementColumn, elementWord)
	cost, costFault := h.column("cost", h.CostColumn, codec.CostWord)
	if f := cmp.Or(setFault, elementFault, costFault); f != nil {
		return csvRoles{}, f
	}
	// A flag overrules the header's word.
	columns, given := []*int{&set, &element, &cost}, []string{h.SetColumn, h.ElementColumn, h.CostColumn}
	for i, a := range columns {
		for j, b := range columns {
			if i == j || *a == noColumn || *a != *b || given[i] == "" {
				continue
			}
			if given[j] != "" {
				return csvRoles{}, lineFault(max(h.header.line, 1), "column %s is chosen twice: give each flag its own column", h.label(*a))
			}
			*b = noColumn
		}
	}
	return csvRoles{set, element, cost}, nil
}

// others returns the columns that have no role.
func (h *sheet) others(roles csvRoles) []int {
	return slices.DeleteFunc(slices.Clone(h.columns), func(c int) bool { return c == roles.set || c == roles.element || c == roles.cost })
}

func (h *sheet) noteIgnored(columns []int) {
	if len(columns) > 0 {
		h.Note("Ignored %s: %s.", codec.Plural(len(columns), "column"), h.labels(columns))
	}
	i := slices.IndexFunc(columns, func(column int) bool { return distanceWord.MatchString(h.header.cell(column)) })
	if i >= 0 && h.deciding == noColumn && h.Layout == "" {
		h.Warn("Every row counts, whatever its distance in column %s; {within} sets the greatest that counts.", h.label(columns[i]))
	}
}

func (h *sheet) label(column int) string {
	if name := h.header.cell(column); name != "" {
		return fmt.Sprintf("%d (%.40q)", column+1, name)
	}
	return strconv.Itoa(column + 1)
}

func (h *sheet) labels(columns []int) string {
	const shown = 8
	var labels []string
	for _, column := range columns[:min(len(columns), shown)] {
		labels = append(labels, h.label(column))
	}
	if len(columns) > shown {
		labels = append(labels, "…")
	}
	return strings.Join(labels, ", ")
}
