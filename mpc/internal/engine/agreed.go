package engine

import (
	"fmt"
	"math"
)

// An opinion is what the machines of one process hold: the record of the first,
// and the first that has none or another.
type opinion[T any] struct {
	first, dissenter int32 // nobody if there is none
	record           T
}

// Agreed returns the one record that a broadcast has left in a register on each of
// the first machines, for the program to branch on. If one of them does not have
// it, the run ends, since it would learn for free what it was never sent. After
// an error the record is zero.
func Agreed[T comparable](e *Engine, r Register[T], machines int) T {
	return logged(e, func() T { return compare(e, r, machines) })
}

const nobody = math.MaxInt32

func compare[T comparable](e *Engine, r Register[T], informed int) (record T) {
	var all []opinion[T]
	for _, b := range e.bands {
		if b.start < informed {
			all = append(all, fromAllRanks(e, opinionOf(b, r, informed))...)
		}
	}
	for _, other := range all {
		if other.first != nobody && other.record != all[0].record {
			other.dissenter = other.first
		}
		if other.dissenter != nobody && e.err == nil {
			e.err = fmt.Errorf("the machines disagree: after round %d, machine %d does not hold the value on which the program branches", e.usage.Rounds, other.dissenter)
		}
	}
	if e.err != nil {
		return record
	}
	return all[0].record
}

func opinionOf[T comparable](b band, r Register[T], informed int) opinion[T] {
	own := opinion[T]{first: nobody, dissenter: nobody}
	for m := range machines(b.tasks) {
		if m.ID >= informed {
			break
		}
		cell := r.Of(m)
		if own.first == nobody && len(cell) == 1 {
			own.first, own.record = int32(m.ID), cell[0]
		}
		if len(cell) != 1 || cell[0] != own.record {
			own.dissenter = int32(m.ID)
			break
		}
	}
	return own
}
