package tables

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/formats/codec"
)

func (h *sheet) readTable() *codec.Fault {
	if f := h.takeTableHeader(); f != nil {
		return f
	}
	roles, f := h.findRoles()
	if f != nil {
		return f
	}
	if roles.cost, f = h.tableCostColumn(roles); f != nil {
		return f
	}
	words := h.wordColumns(roles)
	nameColumn, f := h.nameColumn(roles, words)
	if f != nil {
		return f
	}
	costRow, f := h.takeCostRow(nameColumn)
	if f != nil {
		return f
	}
	setsAreColumns := roles.element != noColumn || costRow.cells != nil
	if setsAreColumns && (roles.set != noColumn || roles.cost != noColumn && h.CostColumn != noCostColumn) {
		return lineFault(max(h.header.line, 1), "column %s makes the table's rows the sets, but a column of elements or a row of costs makes its columns the sets: delete one",
			h.label(max(roles.set, roles.cost)))
	}
	columns := h.dropRemarks(h.others(csvRoles{nameColumn, noColumn, roles.cost}), words)
	rowNames, columnNames, f := h.tableNames(nameColumn, columns)
	if f != nil {
		return f
	}
	sameOrder := len(rowNames) > 1 && nameColumn != noColumn && h.header.cells != nil && slices.Equal(rowNames, columnNames)
	var lists [][]int32
	if h.Within != "" {
		lists, f = h.collectDistances(columns, sameOrder || len(rowNames) == len(columns) && h.as != "" && (nameColumn == noColumn || h.header.cells == nil))
	} else {
		lists, f = h.collectMarks(columns)
	}
	switch {
	case f != nil:
		return f
	case h.as != "" && costRow.cells != nil:
		return lineFault(costRow.line, "an adjacency table has its costs in a column: move them there")
	case h.as != "":
		h.readCostColumn(roles, rowNames)
		return h.takeAdjacency(lists, rowNames, columnNames, nameColumn != noColumn)
	case sameOrder && h.Within == "":
		h.warnOfAdjacency(lists)
	}
	h.finish(lists, rowNames, columnNames)
	if setsAreColumns {
		h.takeColumnsAsSets(columns, columnNames, costRow)
	} else {
		h.takeRowsAsSets(roles, rowNames)
	}
	return nil
}

func (h *sheet) takeTableHeader() *codec.Fault {
	if h.Within == "" {
		return h.takeHeader(h.tableHasHeader())
	}
	isHeader, f := h.distancesHaveHeader()
	if f != nil {
		return f
	}
	return h.takeHeader(isHeader)
}

func (h *sheet) takeColumnsAsSets(columns []int, names codec.NameList, costRow Row) {
	h.Shape, h.Sets, h.Elements = codec.ElementLists, "columns of the table", "rows"
	if costRow.cells == nil {
		return
	}
	costs := make([]costCell, len(columns))
	for set, column := range columns {
		costs[set] = costCell{int32(set), costRow.line, costRow.cell(column)}
	}
	h.readCosts(costs, names, h.at(costRow.line))
}

func (h *sheet) takeRowsAsSets(roles csvRoles, names codec.NameList) {
	h.Sets, h.Elements = "rows of the table", "columns"
	h.readCostColumn(roles, names)
	if roles.cost == noColumn && roles.set == noColumn && !h.transposed {
		h.Note("The table does not say which are the sets: {transpose} reads it the other way.")
	}
}

func (h *sheet) readCostColumn(roles csvRoles, names codec.NameList) {
	if roles.cost == noColumn {
		return
	}
	costs := make([]costCell, len(h.rows))
	for set, row := range h.rows {
		costs[set] = costCell{int32(set), row.line, row.cell(roles.cost)}
	}
	h.readCosts(costs, names, "column "+h.label(roles.cost))
}

// wordColumns returns the columns that have words, and no mark or number. A
// single letter or sign may be meant as a mark.
func (h *sheet) wordColumns(roles csvRoles) map[int]bool {
	return columnsOfOnly(h.rows, func(column int, cell string) bool {
		return column != roles.cost && utf8.RuneCountInString(cell) > 1 && !isMark(cell) && !isAmount(cell) && (h.Within == "" || !isDistance(cell))
	})
}

