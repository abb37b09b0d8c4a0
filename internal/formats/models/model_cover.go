package models

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/formats/codec"
)

// rowName calls a row without a name by its position, as CPLEX does.
func (m *model) rowName(row int32) string {
	if name := m.rows[row].name; name != "" {
		return name
	}
	for name := "c" + strconv.Itoa(int(row)+1); ; name += "_" {
		if _, taken := m.rowIndex[name]; !taken {
			return name
		}
	}
}

// covering completes the draft, or says why the model is no covering problem.
func (m *model) covering() {
	d := m.draft
	rows, columns := m.coveringRows(), m.coveringColumns()
	m.fixColumns()
	if d.Shape == codec.SetLists {
		rows, columns = columns, rows
	}
	d.ListNames, d.ItemNames, d.Width = rows, columns, int64(len(columns))
	if m.maximise {
		d.Note("The objective is maximised, so the costs are its negated coefficients.")
	}
	if slices.ContainsFunc(m.columns, func(c modelColumn) bool { return c.bounded && !c.required && !c.forbidden }) {
		d.Note("Upper bounds such as x ≤ 1 are dropped: they change no optimum, but a solver's duals may rely on them.")
	}
	if m.Options.Purpose == codec.ForMatching {
		d.Caveat = "as a matching of rows, which is not the model's problem"
		d.Warn("This is a covering model, which setcover solve answers. A matching is a choice of its rows: the size and \"optimal\" are not about the model's objective.")
	}
}

// fixColumns makes required and forbidden sets of the columns that are fixed at 1 and at 0.
func (m *model) fixColumns() {
	d, warned := m.draft, false
	for i, c := range m.columns {
		switch {
		case !c.required && !c.forbidden:
			continue
		case c.required && c.forbidden:
			m.refuse(c.boundAt, "column", c.name, "must be at least 1 and at most 0")
		case m.Options.Purpose == codec.ForMatching && m.OK():
			m.At = c.boundAt
			m.Fail("column %.100q of this covering model is fixed, which a matching cannot express", c.name)
		case c.required:
			d.Required = append(d.Required, int32(i))
		default:
			d.Forbidden = append(d.Forbidden, int32(i))
		}
		if c.binary && !warned {
			d.Warn("Column %.40q is both fixed and declared binary. It stays fixed, but some solvers free it again.", c.name)
			warned = true
		}
	}
}

func (m *model) refuse(at int, kind, name, reason string) {
	if m.OK() {
		m.At = at
		m.Fail("not a %s problem: %s %.100q %s", m.problem, kind, name, reason)
	}
}

func (m *model) coveringRows() codec.NameList {
	names, negated, ranged := make(codec.NameList, len(m.rows)), 0, 0
	for i := range m.rows {
		row := &m.rows[i]
		names[i] = m.rowName(int32(i))
		if reason := m.whyNotCovering(row); reason != "" {
			m.refuse(row.at, "row", names[i], reason)
		}
		if row.side.negative {
			negated++
		}
		if row.span != nil {
			ranged++
		}
	}
	if negated > 0 {
		m.draft.Note("Negated %s of the form −x − y ≤ −1.", codec.Plural(negated, "row"))
	}
	if ranged > 0 {
		m.draft.Note("Dropped %s that no cover can exceed.", codec.Plural(ranged, "range"))
	}
	return names
}

// whyNotCovering is empty for x + y >= 1 and for -x - y <= -1.
func (m *model) whyNotCovering(r *modelRow) string {
	sense := r.sense
	if sense == equalTo && r.span != nil && !r.span.isZero() {
		// The range's sign says on which side of an equation it lies.
		if sense = atLeast; r.span.negative {
			sense = atMost
		}
	}
	switch {
	case r.other != nil:
		return fmt.Sprintf("has the coefficient %v for %.100q, not 1", r.other, r.otherColumn)
	case (sense != atLeast || r.side != plusOne) && (sense != atMost || r.side != minusOne):
		return fmt.Sprintf("is %v %v, not >= 1", sense, r.side)
	case sense == atLeast && r.minusOnes > 0:
		return "is >= 1 but has a coefficient -1"
	case sense == atMost && r.ones > 0:
		return "is <= -1 but has a coefficient 1"
	case r.span != nil && !r.span.sizeAtLeast(r.ones+r.minusOnes-1):
		return fmt.Sprintf("has the range %v, which limits how often it is covered", r.span)
	}
	return ""
}

func (m *model) coveringColumns() codec.NameList {
	names := make(codec.NameList, len(m.columns))
	for i, c := range m.columns {
		switch {
		case c.cost.infinite:
			m.refuse(c.at, "column", c.name, "has an infinite cost")
		case m.maximise && !c.cost.negative && !c.cost.isZero():
			m.refuse(c.at, "column", c.name, fmt.Sprintf("gains %v in an objective that is maximised", c.cost))
		case !m.maximise && c.cost.negative:
			m.refuse(c.at, "column", c.name, fmt.Sprintf("has the negative cost %v", c.cost))
		}
		names[i] = c.name
		m.draft.Costs = append(m.draft.Costs, c.cost.size)
	}
	return names
}
