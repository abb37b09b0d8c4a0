package mpc

import (
	"context"
	"fmt"
	"strconv"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// program must be raised by any change to the registers, the channels or the order of
// the rounds. A run then starts again, and does not take over an older snapshot.
const program = 1

// A job is a run's arguments, with the defaults filled in.
type job struct {
	Solver
	input
	prices    prices
	algorithm spec.Algorithm
	schedule  *spec.Schedule
	coins     spec.Coins
	trace     bool
	// leastSteps is the paper's r_j, which no instance of today's sizes raises above 1.
	leastSteps func(w *windows, first int32) int32
}

// An input is this process's rows, and the size of the whole.
type input struct {
	layout.Input
	sets, elements int
	memberships    int64
	bySet          bool
	cost           func(row int) spec.Cost // nil for unit costs
}

func newJob(s Solver, in input, r spec.Request) *job {
	return &job{Solver: s, input: in, algorithm: r.Algorithm, schedule: r.Schedule, coins: r.Coins, trace: r.Trace, leastSteps: (*windows).papersSteps}
}

// wholeJob deals out the sets if their costs are needed, and otherwise the elements.
func (s Solver) wholeJob(request spec.Request) (*job, error) {
	s, err := s.withDefaults()
	if err == nil {
		err = request.Validate()
	}
	if err != nil {
		return nil, err
	}
	whole := request.Instance
	in := input{sets: whole.NumSets(), elements: whole.NumElements(), memberships: int64(whole.NumMemberships())}
	in.Rows, in.Members = in.elements, func(t int) []int32 { return whole.SetsOf(int32(t)) }
	if request.Algorithm == spec.Log && whole.HasCosts() {
		in.bySet, in.cost = true, func(s int) spec.Cost { return whole.Cost(int32(s)) }
		in.Rows, in.Members = in.sets, func(s int) []int32 { return whole.Set(int32(s)) }
	}
	return newJob(s, in, request), nil
}

func (s Solver) withDefaults() (Solver, error) {
	if s.Delta == 0 {
		s.Delta = 0.5
	}
	if s.SamplingConstant == 0 {
		s.SamplingConstant = spec.PaperSamplingConstant
	}
	switch {
	case s.Regime != Sublinear && s.Regime != NearLinear:
		return s, fmt.Errorf("unknown regime %d", s.Regime)
	case s.Compression != Sweeps && s.Compression != Windows:
		return s, fmt.Errorf("unknown compression %d", s.Compression)
	case !(s.Delta > 0 && s.Delta <= 1):
		return s, fmt.Errorf("delta is %v, but must be above 0 and at most 1", s.Delta)
	case s.MachineWords != 0 && s.MachineWords < MinMachineWords:
		return s, fmt.Errorf("a machine of %d words is too small: the least is %d", s.MachineWords, MinMachineWords)
	case s.TotalWords < 0 || s.Threads < 0:
		return s, fmt.Errorf("total words is %d and threads is %d, but neither may be negative", s.TotalWords, s.Threads)
	case !(s.SamplingConstant > 0):
		return s, fmt.Errorf("the sampling constant is %v, but must be positive", s.SamplingConstant)
	}
	return s, nil
}

func (j *job) inWindows() bool { return !j.NoCompression && j.Compression == Windows }
func (j *job) inSweeps() bool  { return !j.NoCompression && j.Compression == Sweeps }

// hasCentre reports whether one machine runs each round j.
func (j *job) hasCentre() bool {
	return j.Regime == NearLinear && j.algorithm == spec.Log && !j.NoCompression
}

// shape returns the numbers of rows, and of their possible members, in the whole.
func (in *input) shape() (rows, members int) {
	if in.bySet {
		return in.sets, in.elements
	}
	return in.elements, in.sets
}

// words is N: a word for each membership, set and element.
func (in *input) words() int64 { return in.memberships + int64(in.sets) + int64(in.elements) }

func (j *job) execute(ctx context.Context, network Network) (spec.Result, Profile, error) {
	r, err := j.start(ctx, network)
	if err == nil {
		err = r.solve()
	}
	if err != nil {
		return spec.Result{}, Profile{}, err
	}
	return r.result()
}

// start sizes the machines and lays the instance out on them.
func (j *job) start(ctx context.Context, network Network) (*run, error) {
	if err := j.weigh(ctx, network); err != nil {
		return nil, err
	}
	plan, err := j.plan(ctx, network)
	if err != nil {
		return nil, err
	}
	e := engine.New(ctx, network, engine.Config{
		Machines: plan.Machines, MachineWords: plan.Words, TotalWords: j.TotalWords, Threads: j.Threads, Fold: plan.Blocks(), Program: program,
	})
	l := layout.Build(e, plan, j.Input)
	if j.bySet {
		if t := l.FirstMissing(); e.Err() == nil && int(t) < j.elements {
			return nil, uncoverable(t)
		}
	}
	if e.Err() != nil {
		return nil, e.Err()
	}
	r := newRun(j, e, l)
	return r, r.checkTable()
}

func uncoverable(element int32) error {
	return &spec.UncoverableError{Element: element, Name: strconv.Itoa(int(element))}
}

// checkTable refuses a table of coins that does not fit. A request's own check
// needs the whole instance.
func (r *run) checkTable() error {
	if r.algorithm == spec.Log {
		return r.coins.Fit(int(r.top)+1, r.sets, r.k)
	}
	return r.coins.Fit(1, r.elements, r.k)
}
