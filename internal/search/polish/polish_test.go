package polish_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

func TestDropRedundantLeavesAMinimalCoverInsideTheRawOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request := testgen.Request().Filter(func(r spec.Request) bool { return r.Algorithm != spec.Matching }).Draw(t, "request")
		raw := testgen.Must(ref.Solver{}.Solve(t.Context(), request)).Solution
		cover := polish.DropRedundant(request.Instance, raw)
		if _, err := lp.VerifyCover(request.Instance, cover); err != nil {
			t.Fatal(err)
		}
		for i, s := range cover {
			if _, err := lp.VerifyCover(request.Instance, slices.Concat(cover[:i], cover[i+1:])); err == nil || !slices.Contains(raw, s) {
				t.Fatalf("set %d of %v is redundant, or not in %v", s, cover, raw)
			}
		}
	})
}

func TestCompleteLeavesAMaximalMatchingAroundTheRawOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request := testgen.Request().Draw(t, "request")
		request.Algorithm = spec.Matching
		raw := testgen.Must(ref.Solver{}.Solve(t.Context(), request)).Solution
		matching := polish.Complete(request.Instance, raw, 2)
		if err := lp.VerifyMatching(request.Instance, matching); err != nil {
			t.Fatal(err)
		}
		for edge := range int32(request.Instance.NumElements()) {
			if !slices.Contains(matching, edge) && (slices.Contains(raw, edge) || lp.VerifyMatching(request.Instance, append(slices.Clone(matching), edge)) == nil) {
				t.Fatalf("edge %d is missing from %v", edge, matching)
			}
		}
	})
}
