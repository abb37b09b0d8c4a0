package exchange

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// namedValue matches "a 0.5", "a = 1/2", "a: 0.5" and "a,0.5". A name that is a number
// takes no comma, since "0,5" may be one number.
var namedValue = regexp.MustCompile(`^(?:(\S+?)(?:\s*[=:]\s*|\s+)|(\S*[^\s\d+-]\S*?)\s*[,;]\s*)([+-]?[\d.][\d./eE+-]*)$`)

func cutNamedValue(line string) (name, value string, ok bool) {
	parts := namedValue.FindStringSubmatch(strings.TrimSpace(line))
	if parts == nil {
		return "", "", false
	}
	return strings.TrimRight(parts[1], ",;") + parts[2], parts[3], true
}

// hasNamedValues looks at every line, since a row "c" starts as GLPK's comments do.
func hasNamedValues(text string) (found bool) {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if _, _, found = cutNamedValue(line); !found {
			return false
		}
	}
	return found
}

func (f *solverFile) parseNamed() error {
	f.format = "named values"
	for text := range f.lines {
		if name, value, ok := cutNamedValue(text); ok && !strings.HasPrefix(name, "#") {
			f.add(name, value)
		}
	}
	return nil
}

// parseGurobi reads the JSON solution, whose numbers may be written as strings.
func (f *solverFile) parseGurobi() error {
	const optimal = "2"
	f.format = "Gurobi JSON solution"
	var file struct {
		SolutionInfo *struct{ Status, ObjVal json.Number }
		Constrs      []struct {
			ConstrName string
			CTag       []string
			Pi         json.Number
		}
	}
	if err := json.Unmarshal([]byte(f.rest), &file); err != nil {
		return fmt.Errorf("the JSON is cut off, or is not a solution of Gurobi: %w", err)
	}
	if file.SolutionInfo == nil {
		return errors.New(`the JSON has no "SolutionInfo", so it is not a solution of Gurobi`)
	}
	if f.objective = file.SolutionInfo.ObjVal.String(); file.SolutionInfo.Status != optimal {
		f.status = file.SolutionInfo.Status.String()
	}
	if len(file.Constrs) == 0 {
		return fmt.Errorf("%w, with the parameter JSONSolDetail=1", f.noDuals())
	}
	seen := make(map[string]bool, len(file.Constrs))
	for _, row := range file.Constrs {
		if row.Pi == "" {
			return f.noDuals()
		}
		if row.ConstrName == "" && len(row.CTag) > 0 {
			row.ConstrName = row.CTag[0]
		}
		if seen[row.ConstrName] {
			return fmt.Errorf("row %.60q has two values", row.ConstrName)
		}
		seen[row.ConstrName] = row.ConstrName != ""
		f.add(row.ConstrName, row.Pi.String())
	}
	return nil
}
