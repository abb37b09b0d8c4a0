package pram_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

// Lemma 7.4(a): in round j no set reaches round j+1, and a sampled one would
// reach round j with 1+δ times its size.
func TestApproximateSizesGiveACoverOfLargeSets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := testgen.Request().Draw(t, "request")
		r.Algorithm = spec.Log
		delta := rapid.SampledFrom([]float64{0.25, 0.5, 1}).Draw(t, "delta")
		result, _ := onAnyThreads(t, delta, r)
		in, rounds, covered := r.Instance, spec.NewRounds(r.Instance, r.Schedule), map[int32]bool{}
		size := func(s int32) (n int) {
			for _, element := range in.Set(s) {
				if !covered[element] {
					n++
				}
			}
			return n
		}
		for _, batch := range result.Trace {
			for s := range int32(in.NumSets()) {
				if rounds.Of(s, size(s)) > batch.Round {
					t.Fatalf("set %d still has size %d in round %d", s, size(s), batch.Round)
				}
			}
			for _, s := range batch.Items {
				if !rounds.Eligible(batch.Round, s, int(float64(size(s))*(1+delta))) {
					t.Fatalf("set %d was taken with size %d in round %d", s, size(s), batch.Round)
				}
			}
			for _, s := range batch.Items {
				for _, element := range in.Set(s) {
					covered[element] = true
				}
			}
		}
		if len(covered) != in.NumElements() || result.FollowsCoins {
			t.Fatalf("covered %d of %d elements; FollowsCoins is %v", len(covered), in.NumElements(), result.FollowsCoins)
		}
	})
}

func TestAnOverestimateKeepsASetInItsRound(t *testing.T) {
	// Round 10 needs 1.25¹⁰ = 9.3 elements. Set 0 leaves set 1 with 9.
	r := spec.Request{Instance: testgen.Must(spec.New(19, [][]int32{span(0, 10), span(9, 19)})), Algorithm: spec.Log, Schedule: fast}
	steps := make([][]int32, 11)
	for j := range steps {
		steps[j] = []int32{1, 0}
	}
	r.Coins = spec.TableCoins(steps)
	for delta, round := range map[float64]int{0: 9, 0.25: 10} {
		result, _ := onAnyThreads(t, delta, r)
		want := spec.Trace{{Round: 10, Step: 1, Items: []int32{0}}, {Round: round, Step: 0, Items: []int32{1}}}
		if diff := cmp.Diff(want, result.Trace); diff != "" {
			t.Errorf("δ = %v (-want +got):\n%s", delta, diff)
		}
	}
}

// chainOfLargeSets has sets too large to be counted whole, each of which overlaps the next.
func chainOfLargeSets(count, size, overlap int32) *spec.Instance {
	var sets [][]int32
	for i := range count {
		sets = append(sets, span(i*(size-overlap), i*(size-overlap)+size))
	}
	return testgen.Must(spec.New(int(count*(size-overlap)+overlap), sets))
}

func TestSampledSizesSaveDepthOnAnyThreads(t *testing.T) {
	r := spec.Request{Instance: chainOfLargeSets(30, 40_000, 3000), Algorithm: spec.Log, Schedule: fast, Trace: true}
	want, cost, err := pram.Solver{SampleError: 1, Threads: 1}.Measure(t.Context(), r)
	if err != nil || want.FollowsCoins || len(want.Solution) != 30 {
		t.Fatalf("%d sets, FollowsCoins is %t: %v", len(want.Solution), want.FollowsCoins, err)
	}
	got, threaded, err := pram.Solver{SampleError: 1, Threads: 4}.Eager().Measure(t.Context(), r)
	if diff := cmp.Diff(want, got); err != nil || diff != "" || threaded != cost {
		t.Errorf("one thread costs %+v, four %+v: %v\n%s", cost, threaded, err, diff)
	}
	var ledger parallel.Ledger
	testgen.Must(pram.Solver{SampleError: 1, Threads: 1}.Solve(parallel.WithLedger(t.Context(), &ledger), r))
	// n is below 2²¹ and δ′ is 0.4, so a sample has ⌈8·21·ln 2/0.16⌉ elements.
	if !slices.ContainsFunc(ledger.Entries, func(e parallel.Entry) bool { return e.Longest == 728 }) {
		t.Error("no step counted a sample of 728")
	}
}

func TestTheLastStepTakesASetThatWasRefusedEarlier(t *testing.T) {
	// Set 1 keeps exactly enough for round 37, which needs 3,852. So only an estimate can refuse it.
	r := spec.Request{Instance: chainOfLargeSets(2, 4800, 4800-3852), Algorithm: spec.Log, Schedule: fast, Trace: true}
	r.Coins = spec.TableCoins(slices.Repeat([][]int32{{2, 1}}, 38))
	for margin, step := range map[float64]int{0.1: 1, -0.1: 0} {
		want := spec.Trace{{Round: 37, Step: 2, Items: []int32{0}}, {Round: 37, Step: step, Items: []int32{1}}}
		if diff := cmp.Diff(want, testgen.Must(pram.Solver{SampleError: 1}.Biased(margin).Solve(t.Context(), r)).Trace); diff != "" {
			t.Errorf("with a margin of %v (-want +got):\n%s", margin, diff)
		}
	}
}

func TestABadSampleErrorIsRefused(t *testing.T) {
	r := spec.Request{Instance: chainOfLargeSets(1, 1, 0), Algorithm: spec.Log, Schedule: fast}
	for _, s := range []pram.Solver{{SampleError: -1}, {SampleError: 1.5}, {SampleError: math.NaN()}, {SampleError: 1, SizeError: 1}} {
		if _, err := s.Solve(t.Context(), r); err == nil {
			t.Errorf("%+v is accepted", s)
		}
	}
}
