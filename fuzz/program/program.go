// Package program makes a [spec.Solver] of a program in any language. The
// program answers one line of JSON with one line of JSON, as docs/reference/protocol.md
// describes. One that crashes, hangs, floods its output or answers nonsense gives
// an error that says so, and is started again for the next request. The error for
// a hang wraps [os.ErrDeadlineExceeded].
//
// A program that has never answered, and exits without reading its input, counts as
// one that cannot be started: for properties.Check that is an error, not a failure.
package program

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/spec"
)

// DefaultPatience suits a program that starts within a few seconds.
const DefaultPatience = 10 * time.Second

// Options adjusts how a program is run. The zero value is ready to use.
type Options struct {
	// Patience is the least time for which the program may be silent before it is
	// called hung. More is allowed for a large request, and to a program that has
	// been slow before. 0 means [DefaultPatience].
	Patience time.Duration
	// Requests, if set, gets a copy of each line that the program is sent.
	Requests io.Writer
	// Stderr, if set, gets a copy of the program's standard error, from another
	// goroutine. Errors in writing either copy are ignored.
	Stderr io.Writer
	// Costs says that the program takes costs. Every request for [spec.Log] then has them.
	Costs bool
	// SamplingConstant, if not 0, says that the program runs [spec.Log] as Algorithm 5, and is sent along.
	SamplingConstant float64
}

// A Solver is a running program that draws its own random numbers. It is safe
// for concurrent use, and serves one request at a time.
type Solver struct {
	argv   []string
	copies child.Copies
	asked  Options

	mutex    sync.Mutex
	process  *child.Process // nil after a failure
	answered int            // by this process
	works    bool           // some process has answered
	usedZero bool           // some answer had the id 0
	pace     pace
	closed   bool
}

// Start starts the program argv[0] with the arguments argv[1:]. The caller must
// call [Solver.Close].
func Start(argv []string, options Options) (*Solver, error) {
	patience := cmp.Or(options.Patience, DefaultPatience)
	if patience < 0 {
		return nil, fmt.Errorf("the patience is %v, but must not be negative", patience)
	}
	copies := child.Copies{Stdin: options.Requests, Stderr: options.Stderr}
	process, err := child.Start(argv, copies)
	if err != nil {
		return nil, err
	}
	return &Solver{argv: slices.Clone(argv), copies: copies, asked: options, process: process, pace: pace{patience: patience}}, nil
}

// Close ends the program and the processes that it started.
func (s *Solver) Close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.process != nil {
		s.process.Close()
	}
	s.process, s.closed = nil, true
}

// Solve makes one run from the request's seed.
func (s *Solver) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	return only(s.solve(ctx, request, 1, false))
}

// SolveMany makes 1 to 2²⁴ independent runs from the request's seed, of which the
// program sees the low 53 bits.
func (s *Solver) SolveMany(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error) {
	return s.solve(ctx, request, runs, false)
}

// GivenSteps returns a solver that sends the same program the request's coins,
// and claims that its answers follow them.
func (s *Solver) GivenSteps() spec.Solver {
	return spec.SolverFunc(func(ctx context.Context, request spec.Request) (spec.Result, error) {
		result, err := only(s.solve(ctx, request, 1, true))
		result.FollowsCoins = true // with an error too, so that its case is replayed with steps
		return result, err
	})
}

func only(results []spec.Result, err error) (spec.Result, error) {
	if err != nil {
		return spec.Result{}, err
	}
	return results[0], nil
}

func (s *Solver) solve(ctx context.Context, request spec.Request, runs int, givenSteps bool) ([]spec.Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	q, err := newQuestion(request, runs, givenSteps, s.asked)
	if err != nil {
		return nil, err
	}
	solutions := make([][]int32, runs)
	if q.Elements > 0 { // the protocol promises the program an element
		if solutions, err = s.ask(ctx, q); err != nil {
			return nil, err
		}
	}
	results := make([]spec.Result, runs)
	for i, solution := range solutions {
		results[i] = spec.Result{Solution: solution}
	}
	return results, nil
}

func (s *Solver) ask(ctx context.Context, q question) (solutions [][]int32, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return nil, fmt.Errorf("the solver: %w", os.ErrClosed)
	}
	if s.process == nil {
		if s.process, err = child.Start(s.argv, s.copies); err != nil {
			return nil, err
		}
	}
	if solutions, err = s.exchange(ctx, q); err == nil {
		s.answered, s.works = s.answered+1, true
		return solutions, nil
	}
	if !s.works {
		err = child.FirstError(err)
	}
	if s.answered > 0 && ctx.Err() == nil {
		err = fmt.Errorf("%w\nthe same process had answered earlier requests, which may matter", err)
	}
	s.process, s.answered = nil, 0
	return nil, err
}

// exchange leaves the process dead if it fails.
func (s *Solver) exchange(ctx context.Context, q question) ([][]int32, error) {
	request, err := q.line()
	if err != nil {
		return nil, s.process.Blame(err)
	}
	start := time.Now()
	line, err := s.process.Ask(ctx, request, s.pace.limits(q))
	if err != nil {
		return nil, err
	}
	s.pace.record(q, time.Since(start), s.answered == 0)
	solutions, err := q.parse(line, s.usedZero)
	if err != nil {
		return nil, s.process.Blame(fmt.Errorf("the program answered %s: %w", child.Quote(line), err))
	}
	if surplus := s.process.Surplus(); len(surplus) > 0 {
		return nil, s.process.Blame(fmt.Errorf("the program printed %s after its answer: %s", child.Quote(surplus), logHint))
	}
	s.usedZero = s.usedZero || hasZero(solutions)
	return solutions, nil
}
