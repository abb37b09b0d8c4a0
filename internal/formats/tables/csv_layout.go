package tables

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// markOf reads a table's cell.
func markOf(cell string) (member, ok bool) {
	switch strings.ToLower(cell) {
	case "1", "x", "true", "yes":
		return true, true
	case "", "0", "false", "no":
		return false, true
	}
	ok = (cell[0] == '0' || cell[0] == '1') && formattedMark.MatchString(cell)
	return ok && cell[0] == '1', ok
}

var (
	formattedMark = regexp.MustCompile(`^[01]([.,]0+)?([eE][-+]?0+)?$`)
	zero          = regexp.MustCompile(`^[-+]?[0.,]+([eE].*)?$`)
)

func isMark(cell string) bool {
	_, ok := markOf(cell)
	return ok && cell != ""
}

// mustBePairs reports whether the flags, the size or the first row rule a table out.
func (h *sheet) mustBePairs() bool {
	if h.Layout != "" {
		return h.Layout == PairsLayout
	}
	first := h.rows[0]
	return namesPairs(h.CSVOptions) || first.namesColumns() || first.namesEnds() && sourceWord.MatchString(first.cell(h.columns[0])) ||
		h.SetColumn != "" && h.ElementColumn != "" || len(h.rows) == 1 || len(h.columns) == 1
}

// layout takes the file for a table if marks prevail in every column but those
// of names and costs. A stray value is then reported as such.
func (h *sheet) layout() (string, *codec.Fault) {
	first, below := h.rows[0], h.rows[1:]
	switch {
	case h.Layout != "":
		return h.Layout, nil
	case h.sameNames:
		return tableLayout, nil
	case h.Within != "":
		return h.distanceLayout()
	}
	lead := map[int]int{} // of marks over other values
	for _, row := range below {
		if codec.CostWord.MatchString(row.cell(h.columns[0])) {
			continue
		}
		for column, cell := range row.cells {
			if isMark(cell) {
				lead[column]++
			} else if cell != "" {
				lead[column]--
			}
		}
	}
	marked, unmarked := 0, 0
	for _, column := range h.columns {
		if lead[column] > 0 {
			marked++
		} else if lead[column] < 0 && column != h.columns[0] && !codec.CostWord.MatchString(first.cell(column)) {
			unmarked++
		}
	}
	if h.CostColumn != "" && h.CostColumn != noCostColumn || marked > 2 {
		unmarked--
	}
	if marked > 2 && lead[h.columns[0]] > 0 {
		unmarked-- // the names stand further right
	}
	cornerIsEmpty := first.cell(h.columns[0]) == ""
	switch {
	case marked == 0 || unmarked > 0:
		return PairsLayout, nil
	case cornerIsEmpty || len(h.columns) > 3 || len(h.columns) == 3 && !first.has(codec.CostWord) && h.tableHasHeader() && !slices.ContainsFunc(first.cells, isAmount):
		return tableLayout, nil
	case len(h.columns) < 3 && !allMarks(below, h.columns[0]), !allMarks(below, h.columns[1]):
		return PairsLayout, nil
	}
	return "", lineFault(below[0].line, "%.60q could be a set and an element, or a row of a 0/1 table: choose {layout} pairs or {layout} table",
		strings.Join(below[0].cells, string(h.separator)))
}

func allMarks(rows []Row, column int) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return r.cell(column) != "" && !isMark(r.cell(column)) })
}

// tableHasHeader looks for a name above a column of marks, or an empty cell above names.
func (h *sheet) tableHasHeader() bool {
	first, corner := h.rows[0], h.columns[0]
	if h.Header != "" {
		return h.Header == WithHeader
	}
	if h.sameNames || first.has(setWord) || first.has(elementWord) || h.mentions(first) || first.cell(corner) == "" && !allMarks(h.rows, corner) {
		return true
	}
	cost, _ := strconv.Atoi(h.CostColumn)
	return slices.ContainsFunc(h.columns[1:], func(column int) bool {
		return column != cost-1 && first.cell(column) != "" && !isMark(first.cell(column))
	})
}

// letterMarks are the pairs of letters that may stand for marks.
var letterMarks = []map[string]string{{"y": "yes", "n": "no"}, {"t": "true", "f": "false"}}

// lettersAsMarks returns the rows with marks for y and n, or t and f, where two or more columns
// hold nothing else. Anywhere else such a letter is a name.
func (h *sheet) lettersAsMarks() []Row {
	for _, words := range letterMarks {
		isOther := func(cell string) bool { return cell != "" && words[strings.ToLower(cell)] == "" }
		spelt := columnsOfOnly(h.rows[1:], func(column int, cell string) bool { return column != h.columns[0] && !isOther(cell) })
		if len(spelt) < 2 {
			continue
		}
		isHeader := slices.ContainsFunc(h.columns, func(column int) bool { return spelt[column] && isOther(h.rows[0].cell(column)) })
		rows := slices.Clone(h.rows)
		for i := range rows {
			rows[i].cells = slices.Clone(rows[i].cells)
			for column, cell := range rows[i].cells {
				if spelt[column] && (i > 0 || !isHeader) {
					rows[i].cells[column] = words[strings.ToLower(cell)]
				}
			}
		}
		return rows
	}
	return h.rows
}
