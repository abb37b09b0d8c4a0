package setcover_test

import (
	"encoding/json"
	"go/doc"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
)

const module = "github.com/setcover/setcover"

// rows is the layout. A package may use those of its own row and the rows above,
// directly or through internal helpers. "." is the root package.
var rows = [][]string{
	{"spec"}, {"spec/format"}, {"lp"}, {"ref"}, {"ref/ssp", "ref/exact"}, {"pram"}, {"mpc", "mpc/mpi"},
	{"lp/bound", "lp/exchange"}, {"properties/gen"}, {"ref/lemma"}, {"properties"}, {"fuzz", "fuzz/program"}, {"."}, {"cmd/setcover"},
}

func rowOf(name string) int {
	return slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, name) })
}

func isInternal(name string) bool { return slices.Contains(strings.Split(name, "/"), "internal") }

func shortName(path string) (name string, ours bool) {
	if path == module {
		return ".", true
	}
	return strings.CutPrefix(path, module+"/")
}

// forbidden says why a public package may not depend on path, or returns "".
func forbidden(name, path string) string {
	other, ours := shortName(path)
	standard := !strings.Contains(strings.Split(path, "/")[0], ".")
	switch {
	case (name == "spec" || name == "lp") && !standard && other != "spec" && other != "internal/base/lists":
		return "the trusted packages use only spec and the standard library"
	case (name == "pram" || name == "mpc") && other == "ref":
		return "a back end must be independent of the reference"
	case name != "fuzz" && path == "pgregory.net/rapid":
		return "rapid registers global flags"
	case ours && !isInternal(other) && rowOf(other) > rowOf(name):
		return "it is in a later row"
	}
	return ""
}

func TestPackagesKeepToTheLayout(t *testing.T) {
	listing := testgen.Must(exec.CommandContext(t.Context(), testenv.Tool(t, "go"), "list", "-json=ImportPath,Dir,Deps", "./...").Output())
	for decoder := json.NewDecoder(strings.NewReader(string(listing))); decoder.More(); {
		var pkg struct {
			ImportPath, Dir string
			Deps            []string
		}
		if err := decoder.Decode(&pkg); err != nil {
			t.Fatal(err)
		}
		name, _ := shortName(pkg.ImportPath)
		if isInternal(name) {
			continue
		}
		if rowOf(name) < 0 {
			t.Errorf("%s is public, but not in the layout", name)
		}
		for _, path := range pkg.Deps {
			if why := forbidden(name, path); why != "" {
				t.Errorf("%s depends on %s: %s", name, path, why)
			}
		}
		if name != "cmd/setcover" && !hasExample(pkg.Dir) {
			t.Errorf("%s has no example that runs", name)
		}
	}
}

func hasExample(dir string) bool {
	return slices.ContainsFunc(testgen.Must(filepath.Glob(filepath.Join(dir, "*_test.go"))), func(file string) bool {
		parsed := testgen.Must(parser.ParseFile(token.NewFileSet(), file, nil, parser.ParseComments))
		return slices.ContainsFunc(doc.Examples(parsed), func(example *doc.Example) bool { return example.Output != "" })
	})
}

func TestEachRuleOfTheLayoutCanBeBroken(t *testing.T) {
	for _, c := range [][2]string{
		{"lp", module + "/spec/format"}, {"lp", module + "/internal/parallel"}, {"spec", "golang.org/x/sync/errgroup"},
		{"pram", module + "/ref"}, {"cmd/setcover", "pgregory.net/rapid"}, {"ref", module + "/pram"}, {"properties", module},
	} {
		if forbidden(c[0], c[1]) == "" {
			t.Errorf("%s may depend on %s", c[0], c[1])
		}
	}
}

func TestAnExampleWithoutOutputDoesNotCount(t *testing.T) {
	for body, want := range map[string]bool{"": false, "// Output: 1\n": true} {
		dir := t.TempDir()
		testgen.Must(0, os.WriteFile(filepath.Join(dir, "a_test.go"), []byte("package a\nfunc Example() {\n"+body+"}\n"), 0o600))
		if hasExample(dir) != want {
			t.Errorf("%q: want %v", body, want)
		}
	}
}
