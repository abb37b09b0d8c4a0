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

func sspDefinition(name, statement, notes, says string, run func(*trial) error) definition {
	return definition{Check: Check{Name: name, Statement: statement, Says: says, Method: AllAdversaries, Notes: notes}, backend: mathematics, run: run}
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
