package models

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/setcover/setcover/internal/files/modelnames"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A writer writes the integer program if binary is set, and otherwise its relaxation.
type writer func(w io.Writer, in *spec.Instance, binary bool) error

func relaxed(write writer) func(io.Writer, *spec.Instance) error {
	return func(w io.Writer, in *spec.Instance) error { return write(w, in, false) }
}

func integer(write writer) func(io.Writer, *spec.Instance) error {
	return func(w io.Writer, in *spec.Instance) error { return write(w, in, true) }
}

// writeLP lists every column in the objective, since first mention sets the order.
func writeLP(w io.Writer, in *spec.Instance, binary bool) error {
	if in.NumSets() == 0 && in.NumElements() > 0 {
		return errors.New("the instance has no sets, but a row in lp form needs a column")
	}
	rows, columns := modelnames.Rows(in), modelnames.Columns(in)
	out := bufio.NewWriter(w)
	terms := codec.CostTexts(in)
	for s, column := range columns {
		terms[s] += " " + column
	}
	fmt.Fprintln(out, "Minimize")
	writeSum(out, modelnames.Objective, terms)
	fmt.Fprintln(out, "\nSubject To")
	for t, row := range rows {
		terms = terms[:0]
		for _, s := range in.SetsOf(int32(t)) {
			terms = append(terms, columns[s])
		}
		if len(terms) == 0 {
			terms = append(terms, "0 "+columns[0])
		}
		writeSum(out, row, terms)
		fmt.Fprintln(out, " >= 1")
	}
	if binary && len(columns) > 0 {
		fmt.Fprintln(out, "Binary")
		for _, column := range columns {
			fmt.Fprintln(out, "", column)
		}
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}

// writeSum breaks its lines, because solvers limit their length.
func writeSum(out io.Writer, label string, terms []string) {
	const lineWidth = 72
	width, _ := fmt.Fprintf(out, " %s:", label)
	for i, term := range terms {
		lead := " + "
		if i == 0 {
			lead = " "
		} else if width+len(term) > lineWidth {
			lead, width = "\n  + ", 0
		}
		n, _ := fmt.Fprint(out, lead, term) // the buffer keeps an error until it is flushed
		width += n
	}
}
