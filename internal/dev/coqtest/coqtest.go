// Package coqtest lets tests evaluate the definitions in proofs-notes/coq. Those
// tests have the build tag coq.
package coqtest

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

// Sources returns the folder of the Coq files.
func Sources() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..", "proofs-notes", "coq")
}

// Listed returns the flags and the files in _CoqProject.
func Listed() (flags, files []string) {
	for line := range strings.Lines(Read("_CoqProject")) {
		switch words := strings.Fields(line); {
		case len(words) == 0 || strings.HasPrefix(words[0], "#"):
		case strings.HasPrefix(words[0], "-"):
			flags = append(flags, words...)
		default:
			files = append(files, words...)
		}
	}
	return flags, files
}

// Read returns the text of a file in [Sources].
func Read(name string) string {
	return string(testgen.Must(os.ReadFile(filepath.Join(Sources(), name))))
}

// A Project is a compiled copy of some of the Coq files.
type Project struct {
	t     *testing.T
	dir   string
	flags []string
}

// Compile compiles a module and all that it needs, from the sources alone: what
// an earlier build has left in their folder is not trusted.
func Compile(t *testing.T, module string) Project {
	t.Helper()
	flags, files := Listed()
	p := Project{t, t.TempDir(), flags}
	for _, file := range files {
		p.write(file, Read(file))
	}
	for file := range strings.FieldsSeq(p.run("coqdep", "-sort", module+".v")) {
		p.run("coqc", file)
	}
	return p
}

func (p Project) write(name, text string) {
	p.t.Helper()
	path := filepath.Join(p.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		p.t.Fatal(err)
	}
}

func (p Project) run(tool string, args ...string) string {
	p.t.Helper()
	cmd := exec.CommandContext(p.t.Context(), testenv.Tool(p.t, tool), slices.Concat(p.flags, args)...)
	cmd.Dir = p.dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		p.t.Fatalf("%s %v: %v\n%.2000s", tool, args, err, out)
	}
	return string(out)
}

// Run compiles source and returns what Coq prints.
func (p Project) Run(source string) string {
	p.t.Helper()
	p.write("Query.v", source)
	return p.run("coqc", "Query.v")
}

// fraction matches what [Q] spells.
var fraction = regexp.MustCompile(`\(Qmake \(-?\d+\) \d+\)`)

// Eval evaluates terms of type list Q after the given preamble.
func (p Project) Eval(preamble string, terms []string) [][]*big.Rat {
	p.t.Helper()
	var source strings.Builder
	fmt.Fprintf(&source, "%s\nSet Printing Depth 100000.\n", preamble)
	fmt.Fprintln(&source, "Definition show (l : list Q) := map (fun q => let r := Qred q in [Qnum r; Zpos (Qden r)]) l.")
	// Coq reads numerals slowly, so each fraction is read once and given a name.
	names := map[string]string{}
	for _, term := range terms {
		term = fraction.ReplaceAllStringFunc(term, func(spelt string) string {
			if names[spelt] == "" {
				names[spelt] = fmt.Sprint("fraction", len(names))
				fmt.Fprintf(&source, "Definition %s := %s.\n", names[spelt], spelt)
			}
			return names[spelt]
		})
		fmt.Fprintf(&source, "Eval vm_compute in show (%s).\n", term)
	}
	var values [][]*big.Rat
	printed := strings.NewReplacer(";", ",", "%Z", "", "(", "", ")", "").Replace(p.Run(source.String()))
	for _, match := range regexp.MustCompile(`=([^:]*):`).FindAllStringSubmatch(printed, -1) {
		var pairs [][2]*big.Int
		if err := json.Unmarshal([]byte(match[1]), &pairs); err != nil {
			p.t.Fatalf("%v in %s", err, match[1])
		}
		fractions := make([]*big.Rat, len(pairs))
		for i, pair := range pairs {
			fractions[i] = new(big.Rat).SetFrac(pair[0], pair[1])
		}
		values = append(values, fractions)
	}
	if len(values) != len(terms) {
		p.t.Fatalf("Coq printed %d values for %d terms", len(values), len(terms))
	}
	return values
}

// List spells a list of items.
func List[T any](items []T, spell func(T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = spell(item)
	}
	return "[" + strings.Join(words, "; ") + "]"
}

// Q spells a fraction.
func Q(x *big.Rat) string { return fmt.Sprintf("(Qmake (%v) %v)", x.Num(), x.Denom()) }

// IDs spells a list of numbers of sets or elements.
func IDs(ids []int32) string {
	return List(ids, func(id int32) string { return fmt.Sprint(id) }) + "%nat"
}

// Instance spells an instance, without its costs.
func Instance(in *spec.Instance) string {
	sets := make([][]int32, in.NumSets())
	for s := range sets {
		sets[s] = in.Set(int32(s))
	}
	return fmt.Sprintf("(Build_instance %d %s)", in.NumElements(), List(sets, IDs))
}
