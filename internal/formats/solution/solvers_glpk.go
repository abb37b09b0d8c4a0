package solution

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// parseGLPKRaw reads what glpsol -w writes, which has no names.
func (f *solverFile) parseGLPKRaw() error {
	f.Format = "GLPK solution, by the columns' order"
	l := f.next()
	for l.text[0] == 'c' {
		l = f.next()
	}
	header := strings.Fields(l.text) // s, kind, rows, columns, one or two statuses, objective
	width := map[string]int{"mip": 3, "ipt": 4, "bas": 5}[header[1]]
	if len(header) != max(6, width+2) {
		return unexpected(l, "the counts, the status and the objective")
	}
	if status := map[string]string{"u": "undefined", "i": "infeasible", "n": "infeasible"}[header[4]]; status != "" {
		return noSolution(status)
	}
	f.objective = header[len(header)-1]
	for {
		l = f.next()
		switch words := strings.Fields(l.text); {
		case len(words) > 0 && (words[0] == "c" || words[0] == "i"):
		case len(words) == width && words[0] == "j" && words[1] == strconv.Itoa(len(f.values)+1):
			f.add(l, "", words[max(2, width-2)])
		case len(words) == 0 || words[0] != "e":
			return unexpected(l, `the next column or "e o f"`)
		case header[3] != strconv.Itoa(len(f.values)):
			return fmt.Errorf("the file announces %.20q columns, but has %d", header[3], len(f.values))
		default:
			return nil
		}
	}
}

// glpkMarks stand between a column's name and its value: an integer's star, or its place in the basis.
var glpkMarks = []string{"*", "B", "NL", "NU", "NF", "NS"}

// parseGLPKReport reads what glpsol -o writes.
func (f *solverFile) parseGLPKReport() error {
	f.Format = "GLPK report"
	status, err := f.skipTo("Status:")
	if err != nil {
		return err
	}
	if err := checkStatus(status); err != nil {
		return err
	}
	objective, _ := f.skipTo("Objective:")
	if words := strings.Fields(objective); len(words) >= 2 { // [name =] value (MINimum)
		f.objective = words[len(words)-2]
	}
	if _, err := f.skipTo("No. Column name"); err != nil {
		return err
	}
	f.next() // the rule under the heading
	for l := f.next(); l.text != "End of output"; l = f.next() {
		words := strings.Fields(l.text)
		if strings.Contains(l.text, " conditions:") {
			_, err := f.skipTo("End of output")
			return err
		}
		if len(words) == 2 { // a long name has a line to itself
			words = append(words, strings.Fields(f.next().text)...)
		}
		if len(words) > 3 && slices.Contains(glpkMarks, words[2]) {
			words = slices.Delete(words, 2, 3)
		}
		if len(words) < 3 || words[0] != strconv.Itoa(len(f.values)+1) {
			return unexpected(l, "the next column's number, name and value")
		}
		f.add(l, words[1], words[2])
	}
	return nil
}
