package models

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/setcover/setcover/internal/files/modelnames"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// The widths of a name and of a number in fixed-column MPS.
const mpsNameWidth, mpsNumberWidth = 8, 12

// writeMPS writes free MPS, which is also fixed-column MPS if everything fits.
func writeMPS(w io.Writer, in *spec.Instance, binary bool) error {
	rows, columns, costs := modelnames.Rows(in), modelnames.Columns(in), codec.CostTexts(in)
	out := bufio.NewWriter(w)
	fmt.Fprint(out, "NAME          setcover")
	if anyLonger(rows, mpsNameWidth) || anyLonger(columns, mpsNameWidth) || anyLonger(costs, mpsNumberWidth) {
		fmt.Fprint(out, " FREE") // or CLP guesses the layout line by line
	}
	fmt.Fprintf(out, "\nROWS\n N  %s\n", modelnames.Objective)
	for _, row := range rows {
		fmt.Fprintf(out, " G  %s\n", row)
	}
	entry := func(column, row, value string) { fmt.Fprintf(out, "    %-8s  %-8s  %s\n", column, row, value) }
	marker := func(kind string) {
		if binary {
			fmt.Fprintf(out, "    MARKER    'MARKER'                 '%s'\n", kind)
		}
	}
	fmt.Fprintln(out, "COLUMNS")
	marker("INTORG")
	for s, column := range columns {
		entry(column, modelnames.Objective, costs[s])
		for _, t := range in.Set(int32(s)) {
			entry(column, rows[t], "1")
		}
	}
	marker("INTEND")
	fmt.Fprintln(out, "RHS")
	for _, row := range rows {
		entry("RHS", row, "1")
	}
	if binary { // solvers differ on the bound that a marker implies
		fmt.Fprintln(out, "BOUNDS")
		for _, column := range columns {
			fmt.Fprintf(out, " UP BOUND     %-8s  1\n", column)
		}
	}
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}

func anyLonger(texts []string, width int) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return len(text) > width })
}
