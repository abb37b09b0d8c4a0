package models

import (
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/files/modelnames"
)

// checkSlips looks for a column that costs nothing only because the objective spells it
// otherwise. Names may hold punctuation, so "1/2x", "2 x;" and "(x + y)" all give one.
func (p *lpParser) checkSlips() {
	lacksCost := func(c modelColumn) bool { return !c.hasCost && c.met != 0 && !modelnames.IsHelper(c.name) }
	if !slices.ContainsFunc(p.columns, lacksCost) {
		return
	}
	costed, unused := map[string]modelColumn{}, ""
	for _, c := range p.columns {
		if c.hasCost {
			costed[bareName(c.name)] = c
		}
		if c.hasCost && c.met == 0 && !modelnames.IsHelper(c.name) && unused == "" {
			unused = c.name
		}
	}
	for _, c := range p.columns {
		if !lacksCost(c) || !p.OK() {
			continue
		}
		if twin, found := costed[bareName(c.name)]; found {
			if p.At = c.at; twin.met == 0 {
				p.At = twin.at
			}
			p.Fail("the objective has %.100q, but the rows have %.100q: spell them alike, with decimal points and no brackets, or give each a cost if they are two", twin.name, c.name)
		} else if unused != "" {
			p.draft.Note("Column %.40q has a cost but is in no row, and %.40q is in a row but costs 0: check their spelling.", unused, c.name)
			unused = ""
		}
	}
}

func bareName(name string) string {
	return strings.ToLower(strings.TrimRight(strings.TrimLeft(name, "(/,0123456789"), ");,"))
}
