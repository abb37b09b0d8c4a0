package mutants

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

var (
	everything = flag.Bool("all", false, "test every mutant, not the fixed part")
	seed       = flag.Uint64("seed", 0, "the seed for the table, and the first for -seeds")
	seeds      = flag.Int("seeds", 0, "check correct implementations under this many seeds")
)

// fixedPart is what a plain go test has time for.
var fixedPart = []string{
	"log/b-is-one", "log/threshold-floor", "log/stale-but-useful", "log/original-sizes", "log/reseeded-each-run",
	"log/rare-lost-set", "log/sizes-8-bits", "log/members-buffer",
	"f/b-is-one", "f/sequential", "f/pruned", "f/runs-in-pairs", "f/marks-6-bits", "f/rare-all-sets",
	"matching/b-is-one", "matching/k-floor", "matching/one-of-two-kept", "matching/degree-toggled", "matching/coins-leak",
}

// needTime lists the mutants that survive the fixed plan. The search after it is
// seeded too, and ends at the failure, so the time is only a cap that no machine reaches.
var needTime = map[string]time.Duration{"matching/15-bit-coins": 10 * time.Minute}

func chosen() []mutant {
	return slices.DeleteFunc(allMutants(), func(m mutant) bool { return !*everything && !slices.Contains(fixedPart, m.String()) })
}

// With -v, this prints the rows of the table in docs/how-it-works/mutations-table.md.
func TestEveryMutantIsCaught(t *testing.T) {
	if !*everything {
		testenv.Slow(t)
	}
	for _, m := range chosen() {
		t.Run(m.String(), func(t *testing.T) {
			start := clock()
			report := testgen.Must(properties.Check(t.Context(), m.newSolver(), properties.Config{Seed: *seed, Time: needTime[m.String()]}))
			if report.Verdict != lemma.Fail {
				t.Fatalf("survived %d runs with the verdict %v: it %s", report.Runs, report.Verdict, m.does)
			}
			failure := report.Failures[0]
			if failure.Property == "answers" {
				t.Fatalf("crashed, which is not its fault: %s", failure.Message)
			}
			t.Logf("%s `%s` | %d | %.2f | %d × %d |", row(m), failure.Property, report.Runs, (clock() - start).Seconds(), len(failure.Sets), failure.Elements)
		})
	}
}

func row(m mutant) string {
	return fmt.Sprintf("| `%s` | %s | %s |", m, m.does, map[kind]string{valid: "yes", invalid: "no"}[m.kind])
}

func TestCorrectImplementationsPass(t *testing.T) {
	if *everything {
		*seeds = max(*seeds, 1)
	} else if *seeds == 0 {
		t.Skip("give -all for one seed, or -seeds 200 to look for false alarms")
	}
	for name, solver := range map[string]spec.Solver{"single": correct(false), "batched": correct(true), "printed": ref.Printed{}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for i := range uint64(*seeds) {
				report := testgen.Must(properties.Check(t.Context(), solver, properties.Config{Seed: *seed + i}))
				t.Logf("seed %d: %v after %d runs", report.Seed, report.Verdict, report.Runs)
				if report.Verdict != lemma.Pass {
					t.Error(report)
				}
			}
		})
	}
}
