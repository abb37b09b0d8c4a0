package lemma_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

func TestEveryCheckPasses(t *testing.T) {
	var config lemma.Config
	if testing.Short() {
		// Enough to have checks of each kind share a run under the race detector.
		config.Names = []string{"3.2", "3.4", "4.1", "4.3(a)", "7.1"}
	}
	for _, row := range testgen.Must(lemma.Run(t.Context(), config)).Rows {
		if row.Verdict != lemma.Pass || row.Claimed == "" || row.Measured == "" || row.Detail == "" {
			t.Errorf("%s: %s; claimed %q, measured %q: %s", row.Name, row.Verdict, row.Claimed, row.Measured, row.Detail)
		}
	}
}

func TestNoCheckFailsOnAUsersInstance(t *testing.T) {
	one := testgen.Must(spec.New(1, [][]int32{{0}}))
	costs := slices.Repeat([]spec.Cost{{}, spec.WholeCost(3), spec.WholeCost(10), spec.WholeCost(7)}, 10)
	for _, in := range []*spec.Instance{one, testgen.Must(testgen.Must(gen.Uniform(1, 40, 60, 8)).WithCosts(costs))} {
		report := testgen.Must(lemma.Run(t.Context(), lemma.Config{Instance: in}))
		for _, row := range report.Rows {
			if row.Verdict == lemma.Fail || !row.OnInstance {
				t.Errorf("%s: %s: %s", row.Name, row.Verdict, row.Detail)
			}
		}
	}
}

func TestOneFailingRowFailsTheReport(t *testing.T) {
	empty := spec.SolverFunc(func(context.Context, spec.Request) (spec.Result, error) { return spec.Result{}, nil })
	report := testgen.Must(lemma.Run(t.Context(), lemma.Config{Solver: empty, Names: []string{"5.3", "4.3a"}}))
	if report.Verdict != lemma.Fail || report.Rows[1].Verdict != lemma.Pass {
		t.Errorf("got %+v", report)
	}
}

func TestAnInterruptedRunGivesNoReport(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := lemma.Run(ctx, lemma.Config{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAnUnknownCheckIsRefusedWithoutNamingFlags(t *testing.T) {
	const want = `no check has the name or number "9.9"`
	if _, err := lemma.Checks("9.9"); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestABadConfigurationIsRefused(t *testing.T) {
	one := testgen.Must(spec.New(1, [][]int32{{0}}))
	for want, config := range map[string]lemma.Config{
		"budget is 5e-324":       {Alpha: math.SmallestNonzeroFloat64},
		"budget is NaN":          {Alpha: math.NaN()},
		"budget is 1,":           {Alpha: 1},
		"there is no solver":     {Backend: "mpc"},
		"no check has":           {Names: []string{""}},
		"does not apply":         {Names: []string{"3.2"}, Instance: one},
		"has no elements":        {Instance: new(spec.Instance)},
		"element 1 is in no set": {Instance: testgen.Must(spec.New(2, [][]int32{{0}}))},
	} {
		if _, err := lemma.Run(t.Context(), config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
