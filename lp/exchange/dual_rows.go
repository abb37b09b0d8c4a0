package exchange

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/files/modelnames"
)

// rowsByElement returns a row for each element. A wrong pairing could weaken a
// bound or have it refuted, but never make a false one valid.
func (f *solverFile) rowsByElement() ([]solverRow, error) {
	if len(f.rows) > f.in.NumElements() {
		f.rows = slices.DeleteFunc(f.rows, func(row solverRow) bool { return modelnames.IsHelper(row.name) })
	}
	if err := f.checkRowCount(); err != nil {
		return nil, err
	}
	if !f.sparse && !slices.ContainsFunc(f.rows, func(row solverRow) bool { return row.name != "" }) {
		return f.rows, nil
	}
	written := modelnames.Rows(f.in)
	elementOf := indexRowNames(written)
	stranger := f.firstUnknownRow(elementOf)
	if stranger < 0 {
		return f.arrange(elementOf)
	}
	own := make([]string, len(written))
	for t := range own {
		own[t] = f.in.ElementName(int32(t))
	}
	ownElementOf := indexRowNames(own)
	if f.firstUnknownRow(ownElementOf) < 0 {
		return f.arrange(ownElementOf)
	}
	if f.startsWithColumn(modelnames.Columns(f.in)) {
		return nil, fmt.Errorf("%.60q is a column, so these are primal values: give the rows' duals", f.rows[0].name)
	}
	if !f.sparse && f.namesAreForeign(written, ownElementOf) {
		f.note("the rows' names are not the instance's, so they are matched by position")
		return f.rows, nil
	}
	f.line = f.rows[stranger].line
	return nil, fmt.Errorf("the instance has no row named %.60q: solve the model that setcover convert writes for it", f.rows[stranger].name)
}

func (f *solverFile) checkRowCount() error {
	rows, elements := len(f.rows), f.in.NumElements()
	switch {
	case rows == elements || f.sparse && rows < elements:
		return nil
	case rows == f.in.NumSets():
		return fmt.Errorf("the file has %d values for %d elements, but as many as there are sets: they may be primal values, or the transposed model's", rows, elements)
	}
	return fmt.Errorf("the file has %d rows, but the instance has %d elements: it is cut off, or is for another model", rows, elements)
}

func indexRowNames(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for t, name := range names {
		index[name] = t
	}
	return index
}

func (f *solverFile) firstUnknownRow(elementOf map[string]int) int {
	return slices.IndexFunc(f.rows, func(row solverRow) bool {
		_, known := elementOf[row.name]
		return !known
	})
}

// namesAreForeign tells a model that another program named from one with a
// stray row. Generated names can overlap by chance, as e0… and e1… do.
func (f *solverFile) namesAreForeign(written []string, own map[string]int) bool {
	for t, row := range f.rows {
		if _, known := own[row.name]; known || row.name == written[t] {
			return false
		}
	}
	return true
}

func (f *solverFile) arrange(elementOf map[string]int) ([]solverRow, error) {
	rows := slices.Repeat([]solverRow{{value: "0"}}, f.in.NumElements())
	for _, row := range f.rows {
		place := &rows[elementOf[row.name]]
		if place.line > 0 {
			f.line = row.line
			return nil, fmt.Errorf("row %.60q already has a value on line %d", row.name, place.line)
		}
		*place = row
	}
	return rows, nil
}
