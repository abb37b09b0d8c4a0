package setcover_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"testing"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/dev/testenv"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func ExampleSolve_prove() {
	// The vertices of a complete graph on four. The LP proves only that a cover has two.
	k4, _ := spec.New(6, [][]int32{{0, 1, 2}, {0, 3, 4}, {1, 3, 5}, {2, 4, 5}})
	cover, _ := setcover.Solve(context.Background(), k4, setcover.Options{Prove: time.Minute})
	bound, err := lp.VerifyCoverProof(k4, *cover.Proof)
	fmt.Println(len(cover.Sets), bound.RatString(), err)
	// Output: 3 3 <nil>
}

func TestProveEndsWhenTheSolutionAndTheBoundMeet(t *testing.T) {
	small := testgen.Must(gen.Hypergraph(1, 20, 50, 3))
	for _, in := range []*spec.Instance{fiveCycle, small, testgen.Must(spec.New(0, nil)), testgen.Must(spec.New(0, [][]int32{{}}))} {
		cover := testgen.Must(setcover.Solve(t.Context(), in, setcover.Options{Prove: forever, Bound: setcover.BoundQuick}))
		if bound := testgen.Must(lp.VerifyCoverProof(in, *cover.Proof)); bound.Cmp(cover.Cost) != 0 || bound.Cmp(cover.LowerBound) != 0 {
			t.Errorf("the cover costs %v, the bound is %v, and %v is proved", cover.Cost, cover.LowerBound, bound)
		}
		matching := testgen.Must(setcover.Match(t.Context(), in, setcover.Options{Prove: forever}))
		if bound := testgen.Must(lp.VerifyMatchingProof(in, *matching.Proof)); bound.RatString() != strconv.Itoa(len(matching.Elements)) || bound.Cmp(matching.UpperBound) != 0 {
			t.Errorf("the matching is %v, the bound is %v, and %v is proved", matching.Elements, matching.UpperBound, bound)
		}
	}
}

