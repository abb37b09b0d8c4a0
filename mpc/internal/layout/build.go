package layout

import (
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
)

type machine = engine.Machine

// Input is one process's consecutive rows.
type Input struct {
	First    int32 // the number of its first row
	Rows     int
	Position int64 // the memberships in all earlier rows
	// Members returns those of row First+i.
	Members func(i int) []int32
	// Weight, if set, returns a number that goes with every piece of row First+i.
	Weight func(i int) float64
}

const rowsPerPosition = 1024

// positions returns those of rows at equal distances, at which a thread can start to load.
func (in Input) positions() []int64 {
	positions, next := make([]int64, in.Rows/rowsPerPosition+1), in.Position
	for i := range in.Rows {
		if i%rowsPerPosition == 0 {
			positions[i/rowsPerPosition] = next
		}
		next += int64(len(in.Members(i)))
	}
	return positions
}

// A Layout is an instance on the machines.
type Layout struct {
	Plan
	// Given has the rows of the input, and Sorted the rows of their members.
	Given, Sorted *Side
	// Weights has those of the given side's pieces, if the input has any.
	Weights engine.Register[float64]
	// All merges a [Tally] over all machines.
	All *AllReduce

	engine  *engine.Engine
	records engine.Register[record]
	borders engine.Register[border]
	longest engine.Register[lengths] // first of a machine's own rows, then of all
}

// A record is a membership on its way to the sorted side.
type record struct {
	key    int32
	origin Address
}

// An introduction gives a slot its twin.
type introduction struct {
	slot int32
	twin Address
}

// Build loads the input, sorts it the other way and joins the twins.
func Build(e *engine.Engine, plan Plan, input Input) *Layout {
	l := &Layout{
		Plan: plan, engine: e, Weights: engine.NewRegister[float64](e),
		records: engine.NewRegister[record](e), borders: engine.NewRegister[border](e), longest: engine.NewRegister[lengths](e),
	}
	l.Given, l.Sorted, l.All = l.newSide(), l.newSide(), l.newAllReduce()
	l.load(input)
	l.sort()
	l.scan()

	introductions := engine.NewChannel(e, l.meet)
	rows := engine.NewChannel(e, func(m *machine, mail []int32) {
		origins, _ := l.Sorted.unpack(m, mail, int32(engine.Width[Address]()))
		l.Sorted.Twins.Keep(m, engine.Records[Address](origins))
		for slot, origin := range l.Sorted.Twins.Of(m) {
			introductions.Send(m, int(origin.Machine), introduction{origin.Slot, Address{int32(m.ID), int32(slot)}})
		}
	})
	longest := engine.NewChannel(e, l.longest.Keep)
	e.Round(func(m *machine) {
		if m.ID < l.blocks {
			l.regroup(m, rows)
			longest.Send(m, l.blocks+m.ID, l.longest.Of(m)...)
		}
	})
	e.Rounds(1)
	agreed := engine.Agreed(e, l.longest, 2*l.blocks)
	l.Given.Longest, l.Sorted.Longest = int(agreed.given), int(agreed.sorted)
	return l
}

func (l *Layout) load(input Input) {
	rows, weights := engine.NewChannel(l.engine, l.accept), engine.NewChannel(l.engine, l.Weights.Keep)
	positions := input.positions()
	l.engine.Load(func(source *machine, part, parts int) {
		var message []int32
		from, to := part*len(positions)/parts, (part+1)*len(positions)/parts
		position := positions[from]
		for i := from * rowsPerPosition; i < min(to*rowsPerPosition, input.Rows); i++ {
			members := input.Members(i)
			first, last := l.home(position, len(members))
			row := whereabouts{length: int32(len(members)), first: int32(first), last: int32(last)}
			for block := first; len(members) > 0; block++ {
				count := len(members)
				if block < last {
					count = int(int64(block+1)*int64(l.Block) - position)
				}
				message = append(row.head(message[:0], input.First+int32(i), count), members[:count]...)
				if rows.Send(source, block, message...); input.Weight != nil {
					weights.Send(source, block, input.Weight(i))
				}
				members, position = members[count:], position+int64(count)
			}
		}
	})
}

func (l *Layout) accept(m *machine, mail []int32) {
	members, longest := l.Given.unpack(m, mail, 1)
	l.longest.Append(m, lengths{given: longest})
	records := l.records.Resize(m, len(members))
	for slot, member := range members {
		records[slot] = record{key: member, origin: Address{int32(m.ID), int32(slot)}}
	}
}

// regroup sends each run of sorted records to the home of its row.
func (l *Layout) regroup(m *machine, rows engine.Channel[int32]) {
	records, around := l.records.Take(m), l.borders.Take(m)[0]
	l.longest.Fill(m, 1, around.longest)
	var message []int32
	for at, end := 0, 0; at < len(records); at = end {
		key := records[at].key
		for end < len(records) && records[end].key == key {
			end++
		}
		before := around.before.lengthOf(key)
		length := before + int32(end-at) + around.after.lengthOf(key)
		first, last := l.home(int64(m.ID)*int64(l.Block)+int64(at)-int64(before), int(length))
		message = whereabouts{length, int32(l.blocks + first), int32(l.blocks + last)}.head(message[:0], key, end-at)
		for _, r := range records[at:end] {
			message = append(message, r.origin.Machine, r.origin.Slot)
		}
		rows.Send(m, l.blocks+min(m.ID, last), message...)
	}
}

func (l *Layout) meet(m *machine, mail []introduction) {
	twins := l.Given.Twins.Resize(m, len(mail))
	for _, i := range mail {
		twins[i.slot] = i.twin
	}
}

// FirstMissing returns the least key that has no sorted row.
func (l *Layout) FirstMissing() int32 {
	// Each block names the end of its rows to the next, which looks for a gap.
	expected := engine.NewRegister[int32](l.engine)
	ends := engine.NewChannel(l.engine, expected.Keep)
	last := 2*l.blocks - 1
	l.engine.Round(func(m *machine) {
		if pieces := l.Sorted.Pieces.Of(m); len(pieces) > 0 && m.ID < last {
			ends.Send(m, m.ID+1, pieces[len(pieces)-1].Row+1)
		}
	})
	return math.MaxInt32 - l.All.Now(func(m *machine) Tally {
		var next int32
		for _, row := range expected.Take(m) {
			next = row
		}
		gap := m.ID == last
		for _, piece := range l.Sorted.Pieces.Of(m) {
			if piece.Row > next {
				gap = true
				break
			}
			next = piece.Row + 1
		}
		if !gap {
			return Tally{}
		}
		return Tally{Most: math.MaxInt32 - next}
	}).Most
}
