package formats

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/setcover/setcover/spec"
)

// A sink keeps its first error until it is flushed, so writers check none.
type sink struct{ buffer *bufio.Writer }

func buffered(write func(sink, *spec.Instance)) func(io.Writer, *spec.Instance) error {
	return func(w io.Writer, in *spec.Instance) error {
		out := sink{bufio.NewWriter(w)}
		write(out, in)
		return out.buffer.Flush()
	}
}

func (out sink) text(parts ...string) {
	for _, part := range parts {
		_, _ = out.buffer.WriteString(part)
	}
}

// header writes its values as one line.
func (out sink) header(values ...any) { out.text(fmt.Sprintln(values...)) }

// numbers writes items counted from first.
func (out sink) numbers(items []int32, first int64, separator string) {
	for i, item := range items {
		text := out.buffer.AvailableBuffer()
		if i > 0 {
			text = append(text, separator...)
		}
		_, _ = out.buffer.Write(strconv.AppendInt(text, int64(item)+first, 10))
	}
}

// line writes a line of items counted from 1, after the lead if there is one.
func (out sink) line(lead string, items ...int32) {
	if out.text(lead); lead != "" && len(items) > 0 {
		out.text(" ")
	}
	out.numbers(items, 1, " ")
	out.text("\n")
}

// endsOf returns the sets of an element that is in one or two.
func endsOf(in *spec.Instance, edge int32) (low, high int32) {
	ends := in.SetsOf(edge)
	return ends[0], ends[len(ends)-1]
}

func writeNumberedEdges(out sink, in *spec.Instance, lead string) {
	for edge := range int32(in.NumElements()) {
		u, v := endsOf(in, edge)
		out.line(lead, u, v)
	}
}

// costTexts returns the exact costs, with an exponent where that saves a long one.
func costTexts(in *spec.Instance) []string {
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

func writeHyperedges(out sink, in *spec.Instance) {
	for t := range int32(in.NumElements()) {
		out.line("", in.SetsOf(t)...)
	}
}
