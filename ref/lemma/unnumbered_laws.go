package lemma

import (
	"errors"
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(definition{
		Check: Check{
			Name: "fixing-the-coins-keeps-the-law", Method: AllCoins, Notes: "approximation.md",
			Says: "Algorithms 1 and 3 have one output law, and so do the two forms of Algorithms 2 and 4 (section 3.1).",
		},
		backend: mathematics, run: formsHaveOneLaw(exact.Fixed),
	})
}

func formsHaveOneLaw(fixed exactForm) func(*trial) error {
	return func(t *trial) error {
		t.Claimed, t.Measured = "equal laws", "different"
		for _, tier := range []surveyTier{{size: 4, eps: 0.5, b: 1}, {size: 3, eps: 0.5, b: 3}, {size: 3, eps: 0.25, b: 1}, {size: 3, eps: 0.5, b: 1, costs: true}} {
			schedule := must.Get(spec.NewSchedule(tier.eps, tier.b))
			for _, algorithm := range everyAlgorithm {
				if !tier.appliesTo(algorithm) {
					continue
				}
				for _, in := range tier.instances(t) {
					if err := compareForms(t, fixed, in, algorithm, schedule); err != nil {
						return fmt.Errorf("%s with ε = %v and b = %d on %s: %w", algorithm, tier.eps, tier.b, spellOut(in), err)
					}
					t.Premises++
				}
			}
		}
		t.Measured = "equal"
		t.Detail = "Each solution has the same probability, as a fraction, with a coin for each step and with steps drawn first, on every instance " +
			"of up to 4 sets and 4 elements at ε = 0.5, and of up to 3 and 3 under two more schedules and with costs."
		return nil
	}
}

func compareForms(t *trial, fixed exactForm, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) error {
	printed, err := exact.Printed(t.ctx, in, algorithm, schedule)
	if err != nil {
		return err
	}
	other, err := fixed(t.ctx, in, algorithm, schedule)
	if err != nil {
		return err
	}
	return hasExactLaw(other.Outcomes, printed)
}

func init() {
	define(definition{
		Check: Check{
			Name: "solver-has-the-exact-law", Method: AllCoins, Notes: "approximation.md",
			Says: "Over all tables of coins, the solver's output has exactly the law of the printed algorithms.",
		},
		run: solverHasTheExactLaw,
	})
}

func solverHasTheExactLaw(t *trial) error {
	t.Claimed = "equal laws"
	var unsupported error
	compared := 0
	for i, request := range coinTableRequests() {
		request.Schedule = must.Get(spec.NewSchedule(0.5, 1+i%3))
		switch err := runEveryCoinTable(t, request); {
		case err == nil:
			compared++
		case errors.Is(err, spec.ErrCosts) && request.Instance.HasCosts(): // costs are not in the paper, so a solver may refuse them
		case errors.Is(err, errors.ErrUnsupported): // the other algorithms can still fail
			unsupported = err
		default:
			return fmt.Errorf("on %s: %w", spellOut(request.Instance), err)
		}
	}
	t.Measured = fmt.Sprintf("%d equal", compared)
	t.Detail = fmt.Sprintf("Run once on each of %d orders of the steps, and weighted by their chances, the solver gives %d laws on tiny instances at ε = 0.5, "+
		"each equal in fractions to the printed algorithm's.", t.Premises, compared)
	return unsupported
}

func init() {
	define(
		definition{run: starGadget.testLaw, Check: statistical("stars-show-the-exact-law", "", "",
			"On stars, the size of Algorithm 1's first sample has the exact law of |R_z| under the schedule asked for.")},
		definition{run: twinsGadget.testLaw, Check: statistical("twins-show-the-exact-law", "", "",
			"The number of identical sets that Algorithm 2 takes has the exact law of |R_z| under the schedule asked for.")},
	)
}

func traceGivesSolution(t *trial) error {
	t.Claimed, t.Measured = "every run", "a run differs"
	scope, err := t.replayRuns(t.traced, everyAlgorithm, func(request spec.Request, result spec.Result) error {
		t.Premises++
		return replay.Check(request, result)
	})
	return t.allRunsAgreed(err, "Each trace was a possible run and gave its solution, in "+scope+".")
}

func sameCoinsSameRun(t *trial) error {
	t.Claimed, t.Measured = "equal to ref", "a run differs"
	scope, err := t.replayRuns(t.solve, everyAlgorithm, func(request spec.Request, result spec.Result) error {
		if !result.FollowsCoins {
			return undecided("the solver does not claim to follow the given coins")
		}
		want, err := ref.Solver{}.Solve(t.ctx, request)
		if err != nil {
			return err
		}
		t.Premises++
		return differenceFromReference(result, want)
	})
	return t.allRunsAgreed(err, "The solution, and the trace where given, equalled the reference's in "+scope+".")
}
