package tables

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// headerNamesTheRows reports whether the first row and the first column have the same
// names beside the corner, as in a matrix from places to places.
func (h *sheet) headerNamesTheRows() bool {
	if len(h.rows) < 3 || len(h.columns) != len(h.rows) || h.Header == noHeader {
		return false
	}
	var across, down []string
	for i, row := range h.rows[1:] {
		across, down = append(across, h.rows[0].cell(h.columns[i+1])), append(down, row.cell(h.columns[0]))
	}
	slices.Sort(across)
	slices.Sort(down)
	// Any symmetric matrix without names has the same numbers in both.
	corner := h.rows[0].cell(h.columns[0])
	return !isAmount(corner) && across[0] != "" && slices.Equal(across, down) && len(slices.Compact(across)) == len(down)
}

// takeAdjacency makes an edge from a row's vertex to that of each column that it marks.
func (h *sheet) takeAdjacency(lists [][]int32, rowNames, columnNames codec.NameList, rowsAreNamed bool) *codec.Fault {
	line := max(h.header.line, 1)
	if len(rowNames) != len(columnNames) {
		return lineFault(line, "{as} is for graphs, but a table of %s and %s is no adjacency table", codec.Plural(len(rowNames), "row"), codec.Plural(len(columnNames), "column"))
	}
	if !rowsAreNamed {
		rowNames = columnNames
	} else if h.header.cells == nil {
		columnNames = rowNames
	}
	vertexOf := make(map[string]int32, len(rowNames))
	for vertex, name := range rowNames {
		vertexOf[name] = int32(vertex)
	}
	vertices := make([]int32, len(columnNames))
	for column, name := range columnNames {
		vertex, found := vertexOf[name]
		if !found {
			return lineFault(line, "{as} wants an adjacency table, whose rows and columns have the same names, but no row is named %.40q", name)
		}
		vertices[column] = vertex
	}
	loops := 0
	for from, list := range lists {
		for _, column := range list {
			to := vertices[column]
			if to == int32(from) {
				if h.Within != "" {
					continue // being near itself is no loop
				}
				loops++
			}
			h.Add(int32(from))
			h.Add(to)
		}
	}
	h.finishGraph(rowNames)
	h.Note("The table is a graph's adjacency table: an edge leads from its row to its column.")
	if loops > 0 && loops == len(lists) && h.as == codec.VertexCover {
		h.Warn("The whole diagonal is marked, so every vertex has a loop and is in every vertex cover.")
	}
	return nil
}

// warnOfAdjacency points out a table in which no vertex would cover itself.
func (h *sheet) warnOfAdjacency(lists [][]int32) {
	for vertex, list := range lists {
		if slices.Contains(list, int32(vertex)) {
			return
		}
	}
	h.Warn("The rows and columns have the same names, but none covers itself. If this is a graph, add {as} dominating-set or {as} vertex-cover.")
}

// edgeOf reads a cell of an adjacency table. A weight is an edge only if the user has
// stated the layout, since it may be a distance.
func (h *sheet) edgeOf(cell string) (isEdge, ok bool) {
	if isEdge, ok = markOf(cell); ok || h.as == "" || h.Layout != tableLayout || !isAmount(cell) {
		return isEdge, ok
	}
	if !slices.Contains(h.Notes, codec.EdgeWeightsIgnored) {
		h.Note(codec.EdgeWeightsIgnored)
	}
	return !zero.MatchString(cell), true
}
