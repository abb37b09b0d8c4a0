package lemma

import (
	"math"

	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/plain"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// The other checks share the schedule, the coins and the verifier with the solvers that
// they judge. These rows test those parts, and the code that small runs do not reach.

func init() {
	define(Check{
		Name:   "schedule-has-the-papers-formulas",
		Says:   "b, k, p_i, q_j and the rounds j are those of the paper's formulas.",
		Method: EveryRun, Notes: "foundations.md",
	}, "spec", scheduleHasTheFormulas(spec.PaperSchedule))
}

func scheduleHasTheFormulas(build func(eps float64) (*spec.Schedule, error)) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "equal to the formulas"
		return plain.Formulas{
			B:        func(eps float64) int { return int(math.Ceil(math.Log(2+2*eps) / eps)) },
			K:        func(b, log int) int { return b * log },
			Exponent: func(i, b int) int { return int(math.Ceil(float64(i) / float64(b))) },
			Q: func(constant, eps, n, power float64, j int) float64 {
				if j == 0 { // or the output need not be a cover
					return 1
				}
				return min(constant/(eps*eps)*math.Log(n)/power, 1)
			},
		}.Check(t, build)
	}
}

func init() {
	define(Check{
		Name:   "coins-are-independent",
		Says:   "Steps and samples are independent across items, rounds j, samples X_i, seeds and repeats, and of each other.",
		Method: Statistical, Notes: "foundations.md",
	}, "spec", coinsAreIndependent(func(seed uint64, round int, item int32) (uint64, int, int32) { return seed, round, item }))
}

func coinsAreIndependent(locate experiment.Locator) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "P(A and B) = P(A)·P(B)"
		return experiment.CoinsAreIndependent(t, locate)
	}
}

func init() {
	define(Check{
		Name:   "printed-algorithms-have-the-exact-law",
		Says:   "The reference's Algorithms 1, 2 and 4, with a fresh coin for each item and step, return each solution with its exact probability.",
		Method: Statistical, Notes: "foundations.md",
	}, "ref", hasThePrintedLaw(ref.Printed{}))
}

func hasThePrintedLaw(solver spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "equal laws"
		return experiment.HasThePrintedLaw(t, solver)
	}
}

func init() {
	define(Check{
		Name:   "threads-give-the-same-run",
		Says:   "On an instance large enough for every threaded loop, pram has the reference's solution and batches.",
		Method: EveryRun, Notes: "foundations.md",
	}, "pram", threadsGiveTheSameRun(pram.Solver{Threads: 3}))
}

func threadsGiveTheSameRun(solver spec.Solver) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "equal to ref"
		return invariant.SameOnThreads(t, solver)
	}
}

func init() {
	define(Check{
		Name:   "verifier-agrees-with-plain-sums",
		Says:   "The verifier accepts exactly the valid covers, matchings, duals and fractional covers, and gives their exact values.",
		Method: EveryRun, Notes: "foundations.md",
	}, "lp", verifierAgrees(func(in *spec.Instance) *spec.Instance { return in }))
}

func verifierAgrees(spoil func(*spec.Instance) *spec.Instance) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "equal verdicts"
		return plain.SameVerdicts(t, spoil)
	}
}
