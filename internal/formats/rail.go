package formats

import (
	"bytes"
	"strconv"

	"github.com/setcover/setcover/spec"
)

// parseRail reads the OR-Library's railway layout: rows, columns, and then for
// each column its cost, a count and its rows. Lines may break anywhere.
func parseRail(s *scanner) *draft {
	rows, columns := matrixHeader(s)
	d := newLists(setLists, rows, "columns", "rows")
	s.lines = columns
	s.each(columns, "columns", func() {
		d.costs = append(d.costs, s.cost("a cost"))
		start := s.at
		addCounted(d, s, "a row")
		end := s.at
		if !s.ok() {
			end = max(s.fault.at, start)
		}
		s.odd = s.odd || bytes.IndexByte(bytes.TrimRight(s.text[start:end], " \t\r\n"), '\n') >= 0
	})
	s.end(columns, "columns")
	return d
}

func writeRail(out sink, in *spec.Instance) {
	out.header(in.NumElements(), in.NumSets())
	for s, cost := range costTexts(in) {
		rows := in.Set(int32(s))
		out.line(cost+" "+strconv.Itoa(len(rows)), rows...)
	}
}
