// Package replay checks a run by playing its trace on the instance, so that no
// size or count that a solver reports is trusted. Any trace may be given: a
// malformed one is an error, never a panic.
package replay

import (
	"errors"
	"fmt"

	"github.com/setcover/setcover/spec"
)

// Walk plays a trace and returns the final state, in time linear in the instance
// and the trace. It calls visit, unless that is nil, with each batch and the
// state just before it, which is valid only during the call.
//
// It stops at visit's first error or at a malformed batch: one that is empty or
// out of order, or has an unknown item, a repeated one or a covered element. The
// error names the batch.
func Walk(in *spec.Instance, algorithm spec.Algorithm, trace spec.Trace, visit func(batch spec.Batch, before *State) error) (*State, error) {
	if in == nil {
		return nil, errors.New("there is no instance to replay the trace on")
	}
	if algorithm != spec.Log && algorithm != spec.F && algorithm != spec.Matching {
		return nil, fmt.Errorf("unknown algorithm %q", algorithm)
	}
	state, seen := newState(in), make([]bool, in.NumElements())
	if algorithm == spec.Log {
		seen = make([]bool, in.NumSets())
	}
	for i, batch := range trace {
		err := checkPlace(algorithm, trace[:i], batch)
		if err == nil {
			err = checkItems(algorithm, batch.Items, state, seen)
		}
		if err == nil && visit != nil {
			err = visit(batch, state)
		}
		if err != nil {
			return nil, fmt.Errorf("round %d, step %d: %w", batch.Round, batch.Step, err)
		}
		state.apply(algorithm, batch.Items)
	}
	return state, nil
}

func checkPlace(algorithm spec.Algorithm, earlier spec.Trace, batch spec.Batch) error {
	switch {
	case batch.Round < 0 || batch.Step < 0:
		return errors.New("rounds and steps are never negative")
	case batch.Round > 0 && algorithm != spec.Log:
		return fmt.Errorf("algorithm %s has only round 0", algorithm)
	case len(earlier) == 0:
		return nil
	}
	last := earlier[len(earlier)-1]
	if batch.Round > last.Round || batch.Round == last.Round && batch.Step >= last.Step {
		return fmt.Errorf("the batch follows round %d, step %d, but rounds and steps count down", last.Round, last.Step)
	}
	return nil
}

func checkItems(algorithm spec.Algorithm, items []int32, state *State, seen []bool) error {
	if len(items) == 0 {
		return errors.New("the batch is empty, but a trace lists only batches with items")
	}
	for _, item := range items {
		switch {
		case item < 0 || int(item) >= len(seen):
			return fmt.Errorf("there is no %s %d: the instance has %d", sampledKind(algorithm), item, len(seen))
		case seen[item]:
			return fmt.Errorf("%s %d is sampled twice", sampledKind(algorithm), item)
		case algorithm != spec.Log && state.Covered(item):
			return fmt.Errorf("element %d is sampled although it is already covered", item)
		}
		seen[item] = true
	}
	return nil
}

func sampledKind(algorithm spec.Algorithm) string {
	if algorithm == spec.Log {
		return "set"
	}
	return "element"
}
