package tables

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// writeCSV writes pairs, element by element. Reading numbers names by first
// appearance, so a set that would be overtaken gets a row without an element.
func writeCSV(w io.Writer, in *spec.Instance) error {
	sets, err := nameCells("set", in.NumSets(), in.SetName)
	if err != nil {
		return err
	}
	elements, err := nameCells("element", in.NumElements(), in.ElementName)
	if err != nil {
		return err
	}
	// The cost also tells the row of a set called "set" from a repeat of the header.
	withCosts := in.HasCosts() || slices.Contains(sets, "set")
	out := bufio.NewWriter(w)
	row := func(set, element, cost string) {
		if withCosts {
			element += "," + cost
		}
		fmt.Fprintf(out, "%s,%s\n", set, element)
	}
	row("set", "element", "cost")
	costs, unseen := codec.CostTexts(in), int32(0)
	introduce := func(end int32) {
		for ; unseen < end; unseen++ {
			row(sets[unseen], "", costs[unseen])
		}
	}
	for t, element := range elements {
		if len(in.SetsOf(int32(t))) == 0 {
			row("", element, "")
		}
		for _, s := range in.SetsOf(int32(t)) {
			introduce(s)
			row(sets[s], element, costs[s])
			unseen = max(unseen, s+1)
		}
	}
	introduce(int32(len(sets)))
	if passesForLists(in) {
		row(sets[0], "", costs[0])
	}
	return out.Flush()
}

// passesForLists reports whether each set may get one row, with an element that looks like a list.
// A second row for one set rules that reading out.
func passesForLists(in *spec.Instance) bool {
	for s := range int32(in.NumSets()) {
		if len(in.Set(s)) > 1 {
			return false
		}
	}
	rows := make([]Row, in.NumElements())
	for t := range rows {
		rows[t].cells = []string{in.ElementName(int32(t))}
	}
	return in.NumSets() > 0 && findListSigns(rows, 0).separator.mark != 0
}

// nameCells spells the names as cells. It does its own quoting, because
// csv.Writer leaves bare a trailing space, a semicolon and a tab.
func nameCells(kind string, count int, nameOf func(int32) string) ([]string, error) {
	cells := make([]string, count)
	for i := range cells {
		name := nameOf(int32(i))
		if name == "" || strings.ContainsAny(name, "\r\x00") {
			return nil, fmt.Errorf("csv cannot hold the %s %.80q: a name cannot be empty, or have a carriage return or a zero byte", kind, name)
		}
		if startsFormula(name) {
			name = "'" + name
		}
		if strings.ContainsAny(name, ",;\t\n\"\ufeff") || strings.TrimSpace(name) != name {
			name = inQuotes(name)
		}
		cells[i] = name
	}
	return cells, nil
}
