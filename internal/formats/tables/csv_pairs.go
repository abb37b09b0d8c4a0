package tables

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
)

func (h *sheet) readPairs() *codec.Fault {
	if f := h.checkElementsAlongRows(); f != nil {
		return f
	}
	if f := h.takePairsHeader(); f != nil {
		return f
	}
	roles, f := h.findRoles()
	if f != nil {
		return f
	}
	if f = h.takeDecidingColumn(&roles); f != nil {
		return f
	}
	if f = h.completeRoles(&roles); f != nil {
		return f
	}
	// 0 and 1 can be costs only where each set has one of them.
	doubtful := h.others(roles)
	if roles.cost != noColumn && !h.dependsOn(roles.cost, roles.set) {
		doubtful = append(doubtful, roles.cost)
	}
	if f = h.checkDenials(doubtful, roles.set, roles.element); f != nil {
		return f
	}
	h.Sets, h.Elements = "names in column "+h.label(roles.set), "names in column "+h.label(roles.element)
	if h.header.namesEnds() {
		h.Note("The header is that of a graph: {as} vertex-cover reads each row as an edge.")
	}
	if h.Within != "" && h.SetColumn == "" && h.ElementColumn == "" && siteWord.MatchString(h.header.cell(roles.element)) &&
		!siteWord.MatchString(h.header.cell(roles.set)) && !setWord.MatchString(h.header.cell(roles.set)) {
		h.Warn("Column %s is read as what must be reached. If you choose among its places, add {set-column} %d {element-column} %d.",
			h.label(roles.element), roles.element+1, roles.set+1)
	}
	return h.collectPairs(roles)
}

// siteWord matches what people call the places that they choose among.
var siteWord = regexp.MustCompile(`(?i)^(sites?|facilit(y|ies)|depots?|warehouses?|stations?|candidates?)([ _-]?(id|name))?$`)

func (h *sheet) takePairsHeader() *codec.Fault {
	isHeader, f := h.pairsHaveHeader()
	if f != nil {
		return f
	}
	return h.takeHeader(isHeader)
}

var digitRun = regexp.MustCompile(`[0-9]+`)

// pairsHaveHeader wants evidence either way: a header taken for data would be a
// set in every cover, and data taken for a header would be lost.
func (h *sheet) pairsHaveHeader() (bool, *codec.Fault) {
	first, below := h.rows[0], h.rows[1:]
	if h.Header != "" {
		return h.Header == WithHeader, nil
	}
	if first.namesColumns() || h.mentions(first) || first.namesEnds() {
		return true, nil
	}
	var unlikeBelow, number, recurs bool
	for column, cell := range first.cells[:min(len(first.cells), maxColumnsCompared)] {
		switch {
		case cell == "":
		case isAmount(cell):
			number = true
			// pandas heads unnamed columns 0, 1, …
			unlikeBelow = unlikeBelow || cell == strconv.Itoa(column) && allWords(below, column)
		case allAmounts(below, column), h.headsLists(column):
			unlikeBelow = true
		default:
			recurs = recurs || slices.ContainsFunc(below, func(r Row) bool { return r.cell(column) == cell && !slices.Equal(r.cells, first.cells) })
		}
	}
	word := first.has(setWord) || first.has(elementWord) || first.has(codec.CostWord) || h.Within != "" && first.has(distanceWord)
	isHeader, isData := word || unlikeBelow, number || recurs || len(below) > 0 && sameNumbering(first, below[0])
	if isHeader == isData {
		return false, lineFault(first.line, "cannot tell whether %.60q is a header or data: choose {header} yes or {header} no, or delete it if it is a title",
			strings.Join(first.cells, string(h.separator)))
	}
	return isHeader, nil
}

// maxColumnsCompared keeps the search for evidence linear in the file's size.
const maxColumnsCompared = 64

// sameNumbering reports whether two rows start with names like s1 and s2.
func sameNumbering(a, b Row) bool {
	return digitRun.MatchString(a.cells[0]) && digitRun.ReplaceAllString(a.cells[0], "0") == digitRun.ReplaceAllString(b.cells[0], "0")
}

// allAmounts reports whether the column has values in the rows, and only numbers.
func allAmounts(rows []Row, column int) (found bool) {
	for _, row := range rows {
		if cell := row.cell(column); cell != "" {
			if found = isAmount(cell); !found {
				break
			}
		}
	}
	return found
}

func allWords(rows []Row, column int) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(r Row) bool { return r.cell(column) == "" || isAmount(r.cell(column)) })
}