// nameColumn returns the column that names the rows, or noColumn.
func (h *sheet) nameColumn(roles csvRoles, words map[int]bool) (int, *codec.Fault) {
	if h.Within != "" {
		return h.distanceNameColumn(roles)
	}
	if named := max(roles.set, roles.element); named != noColumn {
		return named, nil
	}
	// In a square of weights, the first column is like the others.
	weights := h.as != "" && len(h.rows) == len(h.columns) && allAmounts(h.rows, h.columns[0])
	if corner := h.columns[0]; corner != roles.cost && (h.sameNames || !weights && !allMarks(h.rows, corner) || h.header.cells != nil && h.header.cell(corner) == "") {
		return corner, nil
	}
	for _, column := range h.columns {
		if words[column] {
			h.Note("The rows are named by column %s.", h.label(column))
			return column, nil
		}
	}
	return noColumn, nil
}

// dropRemarks leaves out columns of words, if most columns are not such.
func (h *sheet) dropRemarks(columns []int, words map[int]bool) []int {
	remarks := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !words[column] })
	if len(remarks) == 0 || 2*len(remarks) >= len(columns) {
		return columns
	}
	h.Note("Ignored %s of text: %s.", codec.Plural(len(remarks), "column"), h.labels(remarks))
	return slices.DeleteFunc(columns, func(column int) bool { return words[column] })
}

// tableNames numbers rows or columns from 1 if the table does not name them.
func (h *sheet) tableNames(nameColumn int, columns []int) (rowNames, columnNames codec.NameList, f *codec.Fault) {
	var ofRows, ofColumns csvNames
	add := func(names *csvNames, row Row, column, position int, kind string) {
		name := row.cell(column)
		if column == noColumn || row.cells == nil {
			name = strconv.Itoa(position + 1)
		}
		if _, isNew := h.number(names, name); f == nil && name == "" {
			f = lineFault(row.line, "the %s has no name in column %d: name it or delete it", kind, column+1)
		} else if f == nil && !isNew {
			f = lineFault(row.line, "%.40q names a second %s of the table: rename it, or say how to read the file with {header} and {layout}", name, kind)
		}
	}
	for i, column := range columns {
		add(&ofColumns, h.header, column, i, "column")
	}
	for i, row := range h.rows {
		add(&ofRows, row, nameColumn, i, "row")
	}
	return ofRows.list, ofColumns.list, f
}

// collectMarks lets a row stop early only in a table that never spells out a 0.
func (h *sheet) collectMarks(columns []int) ([][]int32, *codec.Fault) {
	lists := make([][]int32, len(h.rows))
	var short *codec.Fault
	var anyZero, anyEmpty bool
	for i, row := range h.rows {
		for item, column := range columns {
			if column >= len(row.cells) {
				if anyEmpty = true; short == nil && h.lacks(row, column) {
					short = lineFault(row.line, "the row ends before column %s: complete it or delete it", h.label(column))
				}
				break
			}
			cell := row.cells[column]
			member, ok := h.edgeOf(cell)
			if !ok && h.as != "" && isAmount(cell) {
				return nil, lineFault(row.line, "%.40q in column %s could be a distance or an edge's weight: give {within}, or {layout} table to take every number but 0 for an edge", cell, h.label(column))
			} else if !ok {
				return nil, lineFault(row.line, "expected 0 or 1 in column %s, but found %.40q: correct it, or name a column of costs with {cost-column}; distances need {within}", h.label(column), cell)
			}
			if member {
				lists[i] = append(lists[i], int32(item))
			}
			anyZero, anyEmpty = anyZero || !member && cell != "", anyEmpty || cell == ""
		}
	}
	if short != nil && anyZero {
		return nil, short
	}
	if anyEmpty {
		h.Note("An empty cell counts as 0.")
	}
	return lists, nil
}
