// Package mutants holds one correct implementation of the three algorithms and
// many wrong ones, each a small change to it. They measure the power of package
// properties, so they give it outputs alone: no trace, and no use of the coins
// but for their seed. Only this package's tests use them.
package mutants

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/setcover/setcover/spec"
)

// A mutant is a wrong implementation of one algorithm.
type mutant struct {
	algorithm spec.Algorithm
	name      string
	kind      kind
	does      string // what is wrong, for people
	change    func(*parts)
}

// A kind says whether checking each solution can ever expose a mutant.
type kind bool

const (
	// A valid mutant always returns a cover or a matching, but by the wrong law.
	valid kind = true
	// An invalid one sometimes returns something else.
	invalid kind = false
)

func allMutants() []mutant {
	return slices.Concat(scheduleFaults, logFaults, fFaults, matchingFaults, randomFaults, stateFaults, widthFaults)
}

// String returns a name that no other mutant has.
func (m mutant) String() string { return string(m.algorithm) + "/" + m.name }

// newSolver returns the mutant as a solver with fresh state. It has no algorithm but
// its own, so a fault has no other place in which to be noticed.
func (m mutant) newSolver() spec.Solver { return build(m.algorithm, m.change) }

// correct returns the implementation from which the mutants deviate. A batched
// one also makes many runs from one seed, as an outside program does.
func correct(batched bool) spec.Solver { return build("", func(p *parts) { p.batched = batched }) }

func build(only spec.Algorithm, change func(*parts)) spec.Solver {
	s := &solver{parts: correctParts(), only: only, laws: map[lawKey][]float64{}}
	change(&s.parts)
	if s.batched {
		return batchSolver{s}
	}
	return s
}

type solver struct {
	parts
	only spec.Algorithm // empty for all three
	mu   sync.Mutex     // guards laws, and the state that some mutants keep
	laws map[lawKey][]float64
}

func (s *solver) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	results, err := s.repeat(ctx, request, 1)
	if err != nil {
		return spec.Result{}, err
	}
	return results[0], nil
}

type batchSolver struct{ *solver }

func (s batchSolver) SolveMany(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error) {
	return s.repeat(ctx, request, runs)
}

func (s *solver) repeat(ctx context.Context, request spec.Request, runs int) ([]spec.Result, error) {
	if s.only != "" && request.Algorithm != s.only {
		return nil, fmt.Errorf("algorithm %s: %w", request.Algorithm, errors.ErrUnsupported)
	}
	if err := request.Validate(); err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	law, random := s.law(request), s.generator(request.Coins.Seed())
	results := make([]spec.Result, runs)
	for i := range results {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r := run{parts: &s.parts, Request: request, index: i, law: law, random: random}
		results[i].Solution = r.solve()
	}
	return results, nil
}
