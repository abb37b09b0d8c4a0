package format

import "strings"

// checkSlips looks for a column that has a cost but no row beside one that has rows but no
// cost. Names may hold punctuation, so "1/2x", "2 x;" and "5(x + y)" all give such a pair.
func (p *lpParser) checkSlips() {
	costless, first := map[string]string{}, ""
	for _, c := range p.columns {
		if c.met != 0 && !c.hasCost {
			if costless[bareName(c.name)] = c.name; first == "" {
				first = c.name
			}
		}
	}
	noted := false
	for _, c := range p.columns {
		if first == "" || c.met != 0 || !c.hasCost || !p.ok() {
			continue
		}
		if meant, found := costless[bareName(c.name)]; found {
			p.at = c.at
			p.fail("the objective has %.100q, but the rows have %.100q: spell them alike, and write costs as decimals with a point and no brackets", c.name, meant)
		} else if !noted {
			noted = true
			p.draft.note("Column %.40q has a cost but is in no row, and %.40q is in a row but costs 0: check their spelling.", c.name, first)
		}
	}
}

func bareName(name string) string {
	return strings.ToLower(strings.TrimRight(strings.TrimLeft(name, "(/,0123456789"), ");,"))
}
