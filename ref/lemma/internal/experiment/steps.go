package experiment

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A StepSource gives the items' steps in one round.
type StepSource func(coins spec.Coins, schedule *spec.Schedule, k, round int) func(item int32) int

// AliasSteps is the source that every back end uses.
func AliasSteps(coins spec.Coins, schedule *spec.Schedule, k, round int) func(int32) int {
	return coins.Steps(schedule, k, round).Of
}

// A lawOfSteps gives the chance of each step from 0 to k.
type lawOfSteps func(schedule *spec.Schedule, k int) []float64

// Follows tests that the steps have the law.
func (source StepSource) Follows(t *trial.Trial, law lawOfSteps) error {
	fast, paper := must.Get(spec.FastSchedule(0.25)), must.Get(spec.PaperSchedule(0.1))
	// 16 steps fill a table, and 17 leave one nearly half empty.
	return decide(t, stepLaw(t, source, law, fast, 15), stepLaw(t, source, law, fast, 16), stepLaw(t, source, law, paper, paper.K(1000)))
}

// stepLaw claims the chance of each step, or of each range of steps if there are
// many.
func stepLaw(t *trial.Trial, source StepSource, lawOf lawOfSteps, schedule *spec.Schedule, k int) experiment {
	const draws, maxRanges, resolution = 512, 17, 0.001
	law, width := lawOf(schedule, k), k/maxRanges+1
	var quantities []quantity
	claim := func(name string, chance float64) {
		quantities = append(quantities, quantity{name: name, Claim: stats.Equals(chance, 1).Within(resolution)})
	}
	for first := 0; first <= k; first += width {
		last, chance := min(first+width-1, k), 0.0
		for _, p := range law[first : last+1] {
			chance += p
		}
		claim(fmt.Sprintf("the share of steps in [%d, %d]", first, last), chance)
	}
	return experiment{
		on: fmt.Sprintf("with ε = %v, b = %d, k = %d", schedule.Eps(), schedule.B(), k), quantities: quantities, maxRuns: 10 * enoughRuns,
		observe: func(shares []float64) error {
			coins := spec.SeededCoins(t.Random.Uint64())
			step := source(coins, schedule, k, t.Random.IntN(4))
			clear(shares)
			for item := int32(draws - 1); item >= 0; item-- {
				i := step(item)
				if i < 0 || i > k {
					return fmt.Errorf("seed %d gives item %d step %d, outside 0 to %d", coins.Seed(), item, i, k)
				}
				shares[i/width] += 1.0 / draws
			}
			t.Premises += draws
			return nil
		},
	}
}

func oneIf(event bool) float64 {
	if event {
		return 1
	}
	return 0
}

// TouchesAtMost tests that edges kept with probability p touch at most
// limit(p, memberships) vertices in expectation.
func (source StepSource) TouchesAtMost(t *trial.Trial, law lawOfSteps, limit func(p, memberships float64) float64) error {
	fast := must.Get(spec.FastSchedule(0.25))
	disjoint := must.Get(gen.Twins(200, 3, 1)) // the bound is an equality here
	return decide(t,
		sparsification(t, source, law, limit, Setting{name: "disjoint edges", In: disjoint, Schedule: fast}),
		sparsification(t, source, law, limit, Setting{name: "a random hypergraph", In: must.Get(gen.Hypergraph(1, 400, 200, 4)), Schedule: fast}))
}

// sparsification keeps the edges that the first steps sample, as an MPC phase does.
func sparsification(t *trial.Trial, source StepSource, law lawOfSteps, limit func(p, memberships float64) float64, s Setting) experiment {
	const k, steps, resolution = 16, 5, 0.005
	p, vertices := 0.0, float64(s.In.NumSets())
	for _, chance := range law(s.Schedule, k)[k+1-steps:] {
		p += chance
	}
	bound := limit(p, float64(s.In.NumMemberships())) / vertices
	return experiment{
		on: fmt.Sprintf("on %s (p = %.3f)", s.name, p), maxRuns: s.maxRuns(),
		quantities: []quantity{{name: "the share of vertices touched", Claim: stats.AtMost(bound, 1).Within(resolution)}},
		observe: func(values []float64) error {
			step, touched := source(spec.SeededCoins(t.Random.Uint64()), s.Schedule, k, 0), 0.0
			kept := func(edge int32) bool { return step(edge) > k-steps }
			for v := range int32(s.In.NumSets()) {
				touched += oneIf(slices.ContainsFunc(s.In.Set(v), kept))
			}
			values[0] = touched / vertices
			t.Premises++
			return nil
		},
	}
}
