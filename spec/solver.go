package spec

import (
	"context"
	"errors"
	"fmt"
)

// An Algorithm is one of the paper's three, by its name in the command line.
type Algorithm string

const (
	// Log is Algorithm 2, the H_Δ-approximate cover. It samples sets.
	Log Algorithm = "log"
	// F is Algorithm 1, the f-approximate cover. It samples elements.
	F Algorithm = "f"
	// Matching is Algorithm 4: the elements that Algorithm 1 samples and that
	// share no set with another sampled one. Costs play no part in it.
	Matching Algorithm = "matching"
)

// ErrCosts is returned when an algorithm without a guarantee for costs is given
// an instance that has them.
var ErrCosts = errors.New("the instance has costs, but this algorithm is for unit costs only")

// A Solver is an implementation of some or all of the algorithms.
type Solver interface {
	// Solve makes one run and returns its raw output. It returns the context's
	// error soon after the context ends, and one that wraps
	// [errors.ErrUnsupported] for an algorithm that it does not have.
	Solve(ctx context.Context, request Request) (Result, error)
}

// SolverFunc makes a function a [Solver].
type SolverFunc func(ctx context.Context, request Request) (Result, error)

// Solve calls f.
func (f SolverFunc) Solve(ctx context.Context, request Request) (Result, error) {
	return f(ctx, request)
}

// A Request describes one run.
type Request struct {
	// Instance is the paper's G. Each of its elements must be in some set.
	Instance *Instance
	// Algorithm is [Log], [F] or [Matching]; there is no default.
	Algorithm Algorithm
	// Schedule gives ε, b and the probabilities p_i.
	Schedule *Schedule
	// Coins holds the random choices. A solver with a generator of its own
	// seeds it from [Coins.Seed].
	Coins Coins
	// Trace asks for [Result.Trace], which a solver need not give.
	Trace bool
}

// A Result is the raw output of one run.
type Result struct {
	// Solution lists sets, or for [Matching] elements. The solvers of this
	// module list them in ascending order.
	Solution []int32
	// Trace is the run's batches, if they were asked for and the solver has them.
	Trace Trace
	// FollowsCoins claims that every random choice was the one in the request's
	// coins, so that Solution is exactly the reference's.
	FollowsCoins bool
}

// A Trace lists a run's non-empty batches in the order in which they happened.
type Trace []Batch

// A Batch is the sample D of one step.
type Batch struct {
	Round int     // Algorithm 2's j; Algorithms 1 and 4 have only round 0
	Step  int     // the i of p_i, which counts down from k to 0 in each round
	Items []int32 // sets for [Log], otherwise elements, in any order
}

// Validate reports why the request cannot be run: a missing part, [ErrCosts],
// an [*UncoverableError], or a table of coins that does not fit.
func (r Request) Validate() error {
	switch {
	case r.Instance == nil:
		return errors.New("the request has no instance")
	case r.Schedule == nil || r.Schedule.b == 0:
		return errors.New("the request has no schedule")
	case r.Algorithm != Log && r.Algorithm != F && r.Algorithm != Matching:
		return fmt.Errorf("unknown algorithm %q: choose %s, %s or %s", r.Algorithm, Log, F, Matching)
	case r.Algorithm == F && r.Instance.HasCosts():
		return ErrCosts
	}
	if err := r.Instance.Coverable(); err != nil {
		return err
	}
	return r.checkTable()
}

// K returns the run's first step k: the schedule's for f under [Log], and for Δ
// otherwise. The request must be valid.
func (r Request) K() int {
	if r.Algorithm == Log {
		return r.Schedule.K(r.Instance.MaxFrequency())
	}
	return r.Schedule.K(r.Instance.MaxSetSize())
}

func (r Request) checkTable() error {
	switch {
	case r.Coins.table == nil:
		return nil
	case r.Algorithm == Log:
		return r.Coins.Fit(NewRounds(r.Instance, r.Schedule).Top()+1, r.Instance.NumSets(), r.K())
	}
	return r.Coins.Fit(1, r.Instance.NumElements(), r.K())
}
