package setcover_test

import (
	"encoding/json"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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

// wings says which other wings of internal each one may import.
var wings = map[string][]string{
	"base":     {},
	"parallel": {"base"},
	"files":    {"base"},
	"formats":  {"base", "files"},
	"search":   {"base", "parallel"},
	"cluster":  {"base", "files", "formats", "search"},
	"judge":    {"base", "files", "formats", "search"},
	"dev":      {"base", "parallel", "files", "formats", "search", "cluster", "judge"},
}

// maxSourceFiles keeps a package from becoming a heap.
const maxSourceFiles = 22

// wingOf returns "" for a package outside the wings.
func wingOf(name string) string {
	rest, inside := strings.CutPrefix(name, "internal/")
	if !inside {
		return ""
	}
	wing, _, _ := strings.Cut(rest, "/")
	return wing
}

// forbiddenImport says why a package's source may not import path, or returns "".
func forbiddenImport(name, path string) string {
	other, ours := shortName(path)
	from, to := wingOf(name), wingOf(other)
	switch {
	case !ours || to == "" || to == from:
		return ""
	case to == "dev":
		return "only tests may use that wing"
	case from != "" && !slices.Contains(wings[from], to):
		return "its wing may not use that one"
	}
	return ""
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
	listing := testgen.Must(exec.CommandContext(t.Context(), testenv.Tool(t, "go"), "list", "-json=ImportPath,Dir,Doc,Deps,Imports,GoFiles", "./...").Output())
	for decoder := json.NewDecoder(strings.NewReader(string(listing))); decoder.More(); {
		var pkg struct {
			ImportPath, Dir, Doc   string
			Deps, Imports, GoFiles []string
		}
		if err := decoder.Decode(&pkg); err != nil {
			t.Fatal(err)
		}
		name, _ := shortName(pkg.ImportPath)
		for _, path := range pkg.Imports {
			if why := forbiddenImport(name, path); why != "" {
				t.Errorf("%s imports %s: %s", name, path, why)
			}
		}
		if wing := wingOf(name); wing != "" && wings[wing] == nil {
			t.Errorf("%s is in none of the wings", name)
		}
		if pkg.Doc == "" || len(pkg.GoFiles) > maxSourceFiles {
			t.Errorf("%s needs a sentence that says what it is for, and at most %d source files, not %d", name, maxSourceFiles, len(pkg.GoFiles))
		}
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

func TestEachRuleOfTheWingsCanBeBroken(t *testing.T) {
	for _, c := range [][2]string{
		{"internal/base/lists", "internal/parallel"}, {"internal/files/input", "internal/formats/codec"},
		{"internal/search/polish", "internal/judge/trial"}, {"pram", "internal/dev/testenv"},
	} {
		if forbiddenImport(c[0], module+"/"+c[1]) == "" {
			t.Errorf("%s may import %s", c[0], c[1])
		}
	}
}

var flagName = regexp.MustCompile(`(^|[\s"(])--[a-z%]`)

// flagsIn returns the strings of a source file that name a flag.
func flagsIn(path string, source any) (found []string) {
	ast.Inspect(testgen.Must(parser.ParseFile(token.NewFileSet(), path, source, 0)), func(node ast.Node) bool {
		if text, ok := node.(*ast.BasicLit); ok && flagName.MatchString(text.Value) {
			found = append(found, text.Value)
		}
		return true
	})
	return found
}

func TestOnlyTheCommandNamesFlags(t *testing.T) {
	if flagsIn("a.go", `package a; var e = errors.New("add --unit-costs")`) == nil {
		t.Error("a flag in an error is not found")
	}
	testgen.Must(0, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		switch name := filepath.ToSlash(path); {
		case name == "cmd" || name == "internal/dev":
			return fs.SkipDir
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			for _, text := range flagsIn(path, nil) {
				t.Errorf("%s names a flag in %s: see internal/base/option", path, text)
			}
		}
		return err
	}))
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
