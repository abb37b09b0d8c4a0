package exchange

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// glpkMarginal is where the last column of a report's table starts. Cells may
// be blank, so only the position tells a marginal from a bound.
const glpkMarginal = 64

// parseGLPKReport reads what glpsol -o writes.
func (f *solverFile) parseGLPKReport() (err error) {
	f.format = "GLPK report"
	if f.status, err = f.skipTo("Status:"); err != nil {
		return err
	}
	objective, err := f.skipTo("Objective:")
	if err != nil {
		return err
	}
	words := strings.Fields(objective) // [name =] value (MINimum)
	if len(words) < 2 {
		return f.unexpected("the objective's value and direction", objective)
	}
	f.objective = words[len(words)-2]
	heading, err := f.skipTo("No.")
	if err != nil {
		return err
	}
	if !strings.HasPrefix(heading, "Row name") || !strings.HasSuffix(heading, "Marginal") && !strings.HasSuffix(heading, "Upper bound") {
		return f.unexpected("the heading of the table of rows", "No. "+heading)
	}
	if _, err := f.skipTo("------"); err != nil {
		return err
	}
	if !strings.HasSuffix(heading, "Marginal") || f.status == "UNDEFINED" {
		return f.noDuals()
	}
	if err := f.readGLPKTable(); err != nil {
		return err
	}
	// A MathProg model keeps its objective as a row.
	f.rows = slices.DeleteFunc(f.rows, func(row solverRow) bool {
		return len(f.rows) == f.in.NumElements()+1 && row.name == words[0] && row.value == "0"
	})
	_, err = f.skipTo("End of output")
	return err
}

func (f *solverFile) readGLPKTable() error {
	for text := range f.lines {
		words := strings.Fields(text)
		if len(words) < 2 {
			return f.unexpected("a row's number and name", text)
		}
		if words[0] == "No." {
			return nil
		}
		name := strings.TrimSpace(text[min(7, len(text)):min(19, len(text))])
		if len(words) == 2 && len(words[1]) > 12 { // a long name has a line to itself
			name = words[1]
			text, _ = f.next()
		}
		marginal := strings.TrimSpace(text[min(glpkMarginal, len(text)):])
		if marginal == "" || marginal == "< eps" {
			marginal = "0"
		}
		if err := f.addNumbered(words[0], 1, name, marginal); err != nil {
			return err
		}
	}
	return cutOffBefore("Column name")
}

// parseGLPKRaw reads what glpsol -w writes.
func (f *solverFile) parseGLPKRaw() error {
	f.format = "GLPK solution"
	count, width, err := f.readGLPKSolutionLine()
	if err != nil {
		return err
	}
	objectiveFirst := false
	for text := range f.lines {
		switch words := strings.Fields(text); {
		case len(words) == 0 || words[0] == "c" || words[0] == "j":
		case words[0] == "i" && len(words) == width:
			if len(f.rows) == 0 {
				objectiveFirst = words[width-2] == f.objective && words[width-1] == "0"
			}
			if err := f.addNumbered(words[1], 1, "", words[width-1]); err != nil {
				return err
			}
		case words[0] != "e":
			return f.unexpected("a row, a column or the end", text)
		case strconv.Itoa(len(f.rows)) != count:
			return fmt.Errorf("the file announces %.20q rows, but has %d", count, len(f.rows))
		default:
			if objectiveFirst && len(f.rows) == f.in.NumElements()+1 {
				f.rows = f.rows[1:]
				f.note("the first row is taken for the objective")
			}
			return nil
		}
	}
	return cutOffBefore("e o f")
}

// readGLPKSolutionLine returns the count of rows, and of the words on a row's line.
func (f *solverFile) readGLPKSolutionLine() (count string, width int, err error) {
	text, err := f.skipTo("s ")
	if err != nil {
		return "", 0, fmt.Errorf("it starts as a GLPK solution, but %w", err)
	}
	words := strings.Fields(text)
	var optimal bool
	switch {
	case len(words) == 6 && words[0] == "bas":
		width, optimal = 5, words[3] == "f" && words[4] == "f"
	case len(words) == 5 && words[0] == "ipt":
		width, optimal = 4, words[3] == "o"
	case len(words) == 5 && words[0] == "mip":
		return "", 0, f.noDuals()
	default:
		return "", 0, f.unexpected(`"s bas" or "s ipt" with counts, status and objective`, text)
	}
	if !optimal {
		f.status = "s " + strings.Join(words[:len(words)-1], " ")
	}
	if words[3] == "u" {
		return "", 0, f.noDuals()
	}
	f.objective = words[len(words)-1]
	return words[1], width, nil
}
