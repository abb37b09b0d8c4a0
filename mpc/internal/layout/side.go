package layout

import (
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
)

// A Side is the memberships grouped into rows, by set or by element. The rows are
// in order over its machines; empty ones are left out.
type Side struct {
	// Pieces lists the rows, or parts of rows, on a machine.
	Pieces engine.Register[Piece]
	// Twins has, by slot, the address of the same membership on the other side.
	Twins engine.Register[Address]
	// Spans lists the split rows. Only a machine's first and last can be.
	Spans engine.Register[Span]
	// Longest is the length of the longest row of all.
	Longest int

	layout *Layout
}

// A Piece is what one machine has of a row.
type Piece struct {
	Row int32 // the number of the set or element
	End int32 // it holds the slots from the previous piece's End to its own
}

// A Span says where a split row lies.
type Span struct {
	Piece       int32 // the row's piece on this machine
	First, Last int32 // the machines that have a piece of it
}

// Machines returns the number of the row's pieces.
func (s Span) Machines() int { return int(s.Last-s.First) + 1 }

// A Note is a word for one slot of a machine.
type Note struct {
	Slot  int32 // on the machine that receives it
	Value int32 // whatever the channel is for
}

func (l *Layout) newSide() *Side {
	e := l.engine
	return &Side{Pieces: engine.NewRegister[Piece](e), Twins: engine.NewRegister[Address](e), Spans: engine.NewRegister[Span](e), layout: l}
}

// Slots returns the slots of a machine's piece.
func (s *Side) Slots(m *machine, piece int) (from, to int32) {
	pieces := s.Pieces.Of(m)
	if piece > 0 {
		from = pieces[piece-1].End
	}
	return from, pieces[piece].End
}

// PieceOf returns the piece that holds a slot.
func (s *Side) PieceOf(m *machine, slot int32) (piece int) {
	pieces := s.Pieces.Of(m)
	if pieces[0].End == 2 { // the edges of a graph need no search
		if piece := int(slot >> 1); piece < len(pieces) && pieces[piece].End > slot && (piece == 0 || pieces[piece-1].End <= slot) {
			return piece
		}
	}
	for n := len(pieces); n > 1; n -= n / 2 {
		piece += n / 2 &^ int((slot-pieces[piece+n/2-1].End)>>31) // a branch would be a coin toss
	}
	return piece
}

// Find returns the machine's piece of a row that it has.
func (s *Side) Find(m *machine, row int32) int {
	piece, _ := slices.BinarySearchFunc(s.Pieces.Of(m), row, func(p Piece, row int32) int { return int(p.Row - row) })
	return piece
}

// SpanOf returns where a piece's row lies, and whether that is on several machines.
func (s *Side) SpanOf(m *machine, piece int) (span Span, split bool) {
	for _, span := range s.Spans.Of(m) {
		if int(span.Piece) == piece {
			return span, true
		}
	}
	return Span{Piece: int32(piece), First: int32(m.ID), Last: int32(m.ID)}, false
}

// Whole reports whether a piece is its row's only one.
func (s *Side) Whole(m *machine, piece int) bool {
	_, split := s.SpanOf(m, piece)
	return !split
}

// Starts reports whether a piece is the first of its row.
func (s *Side) Starts(m *machine, piece int) bool {
	span, _ := s.SpanOf(m, piece)
	return int(span.First) == m.ID
}

// Tell sends a [Note] to the twin of a slot.
func (s *Side) Tell(m *machine, notes engine.Channel[Note], slot, value int32) {
	twin := s.Twins.Of(m)[slot]
	notes.Send(m, int(twin.Machine), Note{twin.Slot, value})
}

// TellRow sends a [Note] to the twin of every slot of a piece.
func (s *Side) TellRow(m *machine, notes engine.Channel[Note], piece int, value int32) {
	for slot, end := s.Slots(m, piece); slot < end; slot++ {
		s.Tell(m, notes, slot, value)
	}
}

// A row's whereabouts are its length, and its first and last machines.
type whereabouts struct{ length, first, last int32 }

// head starts a message with count members of the row. A negative count says that
// the row is split, and that its whereabouts follow.
func (w whereabouts) head(message []int32, row int32, count int) []int32 {
	if w.first == w.last {
		return append(message, row, int32(count))
	}
	return append(message, row, -int32(count), w.length, w.first, w.last)
}

// unpack files the rows in the mail. It returns their members, in the mail, of width words
// each, and the length of the longest.
func (s *Side) unpack(m *machine, mail []int32, width int32) (members []int32, longest int32) {
	var room [512]Piece
	pieces, members := room[:0], mail[:0]
	for len(mail) > 0 {
		row, count := engine.Next[int32](&mail), engine.Next[int32](&mail)
		if len(pieces) == 0 || pieces[len(pieces)-1].Row != row {
			pieces = append(pieces, Piece{Row: row})
		}
		if count < 0 {
			w := engine.Next[whereabouts](&mail)
			s.Spans.Append(m, Span{Piece: int32(len(pieces) - 1), First: w.first, Last: w.last})
			count, longest = -count, max(longest, w.length)
		}
		members, longest = append(members, engine.Several[int32](&mail, count*width)...), max(longest, count)
		pieces[len(pieces)-1].End = int32(len(members)) / width
	}
	s.Pieces.Append(m, pieces...)
	return members, longest
}
