package tables

import (
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// tableCostColumn returns the column of costs, even if they are to be ignored.
func (h *sheet) tableCostColumn(roles csvRoles) (int, *codec.Fault) {
	if h.CostColumn != "" && h.CostColumn != noCostColumn {
		return roles.cost, nil
	}
	for column, name := range h.header.cells {
		if !codec.CostWord.MatchString(name) || column == roles.set || column == roles.element {
			continue
		}
		cells := make([]string, len(h.rows))
		for i, row := range h.rows {
			cells[i] = row.cell(column)
		}
		if costs, sure := h.holdsCosts(name, cells); !sure {
			return noColumn, lineFault(h.header.line, "column %s has only 0s and 1s: add {cost-column} %d if they are costs, or {cost-column} none if they are marks", h.label(column), column+1)
		} else if costs {
			return column, nil
		}
	}
	return noColumn, nil
}

// takeCostRow removes the row of costs and returns it, or one without cells.
func (h *sheet) takeCostRow(nameColumn int) (Row, *codec.Fault) {
	for i, row := range h.rows {
		name := row.cell(nameColumn)
		if !codec.CostWord.MatchString(name) {
			continue
		}
		var cells []string
		for _, column := range h.others(csvRoles{nameColumn, noColumn, noColumn}) {
			cells = append(cells, row.cell(column))
		}
		if costs, sure := h.holdsCosts(name, cells); !sure {
			return Row{}, lineFault(row.line, "the row %.40q has only 0s and 1s: call it \"cost\" if they are costs, or add {cost-column} none if they are marks", name)
		} else if costs {
			h.rows = slices.Delete(h.rows, i, i+1)
			return row, nil
		}
	}
	return Row{}, nil
}

// holdsCosts judges a row or column with a name like "weight", which an element may have too.
// Only 1s count as costs: as an element they would change no cover.
func (h *sheet) holdsCosts(name string, cells []string) (costs, sure bool) {
	var anyNo, anyWord bool
	for _, cell := range cells {
		yes, ok := markOf(cell)
		if !ok {
			return true, true
		}
		anyNo, anyWord = anyNo || !yes, anyWord || cell != "" && !isAmount(cell)
	}
	if !anyWord && (!anyNo || strings.Join(cells, "") == "" || strings.Contains(strings.ToLower(name), "cost")) {
		return true, true
	}
	h.Note("%.40q is read as marks, not as costs.", name)
	return false, anyWord || h.CostColumn == noCostColumn
}
