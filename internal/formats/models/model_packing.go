package models

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// gain is what a column adds to an objective that is maximised.
func (m *model) gain(c modelColumn) number {
	if m.maximise {
		return c.cost
	}
	return c.cost.negated()
}

// packs is true of x + y <= 1 and of -x - y >= -1.
func (r modelRow) packs() bool {
	return r.other == nil && r.span == nil &&
		(r.sense == atMost && r.side == plusOne && r.minusOnes == 0 || r.sense == atLeast && r.side == minusOne && r.ones == 0)
}

// meansPacking reports whether the model is nearer to a packing problem than to a covering one.
func (m *model) meansPacking() bool {
	gains := func(c modelColumn) bool { return !m.gain(c).negative && !c.cost.isZero() }
	return slices.ContainsFunc(m.rows, modelRow.packs) && slices.ContainsFunc(m.columns, gains)
}

// packing completes the draft as a hypergraph: the rows are its vertices and the columns its edges.
func (m *model) packing() {
	m.problem = "packing"
	d := m.draft
	rows, columns := make(codec.NameList, len(m.rows)), make(codec.NameList, len(m.columns))
	for i, r := range m.rows {
		if rows[i] = m.rowName(int32(i)); !r.packs() {
			m.refuse(r.at, "row", rows[i], "is not a sum of columns that is <= 1")
		}
	}
	for i, c := range m.columns {
		columns[i] = c.name
	}
	m.checkPackingColumns()
	if m.Options.Purpose == codec.ForCover && m.OK() {
		m.At = m.rows[0].at
		m.Fail("not a covering problem, but a packing one: solve it with setcover match, and verify it with {for-matching}")
	}
	if !m.OK() {
		return
	}
	lists := make([][]int32, len(columns))
	m.eachEntry(func(row, column int32) { lists[column] = append(lists[column], row) })
	d.Shape, d.Offsets, d.Items, d.Sets, d.Elements = codec.ElementLists, []int32{0}, nil, "rows", "columns"
	for column, list := range lists {
		if len(list) == 0 { // its bound is its one row
			name := "bound_" + columns[column]
			for _, taken := m.rowIndex[name]; taken; _, taken = m.rowIndex[name] {
				name += "_"
			}
			m.rowIndex[name] = int32(len(rows))
			list, rows = []int32{int32(len(rows))}, append(rows, name)
		}
		d.Items = append(d.Items, list...)
		d.EndList()
	}
	d.ListNames, d.ItemNames, d.Width = columns, rows, int64(len(rows))
	d.Note("This is a packing model: a matching is a choice of columns, no two of which share a row.")
}

func (m *model) checkPackingColumns() {
	weighted := false
	for _, c := range m.columns {
		switch gain := m.gain(c); {
		case c.required || c.forbidden:
			m.refuse(c.boundAt, "column", c.name, "is fixed, which a matching cannot express")
		case !c.inRow && !c.atMostOne:
			m.refuse(c.at, "column", c.name, "is in no row, and has no bound of 1")
		case gain == plusOne:
		case m.Options.UnitCosts:
			weighted = true
		case m.OK():
			m.At = c.at
			m.Fail("this packing model gives column %.100q the weight %v, but a matching counts each column as 1: add {unit-costs} to ignore the weights", c.name, gain)
		}
	}
	if weighted {
		m.draft.Caveat = "by count, without the model's weights"
		m.draft.Warn("The model's weights are ignored: the size, the bound and \"optimal\" count columns, and are not about its objective.")
	}
}
