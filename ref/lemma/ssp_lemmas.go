package lemma

import (
	"fmt"
	"math"

	"github.com/setcover/setcover/ref/internal/game"
)

const (
	sspNotes         = "sampling-process.md"
	sspStrongerNotes = "stronger-lemma.md"
	sspEveryone      = "Bounded over every adversary with outward rounding"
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

func sspDefinition(name, statement, notes, says string, run func(*trial) error) definition {
	return definition{Check: Check{Name: name, Statement: statement, Says: says, Method: AllAdversaries, Notes: notes}, backend: mathematics, run: run}
}

func sspMeanCheck(grid sspGrid) func(*trial) error {
	return sspLinearCheck(grid, "E|R_z| ≤ 1+4ε", game.Mean, 1, 4)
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

func sspLinearCheck(grid sspGrid, claimed string, objective game.Objective, constant, slope float64) func(*trial) error {
	return sspOver(grid, claimed, sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.worst(p, objective, p.linear(constant, slope))
	})
}

// sspEverySize reaches the largest size that an instance can have.
func sspEverySize() []sspPoint {
	points := sspBothGrids()
	for i := range points {
		points[i].n = math.MaxInt32 - 1
	}
	return points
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

// sspPlotted adds the plot of the worst mean over ε to a check.
func sspPlotted(run func(*trial) error) func(*trial) error {
	const n = 100
	return func(t *trial) error {
		if err := run(t); err != nil {
			return err
		}
		series := []Series{
			{Name: "worst, paper schedule"}, {Name: "worst, fast schedule"},
			{Name: "stated, 1+4ε", Bound: true}, {Name: "stronger, 1+2ε", Bound: true},
		}
		for twentieths := 1.0; twentieths <= 10; twentieths++ {
			eps := twentieths / 20
			for i, s := range bothSchedules(eps) {
				worst, err := game.Game{Schedule: s, N: n, K: s.K(n)}.Solve(t.ctx, game.Mean)
				if err != nil {
					return err
				}
				series[i].add(eps, worst.Value.Hi)
			}
			series[2].add(eps, 1+4*eps)
			series[3].add(eps, 1+2*eps)
		}
		t.Plots = []Plot{{Title: fmt.Sprintf("The worst adversary on %d items", n), XLabel: "ε", YLabel: "E|R_z|", Series: series}}
		return nil
	}
}
