package mutation_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/setcover/setcover/internal/dev/mutation"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/ref/lemma"
)

var (
	count  = flag.Int("mutants", 0, "how many to draw; 0 skips the survey")
	seed   = flag.String("seed", "1", "of the draw")
	sample = flag.Bool("sample", false, "judge the mutants of testdata/sample.txt instead")
)

// Only these packages' own tests judge. The others' would take minutes for each
// survivor, and can only raise the score.
var mutated = []string{"spec", "ref", "pram", "lp", "mpc", "mpc/internal/engine", "mpc/internal/layout", "mpc/internal/cone"}

// listed reads a file whose lines are a mutant's name, a tab and a text.
func listed(file string) map[string]string {
	texts := map[string]string{}
	for line := range strings.Lines(string(testgen.Must(os.ReadFile("testdata/" + file)))) {
		if name, text, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
			texts[name] = text
		}
	}
	return texts
}

func TestTheListedMutantsExist(t *testing.T) {
	all := testgen.Must(mutation.Draw(root, *seed, mutated...))
	for _, file := range []string{"sample.txt", "harmless.txt"} {
		for name := range listed(file) {
			if !slices.ContainsFunc(all, func(m mutation.Mutant) bool { return m.Name == name }) {
				t.Errorf("%s lists a mutant that the source no longer has: %s", file, name)
			}
		}
	}
}

func inParallel(t *testing.T, n int, work func(i int) error) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range n {
		group.Go(func() error { return work(i) })
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
}

// In the sample, each mutant names the row or the tests that catch it.
func TestTheSampleIsStillCaught(t *testing.T) {
	if !*sample {
		t.Skip("it needs -sample")
	}
	rows := listed("sample.txt")
	mutants := slices.DeleteFunc(testgen.Must(mutation.Draw(root, *seed, mutated...)), func(m mutation.Mutant) bool { return rows[m.Name] == "" })
	build := testgen.Must(mutation.NewBuild(t.Context(), root, t.TempDir(), mutants))
	judges := map[string]*mutation.Judge{}
	for _, name := range rows {
		if pkg, ok := strings.CutPrefix(name, "go test ./"); !ok {
			judges[name] = build.Row(name)
		} else if judges[name] == nil {
			judges[name] = testgen.Must(build.Tests(t.Context(), pkg))
		}
	}
	sound := slices.Collect(maps.Values(judges))
	inParallel(t, len(sound), func(i int) error { return sound[i].Trace(t.Context()) })
	inParallel(t, len(mutants), func(i int) error {
		judge := judges[rows[mutants[i].Name]]
		if passes, _ := judge.Passes(t.Context(), i+1); passes {
			t.Errorf("%s passes %s", judge.Name, mutants[i].Name)
		}
		return nil
	})
}

func TestSurvey(t *testing.T) {
	if *count == 0 {
		t.Skip("it needs -mutants")
	}
	all := testgen.Must(mutation.Draw(root, *seed, mutated...))
	mutants, harmless := all[:*count], listed("harmless.txt")
	build := testgen.Must(mutation.NewBuild(t.Context(), root, t.TempDir(), mutants))
	var rows, tests []*mutation.Judge
	for _, check := range testgen.Must(lemma.Checks()) {
		rows = append(rows, build.Row(check.Name))
	}
	for _, pkg := range mutated {
		tests = append(tests, testgen.Must(build.Tests(t.Context(), pkg)))
	}
	judges := slices.Concat(tests, rows)
	inParallel(t, len(judges), func(i int) error { return judges[i].Trace(t.Context()) })
	caught := make([]string, len(mutants))
	inParallel(t, len(mutants), func(i int) error {
		m := mutants[i]
		var judge string
		if build.Invalid[i+1] {
			return nil
		} else if j := mutation.FirstToCatch(t.Context(), rows, i+1); j != nil {
			caught[i], judge = "check", j.Name
		} else if j := mutation.FirstToCatch(t.Context(), tests, i+1); j != nil {
			caught[i], judge = "tests", j.Name
		} else if caught[i], judge = "nothing", harmless[m.Name]; judge == "" {
			t.Errorf("%s:%d: nothing catches this, and harmless.txt does not list it: %s", m.File(), m.Line, m.Name)
		}
		fmt.Printf("%s\t%d\t%s\t%s\n", caught[i], m.Line, m.Name, judge)
		return nil
	})
	by := map[string]int{}
	for _, who := range caught {
		by[who]++
	}
	t.Logf("of %d mutants, %d were drawn and %d compile: check catches %d, and the tests %d more", len(all), len(mutants), len(mutants)-by[""], by["check"], by["tests"])
}
