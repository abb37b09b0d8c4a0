package claims

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/timebox"
	classic "github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

var inputs = []string{hittingSet, dominatingSet, vertexCover}

// Each of the many tiny files is read through a large buffer, and collecting
// those one by one would take most of the time.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	m.Run()
}

func run(t *testing.T, solve solver, input, claims string, config properties.Config, largest int, want lemma.Verdict) *properties.Report {
	t.Helper()
	report, err := check(t.Context(), Solver{solve: solve}, input, strings.FieldsFunc(claims, func(r rune) bool { return r == ',' }), config, largest)
	if err != nil {
		t.Fatal(err)
	}
	if report.Verdict != want {
		t.Fatalf("%s, %s: want %s, got:\n%v", input, claims, want, report)
	}
	return report
}

func dialectOf(input string) dialect { return testgen.Must(parseDialect(input)) }

func mentions(t *testing.T, got any, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(fmt.Sprint(got), want) {
			t.Errorf("want %q in:\n%v", want, got)
		}
	}
}

func TestFaultsShrinkToTheirMinimum(t *testing.T) {
	for _, c := range []struct {
		name                    string
		solve                   solver
		input, claims, property string
		sets, elements          int
	}{
		{"sizes never updated", printing(staleGreedy(false)), hittingSet, greedy, greedy, 3, 2},
		{"sizes never updated, on graphs", printing(staleGreedy(false)), dominatingSet, greedy, greedy, 3, 3},
		{"pays for nothing new", printing(overeagerGreedy), hittingSet, greedy, greedy, 2, 1},
		{"skips a loop", pairing(bothFree, asEnds), vertexCover, ratioF, cover, 1, 1},
		{"uses a vertex twice", pairing(eitherFree, asEdge), vertexCover, matching, matching, 3, 2},
		{"edge not in the graph", inventEdge, vertexCover, matching, matching, 4, 2},
		{"not maximal", saying("0\n"), vertexCover, maximalMatching, maximalMatching, 2, 1},
		{"not maximum", pairing(bothFree, asEdge), vertexCover, "maximal-matching,optimal", optimal, 4, 3},
		{"not minimal", printing(matchedVertices), hittingSet, "ratio=f,minimal", minimal, 2, 1},
		{"above H", printing(matchedVertices), hittingSet, ratioH, ratioH, 2, 1},
		{"above f", printing(allSets), hittingSet, ratioF, ratioF, 2, 1},
		{"above a number", printing(matchedVertices), hittingSet, "ratio=2", "ratio=2", 3, 1},
		{"greedy is not optimal", printing(greedies(0)[1]), hittingSet, "greedy,optimal", optimal, 3, 4},
		{"prints nonsense", saying("hello\n"), hittingSet, cover, answers, 1, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			for seed := range uint64(3) {
				failure := run(t, c.solve, c.input, c.claims, properties.Config{Seed: seed}, 1000, lemma.Fail).Failures[0]
				if failure.Property != c.property || len(failure.Sets) != c.sets || failure.Elements != c.elements {
					t.Errorf("seed %d: want %s with %d sets and %d elements, got %v", seed, c.property, c.sets, c.elements, failure)
				}
				if failure.Expected == "" || failure.Got == "" {
					t.Errorf("the failure does not say what was expected and what came: %v", failure)
				}
				mentions(t, failure, fmt.Sprintf("p %s %d ", problemWords[c.input], c.sets))
			}
		})
	}
}

// This fault has several local minima, with 3 or 4 sets.
func TestStaleSizesAreFoundEvenIfUselessSetsAreSkipped(t *testing.T) {
	for seed := range uint64(5) {
		report := run(t, printing(staleGreedy(true)), hittingSet, greedy, properties.Config{Seed: seed}, 64, lemma.Fail)
		if failure := report.Failures[0]; failure.Property != greedy || len(failure.Sets) > 4 {
			t.Errorf("seed %d: want greedy to fail on at most 4 sets, got %v", seed, failure)
		}
	}
}

