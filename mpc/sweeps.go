package mpc

import (
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
	"github.com/setcover/setcover/spec"
)

// Sweeps. An item claims each of its resources for its time, which is its round j
// and its step there. A resource answers "free" once no earlier claim is left, or
// "marked" once the earliest has fired. An item fires when enough are free. When too
// many are marked, it moves its claims to the round of its new size, or withdraws them.
//
// Claims only ever move later, so news that is out of date can delay an answer but
// never make it wrong. That is why nothing waits for anything else: only a split
// row pays for its tree, and no barrier stands between the rounds j.

// A time holds the round j above the step, and two flags below it. Algorithm 3 has
// one round, so its times fit a word.
type time interface{ int32 | int64 }

const (
	unanswered = 1 << iota
	hasFired
	flagBits  = iota
	stepBits  = 26
	withdrawn = -1 << flagBits
)

// marked is the answer that is not a round j.
const marked = -1

type claim[T time] struct {
	slot int32
	time T
}

// A standing bounds the size that an item will have at its time, over one piece or all.
type standing struct {
	round       int32 // of its claims; once it is decided, −1, or −2 less the round in which it fired
	most, least int32
}

type sweeps[T time] struct {
	*run
	standings engine.Register[standing] // by piece
	times     engine.Register[T]        // by slot of a resource
	fronts    engine.Register[T]        // by piece of a resource: the earliest claim on its whole row
	elsewhere engine.Register[T]        // the same on the other pieces of the first resource, and of the last
	firstOpen engine.Register[int32]    // no piece before this one is undecided
	anyFired  engine.Register[int32]    // not empty if an item has fired in this round
	claims    engine.Channel[claim[T]]
	answers   engine.Channel[layout.Note]
	itemTree  *layout.Tree[standing]
	frontTree *layout.Tree[T]
}

// sweep decides every item that has not fired, from round j down.
func sweep[T time](r *run, j int32) {
	e := r.engine
	s := &sweeps[T]{run: r, standings: engine.NewRegister[standing](e), times: engine.NewRegister[T](e), fronts: engine.NewRegister[T](e), anyFired: engine.NewRegister[int32](e)}
	s.elsewhere, s.firstOpen = engine.NewRegister[T](e), engine.NewRegister[int32](e)
	s.claims, s.answers = engine.NewChannel(e, s.takeClaims), engine.NewChannel(e, s.takeAnswers)
	s.itemTree = layout.NewTree(r.items, narrowItem, func(a, b standing) standing { return standing{a.round, a.most + b.most, a.least + b.least} }, s.decide)
	s.frontTree = layout.NewTree(r.resources, narrowResource, most[T], func(m *machine, piece int, front T) {
		if fronts := s.fronts.Of(m); fronts != nil {
			fronts[piece] = front
		}
	})
	s.frontTree.Others = func(m *machine, piece int, front T) {
		if known := s.elsewhere.Of(m); known != nil && known[min(piece, 1)] != front {
			known[min(piece, 1)] = front
			s.answer(m, piece)
		}
	}
	e.Round(func(m *machine) { s.enter(m, j) })
	for waves, busy := 1, true; busy && e.Err() == nil; waves++ {
		r.All.Start(s.pulse)
		if e.Rounds(1); waves >= r.All.Rounds {
			tally := r.All.Result()
			busy, r.commits = tally.Most > 0, r.commits+int(min(tally.Sum, 1))
		}
	}
	// The last claims are in, and so are their waves unless that tree is the deeper.
	for waited := r.All.Rounds; waited <= s.frontTree.Rounds; waited++ {
		e.Round(s.mergeFronts)
	}
	e.Compute(s.leave)
}

