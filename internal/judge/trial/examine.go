package trial

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/timebox"
	"github.com/setcover/setcover/spec"
)

type batchSolver interface {
	SolveMany(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error)
}

// An Examiner runs trials on one solver, within one false-alarm budget.
type Examiner struct {
	// Solver is the one under test.
	Solver spec.Solver
	// Alpha bounds the probability that any trial, ever, faults a correct solver.
	Alpha float64
	// Opening, if set, is the schedule of the probes.
	Opening *spec.Schedule
	// Waits records how long the solver took.
	Waits timebox.Waits

	tallies map[spec.Algorithm]*Tally
	levels  int // statistical trials so far
}

// Tally returns the counts for an algorithm.
func (e *Examiner) Tally(algorithm spec.Algorithm) *Tally {
	if e.tallies == nil {
		e.tallies = map[spec.Algorithm]*Tally{}
	}
	if e.tallies[algorithm] == nil {
		e.tallies[algorithm] = &Tally{Tested: map[string]int{}, Reached: map[string]int{}}
	}
	return e.tallies[algorithm]
}

// Runs returns the number of the solver's runs so far.
func (e *Examiner) Runs() int {
	runs := 0
	for _, tally := range e.tallies {
		runs += tally.Runs
	}
	return runs
}

// Examine runs a trial, and returns its first finding or nil. If only is not empty,
// no other property counts. An error is not the solver's fault.
func (e *Examiner) Examine(ctx context.Context, t Trial, only string) (*Finding, error) {
	finding, err := e.examine(ctx, t, only)
	if finding != nil && !e.Tally(t.Algorithm).counts(finding.Property, only) && (only != "" || !finding.hang) {
		return nil, err
	}
	return finding, err
}

// examine also returns a failure that does not count, if it left nothing to judge.
func (e *Examiner) examine(ctx context.Context, t Trial, only string) (*Finding, error) {
	tally := e.Tally(t.Algorithm)
	solutions, finding, err := e.collect(ctx, t, only)
	if finding == nil && err == nil && t.Statistics {
		finding, err = e.weigh(ctx, t, solutions, only)
	}
	if err != nil {
		return nil, err
	}
	if finding != nil {
		finding.followed, finding.batched = tally.Follows, e.batches(t)
	} else {
		tally.notePass(t)
	}
	tally.Trials++
	return finding, nil
}

// batches reports whether the trial's runs are asked for many at a time.
func (e *Examiner) batches(t Trial) bool {
	_, can := e.Solver.(batchSolver)
	return can && !e.Tally(t.Algorithm).Follows && t.Steps == nil
}

// collect makes the runs and judges each alone. It returns their sorted solutions.
func (e *Examiner) collect(ctx context.Context, t Trial, only string) ([][]int32, *Finding, error) {
	tally, batch := e.Tally(t.Algorithm), e.batches(t)
	requests := t.Runs
	if batch {
		requests = min(max(t.Requests, 1), t.Runs)
	}
	judge, solutions := newJudge(only, tally), make([][]int32, 0, t.Runs)
	for i := range requests {
		runs := (i+1)*t.Runs/requests - i*t.Runs/requests
		single, request := t.single(i, runs, tally.Follows)
		results, err := e.call(ctx, request, runs, batch)
		if fatal := blameless(ctx, err); fatal != nil {
			return nil, nil, fatal
		}
		if tally.Runs += runs; err != nil {
			return nil, noAnswer(single, err), nil
		}
		results = slices.Clone(results)
		t.eachRun(runs, func(i int) {
			results[i].Solution = slices.Clone(results[i].Solution)
			slices.Sort(results[i].Solution)
		})
		if t.IsLarge() && runs > 1 {
			judge.screen(t, results)
		}
		for _, result := range results {
			result.FollowsCoins = result.FollowsCoins && !batch
			tally.Follows = tally.Follows && result.FollowsCoins
			if finding, err := judge.run(ctx, single, request, result); finding != nil || err != nil {
				return nil, finding, err
			}
			solutions = append(solutions, result.Solution)
		}
	}
	return solutions, nil, nil
}

// blameless returns the error, if any, that ends a call and is no fault of the solver's.
func blameless(ctx context.Context, err error) error {
	if ctx.Err() == nil && errors.Is(err, child.ErrCannotStart) {
		return err
	}
	return ctx.Err()
}

func noAnswer(t Trial, err error) *Finding {
	hang := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, os.ErrDeadlineExceeded)
	return &Finding{Trial: t, Property: Answers, Message: err.Error(), hang: hang}
}

const (
	// maxTracedSet is a size up to which Algorithm 5, with the paper's constant, estimates
	// nothing for any ε, and so has the trace of Algorithm 2.
	maxTracedSet = 2000
	// maxTraced bounds the memberships, since replaying a trace is slow.
	maxTraced = 1 << 18
)

// single returns a request, and the trial that makes only that one. Its seed decides
// whether it has a table of coins and asks for a trace, so it can be repeated alone.
func (t Trial) single(i, runs int, follows bool) (Trial, spec.Request) {
	t.Seed, t.Runs, t.Requests = t.seed(i), runs, 0
	if follows && !t.Statistics && t.Steps == nil && t.Seed%2 == 1 && t.FitsTable() {
		t.Steps = t.table(t.Seed)
	}
	t.Statistics, t.Relabel = false, false
	request := t.request()
	request.Coins = spec.SeededCoins(t.Seed)
	if t.Steps != nil {
		request.Coins = spec.TableCoins(t.Steps)
	}
	request.Trace = t.Seed%8 < 2 && t.Instance.MaxSetSize() <= maxTracedSet && t.Instance.NumMemberships() <= maxTraced && !t.estimates()
	return t, request
}

// call turns a panic, or a wrong number of results, into an error.
func (e *Examiner) call(ctx context.Context, request spec.Request, runs int, batch bool) (results []spec.Result, err error) {
	if err := timebox.Begin(ctx); err != nil {
		return nil, err
	}
	defer e.Waits.Note(ctx, time.Now())
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver panicked: %v", cause)
		}
	}()
	if !batch {
		result, err := e.Solver.Solve(ctx, request)
		return []spec.Result{result}, err
	}
	results, err = e.Solver.(batchSolver).SolveMany(ctx, request, runs)
	if err == nil && len(results) != runs {
		err = fmt.Errorf("the solver returned %d solutions for %d runs", len(results), runs)
	}
	return results, err
}
