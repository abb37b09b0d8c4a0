package exchange_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// pathModel has the rows a, b and c, and two columns. Its samples give the duals 1/4, 0 and 3/4.
func pathModel() *spec.Instance {
	return testgen.Must(spec.New(3, [][]int32{{0, 1}, {1, 2}})).WithNames(nameList{"x", "y"}, nameList{"a", "b", "c"})
}

var solverSamples = map[string]string{
	"plain":         "# duals\n1/4\n-0\n\n7.5e-1\n",
	"glpk -w":       "c Status: OPTIMAL\ns bas 3 2 f f 1\ni 1 l 1 0.25\ni 2 b 2 0\ni 3 l 1 0.75\nj 1 b 1 0\nj 2 b 1 0\ne o f\n",
	"glpk interior": "s ipt 3 2 o 1\ni 1 1 0.25\ni 2 2 0\ni 3 1 0.75\ne o f\n",
	"glpk -o": `Problem:
Status:     OPTIMAL
Objective:  obj = 1 (MINimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 obj          B              1
     2 c            NL             1             1                        0.75
     3 b            NL             1             1                       < eps
     4 a            NL             1             1                        0.25

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
End of output
`,
	"clp": "Optimal - objective value 1\n 0 c 1 0.75\n** 1 b 2 0\n 2 a 1 0.25\n 0 x 1 0\n",
	"highs raw": "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n# Rows 3\na 1\nb 2\nc 1\n\n" +
		"# Dual solution values\nFeasible\n# Columns 2\nx 0\ny 0\n# Rows 3\na 0.25\nb 0\nc 0.75\n\n# Basis\n",
	"highs pretty": "Columns\nRows\n Index Status Lower Upper Primal Dual Name\n 0 LB 1 inf 1 0.25 a\n 1 1 inf 2 -0 b\n" +
		" 2 LB 1 inf 1 0.75 c\n\nModel status: Optimal\n\nObjective value: 1\n",
	"qsopt": "status = OPTIMAL\nstatus OPTIMAL\n\tValue = 1\nVARS:\nx = 1\nREDUCED COST:\nPI:\nc = 3/4\na = 1/4\nSLACK:\n",
	"cplex": `<?xml version = "1.0" encoding="ISO-8859-1" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header objectiveValue="1" solutionStatusString="optimal"/>
 <linearConstraints>
  <constraint name="c" index="0" dual="0.75"/>
  <constraint name="b" index="1" dual="-0"/>
  <constraint name="a" index="2" dual="0.25"/>
 </linearConstraints>
</CPLEXSolution>
`,
}

// readPathDual returns the values and the notes, or the error.
func readPathDual(text string) string {
	dual, err := exchange.ReadDual(strings.NewReader(text), "f", pathModel(), format.Limits{})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(dual.Values.At(0), dual.Values.At(1), dual.Values.At(2), dual.Notes)
}

const pathDual = "1/4 0/1 3/4 []"

func TestSolverFilesAreReadExactly(t *testing.T) {
	for name, text := range solverSamples {
		var packed bytes.Buffer
		zip := gzip.NewWriter(&packed)
		testgen.Must(zip.Write([]byte(text)))
		testgen.Must(0, zip.Close())
		for _, form := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), packed.String()} {
			if got := readPathDual(form); got != pathDual {
				t.Errorf("%s: got %s", name, got)
			}
		}
	}
}

func TestACutSolverFileIsNeverMisread(t *testing.T) {
	for name, text := range solverSamples {
		if name == "plain" { // it has no end mark
			continue
		}
		for end := range len(text) {
			if got := readPathDual(text[:end]); got != pathDual && !strings.HasPrefix(got, "f:") {
				t.Errorf("%s cut at %d: got %s", name, end, got)
			}
		}
	}
}

