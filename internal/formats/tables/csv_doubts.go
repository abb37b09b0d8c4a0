package tables

import (
	"regexp"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
)

// The checks here refuse a sheet of pairs whose further columns may change its meaning.

const oneElementARow = "a set's elements cannot be spread over several cells of its row"

// checkElementsAlongRows looks for one row a set, with names further right that are elements too.
func (h *sheet) checkElementsAlongRows() *codec.Fault {
	if len(h.columns) < 3 || h.ElementColumn != "" || h.Within != "" || h.MemberColumn != "" || h.rows[0].namesColumns() {
		return nil
	}
	sets, elements := map[string]bool{}, map[string]bool{}
	for _, row := range h.rows {
		set := row.cell(h.columns[0])
		if sets[set] {
			return nil
		}
		sets[set], elements[row.cell(h.columns[1])] = true, true
	}
	for _, row := range h.rows {
		for column := h.columns[2]; column < len(row.cells); column++ {
			if cell := row.cells[column]; cell != "" && elements[cell] && !isAmount(cell) {
				return lineFault(row.line, "%.40q in column %d looks like a further element, but %s: put them in one cell, give each its own row, or choose one {element-column}",
					cell, column+1, oneElementARow)
			}
		}
	}
	return nil
}

// checkDenials looks for a column that says whether a row counts, as in a table that was melted into rows.
func (h *sheet) checkDenials(columns []int, set, element int) *codec.Fault {
	if h.Layout == PairsLayout || len(columns) == 0 {
		return nil
	}
	const otherwise = ", or {layout} pairs to count every row"
	rows := len(h.rows)
	sets := h.distinct(rows, set)
	elements := h.distinct(rows/max(sets, 1), element)
	complete := h.deciding == noColumn && min(sets, elements) > 1 && sets*elements == rows && h.distinct(rows, set, element) == rows
	for _, column := range columns[:min(len(columns), maxColumnsCompared)] {
		// A column with one value for each set describes the set, and not the pair.
		if row := h.firstDenial(column); row != nil && (sets == rows || !h.dependsOn(column, set)) {
			return lineFault(row.line, "column %s says yes or no, so %.60q may mean that the two do not belong together: add {member-column} %d to let it decide"+otherwise,
				h.label(column), strings.Join(row.cells, string(h.separator)), column+1)
		}
		if complete && h.distinct(1, column) > 1 {
			return lineFault(h.rows[0].line, "every possible pair has a row, so column %s may say which of them count: "+
				"add {within} and the greatest distance that counts, or {member-column} %d if it says yes or no"+otherwise, h.label(column), column+1)
		}
	}
	return nil
}

// distinct counts the different values that the rows have in the columns, and stops above most.
func (h *sheet) distinct(most int, columns ...int) int {
	seen := map[[2]string]bool{}
	for _, row := range h.rows {
		var values [2]string
		for i, column := range columns {
			values[i] = row.cell(column)
		}
		if seen[values] = true; len(seen) > most {
			break
		}
	}
	return len(seen)
}

// firstDenial returns the first row that says no, if some row says yes and none says anything else.
func (h *sheet) firstDenial(column int) (denial *Row) {
	anyYes := false
	for i, row := range h.rows {
		cell := spellLetter(row.cell(column))
		yes, ok := markOf(cell)
		switch {
		case yes:
			anyYes = true
		case missingValue.MatchString(row.cell(column)) || cell == "na":
		case !ok:
			return nil
		case denial == nil:
			denial = &h.rows[i]
		}
	}
	if !anyYes {
		return nil
	}
	return denial
}

// checkUnnamedCosts looks for a column with mostly amounts, and one value for each set.
func (h *sheet) checkUnnamedCosts(columns []int, set int) *codec.Fault {
	for _, column := range columns[:min(len(columns), maxColumnsCompared)] {
		if h.dependsOn(column, set) && h.mostlyAmounts(column) {
			return h.extraColumn(column, option.Sprintf("if it is a cost, name its column with {cost-column}; if a distance, give {within}; if neither, add {cost-column} none"))
		}
	}
	return nil
}

// currencyCode matches what "5 EUR" and "USD 5" have beside the number.
var currencyCode = regexp.MustCompile(`^[A-Z]{3}\s|\s?[A-Z]{3}$`)

func (h *sheet) mostlyAmounts(column int) bool {
	amounts, others := 0, 0
	for _, row := range h.rows {
		if cell := row.cell(column); isAmount(cell) || isAmount(currencyCode.ReplaceAllString(cell, "")) {
			amounts++
		} else if cell != "" {
			others++
		}
	}
	return amounts > 0 && amounts >= others
}

// dependsOn reports whether rows with the same key have the same value in the column.
func (h *sheet) dependsOn(column, key int) bool {
	values := map[string]string{}
	for _, row := range h.rows {
		if cell := row.cell(column); cell != "" {
			if earlier, ok := values[row.cell(key)]; ok && earlier != cell {
				return false
			}
			values[row.cell(key)] = cell
		}
	}
	return true
}
