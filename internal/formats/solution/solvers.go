package solution

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/internal/files/modelnames"
)

var (
	cbcHeader   = regexp.MustCompile(`^(.*?)\s*- objective value\s*(\S+)`)
	glpkHeader  = regexp.MustCompile(`^s\s+(mip|bas|ipt)\s`)
	pairsHeader = regexp.MustCompile(`(?i)^(solution status:|objective value:|no solution available|=obj=|=infeas=|#\s*objective value\b|#\s*solution for model|name,solution$)`)
	// SCIP follows a value with the column's cost.
	pairLine      = regexp.MustCompile(`^(\S+?)(?:\s*[=,:]\s*|\s+)([+-]?[\d.][\d.eE+-]*)(?:\s+\(obj:[^)]*\))?$`)
	objectiveLine = regexp.MustCompile(`(?i)^(?:#?\s*objective value\s*[:=]?|=obj=)\s*(\S+)$`)
)

// solverOf returns the parser for a solver's file, or nil for any other.
func (f *reader) solverOf(lines []line) func(*solverFile) error {
	if len(lines) == 0 {
		return nil
	}
	data := slices.IndexFunc(lines, func(l line) bool { return l.text != "c" && !strings.HasPrefix(l.text, "c ") })
	switch first := lines[0].text; {
	case strings.HasPrefix(first, "<?xml"), strings.HasPrefix(first, "<CPLEXSolution"):
		return (*solverFile).parseCPLEX
	case strings.HasPrefix(first, "Problem:"):
		return (*solverFile).parseGLPKReport
	case data >= 0 && glpkHeader.MatchString(lines[data].text):
		return (*solverFile).parseGLPKRaw
	case first == "Model status":
		return (*solverFile).parseHiGHSRaw
	case first == "Columns" && len(lines) > 1 && strings.HasPrefix(lines[1].text, "Index"):
		return (*solverFile).parseHiGHSPretty
	case strings.Contains(first, ": Number of columns and rows"):
		return (*solverFile).parseHiGHSOld
	case cbcHeader.MatchString(first) && !f.names.isComment(first):
		return (*solverFile).parseCBC
	case pairsHeader.MatchString(first) && (first[0] != '#' || len(lines) == 1) || f.arePairs(lines):
		return (*solverFile).parsePairs
	}
	return nil
}

// arePairs reports whether the first line of data is a column and its value, and is not two ids.
func (f *reader) arePairs(lines []line) bool {
	first := slices.IndexFunc(lines, func(l line) bool { return l.text[0] != '#' })
	if first < 0 {
		return false
	}
	parts := pairLine.FindStringSubmatch(lines[first].text)
	if parts == nil || has(f.names.own, lines[first].text) {
		return false
	}
	if first > 0 && pairsHeader.MatchString(lines[0].text) && !isValue(parts[1]) || modelnames.IsHelper(parts[1]) {
		return true
	}
	return !f.NoCount && !isValue(parts[1]) && f.names.isColumn(parts[1]) && (!f.names.isWord(parts[1]) || !f.names.isWord(parts[2]))
}

// next returns the next line, which is empty at the end.
func (f *solverFile) next() (l line) {
	if len(f.lines) > 0 {
		l, f.lines = f.lines[0], f.lines[1:]
	}
	return l
}

// skipTo reads up to a line with the prefix, and returns the rest of that line.
func (f *solverFile) skipTo(prefix string) (string, error) {
	for len(f.lines) > 0 {
		if rest, found := strings.CutPrefix(f.next().text, prefix); found {
			return strings.TrimSpace(rest), nil
		}
	}
	return "", fmt.Errorf("the file is cut off before %q", prefix)
}

func unexpected(l line, wanted string) error {
	if l.text == "" {
		return fmt.Errorf("the file is cut off: expected %s", wanted)
	}
	return fmt.Errorf("line %d: expected %s, but found %.60q", l.number, wanted, l.text)
}

// parsePairs reads a name and a value on each line, as Gurobi, SCIP and MIPLIB have them.
func (f *solverFile) parsePairs() error {
	f.Format = "names and values"
	status := ""
	for _, l := range f.lines {
		if parts := objectiveLine.FindStringSubmatch(l.text); parts != nil && len(f.values) == 0 {
			f.objective = parts[1]
		} else if rest, found := strings.CutPrefix(l.text, "solution status:"); found {
			status = strings.TrimSpace(rest)
		} else if l.text == "no solution available" || strings.HasPrefix(l.text, "=infeas=") {
			return noSolution(strings.TrimPrefix(status+", "+l.text, ", "))
		} else if parts := pairLine.FindStringSubmatch(l.text); parts != nil && (l.text[0] != '#' || f.names.isColumn(parts[1])) {
			f.add(l, parts[1], parts[2])
		} else if l.text[0] != '#' && l.text != "name,solution" {
			return unexpected(l, "a column's name and its value")
		}
	}
	if len(f.values) == 0 && f.objective == "" {
		return errors.New("the file holds no solution: it has neither values nor an objective")
	}
	return checkStatus(status)
}

// parseCBC reads lines of an index, a name, a value and a reduced cost. Rows may come first.
func (f *solverFile) parseCBC() error {
	f.Format = "CBC or CLP solution"
	header := cbcHeader.FindStringSubmatch(f.next().text)
	if err := checkStatus(header[1]); err != nil {
		return err
	}
	f.objective = header[2]
	previous, restarted := -1, false
	for _, l := range f.lines {
		words := strings.Fields(strings.TrimPrefix(l.text, "**")) // marks a value beyond its bounds
		if len(words) != 4 {
			return unexpected(l, "an index, a name, a value and a cost")
		}
		index, err := strconv.Atoi(words[0])
		if err != nil || index <= previous && restarted {
			return unexpected(l, "the index of a later column")
		}
		if index <= previous {
			f.values, restarted = nil, true
		}
		previous = index
		f.add(l, words[1], words[2])
	}
	if restarted {
		return nil
	}
	return f.dropLeadingRows()
}

// dropLeadingRows is for a file that leaves out so many columns at 0 that the indices never start again.
func (f *solverFile) dropLeadingRows() error {
	if len(f.values) == 0 || f.names.isColumn(f.values[0].name) {
		return nil
	}
	rows := map[string]bool{}
	for _, row := range modelnames.Rows(f.items.Transpose()) {
		rows[row] = true
	}
	for row := range int32(f.items.NumSets()) {
		rows[f.items.SetName(row)] = true
	}
	for len(f.values) > 0 && rows[f.values[0].name] && !f.names.isColumn(f.values[0].name) {
		f.values = f.values[1:]
	}
	if len(f.values) == 0 {
		return errors.New("the file has rows, but is cut off before its columns")
	}
	return nil
}
