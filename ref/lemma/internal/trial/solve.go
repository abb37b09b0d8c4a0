package trial

import (
	"cmp"
	"context"
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// Request returns a request with fresh coins, which asks for the trace.
func (t *Trial) Request(in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) spec.Request {
	return spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Coins: spec.SeededCoins(t.Random.Uint64()), Trace: true}
}

// Solve makes one run, and returns it only if its solution is valid.
func (t *Trial) Solve(solver spec.Solver, request spec.Request) (spec.Result, error) {
	result, err := solveOrRecover(t.Ctx, solver, request)
	switch {
	case err != nil:
	case request.Algorithm == spec.Matching:
		err = lp.VerifyMatching(request.Instance, result.Solution)
	default:
		_, err = lp.VerifyCover(request.Instance, result.Solution)
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", Describe(request), err)
	}
	return result, t.Ctx.Err()
}

// solveOrRecover makes a solver's panic an error. Checks run on goroutines of
// their own, where the caller could not recover it and would lose the report.
func solveOrRecover(ctx context.Context, solver spec.Solver, request spec.Request) (result spec.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver panics: %v", cause)
		}
	}()
	return solver.Solve(ctx, request)
}

// Traced is solve for a check that needs the trace.
func (t *Trial) Traced(solver spec.Solver, request spec.Request) (spec.Result, error) {
	result, err := t.Solve(solver, request)
	if err == nil && len(result.Trace) == 0 && request.Instance.NumElements() > 0 {
		err = Undecided("the solver gives no trace")
	}
	return result, err
}

// Describe names a run, for a counterexample.
func Describe(r spec.Request) string {
	return fmt.Sprintf("%s with ε = %v, b = %d, seed %d on %d sets and %d elements",
		r.Algorithm, r.Schedule.Eps(), r.Schedule.B(), r.Coins.Seed(), r.Instance.NumSets(), r.Instance.NumElements())
}

// BothSchedules returns the paper's and the fast schedule for each ε.
func BothSchedules(epsilons ...float64) []*spec.Schedule {
	var schedules []*spec.Schedule
	for _, eps := range epsilons {
		schedules = append(schedules, must.Get(spec.PaperSchedule(eps)), must.Get(spec.FastSchedule(eps)))
	}
	return schedules
}

// EveryAlgorithm lists what a solver may be asked to run.
var EveryAlgorithm = []spec.Algorithm{spec.Log, spec.F, spec.Matching}

// InputSize returns the paper's n + m.
func InputSize(in *spec.Instance) int { return in.NumSets() + in.NumElements() + in.NumMemberships() }

// SamplesOfRound gives q_j and the count that a set needs, which no seed changes.
func SamplesOfRound(in *spec.Instance, schedule *spec.Schedule, constant float64, j int) spec.Samples {
	return spec.Coins{}.Samples(schedule, constant, in.NumSets()+in.NumElements(), j)
}

// OnAlgorithm5 runs a check of estimated sizes on mpc if that is the solver under
// test, and otherwise on ref: no other solver takes a sampling constant.
func OnAlgorithm5(check func(solver func(constant float64) spec.Solver) Func) Func {
	return func(t *Trial) error {
		tested, isMPC := t.Solver.(mpc.Solver)
		if !isMPC {
			return check(func(constant float64) spec.Solver { return ref.Estimating{Constant: constant} })(t)
		}
		// These checks need sets of thousands, which are too slow on machines of √N
		// words. The checks already run side by side.
		t.Backend, tested.Delta, tested.Threads = "mpc", cmp.Or(tested.Delta, 0.85), cmp.Or(tested.Threads, 1)
		return check(func(constant float64) spec.Solver {
			solver := tested
			solver.SamplingConstant = constant
			return solver
		})(t)
	}
}
