package solution

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/modelnames"
)

// tolerance is how far from 0 or 1 a value may be: the widest that solvers allow by default.
// The rounded solution is what gets checked, so it cannot let a wrong one pass.
const tolerance = 1e-5

// A value is a column's. It has no name where the file goes by position.
type value struct {
	line       int
	name, text string
}

// A solverFile gives columns their values. One that it leaves out is 0.
type solverFile struct {
	*reader
	text   string
	lines  []line // those that are unread
	values []value
}

var withoutSolution = regexp.MustCompile(`(?i)infeasible|unbounded|undefined|empty`)

// checkStatus refuses a file whose values, if it has any, are only where the solver gave up.
func checkStatus(status string) error {
	if withoutSolution.MatchString(status) {
		return noSolution(status)
	}
	return nil
}

func noSolution(status string) error {
	return fmt.Errorf("the file holds no solution: the solver's status is %.60q", status)
}

// choose takes the items whose value is 1.
func (f *solverFile) choose() error {
	items, err := f.columns()
	if err != nil {
		return err
	}
	var wrong error
	f.Items = []int32{}
	for i, v := range f.values {
		x, ok := parseValue(v.text)
		switch {
		case !ok:
			return fmt.Errorf("%sexpected a column's value, but found %.40q", at(v.line), v.text)
		case math.Abs(x-1) <= tolerance:
			f.Items = append(f.Items, items[i])
		case math.Abs(x) > tolerance && wrong == nil:
			wrong = option.Errorf("%s%s %.80q has the value %.40s, not 0 or 1", at(v.line), f.items.kind, f.items.ElementName(items[i]), v.text)
			if 0 < x && x < 1 {
				wrong = option.Errorf("%w: the solution is fractional, so solve the integer program, which convert writes with {integer}", wrong)
			}
		}
	}
	if wrong != nil {
		return invalid(wrong)
	}
	return nil
}

// columns drops the values of helper columns, and returns the item of each other one.
func (f *solverFile) columns() ([]int32, error) {
	if len(f.values) == 0 || f.values[0].name == "" {
		return f.columnsByPosition()
	}
	f.values = slices.DeleteFunc(f.values, func(v value) bool { return modelnames.IsHelper(v.name) && !f.names.isColumn(v.name) })
	ids := make([]string, len(f.values))
	for i, v := range f.values {
		ids[i] = v.name
	}
	index, ambiguous := f.names.index(ids)
	if ambiguous {
		return nil, errors.New("its names are both ids of the instance and columns of the model that convert writes, for different sets: verify it against the model that was solved")
	}
	items, seen := make([]int32, len(ids)), make([]bool, f.items.NumElements())
	for i, v := range f.values {
		item, known := index[v.name]
		switch {
		case !known:
			return nil, fmt.Errorf("%sthe instance has no %s for the column %.80q: the solution is for another model", at(v.line), f.items.kind, v.name)
		case seen[item]:
			return nil, fmt.Errorf("%scolumn %.80q has a second value", at(v.line), v.name)
		}
		items[i], seen[item] = item, true
	}
	return items, nil
}

func (f *solverFile) columnsByPosition() ([]int32, error) {
	count := f.items.NumElements()
	if len(f.values) == count+len(f.HelperColumns) {
		for _, column := range slices.Backward(f.HelperColumns) {
			f.values = slices.Delete(f.values, int(column), int(column)+1)
		}
	}
	if len(f.values) != count && len(f.values) > 0 {
		return nil, fmt.Errorf("the file has %d columns, but the instance has %d %ss: it is for another model", len(f.values), count, f.items.kind)
	}
	items := make([]int32, len(f.values))
	for i := range items {
		items[i] = int32(i)
	}
	return items, nil
}

func (f *solverFile) add(l line, name, text string) {
	f.values = append(f.values, value{l.number, name, text})
}
