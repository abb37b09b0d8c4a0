package layout

import (
	"sort"

	"github.com/setcover/setcover/mpc/internal/engine"
)

// A Side is the memberships grouped into rows, by set or by element. The rows are
// in order over the machines; empty ones are left out.
type Side struct {
	// Pieces lists the rows, or parts of rows, on a machine.
	Pieces engine.Register[Piece]
	// Twins has, by slot, the address of the same membership on the other side.
	Twins engine.Register[Address]
	// Spans lists the split rows. Only a machine's first and last can be.
	Spans engine.Register[Span]
	// Longest is the length of the longest row of all.
	Longest int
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

func newSide(e *engine.Engine) *Side {
	return &Side{Pieces: engine.NewRegister[Piece](e), Twins: engine.NewRegister[Address](e), Spans: engine.NewRegister[Span](e)}
}

// Slots returns the slots of a machine's piece.
func (s *Side) Slots(m *engine.Machine, piece int) (from, to int32) {
	pieces := s.Pieces.Of(m)
	if piece > 0 {
		from = pieces[piece-1].End
	}
	return from, pieces[piece].End
}

// PieceOf returns the piece that holds a slot.
func (s *Side) PieceOf(m *engine.Machine, slot int32) int {
	pieces := s.Pieces.Of(m)
	return sort.Search(len(pieces), func(i int) bool { return pieces[i].End > slot })
}

// SpanOf returns the number of a piece's span, or −1 if the piece is a whole row.
func (s *Side) SpanOf(m *engine.Machine, piece int) int {
	for i, span := range s.Spans.Of(m) {
		if int(span.Piece) == piece {
			return i
		}
	}
	return -1
}

// Starts reports whether a piece is the first of its row.
func (s *Side) Starts(m *engine.Machine, piece int) bool {
	i := s.SpanOf(m, piece)
	return i < 0 || int(s.Spans.Of(m)[i].First) == m.ID
}

// A parcel heads a message that has count members of a row. The whole row has
// the positions from start, in the order of all memberships.
type parcel struct{ row, start, length, count int32 }

// unpack files the parcels of the inbox, with their members as twins, and returns
// the length of the longest row among them.
func (s *Side) unpack(m *engine.Machine, plan *Plan) (longest int32) {
	var pieces []Piece
	var members []int32
	for words := engine.Inbox[int32](m); len(words) > 0; {
		p := engine.Records[parcel](words)[0]
		words = words[engine.Width[parcel]():]
		members, words = append(members, words[:p.count]...), words[p.count:]
		if len(pieces) == 0 || pieces[len(pieces)-1].Row != p.row {
			pieces = append(pieces, Piece{Row: p.row})
		}
		pieces[len(pieces)-1].End = int32(len(members))
		if first, last := plan.home(int(p.start), int(p.length)); first < last {
			s.Spans.Append(m, Span{Piece: int32(len(pieces) - 1), First: int32(first), Last: int32(last)})
		}
		longest = max(longest, p.length)
	}
	s.Pieces.Append(m, pieces...)
	s.Twins.Append(m, members...)
	return longest
}
