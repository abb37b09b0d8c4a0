package numbers

import (
	"bytes"
	"strconv"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// Rail is the OR-Library's railway layout.
var Rail = &codec.Format{
	Name: "rail", Extensions: []string{".rail"}, Outputs: []string{".rail"},
	Weigh: func(sample *codec.Sample, _ codec.ListOptions) codec.Weight {
		if arePairs(sample) {
			return codec.Flaws(3)
		}
		return codec.AsSizes(sample.Below(1), 1, 2).Plus(codec.AsIDs(sample.Below(1), 2)).Plus(codec.AsCosts(sample.Below(1)))
	},
	Parse: parseRail, Write: codec.Buffered(writeRail),
	Costs: true,
}

// parseRail reads the OR-Library's railway layout: rows, columns, and then for
// each column its cost, a count and its rows. Lines may break anywhere.
func parseRail(s *codec.Scanner) *codec.Draft {
	rows, columns := matrixHeader(s)
	d := codec.NewLists(codec.SetLists, rows, "columns", "rows")
	s.Lines, s.Range = 1+columns, rows
	s.Each(columns, "columns", func() {
		d.Costs = append(d.Costs, s.Cost("a cost"))
		start := s.At
		addCounted(d, s, "a row")
		end := s.At
		if !s.OK() {
			end = max(s.Fault.At, start)
		}
		s.Odd = s.Odd || bytes.IndexByte(bytes.TrimRight(s.Text[start:end], " \t\r\n"), '\n') >= 0
	})
	s.End(columns, "columns")
	return d
}

func writeRail(out codec.Sink, in *spec.Instance) {
	out.Header(in.NumElements(), in.NumSets())
	for s, cost := range codec.CostTexts(in) {
		rows := in.Set(int32(s))
		out.Line(cost+" "+strconv.Itoa(len(rows)), rows...)
	}
}
