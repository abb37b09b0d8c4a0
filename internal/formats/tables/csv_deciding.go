package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
)

// In a sheet of pairs, a column of distances or of yes and no may decide which rows count.

var distanceWord = regexp.MustCompile(`(?i)(^|[ _(\[-])(dist(ance)?s?|km|kilomet(er|re)s|met(er|re)s|miles|min(ute)?s|duration|(travel|drive|driving)[ _-]?time)($|[ _)\]-])|^time$`)

// takeDecidingColumn sets h.deciding, and leaves that column no other role.
func (h *sheet) takeDecidingColumn(roles *csvRoles) (f *codec.Fault) {
	switch {
	case h.MemberColumn != "":
		h.deciding, f = h.column("member", h.MemberColumn, nil)
	case h.Within != "":
		if h.deciding, f = h.column("distance", h.DistanceColumn, distanceWord); f == nil && h.deciding == noColumn {
			h.deciding, f = h.unnamedDistances(*roles)
		}
	default:
		return nil
	}
	if f != nil {
		return f
	}
	if h.deciding == roles.cost && h.CostColumn == "" {
		roles.cost = noColumn
	}
	if slices.Contains([]int{roles.set, roles.element, roles.cost}, h.deciding) {
		return lineFault(max(h.header.line, 1), "column %s is chosen twice: give each flag its own column", h.label(h.deciding))
	}
	h.columns = slices.DeleteFunc(h.columns, func(column int) bool { return column == h.deciding })
	return nil
}

// unnamedDistances returns the only column that is left once the sets and elements have theirs.
func (h *sheet) unnamedDistances(roles csvRoles) (int, *codec.Fault) {
	others := h.others(roles)
	open := len(slices.DeleteFunc([]int{roles.set, roles.element}, func(column int) bool { return column != noColumn }))
	if len(others) != open+1 {
		return 0, lineFault(max(h.header.line, 1), "cannot tell which column has the distances: choose among %s with {distance-column}, or add {layout} table", h.labels(h.columns))
	}
	return others[open], nil
}

// countingRows says of each row whether it is a membership. Its names are kept either way.
func (h *sheet) countingRows() (counts []bool, f *codec.Fault) {
	if h.deciding == noColumn {
		return slices.Repeat([]bool{true}, len(h.rows)), nil
	}
	cells := make([]costCell, len(h.rows))
	for i, row := range h.rows {
		if h.lacks(row, h.deciding) {
			return nil, lineFault(row.line, "the row ends before column %s: complete it or delete it", h.label(h.deciding))
		}
		cells[i] = costCell{line: row.line, text: row.cell(h.deciding)}
	}
	if h.Within != "" {
		h.Note("The distances are in column %s.", h.label(h.deciding))
		return h.areWithin(cells)
	}
	for _, cell := range cells {
		yes, ok := markOf(spellLetter(cell.text))
		if !ok {
			return nil, lineFault(cell.line, "expected yes or no in column %s, but found %.40q: correct it or, for distances, give {within} instead of {member-column}", h.label(h.deciding), cell.text)
		}
		counts = append(counts, yes)
	}
	h.Note("Only the rows that say yes in column %s count.", h.label(h.deciding))
	return counts, nil
}

// spellLetter returns the cell in lower case, and a word for y, n, t or f.
func spellLetter(cell string) string {
	cell = strings.ToLower(cell)
	for _, words := range letterMarks {
		cell = cmp.Or(words[cell], cell)
	}
	return cell
}

// noDistance matches how a table says that there is no way.
var noDistance = regexp.MustCompile(`(?i)^(|-|–|—|\+?inf(inity)?|∞|na|#?n/a|nan|null|none|\\N)$`)

// areWithin compares each distance with the greatest that counts, as exact decimals.
func (h *sheet) areWithin(cells []costCell) ([]bool, *codec.Fault) {
	greatest, err := codec.ParseCost(h.Within, h.limits)
	if err != nil {
		return nil, lineFault(1, "{within}: %v", err)
	}
	n, f := h.findNotation(cells, "distance")
	if f != nil {
		return nil, f
	}
	within, bound, near, missing := make([]bool, len(cells)), greatest.Rat(), 0, 0
	tell := h.Note
	for i, cell := range cells {
		if noDistance.MatchString(cell.text) {
			if missing++; !strings.Contains(strings.ToLower(cell.text), "inf") && cell.text != "∞" { // only infinity is sure to be no gap in the data
				tell = h.Warn
			}
			continue
		}
		n := h.notationOf(cell, n)
		if !n.fits(cell.text) {
			return nil, lineFault(cell.line, "the distance %.40q is not a number with a decimal %s: correct it", cell.text, n.name)
		}
		distance, err := codec.ParseCost(n.plain.Replace(cell.text), h.limits)
		if err != nil {
			return nil, lineFault(cell.line, "%s", strings.Replace(option.Text(err), "cost ", "the distance ", 1))
		}
		if within[i] = distance.Rat().Cmp(bound) <= 0; within[i] {
			near++
		}
	}
	h.Note("A distance of at most %s counts: %d of %d do.", h.Within, near, len(cells)-missing)
	if missing > 0 {
		tell("Found no distance in %s: such a pair is out of reach.", codec.Plural(missing, "cell"))
	}
	return within, nil
}

// warnOfPlacesOnBothSides is for a list of distances that leaves out what goes without saying.
func (h *sheet) warnOfPlacesOnBothSides(roles csvRoles, sets, elements *csvNames) {
	selves := map[string]bool{}
	for _, row := range h.rows {
		if set := row.cell(roles.set); set == row.cell(roles.element) {
			selves[set] = true
		}
	}
	for _, name := range sets.list {
		if _, isElement := elements.index[name]; isElement && !selves[name] {
			h.Warn("%.40q is a set and an element, but no row gives its distance from itself, so it does not cover itself. If both columns name the same places, add {as} dominating-set.", name)
			return
		}
	}
}
