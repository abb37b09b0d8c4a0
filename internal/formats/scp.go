package formats

import (
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/spec"
)

// parseSCP reads the OR-Library's layout: rows, columns, the columns' costs, and
// then for each row a count and its columns. Lines may break anywhere.
func parseSCP(s *scanner) *draft {
	rows, columns := matrixHeader(s)
	d := newLists(elementLists, columns, "columns", "rows")
	s.each(columns, "costs", func() { d.costs = append(d.costs, s.cost("a cost")) })
	s.records = 0 // any numbers pass for costs
	s.odd = s.odd || s.more()
	s.each(rows, "rows", func() { addCounted(d, s, "a column") })
	s.end(rows, "rows")
	return d
}

func matrixHeader(s *scanner) (rows, columns int64) {
	s.wraps = true
	rows = s.number("the number of rows")
	sameLine := s.more()
	columns = s.number("the number of columns")
	s.odd = s.more() || !sameLine
	return rows, columns
}

// addCounted reads a count and as many ids. In real files a line ends with them.
func addCounted(d *draft, s *scanner, what string) {
	count := s.number("the length of a list")
	for ; count > 0 && s.ok(); count-- {
		d.add(s.index(what, d.width))
	}
	d.endList()
	s.odd = s.odd || s.more()
}

// writeSCP breaks its lines as the OR-Library does, which helps detection.
func writeSCP(out sink, in *spec.Instance) {
	const perLine = 12
	out.header(in.NumElements(), in.NumSets())
	for costs := range slices.Chunk(costTexts(in), perLine) {
		out.line(strings.Join(costs, " "))
	}
	for t := range int32(in.NumElements()) {
		out.line(strconv.Itoa(len(in.SetsOf(t))))
		for columns := range slices.Chunk(in.SetsOf(t), perLine) {
			out.line("", columns...)
		}
	}
}
