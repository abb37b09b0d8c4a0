package casefile

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec/format"
)

func TestFrozenSamples(t *testing.T) {
	for path, want := range map[string]Case{
		"testdata/algorithm-v1.case.json": {
			Version: 1, Property: "follows-coins", Message: "other sets", Elements: 2, Sets: [][]int32{{0, 1}, {}, {1}},
			Algorithm: "f", Eps: 0.5, B: 3, Seed: 7, Runs: 1, Steps: [][]int32{{4, 0}}, Requests: 1, Optimum: 1,
		},
		"testdata/input-v1.case.json": {
			Version: 1, Property: "ratio=H", Message: "too large", Elements: 1, Sets: [][]int32{{0}, {0}},
			Input: "pace-vc", Claims: []string{"cover", "ratio=H"}, Vertices: 2, Edges: [][]int32{{1, 2}},
		},
		"testdata/costs-v2.case.json": {
			Version: 2, Property: "valid", Message: "no cover", Elements: 2, Sets: [][]int32{{0, 1}, {1}}, Costs: []string{"2.5", "0"},
			Algorithm: "log", Eps: 0.5, B: 3, Seed: 7, Runs: 1,
		},
		"testdata/input-v2.case.json": {
			Version: 2, Property: "answers", Message: "hangs", Elements: 2, Sets: [][]int32{{0, 1}, {0, 1}}, Seed: 7, Runs: 40,
			Input: "dimacs", Claims: []string{"cover"}, Vertices: 2, Edges: [][]int32{{1, 2}},
			Options: []string{"dominating-set"}, Answered: &File{Vertices: 2, Edges: [][]int32{}},
		},
		"testdata/sampling-v2.case.json": {
			Version: 2, Property: "valid", Message: "no cover", Elements: 2, Sets: [][]int32{{0, 1}, {1}},
			Algorithm: "log", Eps: 0.5, B: 3, Seed: 7, Runs: 1, SamplingConstant: 1.5,
		},
	} {
		if diff := cmp.Diff(want, testgen.Must(Load(path))); diff != "" {
			t.Errorf("%s: %s", path, diff)
		}
		read := testgen.Must(format.Read(bytes.NewReader(testgen.Must(os.ReadFile(path))), path, format.Options{})).Instance
		if read.NumSets() != len(want.Sets) || !slices.Equal(CostsOf(read), want.Costs) {
			t.Errorf("%s: as an instance, it has %d sets and the costs %v", path, read.NumSets(), CostsOf(read))
		}
		dir := filepath.Join(t.TempDir(), "new")
		saved := testgen.Must(want.Save(dir))
		if diff := cmp.Diff(string(testgen.Must(os.ReadFile(path))), string(testgen.Must(os.ReadFile(saved)))); diff != "" {
			t.Errorf("%s: %s", path, diff)
		}
		testgen.Must(want.Save(dir))
		if list := testgen.Must(List(dir)); !slices.Equal(list, []string{saved}) {
			t.Errorf("the folder lists %v, want %s once", list, saved)
		}
	}
}

func TestBadFiles(t *testing.T) {
	const head = `{"version":1,"property":"valid","algorithm":"f",`
	for text, want := range map[string]string{
		"{\n\n oops":                        ": line 3: not a case file",
		head + "\n" + `"sets":3}`:           ": line 2: not a case file",
		`{"version":3,"sets":"new"}`:        "version 3",
		`{"version":1}`:                     "no property",
		`{"version":1,"property":"valid"}`:  "either an algorithm",
		head + `"elements":2000000000}`:     "every count",
		head + `"elements":1,"sets":[[1]]}`: "lists element 1",
	} {
		path := filepath.Join(t.TempDir(), "bad.case.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Load(path); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v, want the path and %q", text, err, want)
		}
	}
}
