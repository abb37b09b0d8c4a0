package lemma

import (
	"math"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

func testSparsification(source stepSource) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "E n_H ≤ p·h̄·|E|"
		fast := must.Get(spec.FastSchedule(0.25))
		disjoint := must.Get(gen.Twins(200, 3, 1)) // the bound is an equality here
		return t.decide(
			sparsification(t, source, setting{name: "disjoint edges", in: disjoint, schedule: fast}),
			sparsification(t, source, setting{name: "a random hypergraph", in: must.Get(gen.Hypergraph(1, 400, 200, 4)), schedule: fast}))
	}
}

// dropThresholds returns τ_0 … τ_k such that, except with probability alpha, no
// item has degree τ_i or more after any step i.
//
// Degrees only fall. So such an item had τ_i neighbours or more in every step
// l ≥ i and none was sampled, which has probability at most ∏(1−p_l)^τ_i. The
// paper uses only the factor l = i, so its threshold is larger than this one.
func dropThresholds(schedule *spec.Schedule, k int, items, alpha float64) []int {
	needed, hazard := math.Log(items*float64(k+1))-math.Log(alpha), 0.0
	thresholds := make([]int, k+1)
	for i := k; i >= 0; i-- {
		hazard -= math.Log1p(-schedule.P(i))
		thresholds[i] = int(min(needed/hazard, math.MaxInt32-1)) + 1
	}
	return thresholds
}
