package solution

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// path is a graph whose vertices have the ids.
func path(ids ...string) *spec.Instance {
	sets, edges := make([][]int32, len(ids)), codec.NameList{}
	for e := range int32(len(ids) - 1) {
		sets[e], sets[e+1], edges = append(sets[e], e), append(sets[e+1], e), append(edges, ids[e]+" "+ids[e+1])
	}
	return testgen.Must(spec.New(len(edges), sets)).WithNames(codec.NameList(ids), edges)
}

// outcome is the items and any warnings, or the kind of error and its text.
func outcome(text string, in *spec.Instance, options Options) string {
	read, err := ReadWith(strings.NewReader(text), "a", in, options)
	switch {
	case errors.Is(err, ErrInvalid):
		return "invalid: " + option.AsFlags(option.Text(err))
	case err != nil:
		return "unread: " + option.AsFlags(option.Text(err))
	}
	return strings.Join(append([]string{fmt.Sprint(read.Items)}, read.Warnings...), ": ")
}

// expect wants a kind of outcome exactly, and after ": " a part of its text.
func expect(t *testing.T, in *spec.Instance, options Options, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got := outcome(text, in, options)
		if kind, part, more := strings.Cut(want, ": "); got != want && (!more || !strings.HasPrefix(got, kind+": ") || !strings.Contains(got, part)) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

const cplex = `<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2"><header objectiveValue="2"/><variables>
<variable name="x1" index="0" value="-0"/><variable name="x2" index="1" value="1"/>
<variable name="x3" index="2" value="0.99999999"/></variables></CPLEXSolution>`

// marked are files of solvers that choose the sets 2 and 3, in forms that show where they end.
var marked = []string{
	cplex,
	`{"SolutionInfo": {"Status": 2, "ObjVal": "2"}, "Vars": [{"VarName": "x2", "X": "1"}, {"VTag": ["x3"], "X": 1}]}`,
	`{"memberships": 6, "solution": ["2", "3"], "cost": 2}`,
	"c Problem:\nc\ns mip 1 4 o 2\ni 1 1\nj 1 0\nj 2 1\nj 3 1\nj 4 0\ne",
	"Problem:\nStatus: INTEGER OPTIMAL\nObjective: obj = 2 (MINimum)\n No. Column name Activity\n---\n1 x1 * 0 0 1\n2 x2\n * 1 0 1\n3 x3 NU 1 0 1\nEnd of output",
	"4 1 : Number of columns and rows for primal or dual solution or basis\nT Primal solution\nF Dual solution\nF Basis\nColumns\n0 \n1 \n1 \n0 \nRows",
	"Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns -2\nx2 1 1\nx3 1 2",
	"Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns 3\nx1 -0\nx2 1\nx3 1",
	"Columns\n Index Status Lower Upper Primal Dual Type Name\n0 0 1 0 Integer x1\n1 BS 0 inf 1 0 x2\n2 0 1 1 Integer x3\nRows\nModel status:",
	"[2, 3]",
}

func TestSolversFiles(t *testing.T) {
	in := path("1", "2", "3", "4")
	for _, text := range marked {
		expect(t, in, Options{}, map[string]string{text: "[1 2]", strings.ReplaceAll(text, "\n", "\r\n"): "[1 2]"})
		for cut := range len(text) {
			isList := cut > 0 && strings.Trim(text[:cut], "41 ") == "" // HiGHS's old style starts with two counts
			if got := outcome(text[:cut], in, Options{}); !isList && !strings.HasPrefix(got, "unread") {
				t.Errorf("%q: got %s", text[:cut], got)
			}
		}
	}
	expect(t, in, Options{}, map[string]string{
		"# Solution for model obj\n# Objective value = 2\nx1 -0\nx2 0.9999999\nx3 1.0000001e+00\nx4 1e-9\n": "[1 2]",
		"solution status: optimal solution found\nobjective value:  2\nx2  1 \t(obj:1)\nx3  1 \t(obj:1)\n":  "[1 2]",
		"=obj= 2\nx2 1\nx3 1\n__dummy 0\nONE_VAR_CONSTANT 1\n":                                              "[1 2]",
		"name,solution\nx1,0\nx2,1\nx3,1\n":                                                                 "[1 2]",
		"x2 = 1\nx3 = 1\n":                                                                                  "[1 2]",
		"Optimal - objective value 2\n0 r1 1 0\n1 r2 2 0\n1 x2 1 1\n2 x3 1 1\n":                             "[1 2]",
		"Optimal - objective value 2\n0 r1 1 0\n1 x2 1 1\n2 x3 1 1\n":                                       "[1 2]",
		"# Objective value = 1\nx2 1\nx3 1\n":                                                               "[1 2]: states the objective 1, but its sets cost 2",
		`{"solution": [2, 3], "size": 3}`:                                                                   "[1 2]: states the size 3",
		"x1 0.5\nx2 0.5\n":                                                                                  "invalid: fractional",
		"x1 0.9999\n":                                                                                       "invalid: fractional",
		"x1 2\n":                                                                                            "invalid: not 0 or 1",
		"x1 -1\n":                                                                                           "invalid: not 0 or 1",
		"x1 1\nx2 nan\n":                                                                                    "unread: line 2",
		"x1 1\nx1 0\n":                                                                                      "unread: second value",
		"x1 1\nx9 0\n":                                                                                      "unread: another model",
		"s mip 0 1 o 1\nj 1 1\ne o f\n":                                                                     "unread: another model",
		"s mip 0 1 n 0\nj 1 0\ne o f\n":                                                                     "unread: no solution",
		"Infeasible - objective value 2\n1 x2 1 1\n2 x3 1 1\n":                                              "unread: no solution",
		"solution status: infeasible\nno solution available\n":                                              "unread: no solution",
		"Model status\nInfeasible\n# Primal solution values\nNone\n":                                        "unread: no solution",
		`{"SolutionInfo": {"Status": 3, "SolCount": 0}}`:                                                    "unread: no solution",
		`{"solution": [1], "solution": [2, 3]}`:                                                             "unread: twice",
		`{"memberships": 6, "solution": ["2", "3"], "size": 2}`:                                             "unread: --matching",
	})
	expect(t, in, Options{HelperColumns: []int32{1}}, map[string]string{"s mip 0 5 o 2\nj 1 0\nj 2 1\nj 3 1\nj 4 1\nj 5 0\ne o f": "[1 2]"})
	expect(t, path("0", "7", "3"), Options{}, map[string]string{"x7 1\n": "[1]"})
	expect(t, path("x2", "x1", "a b"), Options{}, map[string]string{"x1 1\nx2 0\n": "unread: different sets", "x1 1\nx3 0\n": "[0]"})
}

func TestLists(t *testing.T) {
	in := path("1", "2", "3", "4")
	for _, text := range []string{
		"2\n2,3\n", "2\n2 3\n", "2\n2,\n3,\n", "2\n[2; 3]", "2 3", "2,3", "{2, 3}", "[\n2,\n3\n]", `["2","3"]`, "('2', '3')", "2 2 3",
		"s vc 4 2\n2 3\n", "2\nx2\nx3\n", "x2 x3", "2\n2.0\n03\n", "c best\n2 # sets\n2 3 # ids\n",
		"0 1 1 0", "0\n1\n1\n0\n", "[0.0, 1.0, 0.9999999, -0.0]", "0110", "2\n0 1 1 0\n", "2 0\n0 1 1 0\n", "4\n0\n1\n1\n0\n",
	} {
		expect(t, in, Options{}, map[string]string{text: "[1 2]"})
	}
	expect(t, in, Options{}, map[string]string{
		"2\n3\n": "invalid: --no-count", "3\n2 3\n": "invalid: --no-count", "1\n2,3\n": "invalid: lists 2", "2\n2,2\n": "invalid: twice",
		"2,9": "invalid: no set", "1\n0 1 1 0": "invalid: 2 ones", "0.5 0.5 0.5 0.5": "invalid: fractional", "2\n1 2\n3 4\n": "invalid: --matching",
		"2 1 3": "unread: --no-count", "1 2\n3\n": "unread: --no-count", "4\n1\n1\n1\n1\n": "unread: --vector", "0 1 1 0 0 0 0": "unread: 7 values",
		"best: 2 3": "unread: no known form", "2\n2 - 3\n": "unread: no known form",
	})
	expect(t, in, Options{NoCount: true}, map[string]string{"2\n3\n": "[1 2]", "1\n3\n": "[0 2]", "2 1 3": "[1 0 2]", "": "[]", "2\n2\n3\n": "invalid: twice"})
	expect(t, path("0", "1", "2"), Options{}, map[string]string{"1\n0\n1\n": "unread: --vector", "1\n0 1\n": "unread: --vector", "3\n0 1 1\n": "unread: --vector"})
	expect(t, path("0", "1", "2"), Options{Vector: true}, map[string]string{"1\n0\n1\n": "[0 2]", "1": "unread: 1 values"})
	expect(t, path("0", "1", "2", "3", "4"), Options{Kind: Matching}, map[string]string{"2\n0 1\n0 1\n": "unread: --vector"})
	expect(t, in, Options{}, map[string]string{"2\n0\n2\n": "invalid: start at 1", "ONE_VAR_CONSTANT 1\nx2 1\n": "[1]"})
	expect(t, path("New York", "x(1,2)", "cat", "c"), Options{}, map[string]string{
		"New York\ncat\n": "[0 2]", "[x(1,2), New York]": "[1 0]", "cat, c": "[2 3]", "cat\ncot\n": "unread: comment", "name\ncat\n": "unread: no known form",
	})
	expect(t, in, Options{Kind: Matching}, map[string]string{
		"[(2, 1), (3, 4)]": "[0 2]", "2\n1,2\n3,4\n": "[0 2]", `{"solution": ["1 2", "3 4"]}`: "[0 2]", "1 0 1": "[0 2]",
		"2\n1,3\n2,4\n": "invalid: no element", "1 2\n3 4\n": "unread: --no-count", `{"memberships": 6, "solution": [], "cost": 0}`: "unread: is a cover",
	})
}

// No text panics, and whatever is valid in PACE's form keeps its meaning.
func FuzzRead(f *testing.F) {
	for _, text := range append(marked, "2\n2\n3\n", "2 0\n0 1 1 0", "Optimal - objective value 2\n1 x2 1 1\n", "x1 1") {
		f.Add(text, false)
	}
	in := path("1", "2", "3", "4")
	f.Fuzz(func(t *testing.T, text string, matching bool) {
		read, err := ReadWith(strings.NewReader(text), "a", in, Options{Kind: Kind(matching)})
		if want, strict := readPACE([]byte(text), ItemsOf(in, Kind(matching))); err == nil && strict == nil && !slices.Equal(read.Items, want) {
			t.Errorf("got %v, want %v", read.Items, want)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(read.Items)))) != len(read.Items) {
			t.Errorf("%v has an item twice", read.Items)
		}
	})
}
