package layout

import "github.com/setcover/setcover/mpc/internal/engine"

// Input is one process's consecutive rows.
type Input struct {
	First            int32   // the number of its first row
	Position         int     // the memberships in all earlier rows
	Offsets, Members []int32 // row First+i is Members[Offsets[i]:Offsets[i+1]]
}

// A Layout is an instance on the machines.
type Layout struct {
	Plan
	// Given has the rows of the input, and Sorted the rows of their members.
	Given, Sorted *Side

	engine  *engine.Engine
	records engine.Register[record]
	longest engine.Register[int32] // of the given rows on a machine
	borders engine.Register[border]
}

// A record is a membership on its way to the sorted side.
type record struct {
	key    int32
	origin Address
}

// A Note is a word for one slot of a machine.
type Note struct {
	Slot  int32 // on the machine that receives it
	Value int32 // whatever the round agrees on
}

// Build loads the input, sorts it the other way and joins the twins.
func Build(e *engine.Engine, plan Plan, input Input) *Layout {
	l := &Layout{
		Plan: plan, Given: newSide(e), Sorted: newSide(e), engine: e,
		records: engine.NewRegister[record](e), longest: engine.NewRegister[int32](e), borders: engine.NewRegister[border](e),
	}
	e.Load(func(send func(int, []int32, []int32)) { l.deal(input, send) }, l.accept)
	l.sort()
	l.scan()
	e.Run(
		engine.Stage{Send: l.regroup, Receive: func(m *engine.Machine) { l.Sorted.unpack(m, &l.Plan) }},
		engine.Stage{Send: l.introduce, Receive: l.meet},
	)
	return l
}

func (l *Layout) deal(input Input, send func(to int, head, tail []int32)) {
	var p parcel
	for i := 1; i < len(input.Offsets); i++ {
		members := input.Members[input.Offsets[i-1]:input.Offsets[i]]
		position := input.Position + int(input.Offsets[i-1])
		p = parcel{row: input.First + int32(i-1), start: int32(position), length: int32(len(members))}
		for machine, last := l.home(position, len(members)); len(members) > 0; machine++ {
			count := len(members)
			if machine < last {
				count = (machine+1)*l.Block - position
			}
			p.count = int32(count)
			send(machine, engine.Words(&p), members[:count])
			members, position = members[count:], position+count
		}
	}
}

func (l *Layout) accept(m *engine.Machine) {
	l.longest.Append(m, l.Given.unpack(m, &l.Plan))
	members := l.Given.Twins.Take(m)
	records := l.records.Fill(m, len(members), record{})
	for slot, member := range members {
		records[slot] = record{key: member, origin: l.Address(m.ID, slot)}
	}
}

// regroup sends each run of sorted records to the home of its row.
func (l *Layout) regroup(m *engine.Machine) {
	records, borders := l.records.Take(m), l.borders.Take(m)
	var origins []int32
	for at := 0; at < len(records); at += len(origins) {
		key := records[at].key
		origins = origins[:0]
		for i := at; i < len(records) && records[i].key == key; i++ {
			origins = append(origins, records[i].origin)
		}
		count, before, after := int32(len(origins)), borders[0].before.lengthOf(key), borders[0].after.lengthOf(key)
		p := parcel{row: key, start: int32(m.ID*l.Block+at) - before, length: before + count + after, count: count}
		to := m.ID
		if first, last := l.home(int(p.start), int(p.length)); first == last {
			to = first
		}
		m.SendWords(to, engine.Words(&p), origins)
	}
}

func (l *Layout) introduce(m *engine.Machine) {
	for slot, twin := range l.Sorted.Twins.Of(m) {
		l.Tell(m, twin, l.Address(m.ID, slot))
	}
}

func (l *Layout) meet(m *engine.Machine) {
	notes := engine.Inbox[Note](m)
	twins := l.Given.Twins.Fill(m, len(notes), 0)
	for _, note := range notes {
		twins[note.Slot] = note.Value
	}
}

// Tell sends a [Note] to an address.
func (l *Layout) Tell(m *engine.Machine, to Address, value int32) {
	machine, slot := l.Locate(to)
	engine.Send(m, machine, Note{Slot: slot, Value: value})
}

// TellRow sends a [Note] to the twin of every record of a piece.
func (l *Layout) TellRow(m *engine.Machine, side *Side, piece int, value int32) {
	from, to := side.Slots(m, piece)
	for _, twin := range side.Twins.Of(m)[from:to] {
		l.Tell(m, twin, value)
	}
}
