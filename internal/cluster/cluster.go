// Package cluster does for an instance that is spread over ranks what the root
// package does for one in memory: solve, verify, polish, bound, and verify again.
// The result is the same on any number of ranks. Every rank must make the same calls.
package cluster

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// A Solver makes one rank's share of a run, as [mpc.Solver.SolvePart] does.
type Solver func(context.Context, mpc.Network, mpc.Part, spec.Request) (spec.Result, error)

// An Answer is one rank's share of a verified solution and bound, with the
// figures of the whole.
type Answer struct {
	Size                 int           // of the solution
	Value                *big.Rat      // its cost, or again its size
	Bound                *big.Rat      // nil under BoundNone
	SolveTime, BoundTime time.Duration // on this rank, as in [setcover.Cover]

	problem
	chosen []int64 // 1 or 0 for each of this rank's items
	trace  spec.Trace
	values vector
}

// A problem is an instance with the algorithm to run on it.
type problem struct {
	*spread.Instance
	algorithm spec.Algorithm
}

func (p problem) matching() bool { return p.algorithm == spec.Matching }

// items returns the side that a solution chooses from.
func (p problem) items() *spread.Side {
	if p.matching() {
		return p.Elements
	}
	return p.Sets
}

// Solve finds a cover or a matching with a bound. The options must name the
// algorithm and the schedule; their Solver plays no part.
func Solve(ctx context.Context, in *spread.Instance, solver Solver, options setcover.Options) (*Answer, error) {
	p := problem{in, options.Algorithm}
	if err := p.validate(); err != nil {
		return nil, err
	}
	best, err := p.bestRun(ctx, solver, options)
	if err != nil || options.Bound == setcover.BoundNone {
		return best, err
	}
	start := time.Now()
	if best.values, err = best.findBound(ctx, options); err != nil {
		return nil, err
	}
	p.forget()
	if best.Bound, err = p.verifyBound(best.values); err != nil {
		return nil, fmt.Errorf("the bound that was found is invalid: %w", err)
	}
	best.BoundTime = time.Since(start)
	p.forget()
	return best, nil
}

func (p problem) forget() {
	p.Sets.Forget()
	p.Elements.Forget()
}

func (p problem) validate() error {
	if p.HasCosts && p.algorithm == spec.F {
		return spec.ErrCosts
	}
	var empty []int32
	for i := 0; i < p.Elements.Len() && empty == nil; i++ {
		if len(p.Elements.Row(i)) == 0 {
			empty = []int32{p.Elements.First + int32(i)}
		}
	}
	names := p.Group.Texts(p.Elements.Names(empty, false)...)
	for _, first := range p.Group.Share(empty) {
		if len(first) > 0 {
			return &spec.UncoverableError{Element: first[0], Name: names[0]}
		}
	}
	return nil
}

// bestRun returns the first of the best runs that stay within the total space.
func (p problem) bestRun(ctx context.Context, solver Solver, options setcover.Options) (best *Answer, dropped error) {
	part, rows := mpc.Part{Sets: p.Sets.Count, Elements: p.Elements.Count}, p.Elements
	if p.HasCosts && !p.matching() {
		part.BySet, part.Costs, rows = true, p.Costs, p.Sets
	}
	part.First, part.Offsets, part.Members = rows.First, rows.Offsets, rows.Members
	request := spec.Request{Algorithm: p.algorithm, Schedule: options.Schedule, Trace: options.Bound != setcover.BoundNone}
	var elapsed time.Duration
	for i := range max(options.Repeat, 1) {
		request.Coins = spec.SeededCoins(options.Seed).Repeat(i)
		start, result, fits := time.Now(), spec.Result{}, true
		if err := rows.Alone(func() (err error) {
			if result, err = solver(ctx, p.Group.Network, part, request); errors.Is(err, mpc.ErrTotalSpace) {
				dropped, fits, err = err, false, nil
			}
			return err
		}); err != nil {
			return nil, err
		} else if !fits {
			continue
		}
		elapsed += time.Since(start)
		next, err := p.finish(result, options.Raw)
		if err != nil {
			return nil, err
		}
		if elapsed += next.SolveTime; best == nil || next.beats(best) {
			best = next
		}
	}
	if best == nil {
		return nil, dropped
	}
	best.SolveTime = elapsed
	return best, nil
}

// finish verifies the raw output too, so that polishing cannot hide a solver's fault.
func (p problem) finish(result spec.Result, raw bool) (*Answer, error) {
	a := &Answer{problem: p, trace: result.Trace}
	var err error
	if a.chosen, err = p.collect(result.Solution); err == nil {
		a.Size, a.Value, err = p.verifySolution(a.chosen)
	}
	if err != nil {
		return nil, fmt.Errorf("the solver's output is invalid: %w", err)
	}
	if raw {
		return a, nil
	}
	start := time.Now()
	if p.matching() {
		p.complete(a.chosen)
	} else {
		p.dropRedundant(a.chosen, func(s int32) float64 { return p.Cost(s).Float64() })
	}
	a.SolveTime = time.Since(start)
	if a.Size, a.Value, err = p.verifySolution(a.chosen); err != nil {
		return nil, fmt.Errorf("the polished output is invalid: %w", err)
	}
	return a, nil
}

func (a *Answer) beats(other *Answer) bool {
	if a.matching() {
		return a.Size > other.Size
	}
	return a.Value.Cmp(other.Value) < 0
}
