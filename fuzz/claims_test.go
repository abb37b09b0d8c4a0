package fuzz_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/fuzz"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// bothEnds takes every set of each element that is still uncovered.
func bothEnds(_ context.Context, in *spec.Instance, _ uint64) (cover []int32, _ error) {
	for t := range int32(in.NumElements()) {
		if !slices.ContainsFunc(in.SetsOf(t), func(s int32) bool { return slices.Contains(cover, s) }) {
			cover = append(cover, in.SetsOf(t)...)
		}
	}
	return cover, nil
}

// Taking both ends of an edge is within a factor of 2, but only while all costs are the same.
func ExampleClaims() {
	for _, costs := range []bool{false, true} {
		config := properties.Config{Costs: costs, MaxMemberships: 100}
		report, err := fuzz.Claims(context.Background(), bothEnds, "dimacs no-loops", config, "ratio=2")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(report.Verdict)
		for _, failure := range report.Failures {
			fmt.Println(failure.Message)
		}
	}
	// Output:
	// pass
	// fail
	// the answer has cost 3, but there is a cover of cost 1
	//   with the seed 1037696594, on the file
	//     p edge 2 1
	//     n 1 2
	//     n 2 1
	//     e 1 2
}

func TestClaimsOfACommandAndTheirReplayOnAFunction(t *testing.T) {
	allVertices := []string{testenv.Tool(t, "awk"), `NR == 1 { print $3; for (v = 1; v <= $3; v++) print v }`}
	report, err := fuzz.CommandClaims(t.Context(), allVertices, "dimacs no-loops", properties.Config{Out: t.TempDir()}, "ratio=2")
	if err != nil || report.Verdict != lemma.Fail || !strings.Contains(report.String(), "p edge 3 1") {
		t.Fatalf("got %v, %v", report, err)
	}
	if report, err = fuzz.Claims(t.Context(), bothEnds, "", properties.Config{Replay: report.Failures[0].Case}); err != nil || report.Verdict != lemma.Pass {
		t.Errorf("got %v, %v", report, err)
	}
}

func TestClaimsAreOfAnySetSystemByDefault(t *testing.T) {
	report, err := fuzz.Claims(t.Context(), bothEnds, "", properties.Config{}, "ratio=2")
	if err != nil || report.Verdict != lemma.Fail || len(report.Failures[0].Sets) != 3 || report.Failures[0].Elements != 1 {
		t.Errorf("want a failure on one element in three sets, got %v, %v", report, err)
	}
}

func TestClaimsNeedASolver(t *testing.T) {
	_, noFunction := fuzz.Claims(t.Context(), nil, "", properties.Config{}, "cover")
	_, noProgram := fuzz.CommandClaims(t.Context(), nil, "scp", properties.Config{}, "cover")
	if noFunction == nil || noProgram == nil {
		t.Errorf("got %v and %v", noFunction, noProgram)
	}
}
