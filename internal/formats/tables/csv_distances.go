package tables

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// A matrix of distances is a table in which any number may be a name or a value.

func isDistance(cell string) bool { return noDistance.MatchString(cell) || isAmount(cell) }

func allDistances(rows []Row, column int) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return !isDistance(r.cell(column)) })
}

// distanceLayout tells a matrix from a row for each pair, where mustBePairs has not.
func (h *sheet) distanceLayout() (string, *codec.Fault) {
	first, below, corner := h.rows[0], h.rows[1:], h.columns[0]
	switch {
	case !allDistances(below, h.columns[1]), slices.ContainsFunc(first.cells[min(corner+1, len(first.cells)):], distanceWord.MatchString):
		return PairsLayout, nil
	case first.cell(corner) == "":
		return tableLayout, nil
	}
	repeats := h.distinct(len(h.rows), corner) < len(h.rows)
	switch {
	case h.hasZeroDiagonal(h.rows), h.hasZeroDiagonal(below), !repeats && len(h.columns) != 3:
		return tableLayout, nil
	case repeats && (!allDistances(below, corner) || len(h.columns) == 3 && len(h.rows) > 4):
		return PairsLayout, nil
	}
	return "", lineFault(below[0].line, "%.60q could be a set, an element and their distance, or a row of a matrix: choose {layout} pairs or {layout} table",
		strings.Join(below[0].cells, string(h.separator)))
}

// hasZeroDiagonal reports whether the rows are a square of distances between the same places, without names.
func (h *sheet) hasZeroDiagonal(rows []Row) bool {
	if len(rows) != len(h.columns) {
		return false
	}
	for i, row := range rows {
		if !zero.MatchString(row.cell(h.columns[i])) {
			return false
		}
	}
	return true
}

// distancesHaveHeader refuses a first row of numbers that may be ids.
func (h *sheet) distancesHaveHeader() (bool, *codec.Fault) {
	first, corner := h.rows[0], h.columns[0]
	if h.Header != "" {
		return h.Header == WithHeader, nil
	}
	if h.sameNames || first.has(setWord) || first.has(elementWord) || h.mentions(first) || first.cell(corner) == "" && first.filled() == len(h.columns)-1 ||
		slices.ContainsFunc(h.columns[1:], func(column int) bool { return !isDistance(first.cell(column)) }) {
		return true, nil
	}
	start, err := strconv.Atoi(first.cell(corner))
	countsUp := err == nil && !slices.ContainsFunc(h.columns, func(column int) bool { return first.cell(column) != strconv.Itoa(start+column-corner) })
	if isDistance(first.cell(corner)) && (!countsUp || h.hasZeroDiagonal(h.rows)) {
		return false, nil
	}
	return false, lineFault(first.line, "cannot tell whether %.60q is a header or data: choose {header} yes or {header} no", strings.Join(first.cells, string(h.separator)))
}

// ascends reports whether the column has whole numbers in rising order, as ids often are.
func ascends(rows []Row, column int) bool {
	last := -1
	for _, row := range rows {
		n, err := strconv.Atoi(row.cell(column))
		if err != nil || n <= last {
			return false
		}
		last = n
	}
	return true
}

// notAPlace matches what people keep beside their distances.
var notAPlace = regexp.MustCompile(`(?i)^(demand|supply|capacity|population|(fixed|opening|setup)[ _-]?costs?|lat(itude)?|lon(g|gitude)?|lng|total|sum)$`)

var idWord = regexp.MustCompile(`(?i)^(.*[ _-])?(id|name|index|no\.?|#)$`)

// distanceNameColumn returns the column that names the rows, or noColumn.
func (h *sheet) distanceNameColumn(roles csvRoles) (int, *codec.Fault) {
	corner := h.columns[0]
	switch name := h.header.cell(corner); {
	case max(roles.set, roles.element) != noColumn:
		return max(roles.set, roles.element), nil
	case !allDistances(h.rows, corner), h.header.cells != nil && (name == "" || idWord.MatchString(name)), h.sameNames:
		return corner, nil
	case h.hasZeroDiagonal(h.rows), h.distinct(len(h.rows), corner) < len(h.rows), h.header.cells == nil && !ascends(h.rows, corner):
		return noColumn, nil
	}
	return 0, lineFault(max(h.header.line, 1), "column %s could hold names or distances: add {set-column} %d if they are names, or else put a column of names before it", h.label(corner), corner+1)
}

// collectDistances is collectMarks for distances. Where rows and columns are the same
// places, the diagonal and one half may be left out.
func (h *sheet) collectDistances(columns []int, samePlaces bool) ([][]int32, *codec.Fault) {
	if err := codec.CheckSize(int64(len(h.rows))*int64(len(columns)), 2*h.filledCells(), h.limits); err != nil {
		return nil, lineFault(h.rows[0].line, "the matrix has more empty cells than the limit of %d: raise it with {max-unused}", h.limits.MaxUnused())
	}
	if i := slices.IndexFunc(columns, func(column int) bool { return notAPlace.MatchString(h.header.cell(column)) }); i >= 0 {
		h.Warn("Column %s is read as distances like the others: delete it if it is not, or name costs with {cost-column}.", h.label(columns[i]))
	}
	if i := slices.IndexFunc(h.rows, func(r Row) bool { return notAPlace.MatchString(r.cell(h.columns[0])) }); i >= 0 {
		h.Warn("The row %.40q is read as distances like the others: delete it if it is not.", h.rows[i].cell(h.columns[0]))
	}
	var above, below bool
	for i, row := range h.rows {
		for j, column := range columns {
			if row.cell(column) != "" {
				above, below = above || j > i, below || j < i
			}
		}
	}
	half := samePlaces && above != below
	if half {
		h.Warn("Only half of the matrix is filled, so each distance counts both ways.")
	}
	cells := make([]costCell, 0, len(h.rows)*len(columns))
	for i, row := range h.rows {
		for j, column := range columns {
			cell := costCell{line: row.line, text: row.cell(column)}
			switch {
			case samePlaces && i == j && (cell.text == "" || strings.ContainsAny(cell.text, "–—") || cell.text == "-"):
				cell.text = "0"
			case half && cell.text == "":
				cell = costCell{line: h.rows[j].line, text: h.rows[j].cell(columns[i])}
			case h.lacks(row, column):
				return nil, lineFault(row.line, "the row ends before column %s: complete it or delete it", h.label(column))
			}
			cells = append(cells, cell)
		}
	}
	within, f := h.areWithin(cells)
	lists := make([][]int32, len(h.rows))
	for at, counts := range within {
		if counts {
			lists[at/len(columns)] = append(lists[at/len(columns)], int32(at%len(columns)))
		}
	}
	return lists, f
}

func (h *sheet) filledCells() (n int) {
	for _, row := range h.rows {
		n += row.filled()
	}
	return n
}