func (s *sweeps[T]) enter(m *machine, j int32) {
	const unknown = 1<<31 - 1<<flagBits
	fronts := s.fronts.Fill(m, len(s.resources.Pieces.Of(m)), withdrawn)
	for _, span := range s.resources.Spans.Of(m) {
		fronts[span.Piece] = T(int64(unknown) << (32 * (engine.Width[T]() - 1)))
		s.elsewhere.Fill(m, 2, fronts[span.Piece])
		s.timesOf(m)
	}
	for slot, mark := range s.marks.Take(m) {
		if mark != noStep {
			s.items.Twins.Of(m)[slot] = closed
		}
	}
	items := s.itemStates.Take(m)
	standings := engine.Records[standing](engine.Words(items...)) // each takes its item's place
	s.standings.Set(m, standings)
	s.firstOpen.Fill(m, min(len(items), 1), 0)
	for piece, it := range items {
		if standings[piece] = (standing{round: -1}); it.fate >= 0 {
			standings[piece].round = -2 - it.fate
		} else if round := min(j, s.roundOf(m, piece, it.size)); round >= 0 {
			from, to := s.items.Slots(m, piece)
			standings[piece].most = s.move(m, piece, round) - s.toll*(to-from)
		}
	}
}

// timesOf makes room for the times only now. While the first claims are on their way,
// a run needs the most memory.
func (s *sweeps[T]) timesOf(m *machine) []T {
	if times := s.times.Of(m); times != nil {
		return times
	}
	return s.times.Fill(m, len(s.resources.Twins.Of(m)), withdrawn)
}

// closed replaces the twin of a slot whose resource is marked.
var closed = layout.Address{Machine: -1}

// tell sends a time to each unmarked resource of a piece, and returns their number.
func (s *sweeps[T]) tell(m *machine, piece int, time T) (open int32) {
	from, to := s.items.Slots(m, piece)
	for _, twin := range s.items.Twins.Of(m)[from:to] {
		if twin != closed {
			s.claims.Send(m, int(twin.Machine), claim[T]{twin.Slot, time})
			open++
		}
	}
	return open
}

func (s *sweeps[T]) timeOf(m *machine, piece int, round int32) T {
	return T(int64(round)<<stepBits|int64(s.stepOf(m, piece, round))) << flagBits
}

func (s *sweeps[T]) move(m *machine, piece int, round int32) (open int32) {
	from, to := s.items.Slots(m, piece)
	own := &s.standings.Of(m)[piece]
	if own.round, own.least = round, -s.toll*(to-from); round < 0 {
		return s.tell(m, piece, withdrawn)
	}
	return s.tell(m, piece, s.timeOf(m, piece, round)|unanswered)
}

// decide acts on the standing of a whole item. The pieces of a split one all get it
// in the same round, so they act alike.
func (s *sweeps[T]) decide(m *machine, piece int, all standing) {
	if s.standings.Of(m) == nil || s.standings.Of(m)[piece].round < 0 { // a wave can outlast its item
		return
	}
	own := &s.standings.Of(m)[piece]
	if round := s.roundOf(m, piece, all.most); round < own.round {
		s.move(m, piece, round)
	} else if all.round == own.round && s.roundOf(m, piece, all.least) >= own.round {
		s.tell(m, piece, s.timeOf(m, piece, own.round)|hasFired)
		own.round = -2 - own.round
		s.anyFired.Fill(m, 1, 1)
	}
}

func (s *sweeps[T]) takeAnswers(m *machine, notes []layout.Note) {
	standings, twins := s.standings.Of(m), s.items.Twins.Of(m)
	if standings == nil { // an answer can outlast its item
		return
	}
	for i, note := range notes {
		piece := s.items.PieceOf(m, note.Slot)
		if own := &standings[piece]; note.Value == marked && twins[note.Slot] != closed {
			twins[note.Slot] = closed
			own.most--
		} else if note.Value == own.round && own.round >= 0 {
			own.least++
		}
		notes[i].Slot = int32(piece)
	}
	for _, note := range notes {
		if piece := int(note.Slot); s.items.Whole(m, piece) {
			s.decide(m, piece, standings[piece])
		}
	}
}

