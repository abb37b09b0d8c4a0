// Package ref is the reference: Algorithms 1 to 5 of the paper, sequential, and
// written to be read beside the pseudocode. It is never optimised.
//
//	Algorithm   as printed                 with fixed coins
//	1, 3        Printed, printed.go        Solver, fixed.go
//	2           Printed, printed.go        Solver, fixed.go
//	4           Printed, matching.go       Solver, matching.go
//	5                                      Estimating, estimating.go
package ref

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/setcover/setcover/spec"
)

// Solver runs Algorithm 3 and the fixed-coins forms of Algorithms 2 and 4. Its
// output is the one that every other back end must give for the same coins.
type Solver struct{}

// Solve makes one run.
func (Solver) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	if err := request.Validate(); err != nil {
		return spec.Result{}, err
	}
	g := newGraph(ctx, request.Instance)
	if request.Algorithm == spec.Log {
		algorithm2Fixed(g, request.Schedule, request.Coins)
	} else {
		algorithm3(g, request.Schedule, request.Coins)
	}
	return g.result(request, true)
}

// Printed runs Algorithms 1, 2 and 4 as the paper prints them, with a fresh coin
// for each item and step. It takes only the seed from the request's coins, and
// has the same output law as [Solver].
type Printed struct{}

// Solve makes one run.
func (Printed) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	if err := request.Validate(); err != nil {
		return spec.Result{}, err
	}
	g, random := newGraph(ctx, request.Instance), rand.New(rand.NewPCG(request.Coins.Repeat(1).Seed(), request.Coins.Repeat(2).Seed()))
	if request.Algorithm == spec.Log {
		algorithm2(g, request.Schedule, random)
	} else {
		algorithm1(g, request.Schedule, random)
	}
	return g.result(request, false)
}

// Estimating runs [spec.Log] as Algorithm 5, which estimates the sizes of sets
// from samples of the elements. It is for unit costs, and gives the output of
// [Solver] while every q_j is 1.
type Estimating struct {
	// Constant is the 100 in q_j; 0 means the paper's. With the paper's, only
	// sets of more than 100·ln n/ε² elements are ever estimated.
	Constant float64
}

// Solve makes one run.
func (e Estimating) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	if err := request.Validate(); err != nil {
		return spec.Result{}, err
	}
	if e.Constant == 0 {
		e.Constant = spec.PaperSamplingConstant
	}
	switch {
	case request.Algorithm != spec.Log:
		return spec.Result{}, fmt.Errorf("estimated sizes are for %s, not %s: %w", spec.Log, request.Algorithm, errors.ErrUnsupported)
	case request.Instance.HasCosts():
		return spec.Result{}, spec.ErrCosts
	case !(e.Constant > 0):
		return spec.Result{}, fmt.Errorf("the sampling constant is %v, but must be positive", e.Constant)
	}
	g := newGraph(ctx, request.Instance)
	for j := range g.downFrom(request.Schedule.Round(g.MaxSetSize())) {
		algorithm5(g, request.Schedule, request.Coins, e.Constant, j)
	}
	return g.result(request, true)
}
