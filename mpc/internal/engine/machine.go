package engine

import (
	"slices"
	"unsafe"
)

// A Machine is a step's view of the machine on which it runs.
type Machine struct {
	// ID numbers the machines from 0.
	ID     int
	engine *Engine
	task   *task
	index  int
	sent   *int
}

// Stored returns the words in the machine's registers.
func (m *Machine) Stored() int { return m.engine.stored[m.index] }

// Sent returns the words that the machine has sent for the next round.
func (m *Machine) Sent() int { return *m.sent }

// Width returns the words in a record. Here and below, a record is made of
// integers and floats of 32 or 64 bits.
func Width[T any]() int {
	var record T
	return int(unsafe.Sizeof(record) / 4)
}

// Words views records as words.
func Words[T any](records ...T) []int32 {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(records))), len(records)*Width[T]())
}

// Records views words as records.
func Records[T any](words []int32) []T {
	if len(words) < Width[T]() {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&words[0])), len(words)/Width[T]())
}

// Next takes a record off the front of words.
func Next[T any](words *[]int32) T { return Several[T](words, 1)[0] }

// Several takes n records off the front of words.
func Several[T any](words *[]int32, n int32) []T {
	records := Records[T]((*words)[:int(n)*Width[T]()])
	*words = (*words)[int(n)*Width[T]():]
	return records
}

// A Register is a list of records on each machine, empty at first.
type Register[T any] struct{ cells [][]T }

// NewRegister adds a register to the machines.
func NewRegister[T any](e *Engine) Register[T] { return Register[T]{make([][]T, len(e.stored))} }

// Of returns the machine's records, which it may change in place.
func (r Register[T]) Of(m *Machine) []T { return r.cells[m.index] }

// Set takes over records, which no other register may hold.
func (r Register[T]) Set(m *Machine, records []T) {
	change := (len(records) - len(r.cells[m.index])) * Width[T]()
	m.engine.stored[m.index] += change
	m.task.reading.grown += int64(change)
	r.cells[m.index] = records
}

// Append adds records at the end.
func (r Register[T]) Append(m *Machine, records ...T) { r.Set(m, append(r.Of(m), records...)) }

// Fill replaces the records by n copies of one, and returns them.
func (r Register[T]) Fill(m *Machine, n int, record T) []T {
	records := slices.Grow(r.Of(m)[:0], n)[:n]
	for i := range records {
		records[i] = record
	}
	r.Set(m, records)
	return records
}

// Take empties the register, and returns what it held.
func (r Register[T]) Take(m *Machine) []T {
	records := r.Of(m)
	if records != nil {
		r.Set(m, nil)
	}
	return records
}

// Keep appends mail to the register.
func (r Register[T]) Keep(m *Machine, mail []T) { r.Append(m, mail...) }
