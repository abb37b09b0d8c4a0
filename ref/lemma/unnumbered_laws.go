package lemma

import (
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/survey"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// These checks tie the algorithms as printed, their forms with fixed coins, and
// the solver under test to one another.

func init() {
	define(Check{
		Name:   "fixing-the-coins-keeps-the-law",
		Says:   "Algorithms 1 and 3 have one output law, and so do the two forms of Algorithms 2 and 4 (section 3.1).",
		Method: AllCoins, Notes: "approximation.md", Theorem: "fixing_the_coins_keeps_the_law",
	}, mathematics, formsHaveOneLaw(exact.Fixed))
}

func formsHaveOneLaw(fixed survey.ExactForm) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "equal laws"
		return survey.SameLaw(t, fixed, exact.Printed)
	}
}

func init() {
	define(Check{
		Name:   "solver-has-the-exact-law",
		Says:   "Over all tables of coins, the solver's output has exactly the law of the printed algorithms.",
		Method: AllCoins, Notes: "approximation.md",
	}, solverUnderTest, solverHasTheExactLaw)
}

func solverHasTheExactLaw(t *trial.Trial) error {
	t.Claimed = "equal laws"
	return survey.SolverHasLaw(t, exact.Printed)
}

func init() {
	define(Check{
		Name:   "stars-show-the-exact-law",
		Says:   "On stars, the size of Algorithm 1's first sample has the exact law of |R_z| under the schedule asked for.",
		Method: Statistical, Notes: "statistics.md",
	}, solverUnderTest, showsTheExactLaw(experiment.StarGadget))
}

func init() {
	define(Check{
		Name:   "twins-show-the-exact-law",
		Says:   "The number of identical sets that Algorithm 2 takes has the exact law of |R_z| under the schedule asked for.",
		Method: Statistical, Notes: "statistics.md",
	}, solverUnderTest, showsTheExactLaw(experiment.TwinsGadget))
}

func showsTheExactLaw(gadget experiment.LawGadget) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = "P(|R_z| > r) is exact"
		return gadget.Shows(t, experiment.FirstSampleLaw)
	}
}

func init() {
	define(Check{
		Name:   "trace-gives-the-solution",
		Says:   "The trace is a possible run of the algorithm, and the solution is the one that it gives.",
		Method: EveryRun, Notes: "invariants.md", OnInstance: true,
	}, solverUnderTest, traceGivesSolution)
}

func traceGivesSolution(t *trial.Trial) error {
	t.Claimed = "a possible run"
	scope, err := invariant.Runs(t, t.Traced, trial.EveryAlgorithm, func(request spec.Request, result spec.Result) error {
		t.Premises++
		return replay.Check(request, result)
	})
	t.Detail = "Each trace was a possible run and gave its solution, in " + scope + "."
	return err
}

func init() {
	define(Check{
		Name:   "same-coins-give-the-same-run",
		Says:   "With the same coins, the solver has the reference's solution and batches.",
		Method: EveryRun, Notes: "invariants.md", OnInstance: true,
	}, solverUnderTest, sameCoinsSameRun)
}

func sameCoinsSameRun(t *trial.Trial) error {
	t.Claimed = "equal to ref"
	scope, err := invariant.Runs(t, t.Solve, trial.EveryAlgorithm, func(request spec.Request, result spec.Result) error {
		if !result.FollowsCoins {
			return trial.Undecided("the solver does not claim to follow the given coins")
		}
		want, err := ref.Solver{}.Solve(t.Ctx, request)
		if err != nil {
			return err
		}
		t.Premises++
		return invariant.DifferenceFromReference(result, want)
	})
	t.Detail = "The solution, and the trace where given, equalled the reference's in " + scope + "."
	return err
}
