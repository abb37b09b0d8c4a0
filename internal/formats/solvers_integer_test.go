package formats

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// The triangle's optimum is 5, and that of its relaxation is fractional.
func TestSolversFindTheIntegerOptimum(t *testing.T) {
	for _, in := range []*spec.Instance{
		triangle(nil, nil, "1"),
		triangle(codec.NameList{"70", "0", "3", "1"}, nil, "1"),
		triangle(codec.NameList{"a_name_of_many_letters", "B", "x(1,2)", "c"}, codec.NameList{"p", "q", "r"}, "1"),
		triangle(codec.NameList{"a b", "End", "é", "d"}, nil, "1"),
	} {
		for command, format := range map[string]string{
			"glpsol --freemps a.mps -o out": "mps", "glpsol --lp a.lp -o out": "lp", "glpsol --lp a.lp -w out": "lp",
			"cbc a.mps -solve -solution out": "mps", "cbc a.lp -solve -printingOptions all -solution out": "lp",
		} {
			var model bytes.Buffer
			testgen.Must(0, WriteInteger(&model, in, format))
			again := mustRead(t, model.Bytes(), "a", codec.Options{})
			if describe(again.Instance.WithNames(nil, nil)) != describe(in.WithNames(nil, nil)) || len(again.Warnings) > 0 {
				t.Errorf("%s is read as %s, with %q", &model, describe(again.Instance), again.Warnings)
			}
			read, err := solution.ReadWith(bytes.NewReader(solveModel(t, model.Bytes(), format, command)), command, in, solution.Options{})
			if err != nil || len(read.Warnings) > 0 {
				t.Fatal(err, read.Warnings)
			}
			if cost, err := lp.VerifyCover(in, read.Items); err != nil || cost.RatString() != "5" {
				t.Errorf("%s: cost %v, %v", command, cost, err)
			}
			_, err = solution.ReadWith(bytes.NewReader(runSolver(t, in, format, command)), command, in, solution.Options{})
			if !errors.Is(err, solution.ErrInvalid) || !strings.Contains(err.Error(), "fractional") {
				t.Errorf("%s on the relaxation: got %v", command, err)
			}
		}
	}
}

func solveModel(t *testing.T, model []byte, format, command string) []byte {
	t.Helper()
	words, folder := strings.Fields(command), t.TempDir()
	testgen.Must(0, os.WriteFile(filepath.Join(folder, "a."+format), model, 0o600))
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, words[0]), words[1:]...)
	cmd.Dir = folder
	log, err := cmd.CombinedOutput()
	out, missing := os.ReadFile(filepath.Join(folder, "out"))
	if err != nil || missing != nil {
		t.Fatalf("%s: %v, %v\n%s\n%s", command, err, missing, log, model)
	}
	return out
}

func TestAMixedModelIsReadAsReleased(t *testing.T) {
	file := mustRead(t, []byte(lpWith("Binary\n x")), "a", codec.Options{AsReleased: true})
	if got := describe(file.Instance); got != modelCover {
		t.Errorf("got %s", got)
	}
}
