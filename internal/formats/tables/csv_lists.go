package tables

import (
	"regexp"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
)

// The earlier a separator of lists, the less likely it is to be part of a name.
var listSeparators = []csvSeparator{{'|', "bar"}, {';', "semicolon"}, {'\n', "newline"}, {',', "comma"}, {' ', "space"}}

const noLists = "none"

var (
	// brackets matches a list as Python, JSON and databases print it.
	brackets = regexp.MustCompile(`(?s)^(?:\[(.*)\]|\{(.*)\}|\((.*)\)|set\(\))$`)
	// code matches an id like 7, b or e12, which is seldom one word of a longer name.
	code       = regexp.MustCompile(`^(\pL|(\pL+[_-]?)?[0-9]+)$`)
	pluralWord = regexp.MustCompile(`(?i)^[\pL _-]*(\pL[^\PLsu]s|list|covered)$`)
)

// splitList returns the names in a cell. It fails at a quote that is not closed, and at a list in the list.
func splitList(cell string, separator rune) (names []string, ok bool) {
	match := brackets.FindStringSubmatch(cell)
	if match != nil {
		cell = match[1] + match[2] + match[3]
	}
	ends := func(r rune) bool { return r == separator || separator == ' ' && (r == '\n' || r == '\t') }
	for cell = strings.TrimSpace(cell); cell != ""; cell = strings.TrimSpace(cell) {
		name, quoted := "", cell[0] == '"' || cell[0] == '\''
		if quoted {
			if name, cell, ok = strings.Cut(cell[1:], cell[:1]); !ok || strings.Contains(name, `\`) {
				return nil, false
			}
		}
		end := strings.IndexFunc(cell, ends)
		if end < 0 {
			end = len(cell)
		}
		bare := strings.TrimSpace(cell[:end])
		if quoted && bare != "" || splitsBrackets(bare) || match != nil && strings.ContainsAny(bare, "[]{}") {
			return nil, false
		}
		if name += bare; name != "" {
			names = append(names, name)
		}
		cell = cell[min(end+1, len(cell)):]
	}
	return names, true
}

func splitsBrackets(name string) bool {
	return strings.Count(name, "(") != strings.Count(name, ")") || strings.Count(name, "[") != strings.Count(name, "]") ||
		strings.Count(name, "{") != strings.Count(name, "}")
}

// listSigns is what a column's cells say about being lists.
type listSigns struct {
	separator csvSeparator // without a mark if no cell could be a list
	example   Row
	bracketed bool // every cell is in [] or {}
	strong    bool // names like "Smith, John", "Brook End" and "(3, 4)" do not explain the cells
	labels    bool // no cell is more than a word and a number, like "Item 1"
	mixed     bool // commas are left in the names after splitting
}

var quotedName = regexp.MustCompile(`'[^']*'|"[^"]*"`)

func findListSigns(rows []Row, column int) (s listSigns) {
	rank, filled, enclosed := len(listSeparators), 0, 0
	for _, row := range rows {
		cell := row.cell(column)
		if cell == "" {
			continue
		}
		if filled++; (cell[0] == '[' || cell[0] == '{' || cell == "set()") && brackets.MatchString(cell) {
			if enclosed++; s.example.cells == nil {
				s.example = row
			}
			cell = quotedName.ReplaceAllString(cell, "q")
		}
		if i := slices.IndexFunc(listSeparators[:rank], func(s csvSeparator) bool { return strings.ContainsRune(cell, s.mark) }); i >= 0 {
			rank, s.separator, s.example = i, listSeparators[i], row
		}
	}
	if s.bracketed = filled > 0 && enclosed == filled; s.bracketed && s.separator.mark == 0 {
		s.separator = csvSeparator{',', "comma"}
	}
	if s.separator.mark == 0 {
		return s
	}
	allCodes, longest, tight, points := true, 0, false, !s.bracketed
	s.labels = s.separator.mark == ' ' && !s.bracketed
	for _, row := range rows {
		cell := row.cell(column)
		names, _ := splitList(cell, s.separator.mark)
		s.labels = s.labels && (len(names) < 2 || isSeat(names, ' '))
		allCodes = allCodes && !slices.ContainsFunc(names, func(name string) bool { return !code.MatchString(name) }) && !isSeat(names, s.separator.mark)
		points = points && (cell == "" || cell[0] == '(' && len(names) > 1 && (longest == 0 || len(names) == longest))
		longest, tight = max(longest, len(names)), tight || strings.Count(cell, ",") > strings.Count(cell, ", ")
		s.mixed = s.mixed || !s.bracketed && s.separator.mark != ',' && strings.ContainsAny(strings.Join(names, ""), ",;")
	}
	switch s.separator.mark {
	case ',':
		s.strong = !points && (s.bracketed || allCodes || tight || longest > 2)
	case ' ':
		s.strong = allCodes || s.bracketed && strings.ContainsAny(s.example.cell(column), `'"`)
	default:
		s.strong = true
	}
	return s
}

// isSeat reports whether the words are those of one name like "B 12".
func isSeat(words []string, separator rune) bool {
	return separator == ' ' && len(words) == 2 && codec.IsNumber([]byte(words[0])) != codec.IsNumber([]byte(words[1]))
}

// headsLists reports whether the first row has a word like "members" above lists.
func (h *sheet) headsLists(column int) bool {
	return !h.asReleased && pluralWord.MatchString(h.rows[0].cell(column)) && (h.ListSeparator != "" || findListSigns(h.rows[1:], column).strong)
}

// listSeparator returns what splits the cells of elements, or 0 if each is one name.
// Without the flag, the header or brackets must announce lists, and the cells must look like them.
func (h *sheet) listSeparator(roles csvRoles) (rune, *codec.Fault) {
	if i := slices.IndexFunc(listSeparators, func(s csvSeparator) bool { return s.name == h.ListSeparator }); i >= 0 {
		h.Note("Each cell of elements is a list, split at every %s.", h.ListSeparator)
		return listSeparators[i].mark, nil
	}
	if h.ListSeparator == noLists || h.asReleased || h.Within != "" {
		return 0, nil
	}
	s := findListSigns(h.rows, roles.element)
	if s.separator.mark == 0 {
		return 0, nil
	}
	cell, rowASet := s.example.cell(roles.element), h.distinct(len(h.rows), roles.set) == len(h.rows) &&
		slices.ContainsFunc(h.rows, func(r Row) bool { return r.cell(roles.set) != "" })
	announced := pluralWord.MatchString(h.header.cell(roles.element))
	switch {
	case rowASet && s.strong && !s.mixed && (announced || s.bracketed):
		tell := h.Note
		if !s.bracketed && strings.Contains(cell, ", ") {
			tell = h.Warn
		}
		tell("Each cell of elements, such as %.40q, is read as a list, split at every %s; {list-separator} none reads it as one name.", cell, s.separator.name)
		return s.separator.mark, nil
	case rowASet && (s.strong || announced && !s.labels), s.strong && announced:
		return 0, lineFault(s.example.line, "%.40q could be one name or a list: choose {list-separator} none or {list-separator} %s", cell, s.separator.name)
	case rowASet, s.strong && s.separator.mark != ' ':
		h.Warn("%.40q is read as one element, not as a list; {list-separator} %s splits it, and {list-separator} none says that it is right.", cell, s.separator.name)
	}
	return 0, nil
}

// elementsIn returns the names in a row's cell of elements.
func elementsIn(row Row, column int, separator rune) ([]string, *codec.Fault) {
	cell := row.cell(column)
	switch {
	case cell == "":
		return nil, nil
	case separator == 0:
		return row.cells[column : column+1], nil
	}
	names, ok := splitList(cell, separator)
	if !ok {
		return nil, lineFault(row.line, "cannot split %.60q, which has a stray quote, bracket or backslash: correct it, or choose another {list-separator}", cell)
	}
	return names, nil
}
