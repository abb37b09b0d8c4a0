package layout

import (
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
)

// A Funnel brings short lists from the pieces of a split row to one machine, the
// row's hub. Each machine may pass on only its quota, so none is flooded.
type Funnel[T any] struct {
	// Keep is the most records of one row that a hub or a relay may keep.
	Keep int

	side        *Side
	room, fanIn int // in records
	toRelay     engine.Channel[T]
}

// NewFunnel returns a funnel over a side. Arrive gets the records for a machine's
// piece. Relays have room records for their mail, and a row's last machine Keep.
func NewFunnel[T any](side *Side, room int, arrive func(m *machine, piece int, mail []T)) *Funnel[T] {
	root := int(math.Sqrt(float64(room)))
	f := &Funnel[T]{side: side, room: room, fanIn: 2 * root, Keep: min(3*root, room/3)}
	f.toRelay = engine.NewChannel(side.layout.engine, func(m *machine, mail []T) { arrive(m, int(side.Spans.Of(m)[0].Piece), mail) })
	return f
}

// RoundsFor returns how long the funnel takes on a span of that many machines.
func (f *Funnel[T]) RoundsFor(machines int) int { return depthFor(machines, f.fanIn) }

// Pass sends on the records of the machine's spans whose turn it is in that round.
// Take must remove a piece's records, and return at most quota of them.
func (f *Funnel[T]) Pass(m *machine, round int, take func(piece, quota int) []T) {
	for _, span := range f.side.Spans.Of(m) {
		nodes, depth := span.Machines(), f.RoundsFor(span.Machines())
		if round >= depth {
			continue
		}
		// A level's relays are the machines from the span's second on, so each was a relay on the level before.
		fanIn, node := fanInFor(nodes, depth), m.ID-int(span.First)-min(round, 1)
		for range round {
			nodes = ceilDiv(nodes, fanIn)
		}
		if node < 0 || node >= nodes {
			continue
		}
		if records := take(int(span.Piece), min(f.Keep, f.room/fanIn)); len(records) > 0 {
			f.toRelay.Send(m, int(span.First)+1+node/fanIn, records...)
		}
	}
}
