package solution

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// parseHiGHSRaw reads the default style and the sparse one, which negates its count of columns.
func (f *solverFile) parseHiGHSRaw() error {
	f.Format = "HiGHS solution"
	f.next()
	status := f.next().text
	if _, err := f.skipTo("# Primal solution values"); err != nil {
		return err
	}
	if f.next().text == "None" {
		return noSolution(status)
	}
	l := f.next()
	for ; l.text != "" && l.text[0] != '#'; l = f.next() {
		if objective, found := strings.CutPrefix(l.text, "Objective "); found {
			f.objective = objective
		}
	}
	count, err := strconv.ParseInt(strings.TrimPrefix(l.text, "# Columns "), 10, 32)
	if err != nil {
		return unexpected(l, `"# Columns" and their count`)
	}
	for range max(count, -count) {
		l := f.next()
		switch words := strings.Fields(l.text); {
		case len(words) == 1 && count > 0 && isValue(words[0]):
			f.add(l, "", words[0])
		case len(words) == 2 && count > 0, len(words) == 3 && count < 0:
			f.add(l, words[0], words[1])
		default:
			return unexpected(l, "a column's name and its value")
		}
	}
	if l := f.next(); l.text != "" && l.text[0] != '#' {
		return unexpected(l, "no more columns")
	}
	return nil
}

// parseHiGHSPretty reads a table of index, status, two bounds, value, dual, type and name.
// The status, the dual, the type and the name may each be missing.
func (f *solverFile) parseHiGHSPretty() error {
	f.Format = "HiGHS pretty solution"
	f.next()
	named := strings.HasSuffix(f.next().text, "Name")
	for l := f.next(); l.text != "Rows"; l = f.next() {
		words := strings.Fields(l.text)
		if len(words) < 3 || words[0] != strconv.Itoa(len(f.values)) {
			return unexpected(l, "the next column of the table")
		}
		cells, name, text := words[1:], "", ""
		if last := len(cells) - 1; named {
			cells, name = cells[:last], cells[last]
		}
		cells = slices.DeleteFunc(cells, func(cell string) bool { return 'A' <= cell[0] && cell[0] <= 'Z' })
		if len(cells) > 2 {
			text = cells[2]
		}
		f.add(l, name, text)
	}
	status, err := f.skipTo("Model status:")
	if err != nil {
		return err
	}
	if len(f.values) > 0 && f.values[0].text == "" {
		return noSolution(status)
	}
	f.objective, _ = f.skipTo("Objective value:")
	return checkStatus(status)
}

// parseHiGHSOld reads the old raw style, which has no names.
func (f *solverFile) parseHiGHSOld() error {
	f.Format = "HiGHS old raw solution, by the columns' order"
	header := f.next()
	if !strings.HasPrefix(f.next().text, "T") {
		return errors.New("the file holds no solution: it says that it has no primal values")
	}
	if _, err := f.skipTo("Columns"); err != nil {
		return err
	}
	for l := f.next(); l.text != "Rows"; l = f.next() {
		if l.text == "" {
			return unexpected(l, `"Rows"`)
		}
		f.add(l, "", strings.Fields(l.text)[0])
	}
	if strings.Fields(header.text)[0] != strconv.Itoa(len(f.values)) {
		return unexpected(header, "the number of columns that follow")
	}
	return nil
}
