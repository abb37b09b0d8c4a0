package formats

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/files/modelnames"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// triangle has an empty set besides, and its relaxation has the optimum 3.75.
func triangle(sets, elements spec.Names, spare string) *spec.Instance {
	cost := testgen.Must(spec.ParseCost("2.5"))
	in := testgen.Must(spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}, {}}))
	return testgen.Must(in.WithCosts([]spec.Cost{cost, cost, cost, testgen.Must(spec.ParseCost(spare))})).WithNames(sets, elements)
}

// runSolver runs a command beside the written model, and returns its file "out".
func runSolver(t *testing.T, in *spec.Instance, format, command string) []byte {
	t.Helper()
	var model bytes.Buffer
	testgen.Must(0, Write(&model, in, format))
	return solveModel(t, model.Bytes(), format, command)
}

func TestSolversReadWhatIsWritten(t *testing.T) {
	long := strings.Repeat("n", 99)
	optimum := regexp.MustCompile(`3\.75|15/4`)
	for _, in := range []*spec.Instance{
		triangle(nil, nil, "0"),
		triangle(nil, nil, "1.234567890123456e-9"),
		triangle(codec.NameList{"e1", "E", "x(1,2)", "_a.b"}, codec.NameList{"e1", "e", "RHS1"}, "1"),
		triangle(codec.NameList{long + "x", "b", "ninechars", "d"}, codec.NameList{long + "r", "twelve_chars", "c"}, "1"),
		triangle(codec.NameList{"a", "End", "c", "d"}, codec.NameList{"a b", "c\nENDATA", "obj"}, "1"),
	} {
		for command, format := range map[string]string{
			"glpsol --freemps a.mps -o out": "mps", "clp a.mps -solve -printingOptions all -solution out": "mps", "esolver -O out a.mps": "mps",
			"glpsol --lp a.lp -o out": "lp", "clp a.lp -solve -printingOptions all -solution out": "lp", "esolver -L -O out a.lp": "lp",
		} {
			out := string(runSolver(t, in, format, command))
			if !optimum.MatchString(out) || !strings.Contains(out, modelnames.Rows(in)[0]) || !strings.Contains(out, modelnames.Columns(in)[0]) {
				t.Errorf("%s lacks the optimum or a name:\n%s", command, out)
			}
		}
	}
}

// The option --mps also shows that the written file is in fixed columns.
func TestWhatSolversWriteIsRead(t *testing.T) {
	in := triangle(codec.NameList{"a", "b", "c", "d"}, codec.NameList{"p", "q", "r"}, "7")
	for _, command := range []string{
		"glpsol --mps a.mps --wmps out", "glpsol --mps a.mps --wfreemps out", "glpsol --mps a.mps --wlp out",
		"clp a.mps -presolve off -export ./out",
	} {
		if got := describe(mustRead(t, runSolver(t, in, "mps", command), command, codec.Options{}).Instance); got != describe(in) {
			t.Errorf("%s: got %s", command, got)
		}
	}
}
