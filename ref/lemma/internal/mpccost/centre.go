package mpccost

import (
	"fmt"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A CentreClaim bounds the rounds and the space of near-linear Algorithm 5.
type CentreClaim struct {
	Limits
	Claimed string
	Cases   func() []Case
	// Room, if set, is the size of the machines, so that a round that does not fit
	// fails. The row is then about the room, and not about rounds.
	Room func(Case) int
}

// Check returns the check of the claim, as counted by meter.
func (claim CentreClaim) Check(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = claim.Claimed
		limits, plot := claim.Limits, claim.emptyPlot()
		var runs []Run
		for _, c := range claim.Cases() {
			solver := mpc.Solver{Regime: mpc.NearLinear}
			if c.Words = 0; claim.Room != nil {
				solver.MachineWords = claim.Room(c)
			}
			r, err := run(t, meter, solver, c, fixedCoins(c, spec.Log))
			if err == nil {
				err = limits.examine(r)
			}
			if err != nil {
				return err
			}
			runs = append(runs, r)
			points := []float64{float64(r.Usage.Rounds), claim.Rounds.Of(r)}
			if claim.Room != nil {
				points = []float64{float64(r.Usage.PeakMachineWords), float64(solver.MachineWords), float64(c.In.NumMemberships())}
			}
			t.See(points[0], points[1])
			for i := 0; c.plotted && i < len(points); i++ {
				plot.Series[i].Add(float64(c.In.MaxSetSize()), points[i])
			}
		}
		t.Plots, t.Detail = []trial.Plot{plot}, limits.summary(runs)+" The coins are fixed, since the cases that sample have a constant for which 6.4 is not proved."
		return sampled(runs)
	}
}

func (claim CentreClaim) emptyPlot() trial.Plot {
	plot := trial.Plot{
		Title: fmt.Sprintf("Rounds of log in near-linear space (f = 2, δ = %v)", Delta), XLabel: "Δ", YLabel: "rounds", LogX: true, LogY: true,
		Caption: "The input has the same size at every Δ. The rounds stay under the dashed bound, which grows as log Δ. They fall at the right, where few sets are left.",
		Series:  []trial.Series{{Name: "rounds"}, {Name: "rounds, bound", Bound: true}},
	}
	if claim.Room != nil {
		plot.Title, plot.YLabel = "The fullest machine (f = 2)", "words"
		plot.Caption = "The number of sets is fixed, so the input grows with Δ. The fullest machine does not: it stays within the dashed room of the lemma."
		plot.Series = []trial.Series{{Name: "sampled"}, {Name: "sampled, bound", Bound: true}, {Name: "all memberships"}}
	}
	return plot
}

// fixedCoins is for a bound with no proved chance of failing that could be charged
// to the false-alarm budget. Its verdict must not be random.
func fixedCoins(c Case, algorithm spec.Algorithm) spec.Request {
	return spec.Request{Instance: c.In, Algorithm: algorithm, Schedule: c.Schedule, Coins: spec.SeededCoins(1), Trace: true}
}
