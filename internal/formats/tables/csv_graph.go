package tables

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// The words by which a header calls the ends of an edge.
var (
	sourceWord = regexp.MustCompile(`(?i)^\s*(source|src|from)\s*$`)
	targetWord = regexp.MustCompile(`(?i)^\s*(target|dst|to)\s*$`)
)

func (r Row) namesEnds() bool { return r.has(sourceWord) && r.has(targetWord) }

// readEdges takes each row for an edge. The flags for the columns of sets and
// elements choose those of its ends, which are otherwise the header's or the only two.
func (h *sheet) readEdges() *codec.Fault {
	if f := h.takePairsHeader(); f != nil {
		return f
	}
	source, sourceFault := h.column("set", h.SetColumn, sourceWord)
	target, targetFault := h.column("element", h.ElementColumn, targetWord)
	if f := cmp.Or(sourceFault, targetFault); f != nil {
		return f
	}
	if f := h.takeDecidingColumn(&csvRoles{source, target, noColumn}); f != nil {
		return f
	}
	if h.ListSeparator != "" && h.ListSeparator != noLists {
		return lineFault(max(h.header.line, 1), "a graph has two ends a row, and no lists: leave out {list-separator} or {as}")
	}
	if source == noColumn && target == noColumn && len(h.columns) == 2 {
		source, target = h.columns[0], h.columns[1]
	}
	if min(source, target) == noColumn || source == target || h.CostColumn != "" && h.CostColumn != noCostColumn {
		return lineFault(max(h.header.line, 1), "a graph has two ends a row, and no costs: choose two of the columns %s with {set-column} and {element-column}", h.labels(h.columns))
	}
	ignored := h.others(csvRoles{source, target, noColumn})
	if f := h.checkDenials(ignored, source, target); f != nil {
		return f
	}
	counts, f := h.countingRows()
	if f != nil {
		return f
	}
	var vertices csvNames
	for i, row := range h.rows {
		if row.cell(source) == "" || row.cell(target) == "" {
			return lineFault(row.line, "%.60q is no edge: name both of its ends", strings.Join(row.cells, string(h.separator)))
		}
		from, _ := h.number(&vertices, row.cells[source])
		to, _ := h.number(&vertices, row.cells[target])
		if counts[i] && (from != to || h.Within == "") { // being near itself is no loop
			h.Add(from)
			h.Add(to)
		}
	}
	h.finishGraph(vertices.list)
	h.Note("Each row is an edge, from column %s to column %s.", h.label(source), h.label(target))
	h.noteIgnored(ignored)
	return nil
}

func (h *sheet) finishGraph(vertices codec.NameList) {
	h.finish(nil, nil, vertices)
	h.Shape, h.MayBeDirected = codec.Graph, true
}
