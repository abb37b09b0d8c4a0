package pram_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/spec"
)

// The reference would take too long over so many rounds. Without ties in a round, the
// algorithm is the greedy one, so that is the oracle.
func TestVeryManyRoundsAreTakenInOrder(t *testing.T) {
	const elements = 60
	random := rand.New(rand.NewPCG(1, 2))
	sets, costs := make([][]int32, 2*elements), make([]spec.Cost, 2*elements)
	for s := range sets {
		sets[s] = []int32{int32(s % elements), random.Int32N(elements), random.Int32N(elements)}
		costs[s] = testgen.Must(spec.ParseCost(fmt.Sprintf("%de%d", 1000+random.IntN(9000), 30*random.IntN(6)-90)))
	}
	in := testgen.Must(testgen.Must(spec.New(elements, sets)).WithCosts(costs))
	var want []int32
	for covered := make([]bool, elements); slices.Contains(covered, false); {
		best, most := int32(-1), 0.0
		for s := range int32(len(sets)) {
			gain := len(slices.DeleteFunc(slices.Clone(in.Set(s)), func(t int32) bool { return covered[t] }))
			if density := float64(gain) / costs[s].Float64(); density > most {
				best, most = s, density
			}
		}
		for _, t := range in.Set(best) {
			covered[t] = true
		}
		want = append(want, best)
	}
	result, _ := onAnyThreads(t, 0, spec.Request{Instance: in, Algorithm: spec.Log, Schedule: testgen.Must(spec.FastSchedule(1e-3)), Trace: true})
	var got []int32
	for _, batch := range result.Trace {
		got = append(got, batch.Items...)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the sets were taken in the order %v, want %v", got, want)
	}
}
