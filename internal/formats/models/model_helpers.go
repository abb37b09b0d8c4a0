package models

import (
	"slices"

	"github.com/setcover/setcover/internal/files/modelnames"
	"github.com/setcover/setcover/internal/formats/codec"
)

// eachEntry visits the nonzero entries in the file's order.
func (m *model) eachEntry(visit func(row, column int32)) {
	d := m.draft
	for list := range int32(len(d.Offsets) - 1) {
		for _, item := range d.Items[d.Offsets[list]:d.Offsets[list+1]] {
			if d.Shape == codec.SetLists {
				visit(item, list)
			} else {
				visit(list, item)
			}
		}
	}
}

// dropHelpers removes the columns that modelling libraries add because no sum may be empty,
// with the rows that fix them. A column that only has such a name stays.
func (m *model) dropHelpers() {
	rows, columns := make([]bool, len(m.rows)), make([]bool, len(m.columns))
	for _, h := range []struct {
		name  string
		value number
	}{{modelnames.PyomoConstant, plusOne}, {modelnames.PuLPDummy, number{}}} {
		if column, found := m.columnIndex[h.name]; found && m.markHelper(column, h.value, rows) {
			columns[column] = true
			m.draft.HelperColumns = append(m.draft.HelperColumns, column)
			m.draft.Note("Dropped the column %s, which stands for a constant.", h.name)
		}
	}
	if len(m.draft.HelperColumns) > 0 {
		slices.Sort(m.draft.HelperColumns)
		m.remove(rows, columns)
	}
}

// markHelper reports whether the column is fixed at the value and adds to no other row.
// If so, it marks the rows that say nothing without it.
func (m *model) markHelper(column int32, value number, drop []bool) bool {
	c := m.columns[column]
	fixed := c.required && !value.isZero() && c.bounded || c.forbidden && !c.required && value.isZero()
	var own, others []int32
	plain := true
	m.eachEntry(func(row, in int32) {
		if in != column {
			return
		}
		r := &m.rows[row]
		plain = plain && r.other == nil && r.ones == 1 && r.minusOnes == 0 && r.span == nil
		if r.sense == equalTo && r.side == value {
			own = append(own, row)
		} else {
			others = append(others, row)
		}
	})
	if !plain || !fixed && len(own) == 0 || !value.isZero() && (len(others) > 0 || c.forbidden) || value.isZero() && c.required {
		return false
	}
	for _, row := range own {
		drop[row] = true
	}
	for _, row := range others {
		r := &m.rows[row]
		r.ones = 0
		drop[row] = r.side.isZero() || r.sense == atLeast && r.side.negative || r.sense == atMost && !r.side.negative
	}
	if !value.isZero() {
		m.noteConstant(c.cost)
	}
	return true
}

// remove takes out the marked rows and columns. The rest keep their names and order.
func (m *model) remove(rows, columns []bool) {
	for i := range m.rows {
		m.rows[i].name = m.rowName(int32(i))
	}
	d, lists, items := m.draft, rows, columns
	if d.Shape == codec.SetLists {
		lists, items = columns, rows
	}
	place, kept := make([]int32, len(items)), int32(0)
	for i, gone := range items {
		if place[i] = kept; !gone {
			kept++
		}
	}
	offsets, entries := d.Offsets, d.Items
	d.Offsets, d.Items = []int32{0}, nil
	for list, gone := range lists {
		if gone {
			continue
		}
		for _, item := range entries[offsets[list]:offsets[list+1]] {
			if !items[item] {
				d.Add(place[item])
			}
		}
		d.EndList()
	}
	m.rows, m.columns = unmarked(m.rows, rows), unmarked(m.columns, columns)
}

func unmarked[T any](all []T, marks []bool) (kept []T) {
	for i, marked := range marks {
		if !marked {
			kept = append(kept, all[i])
		}
	}
	return kept
}
