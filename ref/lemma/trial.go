package lemma

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"time"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// A trial is one run of one check. The check fills in the row's Claimed,
// Measured, Detail and Premises. It returns nil for a pass, an error that wraps
// errUndecided if it cannot tell, and otherwise the counterexample.
type trial struct {
	Row
	ctx      context.Context
	run      func(*trial) error
	solver   spec.Solver
	instance *spec.Instance // the user's, or nil
	// alpha is the check's share of the false-alarm budget. A check that makes
	// several tests divides it among them.
	alpha  float64
	random *rand.Rand
	shared *memo
}

var errUndecided = errors.New("undecided")

func undecided(format string, args ...any) error {
	return fmt.Errorf("%w: %s", errUndecided, fmt.Sprintf(format, args...))
}

// A check's seed and budget do not depend on which other checks run, so running
// it alone repeats its row.
func newTrial(ctx context.Context, d definition, config Config, shared *memo) *trial {
	name := fnv.New64a()
	fmt.Fprint(name, d.Name)
	return &trial{
		Row: Row{Check: d.Check, Backend: cmp.Or(d.backend, config.Backend)},
		ctx: ctx, run: d.run, solver: config.Solver, instance: config.Instance, shared: shared,
		alpha:  config.Alpha / float64(len(definitions)),
		random: rand.New(rand.NewPCG(config.Seed, name.Sum64())),
	}
}

func (t *trial) conduct() Row {
	start := time.Now()
	err := t.ctx.Err()
	if err == nil {
		err = t.run(t)
	}
	t.Seconds = time.Since(start).Seconds()
	switch {
	case errors.Is(err, errUndecided) || errors.Is(err, errors.ErrUnsupported):
		t.Verdict, t.Detail = Inconclusive, err.Error()
	case err != nil:
		t.Verdict, t.Detail = Fail, err.Error()
	case t.Premises == 0:
		t.Verdict, t.Detail = Inconclusive, "the premise never held"
	default:
		t.Verdict = Pass
	}
	return t.Row
}

// request returns a request with fresh coins, which asks for the trace.
func (t *trial) request(in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) spec.Request {
	return spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule, Coins: spec.SeededCoins(t.random.Uint64()), Trace: true}
}

// solve makes one run, and returns it only if its solution is valid.
func (t *trial) solve(solver spec.Solver, request spec.Request) (spec.Result, error) {
	result, err := solveOrRecover(t.ctx, solver, request)
	switch {
	case err != nil:
	case request.Algorithm == spec.Matching:
		err = lp.VerifyMatching(request.Instance, result.Solution)
	default:
		_, err = lp.VerifyCover(request.Instance, result.Solution)
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", describe(request), err)
	}
	return result, t.ctx.Err()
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

// traced is solve for a check that needs the trace.
func (t *trial) traced(solver spec.Solver, request spec.Request) (spec.Result, error) {
	result, err := t.solve(solver, request)
	if err == nil && len(result.Trace) == 0 && request.Instance.NumElements() > 0 {
		err = undecided("the solver gives no trace")
	}
	return result, err
}

func describe(r spec.Request) string {
	return fmt.Sprintf("%s with ε = %v, b = %d, seed %d on %d sets and %d elements",
		r.Algorithm, r.Schedule.Eps(), r.Schedule.B(), r.Coins.Seed(), r.Instance.NumSets(), r.Instance.NumElements())
}

// bothSchedules returns the paper's and the fast schedule for each ε.
func bothSchedules(epsilons ...float64) []*spec.Schedule {
	var schedules []*spec.Schedule
	for _, eps := range epsilons {
		schedules = append(schedules, must.Get(spec.PaperSchedule(eps)), must.Get(spec.FastSchedule(eps)))
	}
	return schedules
}
