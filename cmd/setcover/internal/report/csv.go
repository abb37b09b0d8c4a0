package report

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// writeCSV gives each element a row, since a list in a cell can outgrow a spreadsheet's.
func writeCSV(w io.Writer, a Answer) error {
	out := csv.NewWriter(w)
	row := func(cells ...string) { _ = out.Write(cells) } // Error reports it
	if a.Matching {
		matchingRows(a, row)
	} else {
		coverRows(a, row)
	}
	out.Flush()
	return out.Error()
}

func matchingRows(a Answer, row func(...string)) {
	row("edge", "vertex")
	for _, edge := range a.Solution {
		name := asText(a.Instance.ElementName(edge))
		for _, vertex := range a.Instance.SetsOf(edge) {
			row(name, asText(a.Instance.SetName(vertex)))
		}
	}
}

func coverRows(a Answer, row func(...string)) {
	row("set", "cost", "required", "element", "only_this_set")
	chosen, servers := a.choices()
	for _, c := range chosen {
		name, cost := asText(a.Instance.SetName(c.set)), a.Instance.Cost(c.set).String()
		if len(c.serves) == 0 {
			row(name, cost, yesNo(c.required), "", "")
		}
		for _, t := range c.serves {
			row(name, cost, yesNo(c.required), asText(a.Instance.ElementName(t)), yesNo(servers[t] == 1))
		}
	}
	for _, id := range a.SkippedIDs() {
		row("", "", "", asText(id), "left out")
	}
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// asText puts an apostrophe before a name that a spreadsheet might evaluate. One that
// starts with an apostrophe gets another, so that different names stay different.
func asText(name string) string {
	first, _ := utf8.DecodeRuneInString(name)
	if strings.ContainsRune("=+-@＝＋－＠'", first) || unicode.IsSpace(first) || unicode.IsControl(first) {
		return "'" + name
	}
	return name
}
