package tables

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

type costCell struct {
	set  int32
	line int
	text string
}

// A notation is a way to write numbers.
type notation struct {
	name  string
	form  *regexp.Regexp
	plain *strings.Replacer // to what ParseCost reads
}

func newNotation(name, decimal, thousands string) notation {
	const spacers = " '’\u00a0\u202f"
	replacements := []string{decimal, "."}
	for _, r := range thousands + spacers {
		replacements = append(replacements, string(r), "")
	}
	form := `^[-+]?([0-9]*|[1-9][0-9]{0,2}([` + thousands + spacers + `][0-9]{3})+)([` + decimal + `][0-9]*)?([eE][-+]?[0-9]+)?$`
	return notation{name, regexp.MustCompile(form), strings.NewReplacer(replacements...)}
}

var decimalPoint, decimalComma = newNotation("point", ".", ","), newNotation("comma", ",", ".")

func (n notation) fits(amount string) bool {
	return codec.IsNumber([]byte(amount)) || strings.ContainsAny(amount, "0123456789") && n.form.MatchString(amount)
}

// cutCurrency parts a number from a sign like € before or after it.
func cutCurrency(cell string) (amount, currency string) {
	amount = strings.TrimFunc(cell, func(r rune) bool { return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) })
	if len(amount) < len(cell) {
		currency = strings.TrimSpace(strings.Replace(cell, amount, "", 1))
	}
	return amount, currency
}

func isAmount(cell string) bool {
	amount, _ := cutCurrency(cell)
	return decimalPoint.fits(amount) || decimalComma.fits(amount)
}

// readCosts leaves its complaint in the draft, since unit costs make it void.
func (h *sheet) readCosts(cells []costCell, sets codec.NameList, place string) {
	if h.CostColumn == noCostColumn || !slices.ContainsFunc(cells, func(c costCell) bool { return c.text != "" }) {
		h.Note("No costs are taken from %s.", place)
		return
	}
	h.Note("The costs are in %s.", place)
	n, f := h.findNotation(cells, "cost")
	if f == nil {
		h.Costs, f = h.parseCosts(cells, sets, n)
	}
	if f != nil {
		h.CostsError = option.Errorf("%s: %s; {unit-costs} ignores all costs", h.place(f.Line), f.Cause)
	}
}

// notationOf returns the sheet's notation n, except for what a workbook stores as a number.
func (h *sheet) notationOf(cell costCell, n notation) notation {
	if h.numbers[numberCell{cell.line, cell.text}] {
		return decimalPoint
	}
	return n
}

// findNotation goes by the first cost or distance that only one notation can have written.
func (h *sheet) findNotation(cells []costCell, noun string) (notation, *codec.Fault) {
	choice, doubtful := h.Decimal, costCell{}
	for i := 0; i < len(cells) && choice == ""; i++ {
		amount, _ := cutCurrency(cells[i].text)
		switch point, comma := decimalPoint.fits(amount), decimalComma.fits(amount); {
		case h.numbers[numberCell{cells[i].line, cells[i].text}]:
		case point && !comma:
			choice = decimalPoint.name
		case comma && !point:
			choice = decimalComma.name
		case point && strings.ContainsAny(amount, ".,") && (doubtful.line == 0 || strings.Contains(amount, ",") && !strings.Contains(doubtful.text, ",")):
			doubtful = cells[i]
		}
	}
	switch {
	case choice == decimalComma.name:
		h.Note("The %ss have a decimal comma.", noun)
		return decimalComma, nil
	// Where the comma is the decimal mark, spreadsheets do not put it between cells.
	case choice == "" && doubtful.line > 0 && (h.separator != ',' || strings.Contains(doubtful.text, ",")):
		return notation{}, lineFault(doubtful.line, "the %s %.40q may have decimals or thousands: choose {decimal} point or {decimal} comma", noun, doubtful.text)
	case doubtful.line > 0:
		h.Note("The %ss have a decimal point, also %.40q in %s; {decimal} comma reads it the other way.", noun, doubtful.text, h.at(doubtful.line))
	}
	return decimalPoint, nil
}

// parseCosts wants a cost in some row of each set, and no other in the rest.
func (h *sheet) parseCosts(cells []costCell, sets codec.NameList, n notation) ([]spec.Cost, *codec.Fault) {
	costs, sources := make([]spec.Cost, len(sets)), make([]costCell, len(sets))
	var firstCurrency string
	for _, cell := range cells {
		source := &sources[cell.set]
		if source.line == 0 {
			source.line = cell.line
		}
		if cell.text == "" || cell.text == source.text {
			continue
		}
		amount, currency := cutCurrency(cell.text)
		if firstCurrency == "" {
			firstCurrency = currency
		}
		if currency != "" && currency != firstCurrency {
			return nil, lineFault(cell.line, "the cost %.40q is not in %.10s like those above: use one currency", cell.text, firstCurrency)
		}
		n := h.notationOf(cell, n)
		if !n.fits(amount) {
			return nil, lineFault(cell.line, "the cost %.40q is not a number with a decimal %s: correct it, or choose another {cost-column}", cell.text, n.name)
		}
		cost, err := codec.ParseCost(n.plain.Replace(amount), h.limits)
		if err != nil {
			return nil, lineFault(cell.line, "%v", err)
		}
		if source.text != "" && cost != costs[cell.set] {
			return nil, lineFault(cell.line, "set %.40q costs %.40q, but %.40q in %s: give it one cost, or choose another {set-column}; distances need {within}", sets[cell.set], cell.text, source.text, h.at(source.line))
		}
		costs[cell.set], *source = cost, cell
	}
	if set := slices.IndexFunc(sources, func(c costCell) bool { return c.text == "" }); set >= 0 {
		return nil, lineFault(sources[set].line, "set %.40q has no cost, but others do: give it one", sets[set])
	}
	return costs, nil
}
