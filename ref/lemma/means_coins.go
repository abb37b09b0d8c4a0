package lemma

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(
		definition{backend: "ref", run: testStepLaw(aliasSteps), Check: statistical("alias-table-draws-the-step-law", "3.3", "",
			"The alias table gives an item step i with probability p_i·∏_{j>i}(1−p_j), apart from other items and rounds.")},
		definition{backend: "ref", run: testSparsification(aliasSteps), Check: statistical("sampled-edges-touch-few-vertices", "6.1", "",
			"Edges kept with probability p touch at most p·h̄·|E| vertices in expectation.")},
	)
}

// A stepSource gives the items' steps in one round.
type stepSource func(coins spec.Coins, schedule *spec.Schedule, k, round int) func(item int32) int

func aliasSteps(coins spec.Coins, schedule *spec.Schedule, k, round int) func(int32) int {
	return coins.Steps(schedule, k, round).Of
}

// stepLaw claims the chance of each step, or of each range of steps if there are
// many, and the chance that two draws agree.
func stepLaw(t *trial, source stepSource, schedule *spec.Schedule, k int) experiment {
	const draws, maxRanges, resolution = 512, 17, 0.001
	law, width := firstSampledAt(schedule, k), k/maxRanges+1
	var quantities []quantity
	claim := func(name string, chance float64) {
		quantities = append(quantities, quantity{name: name, Claim: stats.Equals(chance, 1).Within(resolution)})
	}
	agree := 0.0
	for first := 0; first <= k; first += width {
		last, chance := min(first+width-1, k), 0.0
		for _, p := range law[first : last+1] {
			chance += p
			agree += p * p
		}
		claim(fmt.Sprintf("the share of steps in [%d, %d]", first, last), chance)
	}
	sameItems, sameRounds := len(quantities), len(quantities)+1
	claim("agreement of neighbouring items", agree)
	claim("agreement of two rounds", agree)
	return experiment{
		on: fmt.Sprintf("with ε = %v, b = %d, k = %d", schedule.Eps(), schedule.B(), k), quantities: quantities, maxRuns: 10 * enoughRuns,
		observe: func(shares []float64) error {
			coins := spec.SeededCoins(t.random.Uint64())
			step, nextRound := source(coins, schedule, k, 0), source(coins, schedule, k, 1)
			clear(shares)
			previous := step(draws)
			for item := int32(draws - 1); item >= 0; item-- {
				i := step(item)
				if i < 0 || i > k {
					return fmt.Errorf("seed %d gives item %d step %d, outside 0 to %d", coins.Seed(), item, i, k)
				}
				shares[i/width] += 1.0 / draws
				shares[sameItems] += oneIf(i == previous) / draws
				shares[sameRounds] += oneIf(i == nextRound(item)) / draws
				previous = i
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

// sparsification keeps the edges that the first steps sample, as an MPC phase does.
func sparsification(t *trial, source stepSource, s setting) experiment {
	const k, steps, resolution = 16, 5, 0.005
	p, vertices := 0.0, float64(s.in.NumSets())
	for _, chance := range firstSampledAt(s.schedule, k)[k+1-steps:] {
		p += chance
	}
	bound := p * float64(s.in.NumMemberships()) / vertices
	return experiment{
		on: fmt.Sprintf("on %s (p = %.3f)", s.name, p), maxRuns: s.maxRuns(),
		quantities: []quantity{{name: "the share of vertices touched", Claim: stats.AtMost(bound, 1).Within(resolution)}},
		observe: func(values []float64) error {
			step, touched := source(spec.SeededCoins(t.random.Uint64()), s.schedule, k, 0), 0.0
			kept := func(edge int32) bool { return step(edge) > k-steps }
			for v := range int32(s.in.NumSets()) {
				touched += oneIf(slices.ContainsFunc(s.in.Set(v), kept))
			}
			values[0] = touched / vertices
			t.Premises++
			return nil
		},
	}
}
