package engine

import (
	"fmt"
	"math"
)

// An opinion is what the machines of one process hold: the record of the first,
// and the first that has none or another.
type opinion[T any] struct {
	machines, dissenter int32
	record              T
}

// Agreed returns the one record that a broadcast has left in a register on each of
// the first machines, for the program to branch on. If one of them does not have
// it, the run ends, since it would learn for free what it was never sent. After
// an error the record is zero.
func Agreed[T comparable](e *Engine, r Register[T], machines int) (record T) {
	if e.err != nil {
		return record
	}
	const nobody = math.MaxInt32
	own := opinion[T]{dissenter: nobody}
	for i, cell := range r.cells[:max(0, min(machines-e.first, len(r.cells)))] {
		if own.machines++; i == 0 && len(cell) == 1 {
			own.record = cell[0]
		}
		if len(cell) != 1 || cell[0] != own.record {
			own.dissenter = int32(e.first + i)
			break
		}
	}
	all := fromAllRanks(e, own)
	for rank, other := range all {
		if other.machines > 0 && other.record != all[0].record {
			other.dissenter = int32(rank * e.perRank)
		}
		if other.dissenter != nobody {
			e.err = fmt.Errorf("the machines disagree: after round %d, machine %d does not hold the value on which the program branches", e.usage.Rounds, other.dissenter)
			return record
		}
	}
	if e.err != nil {
		return record
	}
	return all[0].record
}
