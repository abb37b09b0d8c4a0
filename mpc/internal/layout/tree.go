package layout

import (
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
)

// A Tree merges one value from each machine of a span, and gives them all the
// result in the same round. That is a wave. A span's machines must start it in the
// same round, and may start one in every round. All spans can do so at once.
//
// The machines of a narrow span tell each other. A wider one has relays, each with
// one job, so that waves do not meet. They are on machines inside the span, which
// have room because they have no other row.
type Tree[T any] struct {
	treeShape
	// Rounds is how long a wave takes on the widest span.
	Rounds int
	// Others, if set, is called before each result. On a narrow span it gets the merge
	// of the other machines' values, and on a wide one the result.
	Others func(m *machine, piece int, merged T)

	spans      func(*machine) []Span
	firstRelay func(Span) int
	merge      func(a, b T) T
	toRelay    engine.Channel[T]
	// A result need not name its span: only a span's last machine has it as its first.
	toFirstSpan, toLastSpan engine.Channel[T]
}

type treeShape struct{ narrow, fanIn int }

// NewTree returns a tree over a side's split rows. Merge must be associative and
// commutative. Narrow spans, of at most that many machines, save a round and send more.
func NewTree[T any](side *Side, narrow int, merge func(a, b T) T, result func(m *machine, piece int, merged T)) *Tree[T] {
	l := side.layout
	free := l.Words - FixedWords
	t := &Tree[T]{spans: side.Spans.Of, firstRelay: func(s Span) int { return int(s.First) + 1 }, merge: merge}
	t.narrow = min(narrow, (free-int(l.budget.Rows*float64(l.Block)))/2/engine.Room[T]()) // a machine is in two spans
	t.fanIn = min((free-l.budget.SlotHolds*l.Block)/engine.Room[T](), (free-l.budget.SlotSends*l.Block)/engine.Postage[T]())
	t.open(l.engine, l.Widest(side.Longest), result)
	return t
}

func (t *Tree[T]) open(e *engine.Engine, widest int, result func(*machine, int, T)) {
	t.Rounds = t.RoundsFor(widest)
	t.toRelay = engine.NewChannel(e, t.relay)
	arrive := func(m *machine, span Span, mail []T) {
		all := t.mergeAll(mail)
		if own := m.ID - int(span.First); t.Others != nil {
			if len(mail) > 1 {
				mail = slices.Delete(mail, own, own+1)
			}
			t.Others(m, int(span.Piece), t.mergeAll(mail))
		}
		result(m, int(span.Piece), all)
	}
	t.toFirstSpan = engine.NewChannel(e, func(m *machine, mail []T) { arrive(m, t.spans(m)[0], mail) })
	t.toLastSpan = engine.NewChannel(e, func(m *machine, mail []T) { arrive(m, t.lastSpan(m), mail) })
}

func (t *Tree[T]) lastSpan(m *machine) Span { return t.spans(m)[len(t.spans(m))-1] }

func (t *Tree[T]) mergeAll(values []T) T {
	all := values[0]
	for _, value := range values[1:] {
		all = t.merge(all, value)
	}
	return all
}

// tiers returns the number of relays on each level, in the order in which a wave
// passes them. It narrows to a top level, which is one relay or two levels that
// are joined all to all, and widens again.
func (s treeShape) tiers(machines int) (relays []int) {
	if machines <= max(s.narrow, 2) {
		return nil
	}
	for n := machines; len(relays) == 0 || n > s.fanIn; relays = append(relays, n) {
		n = ceilDiv(n, s.fanIn)
	}
	down := slices.Clone(relays)
	if slices.Reverse(down); down[0] == 1 {
		down = down[1:]
	}
	return append(relays, down...)
}

// RoundsFor returns how long a wave takes on a span of that many machines.
func (s treeShape) RoundsFor(machines int) int { return min(machines-1, 1+len(s.tiers(machines))) }

func (s treeShape) relays(machines int) (count int) {
	for _, n := range s.tiers(machines) {
		count += n
	}
	return count
}

// Start enters a machine's value in a wave.
func (t *Tree[T]) Start(m *machine, span Span, value T) {
	if span.Machines() <= max(t.narrow, 2) {
		t.tell(m, span, 0, span.Machines(), value)
	} else {
		t.toRelay.Send(m, t.firstRelay(span)+(m.ID-int(span.First))/t.fanIn, value)
	}
}

func (t *Tree[T]) tell(m *machine, span Span, from, count int, value T) {
	for to := int(span.First) + from; to < int(span.First)+from+count && to <= int(span.Last); to++ {
		if to == int(span.Last) {
			t.toFirstSpan.Send(m, to, value)
		} else {
			t.toLastSpan.Send(m, to, value)
		}
	}
}

func (t *Tree[T]) relay(m *machine, mail []T) {
	span, value := t.lastSpan(m), t.mergeAll(mail)
	tiers, level, node := t.tiers(span.Machines()), 0, m.ID-t.firstRelay(span)
	for ; node >= tiers[level]; level++ {
		node -= tiers[level]
	}
	if level+1 == len(tiers) {
		t.tell(m, span, node*t.fanIn, t.fanIn, value)
		return
	}
	from, count := node*t.fanIn, t.fanIn
	if tiers[level+1] < tiers[level] {
		from, count = node/t.fanIn, 1
	} else if tiers[level+1] == tiers[level] {
		from = 0
	}
	for next := from; next < min(from+count, tiers[level+1]); next++ {
		t.toRelay.Send(m, m.ID-node+tiers[level]+next, value)
	}
}