func TestCorrectGreediesPassButAreNotOptimal(t *testing.T) {
	for _, input := range inputs {
		for _, solve := range greedies(1) {
			solver := printing(solve)
			report := run(t, solver, input, "greedy,ratio=H", properties.Config{}, 400, lemma.Pass)
			mentions(t, report, "Claim greedy held on every file", "Claim ratio=H held on", dialectOf(input).tinyFiles())
			failure := run(t, solver, input, "greedy,ratio=H,optimal", properties.Config{}, 400, lemma.Fail).Failures[0]
			if failure.Property != optimal || len(failure.Sets) > 8 {
				t.Errorf("%s: want optimal to fail on at most 8 sets, got %v", input, failure)
			}
		}
	}
}

func TestNoFalseAlarmIn200Seeds(t *testing.T) {
	testenv.Slow(t)
	for seed := range 200 {
		solvers := []struct {
			claims string
			solve  algorithm
		}{
			{"greedy,ratio=H", greedies(int64(seed))[seed%4]},
			{"minimal", pruned},
			{"ratio=f", matchedVertices},
			{"maximal-matching,ratio=f", maximal},
			{"optimal,minimal,ratio=1", smallest},
			{"matching,optimal", largest},
			{"greedy", greedies(int64(seed))[3]},
		}
		c, input := solvers[seed%len(solvers)], inputs[seed%len(inputs)]
		solve := printing(c.solve)
		run(t, solve, input, c.claims, properties.Config{Seed: uint64(seed)}, 64, lemma.Pass)
	}
}

func TestTheWholePlanIsDecided(t *testing.T) {
	report := run(t, printing(classic.Cover), dominatingSet, "greedy,ratio=H", properties.Config{Seed: 1}, math.MaxInt, lemma.Pass)
	mentions(t, report, "Files answered: 226", "65606 vertices", "greedy held on every file", "ratio=H held on every file")
}

func TestMatchingsNeedNotUseLoops(t *testing.T) {
	report := run(t, pairing(bothFree, asEdge), vertexCover, "maximal-matching,ratio=2", properties.Config{}, 1000, lemma.Pass)
	mentions(t, report, "without its loops")
}

func TestFaultsOfWidthAreFound(t *testing.T) {
	for i, width := range []int32{64, 256, 65536} {
		forgetful := printing(func(in *spec.Instance) []int32 {
			if in.NumSets() < int(width) {
				return classic.Cover(in)
			}
			return slices.DeleteFunc(classic.Cover(in), func(s int32) bool { return s >= width })
		})
		// Shrinking the largest would take seconds, so the run is cut short there.
		ctx, cancel := context.WithCancel(t.Context())
		config := properties.Config{Progress: func(_ float64, activity string) {
			if width > 256 && strings.HasPrefix(activity, "shrinking a failure of cover") {
				cancel()
			}
		}}
		report, err := check(ctx, Solver{solve: forgetful}, inputs[i], []string{cover}, config, math.MaxInt)
		cancel()
		if width > 256 && errors.Is(err, context.Canceled) {
			continue
		}
		if err != nil || report.Verdict != lemma.Fail || len(report.Failures[0].Sets) != int(width)+1 {
			t.Errorf("want a failure with %d sets, got %v, %v", width+1, report, err)
		}
	}
}

func TestShrinkingKeepsToTheFailingClaim(t *testing.T) {
	dir := t.TempDir()
	if _, err := (casefile.Case{Property: minimal, Input: hittingSet, Vertices: 9, Edges: [][]int32{{1, 2}, {3, 4}, {5, 9}}}).Save(dir); err != nil {
		t.Fatal(err)
	}
	twoFaults := printing(func(in *spec.Instance) []int32 {
		if in.NumSets() < 5 {
			return nil
		}
		return allSets(in)
	})
	failure := run(t, twoFaults, hittingSet, minimal, properties.Config{Out: dir}, 64, lemma.Fail).Failures[0]
	if failure.Property != minimal || len(failure.Sets) != 5 || failure.Elements != 1 {
		t.Errorf("want minimal to fail with 5 sets and 1 element, got %v", failure)
	}
}