// completeRoles gives out the columns in order, if there is no other choice.
func (h *sheet) completeRoles(roles *csvRoles) *codec.Fault {
	others := h.others(*roles)
	open := slices.DeleteFunc([]*int{&roles.set, &roles.element}, func(column *int) bool { return *column != noColumn })
	if h.header.cells == nil && h.CostColumn == "" && len(others) == len(open)+1 && others[len(open)] == h.columns[2] {
		open = append(open, &roles.cost)
	}
	first := h.header
	if len(h.rows) > 0 {
		first = h.rows[0]
	}
	if len(others) < len(open) {
		return lineFault(first.line, "expected a column of sets and one of elements, but found only %s: %s", codec.Plural(len(h.columns), "column"), h.labels(h.columns))
	}
	if len(open) > 0 && len(others) > len(open) && (h.CostColumn != noCostColumn || len(h.columns) != 3 || h.startsWithIndex()) {
		fix := option.Sprintf("choose among the columns %s with {set-column}, {element-column} and {cost-column}", h.labels(h.columns))
		switch extra := others[len(open)]; {
		case h.deciding != noColumn:
		case h.firstDenial(extra) != nil:
			fix = option.Sprintf("if it says which rows count, add {member-column} %d; otherwise %s, or add {layout} table", extra+1, fix)
		case allDistances(h.rows, extra):
			fix = option.Sprintf("if it is a distance, add {within} and the greatest that counts; otherwise %s, or add {layout} table", fix)
		default:
			fix = option.Sprintf("%s, or add {layout} table", fix)
		}
		return h.extraColumn(others[len(open)], fix)
	}
	for i, column := range open {
		*column = others[i]
	}
	if others = others[len(open):]; len(others) == 0 {
		return nil
	}
	if roles.cost == noColumn && h.CostColumn == "" {
		if f := h.checkUnnamedCosts(others, roles.set); f != nil {
			return f
		}
	}
	h.noteIgnored(others)
	return nil
}

// startsWithIndex reports whether the header leaves the first column unnamed, or calls it an id.
func (h *sheet) startsWithIndex() bool {
	return h.header.cells != nil && slices.Contains([]string{"", "id", "index", "#"}, strings.ToLower(h.header.cell(h.columns[0])))
}

func (h *sheet) extraColumn(column int, fix string) *codec.Fault {
	row := h.header
	if i := slices.IndexFunc(h.rows, func(r Row) bool { return r.cell(column) != "" }); i >= 0 {
		row = h.rows[i]
	}
	return lineFault(row.line, "cannot tell what %.40q in column %s is: %s", row.cell(column), h.label(column), fix)
}

func (h *sheet) collectPairs(roles csvRoles) *codec.Fault {
	separator, f := h.listSeparator(roles)
	if f != nil {
		return f
	}
	counts, f := h.countingRows()
	if f != nil {
		return f
	}
	var sets, elements csvNames
	var lists [][]int32
	var members []int32
	var costs []costCell
	var noElement, noSet []Row
	for i, row := range h.rows {
		if h.lacks(row, max(roles.set, roles.element)) {
			return lineFault(row.line, "the row ends after %.40q, but needs a set and an element: complete it or delete it", row.cells[len(row.cells)-1])
		}
		names, f := elementsIn(row, roles.element, separator)
		if f != nil {
			return f
		}
		members = members[:0]
		for _, name := range names {
			element, _ := h.number(&elements, name)
			members = append(members, element)
		}
		setName := row.cell(roles.set)
		if setName == "" {
			noSet = append(noSet, row)
			continue
		}
		set, isNew := h.number(&sets, setName)
		if isNew {
			lists = append(lists, nil)
		}
		if len(members) == 0 {
			noElement = append(noElement, row)
		} else if counts[i] {
			lists[set] = append(lists[set], members...)
		}
		if roles.cost != noColumn {
			costs = append(costs, costCell{set, row.line, row.cell(roles.cost)})
		}
	}
	if len(noElement) > 0 {
		h.Note("Found a set but no element in %s, first %.40q in %s.", codec.Plural(len(noElement), "row"), noElement[0].cells[roles.set], h.at(noElement[0].line))
	}
	h.finish(lists, sets.list, elements.list)
	if h.Within != "" {
		h.warnOfPlacesOnBothSides(roles, &sets, &elements)
	}
	if roles.cost != noColumn {
		h.readCosts(costs, sets.list, "column "+h.label(roles.cost))
	}
	return h.checkRowsWithoutSet(noSet, roles, separator, &elements)
}

// checkRowsWithoutSet lets such a row stand only for an element that is in no
// set. Any other comes of merged cells, or of a name left out to mean "as above".
func (h *sheet) checkRowsWithoutSet(rows []Row, roles csvRoles, separator rune, elements *csvNames) *codec.Fault {
	if len(rows) == 0 {
		return nil
	}
	taken := make([]bool, len(elements.list))
	for _, element := range h.Items {
		taken[element] = true
	}
	for _, row := range rows {
		text := strings.Join(row.cells, string(h.separator))
		if row.line == h.rows[0].line && h.header.cells == nil && row.cell(roles.cost) != "" && !h.asReleased {
			return lineFault(row.line, "%.60q has a cost but no set: if it heads a matrix of distances, give {within}", text)
		}
		names, _ := elementsIn(row, roles.element, separator) // it has been split before
		declares := len(names) > 0 && row.cell(h.deciding) == ""
		for _, name := range names {
			element, _ := h.number(elements, name)
			declares, taken[element] = declares && !taken[element], true
		}
		if !declares {
			return lineFault(row.line, "%.60q has no set in column %s: name the set in every row", text, h.label(roles.set))
		}
	}
	h.Note("Found an element but no set in %s, first %.40q in %s: an empty cell does not repeat the one above.",
		codec.Plural(len(rows), "row"), rows[0].cells[roles.element], h.at(rows[0].line))
	return nil
}