func TestSolverFileFaultsAreNamed(t *testing.T) {
	for _, c := range []struct {
		sample, want string
		edits        []string
	}{
		{"plain", "f: line 2: \"nan\" is not", []string{"1/4", "nan"}},
		{"plain", "exponent beyond", []string{"1/4", "1e999999999"}},
		{"plain", "limit of 4000 characters", []string{"1/4", strings.Repeat("1", 4001)}},
		{"plain", "may be primal values", []string{"-0\n", ""}},
		{"plain", "4 rows, but the instance has 3", []string{"-0", "0\n0"}},
		{"plain", "sign is flipped", []string{"1/4", "-1/4", "7.5", "-7.5"}},
		{"plain", "pass it with exchange.VerifyCertificate", []string{"# duals", "setcover-certificate 1"}},
		{"glpk -w", "only primal", []string{"bas 3 2 f f", "mip 3 2 o"}},
		{"glpk -w", "no dual values", []string{"f f", "u u"}},
		{"glpk -w", "3/4 [the solver's status", []string{"f f", "i f"}},
		{"glpk -w", `announces "4" rows`, []string{"bas 3", "bas 4"}},
		{"glpk -w", "f: line 4: expected row 2", []string{"i 2", "i 3"}},
		{"glpk -w", "cut off", []string{"e o f\n", ""}},
		{"glpk -w", "x ≤ 1", []string{"0.25", "1"}},
		{"glpk -w", "both signs", []string{"0.25", "-0.25"}},
		{"glpk -w", "below the file's objective", []string{"0.25", "0"}},
		{"glpk -w", "3/4 [the first row is taken", []string{"bas 3", "bas 4", "i 1", "i 1 b 1 0\ni 2", "i 2", "i 3", "i 3", "i 4"}},
		{"glpk -o", "only primal", []string{"    Marginal", "", "OPTIMAL", "INTEGER OPTIMAL"}},
		{"glpk -o", "expected the heading of the table", []string{"Marginal", "Margxnal"}},
		{"clp", "-printingOptions all", []string{" 0 c 1 0.75\n** 1 b 2 0\n 2 a 1 0.25\n", ""}},
		{"clp", pathDual, []string{"0 x", "3 x"}},
		{"clp", "cut off before its columns", []string{" 0 x 1 0\n", ""}},
		{"clp", "MIP solution", []string{"0.75", "0", "0.25", "0"}},
		{"clp", `"Stopped on time", not optimal`, []string{"Optimal", "Stopped on time"}},
		{"clp", `f: line 3: the instance has no row named "z"`, []string{" b ", " z "}},
		{"clp", `f: line 4: row "a" already has a value on line 3`, []string{" b ", " a "}},
		{"clp", "3/4 0/1 1/4 [the rows' names are not", []string{" a ", " R2 ", " b ", " R1 ", " c ", " R0 "}},
		{"highs raw", "only primal", []string{"Feasible\n# Columns", "None\n# Columns"}},
		{"highs pretty", "only primal", []string{"0.25", ""}},
		{"qsopt", `"INFEASIBLE", not optimal`, []string{"OPTIMAL", "INFEASIBLE"}},
		{"qsopt", `no row named "z"`, []string{"a =", "z ="}},
		{"cplex", "raise it with Limits.Nesting", []string{"<header", strings.Repeat("<a>", 10_000) + "<header"}},
		{"cplex", `starts with "svg", not with CPLEXSolution`, []string{"<CPLEXSolution", "<svg><CPLEXSolution"}},
		{"cplex", "only primal", []string{"dual=", "slack="}},
		{"cplex", "f: line 6: the constraint has no dual", []string{`dual="-0"`, ""}},
		{"cplex", "3/4 0/1 1/4 []", []string{"name=", "label="}},
	} {
		if got := readPathDual(strings.NewReplacer(c.edits...).Replace(solverSamples[c.sample])); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.sample, got, c.want)
		}
	}
}

// FuzzReadDual wants every readable file repaired to a bound within the optimum.
func FuzzReadDual(f *testing.F) {
	for _, text := range solverSamples {
		f.Add(text)
	}
	f.Add("1e900\n-1/3\n1e-90\n")
	in := withCosts(pathModel(), "0.3", "0.5")
	f.Fuzz(func(t *testing.T, text string) {
		dual, err := exchange.ReadDual(strings.NewReader(text), "f", in, format.Limits{})
		if err != nil {
			return
		}
		if bound, _ := repairedBound(t, in, dual.Values); bound.Cmp(big.NewRat(4, 5)) > 0 {
			t.Fatalf("the bound %v is above the optimum", bound)
		}
	})
}

func ExampleRepairDual() {
	in, _ := spec.New(2, [][]int32{{0, 1}})
	dual, _ := exchange.ReadDual(strings.NewReader("0.333334\n0.666667\n"), "duals.txt", in, format.Limits{})
	repaired, loss, _ := exchange.RepairDual(in, dual.Values)
	bound, _ := lp.VerifyDual(in, repaired)
	fmt.Println(bound, loss)
	// Output: 1/1 1/1000000
}
