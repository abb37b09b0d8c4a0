package engine

import (
	"encoding/binary"
	"errors"
	"io"
)

// Between two rounds, a run is its registers and the mail that is on its way. All else
// follows from the values that the program has agreed on. So a run resumes by going
// through its program again with no machine doing anything, given those values, until
// it reaches the round of the snapshot.

// A snapshotHead comes first, then the agreed values, the registers, the gauges and the mail.
type snapshotHead struct {
	Program, Machines, Words, Round int64
	PeakMachine, PeakTotal          int64
	Sent, Stored                    int64
	Registers, Gauges               int64
}

// A savable is a register of any type.
type savable interface {
	words(m *Machine) []int32
	setWords(m *Machine, words []int32)
}

func (r Register[T]) words(m *Machine) []int32 { return Words(r.Of(m)...) }

func (r Register[T]) setWords(m *Machine, words []int32) {
	if len(words) > 0 {
		copy(Words(r.Fill(m, len(words)/Width[T](), *new(T))...), words)
	}
}

// A tape reads or writes lists of words, and keeps its first error.
type tape struct {
	io.Reader
	io.Writer
	err error
}

func (t *tape) write(words []int32) {
	if t.err == nil {
		t.err = errors.Join(binary.Write(t, binary.LittleEndian, int32(len(words))), binary.Write(t, binary.LittleEndian, words))
	}
}

func (t *tape) read() (words []int32) {
	var length uint32
	if t.err == nil {
		t.err = binary.Read(t, binary.LittleEndian, &length)
	}
	if t.err == nil && length > 0 {
		words = make([]int32, length)
		t.err = binary.Read(t, binary.LittleEndian, words)
	}
	return words
}

func (e *Engine) head() snapshotHead {
	u := e.usage
	return snapshotHead{
		int64(e.Program), int64(e.Machines), int64(e.MachineWords), int64(u.Rounds),
		int64(u.PeakMachineWords), u.PeakTotalWords, u.SentWords, u.stored, int64(len(e.registers)), int64(len(e.gauges)),
	}
}

func (e *Engine) save(w io.Writer) error {
	t := &tape{Writer: w, err: binary.Write(w, binary.LittleEndian, e.head())}
	t.write(e.agreed)
	var record []int32
	for m := range machines(e.tasks) {
		record = append(record[:0], int32(m.Sent()))
		for _, r := range e.registers {
			record = append(append(record, int32(len(r.words(m)))), r.words(m)...)
		}
		t.write(record)
	}
	for _, g := range e.gauges {
		t.write(Words(g.own()))
	}
	for _, b := range e.bands {
		for i := range b.tasks {
			b.tasks[i].saveMail(e, t)
		}
		t.write(nil)
	}
	return t.err
}

// saveMail writes the messages as they would cross the network.
func (t *task) saveMail(e *Engine, to *tape) {
	var wire []int32
	for bin, q := range t.posted {
		for _, chunk := range q.chunks() {
			wire = wire[:0]
			for at := 0; at < len(chunk); {
				offset, channel, from, end := messageAt(chunk, at)
				wire, at = append(append(wire, int32(e.firstOf(bin)+offset), int32((end-from)<<channelBits|channel)), chunk[from:end]...), end
			}
			to.write(wire)
		}
	}
	for _, q := range t.abroad {
		for _, chunk := range q.chunks() {
			to.write(chunk)
		}
	}
}

// A replay is a run on its way to the round of its snapshot.
type replay struct {
	*tape
	head   snapshotHead
	agreed []int32 // what the program has yet to be told
}

// startReplay ignores a snapshot of another program, whose registers mean something else.
func (e *Engine) startReplay(snapshot io.Reader) {
	r := &replay{tape: &tape{Reader: snapshot}}
	if e.err = binary.Read(snapshot, binary.LittleEndian, &r.head); e.err != nil {
		return
	}
	if own := e.head(); r.head.Program == own.Program && r.head.Machines == own.Machines && r.head.Words == own.Words {
		r.agreed = r.read()
		e.replay, e.agreed, e.err = r, r.agreed, r.err
	}
}

var errMisfit = errors.New("the checkpoint's snapshot does not fit this program")

// logged returns what find gives, or in a replay what it gave.
func logged[T any](e *Engine, find func() T) (value T) {
	switch {
	case e.replay == nil:
		if value = find(); e.keeper != nil {
			e.agreed = append(e.agreed, Words(value)...)
		}
	case len(e.replay.agreed) < Width[T]():
		e.err = errMisfit
	default:
		value = Next[T](&e.replay.agreed)
	}
	return value
}

func (e *Engine) restore() error {
	r, h := e.replay, e.replay.head
	if e.replay = nil; len(r.agreed) > 0 || int(h.Registers) != len(e.registers) || int(h.Gauges) != len(e.gauges) {
		return errMisfit
	}
	for m := range machines(e.tasks) {
		record := r.read()
		if r.err != nil {
			return r.err
		}
		*m.sent = int(Next[int32](&record))
		for _, register := range e.registers {
			register.setWords(m, nextList(&record))
		}
	}
	for _, g := range e.gauges {
		copy(Words(g.values[:1]...), r.read())
	}
	for _, b := range e.bands {
		r.readMail(b.tasks[0].source())
	}
	for i := range e.tasks {
		e.tasks[i].reading = reading{}
	}
	e.usage = Usage{int(h.Round), int(h.PeakMachine), h.PeakTotal, h.Sent, h.Stored}
	e.keeper.Resumed(e.usage.Rounds)
	return r.err
}

func nextList(words *[]int32) []int32 {
	length := Next[int32](words)
	return Several[int32](words, length)
}

func (t *tape) readMail(source *Machine) {
	for wire := t.read(); len(wire) > 0; wire = t.read() {
		for len(wire) > 0 {
			to, heading := Next[int32](&wire), Next[int32](&wire)
			words := Several[int32](&wire, heading>>channelBits)
			copy(source.post(int(heading)&(1<<channelBits-1), int(to), len(words)), words)
		}
	}
}