func TestAnInterruptedProofIsNoWeakerThanTheDual(t *testing.T) {
	in := testgen.Must(gen.Hypergraph(1, 300, 2000, 3))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var shown setcover.Progress
	cover, err := setcover.Solve(ctx, in, setcover.Options{Prove: forever, Progress: func(p setcover.Progress) {
		if shown = p; p.Stage == setcover.StageProve {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || cover == nil {
		t.Fatalf("got %v, %v", cover, err)
	}
	dual, bound := testgen.Must(lp.VerifyDual(in, cover.Dual)), testgen.Must(lp.VerifyCoverProof(in, *cover.Proof))
	if bound.Cmp(dual) < 0 || fmt.Sprint(shown.Lower, shown.Upper) != bound.RatString()+" "+cover.Cost.RatString() {
		t.Errorf("the dual is %v, the bound %v and the cost %v, but %+v was shown", dual, bound, cover.Cost, shown)
	}
}

func TestProveNeverWeakensABound(t *testing.T) {
	for seed := range uint64(30) {
		costs := make([]spec.Cost, 8)
		for s := range costs {
			costs[s] = testgen.Must(spec.ParseCost([]string{"2e15", "1", "0.3333333333333333", "1e-100", "7e18"}[(seed+uint64(s)*(seed/5))%5]))
		}
		in := testgen.Must(testgen.Must(gen.Hypergraph(seed, 8, 5, 1+int(seed%2))).WithCosts(costs))
		cover := testgen.Must(setcover.Solve(t.Context(), in, setcover.Options{Prove: time.Nanosecond}))
		if dual, bound := testgen.Must(lp.VerifyDual(in, cover.Dual)), testgen.Must(lp.VerifyCoverProof(in, *cover.Proof)); numeric.LeastCost(in, bound).Cmp(dual) < 0 || bound.Cmp(cover.LowerBound) != 0 {
			t.Errorf("seed %d: the dual is %v, the bound %v, and %v is proved", seed, dual, cover.LowerBound, bound)
		}
	}
}

func TestProveRefusesOptionsThatLeaveItNothing(t *testing.T) {
	for _, options := range []setcover.Options{{Prove: -1}, {Prove: 1, Raw: true}, {Prove: 1, Bound: setcover.BoundNone}} {
		if _, err := setcover.Solve(t.Context(), fiveCycle, options); err == nil {
			t.Errorf("%+v was accepted", options)
		}
	}
}

func TestOnALargeInstanceProveTightensTheLP(t *testing.T) {
	testenv.Slow(t)
	in := testgen.Must(gen.Hypergraph(1, 100_000, 410_000, 10))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cover, _ := setcover.Solve(ctx, in, setcover.Options{Prove: forever, Bound: setcover.BoundQuick, Progress: func(p setcover.Progress) {
		if p.Stage == setcover.StageProve && p.Lower > 9500 { // the LP's optimum is just below 10,000
			cancel()
		}
	}})
	if bound := testgen.Must(lp.VerifyCoverProof(in, *cover.Proof)); bound.Cmp(big.NewRat(9500, 1)) < 0 {
		t.Errorf("the bound is %v", bound)
	}
}

func TestPublicGraphsHaveProvedLargestMatchings(t *testing.T) {
	graphs := 0
	for _, row := range testenv.Table(t, "expected.tsv") {
		if row["max_frequency"] != "2" || testing.Short() && len(row["memberships"]) > 3 {
			continue
		}
		matching := testgen.Must(setcover.Match(t.Context(), readPublic(t, row["file"]), setcover.Options{Prove: forever, Bound: setcover.BoundQuick}))
		if graphs++; matching.UpperBound.RatString() != strconv.Itoa(len(matching.Elements)) {
			t.Errorf("%s: %d edges, and a bound of %v", row["file"], len(matching.Elements), matching.UpperBound)
		}
	}
	if graphs == 0 {
		t.Error("there is no graph")
	}
}

// These take a second or two each, so they need no clock to end them.
func TestPublicOptimaAreProved(t *testing.T) {
	testenv.Slow(t)
	for file, optimum := range map[string]string{
		"steiner/data.27": "18", "metis/hep-th.graph": "3926", "dimacs/homer.col": "220", "orlib/scp61.txt": "138", "fimi/retail.dat": "4696",
	} {
		cover := testgen.Must(setcover.Solve(t.Context(), readPublic(t, file), setcover.Options{Prove: forever}))
		if cover.Cost.RatString() != optimum || cover.LowerBound.RatString() != optimum {
			t.Errorf("%s: %v to %v, want %s", file, cover.LowerBound, cover.Cost, optimum)
		}
	}
}

// BenchmarkProve gives each public file, with its own costs, some time on one thread.
func BenchmarkProve(b *testing.B) {
	for b.Loop() {
		var optimal, logs, files, slowest float64
		for _, row := range testenv.Table(b, "integer.tsv") {
			in := readPublic(b, row["file"])
			cover := testgen.Must(setcover.Solve(b.Context(), in, setcover.Options{Seed: 1, Threads: 1, Prove: *searchTime}))
			start := time.Now()
			bound, _ := testgen.Must(lp.VerifyCoverProof(in, *cover.Proof)).Float64()
			verifying := time.Since(start)
			slowest = max(slowest, verifying.Seconds()/(cover.SolveTime+cover.BoundTime+cover.ProveTime-verifying).Seconds())
			cost, _ := cover.Cost.Float64()
			if logs, files = logs+math.Log(cost/bound), files+1; cover.Cost.Cmp(cover.LowerBound) == 0 {
				optimal++
			}
			fmt.Printf("%s: %v to %v in %.2f s, verified in %.3f s\n", row["file"], bound, cost, cover.ProveTime.Seconds(), verifying.Seconds())
		}
		b.ReportMetric(optimal, "optimal")
		b.ReportMetric(math.Exp(logs/files), "cost/bound")
		b.ReportMetric(slowest, "verifying/finding")
	}
}
