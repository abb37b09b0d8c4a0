package codec

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/setcover/setcover/spec"
)

// A Sink keeps its first error until it is flushed, so writers check none.
type Sink struct{ buffer *bufio.Writer }

// Buffered makes a [Format.Write] of a writer that cannot refuse.
func Buffered(write func(Sink, *spec.Instance)) func(io.Writer, *spec.Instance) error {
	return func(w io.Writer, in *spec.Instance) error {
		out := Sink{bufio.NewWriter(w)}
		write(out, in)
		return out.buffer.Flush()
	}
}

// Text writes the parts as they are.
func (out Sink) Text(parts ...string) {
	for _, part := range parts {
		_, _ = out.buffer.WriteString(part)
	}
}

// Header writes its values as one line.
func (out Sink) Header(values ...any) { out.Text(fmt.Sprintln(values...)) }

// Numbers writes items counted from first.
func (out Sink) Numbers(items []int32, first int64, separator string) {
	for i, item := range items {
		text := out.buffer.AvailableBuffer()
		if i > 0 {
			text = append(text, separator...)
		}
		_, _ = out.buffer.Write(strconv.AppendInt(text, int64(item)+first, 10))
	}
}

// Line writes a line of items counted from 1, after the lead if there is one.
func (out Sink) Line(lead string, items ...int32) {
	if out.Text(lead); lead != "" && len(items) > 0 {
		out.Text(" ")
	}
	out.Numbers(items, 1, " ")
	out.Text("\n")
}

// EndsOf returns the sets of an element that is in one or two.
func EndsOf(in *spec.Instance, edge int32) (low, high int32) {
	ends := in.SetsOf(edge)
	return ends[0], ends[len(ends)-1]
}

// WriteNumberedEdges writes an edge a line, each after the lead.
func WriteNumberedEdges(out Sink, in *spec.Instance, lead string) {
	for edge := range int32(in.NumElements()) {
		u, v := EndsOf(in, edge)
		out.Line(lead, u, v)
	}
}

// CostTexts returns the exact costs, with an exponent where that saves a long one.
func CostTexts(in *spec.Instance) []string {
	const longCost = 12 // the room in fixed-column MPS
	texts := make([]string, in.NumSets())
	for s := range texts {
		cost := in.Cost(int32(s))
		if texts[s] = cost.String(); len(texts[s]) > longCost {
			digits, exponent, exact := cost.Decimal()
			if short := fmt.Sprintf("%de%d", digits, exponent); exact && len(short) < len(texts[s]) {
				texts[s] = short
			}
		}
	}
	return texts
}

// WriteHyperedges writes each element's sets on a line.
func WriteHyperedges(out Sink, in *spec.Instance) {
	for t := range int32(in.NumElements()) {
		out.Line("", in.SetsOf(t)...)
	}
}
