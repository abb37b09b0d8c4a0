package exchange

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/modelnames"
)

const clpObjective = " - objective value"

func (f *solverFile) parsePlain() error {
	f.format = "plain values"
	for text := range f.lines {
		text = strings.TrimSpace(text)
		if strings.HasPrefix(text, "#") {
			continue
		}
		if strings.ContainsAny(text, " \t") {
			return fmt.Errorf("expected one value a line, a name and a value on every line, or the row duals of GLPK, CLP, CBC, HiGHS, QSopt_ex, Gurobi or CPLEX; found %.60q", text)
		}
		f.add("", text)
	}
	return nil
}

// parseCLP reads lines of index, name, value and dual. The rows come first, if
// they were asked for, and only a break in the indices marks where they end.
func (f *solverFile) parseCLP() error {
	f.format = "CLP or CBC solution"
	text, _ := f.next()
	status, objective, _ := strings.Cut(text, clpObjective)
	f.status, f.objective = strings.TrimSpace(status), strings.TrimSpace(objective)
	columns := modelnames.Columns(f.in)
	for text := range f.lines {
		words := strings.Fields(strings.TrimPrefix(strings.TrimSpace(text), "**")) // marks an infeasible value
		if len(words) != 4 {
			return f.unexpected("an index, a name, a value and a dual", text)
		}
		// Columns at 0 may be left out, so the first index can follow the last row's.
		if words[0] != strconv.Itoa(len(f.rows)) || len(f.rows) == f.in.NumElements() && slices.Contains(columns, words[1]) {
			if len(f.rows) == 0 || f.startsWithColumn(columns) {
				return f.clpWithoutRows()
			}
			return nil
		}
		f.add(words[1], words[3])
	}
	if len(f.rows) > 0 && slices.Contains(modelnames.Rows(f.in), f.rows[0].name) {
		return errors.New("the file is cut off before its columns")
	}
	return f.clpWithoutRows()
}

func (f *solverFile) startsWithColumn(columns []string) bool {
	name := f.rows[0].name
	return slices.Contains(columns, name) && !slices.Contains(modelnames.Rows(f.in), name)
}

func (f *solverFile) clpWithoutRows() error {
	f.line = 0
	return errors.New("the file has only primal values, or is cut off: put -printingOptions all before -solution to get the row duals")
}

func (f *solverFile) parseQSopt() error {
	f.format, f.sparse = "QSopt_ex solution", true
	text, _ := f.next()
	f.status = strings.Trim(strings.TrimPrefix(strings.TrimSpace(text), "status"), " =")
	if f.stoppedEarly() {
		return f.noDuals()
	}
	var err error
	if f.objective, err = f.skipTo("Value ="); err != nil {
		return err
	}
	if _, err := f.skipTo("PI:"); err != nil {
		return fmt.Errorf("%w, or has only primal values", err)
	}
	for text := range f.lines {
		if text == "SLACK:" {
			return nil
		}
		words := strings.Fields(text)
		if len(words) != 3 || words[1] != "=" {
			return f.unexpected(`"name = value"`, text)
		}
		f.add(words[0], words[2])
	}
	return cutOffBefore("SLACK:")
}

// parseCPLEX reads the first solution of a file, which may hold a pool.
func (f *solverFile) parseCPLEX() error {
	f.format = "CPLEX solution"
	decoder := xml.NewDecoder(strings.NewReader(f.rest))
	// CPLEX may declare ISO-8859-1. Bytes that are not UTF-8 are still refused.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for depth := 0; ; {
		token, err := decoder.Token()
		f.line, _ = decoder.InputPos()
		if err != nil {
			return fmt.Errorf("the XML is cut off or damaged: %w", err)
		}
		switch tag := token.(type) {
		case xml.StartElement:
			if depth == 0 && !strings.HasPrefix(tag.Name.Local, "CPLEXSolution") {
				return fmt.Errorf("the XML starts with %.40q, not with CPLEXSolution", tag.Name.Local)
			}
			if depth++; depth > f.limits.MaxDepth() {
				return f.limits.TooDeep()
			}
			if err := f.readCPLEXTag(tag); err != nil {
				return err
			}
		case xml.EndElement:
			if depth--; tag.Name.Local != "CPLEXSolution" {
				continue
			}
			if len(f.rows) == 0 {
				return f.noDuals()
			}
			return nil
		}
	}
}

func (f *solverFile) readCPLEXTag(tag xml.StartElement) error {
	attribute := func(name string) string {
		if i := slices.IndexFunc(tag.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return tag.Attr[i].Value
		}
		return ""
	}
	switch tag.Name.Local {
	case "header":
		f.status, f.objective = attribute("solutionStatusString"), attribute("objectiveValue")
	case "constraint":
		name, dual := attribute("name"), attribute("dual")
		switch {
		case dual == "" && len(f.rows) == 0:
			return f.noDuals()
		case dual == "":
			return errors.New("the constraint has no dual")
		case name == "":
			return f.addNumbered(attribute("index"), 0, "", dual)
		}
		f.add(name, dual)
	}
	return nil
}
