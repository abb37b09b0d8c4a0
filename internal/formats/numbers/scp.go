package numbers

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// SCP is the OR-Library's layout.
var SCP = &codec.Format{
	Name: "scp", Extensions: []string{".scp"}, Outputs: []string{".scp"},
	Weigh: weighSCP, Parse: parseSCP, Write: codec.Buffered(writeSCP),
	Costs: true,
}

// weighSCP looks below the costs for counts that start a row, on its line or on one of their own.
func weighSCP(sample *codec.Sample, _ codec.ListOptions) codec.Weight {
	if len(sample.Opening()) != 2 {
		return codec.Weight{}
	}
	if arePairs(sample) {
		return codec.Flaws(3)
	}
	lines := sample.Below(1)
	take := func(count int64) (exactly bool) {
		for ; count > 0 && len(lines) > 0; lines = lines[1:] {
			count -= int64(len(lines[0].Numbers))
		}
		return count == 0
	}
	take(sample.Opening()[1])
	inline, apart := codec.AsSizes(lines, 0, 1), codec.Weight{}
	for len(lines) > 1 {
		first := lines[0].Numbers
		if lines = lines[1:]; len(first) == 1 && first[0] < 100*int64(len(lines[0].Numbers)) && take(first[0]) {
			apart.Bits += 3
		} else if len(first) == 1 && len(lines) > 0 {
			apart.Bits -= 4
		}
	}
	return codec.Weight{Bits: max(inline.Bits, apart.Bits)}
}

// arePairs reports whether the lines are like edges, and not for being cut off in the second one.
func arePairs(sample *codec.Sample) bool {
	pairs := codec.AsPairs(sample.Lines).Bits
	return pairs > 2 || pairs == 2 && bytes.HasSuffix(sample.Text, []byte("\n"))
}

// parseSCP reads the OR-Library's layout: rows, columns, the columns' costs, and
// then for each row a count and its columns. Lines may break anywhere.
func parseSCP(s *codec.Scanner) *codec.Draft {
	rows, columns := matrixHeader(s)
	s.Lines, s.Range = 1+rows, columns
	d := codec.NewLists(codec.ElementLists, columns, "columns", "rows")
	s.Each(columns, "costs", func() { d.Costs = append(d.Costs, s.Cost("a cost")) })
	s.Records = 0 // any numbers pass for costs
	s.Odd = s.Odd || s.More()
	s.Each(rows, "rows", func() { addCounted(d, s, "a column") })
	s.End(rows, "rows")
	return d
}

func matrixHeader(s *codec.Scanner) (rows, columns int64) {
	s.Wraps = true
	rows = s.Number("the number of rows")
	sameLine := s.More()
	columns = s.Number("the number of columns")
	s.Odd = s.More() || !sameLine
	return rows, columns
}

// addCounted reads a count and as many ids. In real files a line ends with them.
func addCounted(d *codec.Draft, s *codec.Scanner, what string) {
	count := s.Number("the length of a list")
	for ; count > 0 && s.OK(); count-- {
		d.Add(s.Index(what, d.Width))
	}
	d.EndList()
	s.Odd = s.Odd || s.More()
}

// writeSCP breaks its lines as the OR-Library does, which helps detection.
func writeSCP(out codec.Sink, in *spec.Instance) {
	const perLine = 12
	out.Header(in.NumElements(), in.NumSets())
	for costs := range slices.Chunk(codec.CostTexts(in), perLine) {
		out.Line(strings.Join(costs, " "))
	}
	for t := range int32(in.NumElements()) {
		out.Line(strconv.Itoa(len(in.SetsOf(t))))
		for columns := range slices.Chunk(in.SetsOf(t), perLine) {
			out.Line("", columns...)
		}
	}
}
