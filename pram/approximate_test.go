package pram_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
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