func (s *sweeps[T]) takeClaims(m *machine, claims []claim[T]) {
	times, claimed := s.timesOf(m), engine.Scratch[int32](m, 0, len(s.fronts.Of(m)))
	clear(claimed)
	many := len(claims) >= len(claimed) // then finding their pieces costs more than answering all
	for _, c := range claims {
		if times[c.slot] = c.time; !many {
			claimed[s.resources.PieceOf(m, c.slot)] = 1
		}
	}
	for piece := range claimed {
		if many || claimed[piece] != 0 {
			s.answer(m, piece)
		}
	}
}

func (s *sweeps[T]) earliest(m *machine, piece int) T {
	from, to := s.resources.Slots(m, piece)
	return slices.Max(s.times.Of(m)[from:to]) &^ unanswered
}

// answer answers the claims on a piece that its front settles.
func (s *sweeps[T]) answer(m *machine, piece int) {
	front, times := s.earliest(m, piece), s.times.Of(m)
	if s.resources.Whole(m, piece) {
		s.fronts.Of(m)[piece] = front
	} else {
		front = max(front, s.elsewhere.Of(m)[min(piece, 1)])
	}
	twins := s.resources.Twins.Of(m)
	for slot, end := s.resources.Slots(m, piece); slot < end; slot++ {
		time := times[slot]
		first := time>>flagBits >= front>>flagBits
		if time&unanswered == 0 || !first && front&hasFired == 0 {
			continue
		}
		answer := layout.Note{Slot: twins[slot].Slot, Value: marked}
		if times[slot] &^= unanswered; first {
			answer.Value = int32(int64(time) >> (stepBits + flagBits))
		}
		s.answers.Send(m, int(twins[slot].Machine), answer)
	}
}

// pulse starts this round's waves, and tells the census whether any item is left.
func (s *sweeps[T]) pulse(m *machine) (own layout.Tally) {
	s.mergeFronts(m)
	standings := s.standings.Of(m)
	for _, span := range s.items.Spans.Of(m) {
		if standings[span.Piece].round >= 0 {
			s.itemTree.Start(m, span, standings[span.Piece])
		}
	}
	if first := s.firstOpen.Of(m); first != nil {
		for int(first[0]) < len(standings) && standings[first[0]].round < 0 {
			first[0]++
		}
		own.Most = min(int32(len(standings))-first[0], 1)
	}
	own.Sum = int32(len(s.anyFired.Take(m)))
	return own
}

func (s *sweeps[T]) mergeFronts(m *machine) {
	for _, span := range s.resources.Spans.Of(m) {
		if front := s.fronts.Of(m)[span.Piece]; front != withdrawn && front&hasFired == 0 {
			s.frontTree.Start(m, span, s.earliest(m, int(span.Piece)))
		}
	}
}

// leave puts the outcome where the other programs have theirs.
func (s *sweeps[T]) leave(m *machine) {
	standings := s.standings.Take(m)
	items := engine.Records[item](engine.Words(standings...))
	s.itemStates.Set(m, items)
	for piece, it := range standings {
		items[piece] = item{fate: idle}
		if j := -2 - it.round; j >= 0 {
			items[piece] = item{step: s.stepOf(m, piece, j), fate: j}
		}
	}
	s.elsewhere.Take(m)
	s.firstOpen.Take(m)
	times, fronts := s.times.Take(m), s.fronts.Take(m)
	marks := s.resourceMarks.Fill(m, len(fronts), noStep)
	for piece, front := range fronts {
		if front&hasFired != 0 {
			marks[piece] = int32(front >> flagBits & (1<<stepBits - 1))
		}
	}
	if s.algorithm == spec.Matching {
		firings := s.firings.Fill(m, len(fronts), 0)
		for slot, time := range times {
			if time&hasFired != 0 {
				firings[s.resources.PieceOf(m, int32(slot))]++
			}
		}
	}
}
