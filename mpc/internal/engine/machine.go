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
	offset int // in the task
	sent   *int
}

// Stored returns the words in the machine's registers.
func (m *Machine) Stored() int { return m.task.stored[m.offset] }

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

// Scratch returns room for n records, of any content, that lasts until the step asks for
// the same pad again or ends. There are two pads.
func Scratch[T any](m *Machine, pad, n int) []T {
	room := &m.task.scratch[pad]
	*room = slices.Grow((*room)[:0], (n+1)*Width[T]()/2+1) // the pointer needs a record even if n is 0
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(*room))), n)
}

// A Register is a list of records on each machine, empty at first.
type Register[T any] struct {
	cells [][][]T // by task and offset; nil for a task that has never used it
}

// NewRegister adds a register to the machines.
func NewRegister[T any](e *Engine) Register[T] {
	r := Register[T]{make([][][]T, len(e.tasks))}
	e.registers = append(e.registers, r)
	return r
}

// Of returns the machine's records, which it may change in place.
func (r Register[T]) Of(m *Machine) []T {
	if cells := r.cells[m.task.number]; m.offset < len(cells) {
		return cells[m.offset]
	}
	return nil
}

// Set takes over records, which no other register may hold.
func (r Register[T]) Set(m *Machine, records []T) {
	t := m.task
	if r.cells[t.number] == nil {
		if records == nil {
			return
		}
		r.cells[t.number] = make([][]T, len(t.stored))
	}
	cell := &r.cells[t.number][m.offset]
	change := (len(records) - len(*cell)) * Width[T]()
	t.stored[m.offset] += change
	t.reading.grown += int64(change)
	*cell = records
}

// Append adds records at the end.
func (r Register[T]) Append(m *Machine, records ...T) { r.Set(m, append(r.Of(m), records...)) }

// Resize makes room for n records, which the caller must write, and returns them.
func (r Register[T]) Resize(m *Machine, n int) []T {
	r.Set(m, slices.Grow(r.Of(m)[:0], n)[:n])
	return r.Of(m)
}

// Fill replaces the records by n copies of one, and returns them.
func (r Register[T]) Fill(m *Machine, n int, record T) []T {
	records := r.Resize(m, n)
	for i := range records {
		records[i] = record
	}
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
