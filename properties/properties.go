// Package properties tests an implementation of the paper's algorithms against
// the reference, and shrinks what it finds. [Check] is the whole kit.
package properties

import (
	"cmp"
	"context"
	"time"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// A Config says what [Check] tests. The zero value runs the fixed plan on every
// algorithm that the solver has.
type Config struct {
	// Algorithms are those to test. None means all that the solver supports.
	Algorithms []spec.Algorithm
	// Seed fixes every instance and every seed that the solver is given.
	Seed uint64
	// Alpha bounds the probability that a correct solver fails, over the whole
	// call, shrinking included. 0 means 10⁻⁶.
	Alpha float64
	// Time is how long to search. 0 runs a fixed plan, which is deterministic and has
	// large instances of about 10,000 sets. Otherwise these grow as far as the solver's
	// speed allows, and the verdict is inconclusive if the small ones did not fit. 20 seconds
	// after the time is up, the context of a call in flight ends, and that call counts neither way.
	// Shrinking is extra, and a replay has no limit.
	Time time.Duration
	// Out is the folder for case files. Those in it are tried first. "" saves nothing.
	Out string
	// Replay is a case file to run in place of the search.
	Replay string
	// Instance, if set, is the only instance that is tested.
	Instance *spec.Instance
	// Eps, if not 0, is the only ε that is tested.
	Eps float64
	// Schedule, if not empty, is the only kind that is tested: "paper" or "fast".
	Schedule string
	// MaxMemberships, if not 0, bounds the total size of an instance's sets. Otherwise
	// the bound is 8 million.
	MaxMemberships int
	// Costs gives some instances costs. Of the paper's algorithms only [spec.Log] takes them.
	Costs bool
	// SamplingConstant, if not 0, says that the solver runs [spec.Log] as Algorithm 5, with
	// this in place of the 100 in q_j. Take one so small that q_j < 1 for small sets, such as 1.
	SamplingConstant float64
	// KeepGoing searches on after a failure, and reports one for each property that fails.
	KeepGoing bool
	// Progress, if set, is told the share of the work that is done.
	Progress func(share float64, activity string)
}

// A BatchSolver makes many runs in one call, for solvers whose calls are dear. One
// that follows coins is tested through Solve alone.
type BatchSolver interface {
	spec.Solver
	// SolveMany makes independent runs from the request's one seed, which is below 2⁵³.
	SolveMany(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error)
}

// Check tests a solver, one call at a time, and stops at the first
// failure unless the config says to keep going. A solver's error or panic is a failure. An error from Check says
// that the test could not be made: a bad config or case file, a program that cannot be
// started, or a context that ended. If only the saving of a case fails, the report is
// returned with the error. Check waits for every call, so it cannot end a solver that
// hangs and ignores its context.
func Check(ctx context.Context, solver spec.Solver, config Config) (*Report, error) {
	config.Alpha = cmp.Or(config.Alpha, 1e-6)
	if err := config.validate(); err != nil {
		return nil, err
	}
	schedules, err := config.schedules()
	if err != nil {
		return nil, err
	}
	s := &search{
		Config: config, schedules: schedules, plan: config.plan(schedules),
		examiner: &trial.Examiner{Solver: solver, Alpha: config.Alpha, Opening: schedules[fastHalf]}, start: time.Now(),
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	report := &Report{
		Verdict: lemma.Fail, Failures: []Failure{}, Established: []string{},
		Runs: s.examiner.Runs(), Seed: config.Seed, Alpha: config.Alpha,
	}
	if len(s.found) == 0 {
		report.Verdict, report.Established = s.conclude()
		report.LargestTested.Memberships = s.largestTested()
	}
	for _, f := range s.found {
		if f.path == "" && config.Out != "" {
			var unsaved error
			f.path, unsaved = f.Case().Save(config.Out)
			err = cmp.Or(err, unsaved)
		}
		c := f.AsSent()
		report.Failures = append(report.Failures, Failure{
			Property: c.Property, Message: c.Message, Elements: c.Elements, Sets: c.Sets, Costs: c.Costs, Case: f.path,
			Expected: f.Expected, Got: f.Got, Hints: f.Hints,
			Algorithm: c.Algorithm, Eps: c.Eps, B: c.B, Seed: c.Seed, Runs: c.Runs, Requests: c.Requests, Steps: c.Steps,
		})
	}
	return report, err
}
