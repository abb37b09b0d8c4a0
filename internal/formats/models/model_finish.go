package models

import (
	"cmp"
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
)

// finish completes the draft, or says why the model is neither a covering nor a packing problem.
func (m *model) finish() *codec.Draft {
	if !m.OK() {
		return m.draft
	}
	m.dropHelpers()
	if m.meansPacking() {
		m.packing()
	} else {
		m.covering()
	}
	if r := m.refusal; r != nil {
		m.refuse(r.at, "column", r.column, r.bound+", but must be free to be 0 or 1, or be fixed at one of them")
	}
	m.checkIntegrality()
	return m.draft
}

// checkIntegrality looks at the columns whose type can change the optimum.
func (m *model) checkIntegrality() {
	first := func(integer bool) int {
		return slices.IndexFunc(m.columns, func(c modelColumn) bool {
			return c.integer == integer && c.inRow && !c.required && !c.forbidden
		})
	}
	switch whole, continuous := first(true), first(false); {
	case continuous < 0 && whole < 0:
	case continuous < 0:
		m.draft.Note("The model has integer columns; a certificate bounds its linear relaxation.")
	case whole < 0:
		m.draft.Caveat = cmp.Or(m.draft.Caveat, "among 0/1 solutions; the model is continuous")
		m.draft.Warn("The model's columns are continuous, but were taken as 0/1: bounds and \"optimal\" are about 0/1 solutions, and the model's own optimum may be better.")
	case !m.Options.AsReleased && m.OK():
		m.At = m.columns[continuous].at
		m.Fail("the model mixes continuous columns, such as %.100q, and integer ones, such as %.100q, so its optimum need not be that of a 0/1 problem: declare them all binary if that is meant",
			m.columns[continuous].name, m.columns[whole].name)
	}
}

// missingEnd refuses a file without its last line, unless the user vouches for it.
func (m *model) missingEnd(mark string) {
	if !m.Options.NoEnd {
		m.FailAtEnd("the file ends before %s, so it may be cut off: if it is whole, add {no-end}", mark)
	}
	m.draft.Note("The file has no %s, and is taken to be whole.", mark)
}
