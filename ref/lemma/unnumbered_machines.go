package lemma

import (
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref/lemma/internal/mpccost"
)

var (
	longWindows = mpccost.Regression{Compression: mpc.Windows, Countdown: 110, PerDoubling: 100}
	fewSweeps   = mpccost.Regression{Compression: mpc.Sweeps, Countdown: 65, PerDoubling: 35}
)

func init() {
	define(Check{
		Name:   "windows-outgrow-the-papers",
		Says:   "This program's windows are far longer than the paper's one step, and so stay within a regression bound on rounds.",
		Method: Counted, Basis: Regression, Notes: "mpc.md",
	}, "mpc", longWindows.Check(mpc.Solver.Profile))
	define(Check{
		Name:   "sweeps-take-few-rounds",
		Says:   "This program's sweeps, which are not in the paper, stay within a regression bound on rounds.",
		Method: Counted, Basis: Regression, Notes: "mpc.md",
	}, "mpc", fewSweeps.Check(mpc.Solver.Profile))
	define(Check{
		Name:   "meter-agrees-with-the-network",
		Says:   "The rounds and the words that the meter reports are those that cross the network.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", mpccost.AgreesWithTheNetwork(mpc.Solver.Profile))
	define(Check{
		Name:   "meter-enforces-the-model",
		Says:   "A run ends if it passes a limit on space, or branches on a value that some machine was not sent.",
		Method: Counted, Notes: "mpc.md",
	}, "mpc", mpccost.EnforcesItsLimits(mpc.Solver.Profile))
}