func TestACaseIsSavedTriedFirstAndReplayed(t *testing.T) {
	config, faulty, correct := properties.Config{Out: t.TempDir()}, pairing(eitherFree, asEdge), pairing(bothFree, asEdge)
	first := run(t, faulty, vertexCover, matching, config, 64, lemma.Fail)
	again := run(t, faulty, vertexCover, matching, config, 0, lemma.Fail) // an empty plan
	replay := properties.Config{Replay: first.Failures[0].Case, Time: time.Hour}
	replayed := run(t, faulty, "", "", replay, 0, lemma.Fail)
	for _, report := range []*properties.Report{again, replayed} {
		if got, want := report.Failures[0].String(), first.Failures[0].String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if fixed := run(t, correct, vertexCover, matching, replay, 0, lemma.Pass); fixed.Runs != 1 || replayed.Runs != 1 {
		t.Errorf("replays took %d and %d runs, want 1", replayed.Runs, fixed.Runs)
	}
	_, err := check(t.Context(), Solver{solve: correct}, hittingSet, nil, replay, 0)
	mentions(t, err, "is a pace-vc file, not pace-hs")
}

func writeCase(t *testing.T, rest string) properties.Config {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.case.json")
	if err := os.WriteFile(path, []byte(`{"version":1,"property":"greedy",`+rest+`}`), 0o600); err != nil {
		t.Fatal(err)
	}
	return properties.Config{Replay: path}
}

func TestFrozenCaseOfStaleSizes(t *testing.T) {
	config := writeCase(t, `"elements":4,"sets":[[0,1,2],[0,1],[3]],"input":"pace-hs","claims":["greedy"],"vertices":3,"edges":[[1,2],[1,2],[1],[3]]`)
	report := run(t, printing(staleGreedy(false)), "", "", config, 0, lemma.Fail)
	mentions(t, report, "p hs 3 4\n    1 2\n    1 2\n    1\n    3\n", "such as {1, 3}", "{1, 2, 3}")
}

func TestBadUsage(t *testing.T) {
	for claims, want := range map[string]string{
		"":                         "no claim to test",
		"cover fast":               `unknown claim "fast": the claims are cover,`,
		"ratio=0.5":                "at least 1",
		"ratio=1e999999999":        "at least 1",
		"ratio=1/0":                "at least 1",
		"ratio=":                   "must be H, f or a number",
		"greedy matching":          `"greedy" is about a cover and "matching" about a matching`,
		"maximal-matching ratio=H": "contradict",
	} {
		_, err := check(t.Context(), Solver{}, hittingSet, strings.Fields(claims), properties.Config{}, 0)
		mentions(t, err, want)
	}
	_, err := check(t.Context(), Solver{}, "xlsx", []string{cover}, properties.Config{}, 0)
	mentions(t, err, `unknown input format "xlsx"`)
	for rest, want := range map[string]string{
		`"algorithm":"f"`: "not for a solver's claims",
		`"input":"pace-vc","vertices":2,"edges":[[1,3]]`: "edge 1 has a vertex that is not from 1 to 2",
		`"input":"pace-hs","vertices":2,"edges":[[]]`:    "edge 1 has 0 vertices",
	} {
		_, err := check(t.Context(), Solver{}, "", []string{cover}, writeCase(t, rest), 0)
		mentions(t, err, "a.case.json", want)
	}
}

func TestWhatWasNotDecidedIsInconclusive(t *testing.T) {
	solve := printing(classic.Cover)
	mentions(t, run(t, solve, vertexCover, cover, properties.Config{Time: time.Nanosecond}, 64, lemma.Inconclusive), "The time ran out")

	// The square of a cycle is past the exact search, and its bounds are far apart.
	var edges []string
	for v := range 99 {
		edges = append(edges, fmt.Sprintf("[%d,%d],[%[1]d,%[3]d]", v+1, (v+1)%99+1, (v+2)%99+1))
	}
	config := writeCase(t, `"input":"pace-vc","vertices":99,"edges":[`+strings.Join(edges, ",")+`]`)
	twoOfThree := printing(func(in *spec.Instance) []int32 {
		return slices.DeleteFunc(allSets(in), func(s int32) bool { return s%3 == 0 })
	})
	mentions(t, run(t, twoOfThree, "", optimal, config, 0, lemma.Inconclusive), "Claim optimal was never decided")
}

// The clock is synctest's, which stands still while anything computes.
func TestTimeCutsARunAndDoesNotJudgeIt(t *testing.T) {
	correct := printing(classic.Cover)
	planned := run(t, correct, dominatingSet, cover, properties.Config{}, 64, lemma.Pass).Runs
	for _, c := range []struct {
		answers int
		time    time.Duration
		verdict lemma.Verdict
		want    string
	}{
		{0, 5 * time.Second, lemma.Inconclusive, "unanswered for 25s"},
		{planned - 1, time.Second, lemma.Inconclusive, fmt.Sprintf("after %d of the %d files", planned-1, planned)},
		{planned, 5 * time.Second, lemma.Inconclusive, "may be a hang"},
	} {
		synctest.Test(t, func(t *testing.T) {
			runs, start := 0, time.Now()
			hangs := func(ctx context.Context, r request) ([]byte, error) {
				if runs++; runs > c.answers {
					<-ctx.Done()
					return nil, errors.New("killed")
				}
				return correct(ctx, r)
			}
			mentions(t, run(t, hangs, dominatingSet, cover, properties.Config{Time: c.time}, 64, c.verdict), c.want)
			if took := time.Since(start); took != c.time+timebox.Overtime {
				t.Errorf("a search of %v took %v", c.time, took)
			}
		})
	}
}

func TestAFailureIsReportedEvenIfItCannotBeSaved(t *testing.T) {
	out := filepath.Join(t.TempDir(), "cases")
	takesTheName := func(context.Context, request) ([]byte, error) {
		return []byte("0\n"), os.WriteFile(out, nil, 0o600)
	}
	report, err := check(t.Context(), Solver{solve: takesTheName}, hittingSet, []string{cover}, properties.Config{Out: out}, 64)
	if err == nil || report == nil || report.Verdict != lemma.Fail || report.Failures[0].Case != "" {
		t.Errorf("got %v, %v", report, err)
	}
}

func TestTheSearchGoesOnAfterThePlan(t *testing.T) {
	correct, runs := printing(classic.Cover), 0
	lateFault := func(ctx context.Context, r request) ([]byte, error) {
		if runs++; runs > 500 {
			return nil, errors.New("crashed")
		}
		return correct(ctx, r)
	}
	run(t, lateFault, dominatingSet, greedy, properties.Config{}, 64, lemma.Pass)
	runs = 0
	mentions(t, run(t, lateFault, dominatingSet, greedy, properties.Config{Time: time.Hour}, 64, lemma.Fail), "crashed", "p ds 1 0")
}

func TestARealProcess(t *testing.T) {
	skipsLoops := `NR > 1 && $1 != $2 && !($1 in c) && !($2 in c) { c[$1]; c[$2]; n += 2 } END { print n + 0; for (v in c) print v }`
	report, err := Check(t.Context(), Command([]string{"awk", skipsLoops}, child.Copies{}), vertexCover, []string{ratioF}, properties.Config{})
	if err != nil {
		t.Fatal(err)
	}
	mentions(t, report, `"cover" fails`, "p td 1 1\n    1 1\n")
	_, err = Check(t.Context(), Command([]string{filepath.Join(t.TempDir(), "missing")}, child.Copies{}), vertexCover, []string{cover}, properties.Config{})
	if !errors.Is(err, child.ErrCannotStart) {
		t.Errorf("a missing program gave %v", err)
	}
}
