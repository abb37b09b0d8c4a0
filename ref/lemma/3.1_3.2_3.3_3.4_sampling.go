package lemma

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(
		sspDefinition("first-sample-is-small", "3.2", sspNotes,
			"Against any adversary, the first non-empty sample has a mean size of at most 1+4ε.",
			sspPlotted(sspMeanCheck(sspPaperGrid))),
		sspDefinition("sampled-item-is-usually-alone", "3.4", sspNotes,
			"An item of the first non-empty sample has company there with probability at most 6ε.",
			sspNotAloneCheck(sspPaperGrid)),
		sspDefinition("stronger-mean-given-a-stop", "", sspStrongerNotes,
			"For every b, the first non-empty sample has a mean size of at most 1+2ε, given that there is one.",
			sspStrongerMeanCheck(sspBothGrids)),
		sspDefinition("stronger-few-items-have-company", "", sspStrongerNotes,
			"For every b, samples of two or more items add at most 2ε to that mean.",
			sspStrongerCrowdCheck(sspBothGrids)),
		sspDefinition("stronger-premises-hold-for-schedules", "", sspStrongerNotes,
			"Both schedules start with p_k·n ≤ ε and rise by a factor of at most 1+ε a step.",
			sspPremisesCheck(sspEverySize)),
	)
}

func testSampledDegrees(t *trial) error {
	t.Claimed = "E deg_D(v) ≤ 1+2ε"
	stars := tightGadgets("stars", func(rivals int) (*spec.Instance, error) { return gen.Star(16, rivals) })
	graph := setting{name: "a random graph", in: must.Get(gen.Graph(1, 100, 250)), schedule: must.Get(spec.FastSchedule(0.25))}
	return samplesPerSet.test(t, t.solver, append(stars, graph))
}

func sspMeanCheck(grid sspGrid) func(*trial) error {
	return sspLinearCheck(grid, "E|R_z| ≤ 1+4ε", game.Mean, 1, 4)
}

// firstSampledAt returns the paper's p̃_i, by step.
func firstSampledAt(schedule *spec.Schedule, k int) []float64 {
	law, unsampled := make([]float64, k+1), 1.0
	for i := k; i >= 0; i-- {
		law[i] = unsampled * schedule.P(i)
		unsampled -= law[i]
	}
	return law
}

func testStepLaw(source stepSource) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "P(step = i) = p̃_i"
		fast, paper := must.Get(spec.FastSchedule(0.25)), must.Get(spec.PaperSchedule(0.1))
		// 16 steps fill a table, and 17 leave one nearly half empty.
		return t.decide(stepLaw(t, source, fast, 15), stepLaw(t, source, fast, 16), stepLaw(t, source, paper, paper.K(1000)))
	}
}

func sspNotAloneCheck(grid sspGrid) func(*trial) error {
	return sspLinearCheck(grid, "P(not alone) ≤ 6ε", game.NotAlone, 0, 6)
}

func sspStrongerMeanCheck(grid sspGrid) func(*trial) error {
	return sspLinearCheck(grid, "E|R_z|/P(z≥0) ≤ 1+2ε", game.MeanGivenStop, 1, 2)
}

func sspStrongerCrowdCheck(grid sspGrid) func(*trial) error {
	return sspLinearCheck(grid, "E[|R_z|; >1]/P(z≥0) ≤ 2ε", game.CrowdGivenStop, 0, 2)
}

// sspPremisesCheck also ties the float64 probabilities, which the dynamic
// program reads, to the exact ones.
func sspPremisesCheck(grid sspGrid) func(*trial) error {
	return sspOver(grid, "p_k·n ≤ ε, rise ≤ 1+ε", "Both premises hold in exact arithmetic", func(j *sspJudge, p sspPoint) error {
		exact := sspExactProbabilities(p)
		for i, probability := range exact {
			if nearest, _ := probability.Float64(); nearest != p.P(i) {
				return fmt.Errorf("p_%d is %v, but its exact value rounds to %v", i, p.P(i), nearest)
			}
		}
		if err := j.startsLow(p, exact, 1); err != nil {
			return err
		}
		return j.risesSlowly(p, exact, 1)
	})
}
