package mpc

import (
	"cmp"
	"slices"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
)

// Building H. Its items announce themselves, and each resource's announcements meet
// on one machine, its hub. The hub tells each item its followers, the later items on
// that resource. The item offers them its address, with tickets to ask it.

type sampling struct {
	members       engine.Register[member]
	announcements engine.Channel[announcement]
	funnel        *layout.Funnel[member]
	lists         engine.Channel[int32]
	offers        engine.Channel[offer]
}

// An announcement's grant is the number of earlier items on this resource, and of
// later ones, for which the item's machine has set room aside.
type announcement struct{ slot, step, grant int32 }

// A member is an item of H as a resource sees it.
type member struct {
	piece       int32 // of the resource, on the machine that holds this
	step, grant int32
	at          layout.Address
}

// A list heads the addresses of an item's followers on the resource in a slot.
type list struct {
	slot              int32
	earlier           int32 // the items before it
	followers, urgent int32 // the items after it, and those of them in the r_j steps
}

// An offer tells an item of an earlier one on the resource in a slot.
type offer struct {
	slot, item    int32
	home, tickets int32
}

// hasFiredAlready stands for the tickets of an item that waits for no other.
const hasFiredAlready = -1

func (w *windows) openSampling() {
	e := w.engine
	w.members = engine.NewRegister[member](e)
	w.announcements = engine.NewChannel(e, func(m *machine, mail []announcement) {
		for _, a := range mail {
			w.members.Append(m, member{int32(w.resources.PieceOf(m, a.slot)), a.step, a.grant, w.resources.Twins.Of(m)[a.slot]})
		}
	})
	relayRoom := min(w.Words-layout.FixedWords-2*w.Block, engine.MaxMessageWords) / engine.Room[member]()
	w.funnel = layout.NewFunnel(w.resources, relayRoom, func(m *machine, piece int, mail []member) {
		for _, arrived := range mail {
			arrived.piece = int32(piece)
			w.members.Append(m, arrived)
		}
	})
	w.lists, w.offers = engine.NewChannel(e, w.offerTickets), engine.NewChannel(e, w.plant)
}

func (w *windows) buildH() {
	w.engine.Round(w.announce)
	for round := range w.funnel.RoundsFor(w.widest) {
		w.engine.Round(func(m *machine) {
			w.funnel.Pass(m, round, func(piece, quota int) []member { return w.takeEarliest(m, piece, quota) })
		})
	}
	w.engine.Round(w.introduce)
	w.engine.Rounds(1)
	w.engine.Compute(func(m *machine) {
		if len(w.planted.Of(m)) == 0 {
			w.plant(m, nil)
		}
	})
	if w.Widest(w.items.Longest) > 1 {
		w.engine.Rounds(1)
	}
}

func (w *windows) inH(it item) bool { return it.fate == undecided && it.step >= w.last }

// spare returns the words that the rows of an item's machine leave idle.
func (w *windows) spare(m *machine) int {
	return min(w.Words-layout.FixedWords-m.Stored(), engine.MaxMessageWords)
}

func (w *windows) announce(m *machine) {
	w.stuck.Take(m)
	var all []announcement
	urgent := 0
	for piece, it := range w.itemStates.Of(m) {
		if !w.inH(it) {
			continue
		}
		if it.step < w.first && w.tooLong(m, piece) {
			w.cutAt(m, it.step)
			continue
		}
		for slot, end := w.items.Slots(m, piece); slot < end; slot++ {
			if w.countsAtSome(m, slot, w.first, w.last) {
				if all = append(all, announcement{slot: slot, step: it.step}); it.step >= w.core {
					urgent++
				}
			}
		}
	}
	for _, a := range all {
		// A neighbour costs at most an offer, and the heading of the list no more.
		grant := share(w.spare(m), urgent, len(all), a.step >= w.core)/engine.Postage[offer]() - 1
		twin := w.items.Twins.Of(m)[a.slot]
		w.announcements.Send(m, int(twin.Machine), announcement{twin.Slot, a.step, int32(max(grant, 0))})
	}
}

func earliestFirst(a, b member) int { return cmp.Compare(b.step, a.step) }

// takeEarliest removes a resource's members, and returns the earliest.
func (w *windows) takeEarliest(m *machine, piece, quota int) (taken []member) {
	w.members.Set(m, slices.DeleteFunc(w.members.Of(m), func(one member) bool {
		if int(one.piece) == piece {
			taken = append(taken, one)
		}
		return int(one.piece) == piece
	}))
	if slices.SortStableFunc(taken, earliestFirst); len(taken) > quota {
		w.cutAt(m, taken[quota].step)
	}
	return taken[:min(len(taken), quota)]
}

// A queue is the members of one resource that its hub has admitted, from the earliest.
type queue struct {
	members []member
	earlier int32 // the members before the last one's step
	limit   int32 // the last place that the members' grants allow for a follower
}

// admit returns the queues of as many members, in the order of their steps, as the
// grants and this machine's own limit allow.
func (w *windows) admit(m *machine, members []member) []queue {
	slices.SortStableFunc(members, earliestFirst)
	queues, room := make([]queue, len(w.resources.Pieces.Of(m))), min(w.Words, engine.MaxMessageWords)
	for _, next := range members {
		q := queues[next.piece]
		n := int32(len(q.members))
		if n == 0 || n+next.grant < q.limit {
			q.limit = n + next.grant
		}
		if n > 0 && q.members[n-1].step > next.step {
			q.earlier = n
		}
		room -= engine.Postage[list]() + int(q.earlier)*engine.Width[layout.Address]()
		if room < 0 || q.earlier > next.grant || q.earlier > 0 && n > q.limit {
			w.cutAt(m, next.step)
			break
		}
		q.members = append(q.members, next)
		queues[next.piece] = q
	}
	return queues
}

func (w *windows) introduce(m *machine) {
	members := w.members.Take(m)
	if len(members) == 0 {
		return
	}
	for _, q := range w.admit(m, members) {
		for i := 0; q.earlier > 0 && i < len(q.members); i++ {
			own := q.members[i]
			head, followers := list{slot: own.at.Slot}, []layout.Address(nil)
			for _, other := range q.members {
				if other.step > own.step {
					head.earlier++
				} else if other.step < own.step {
					if followers = append(followers, other.at); other.step >= w.core {
						head.urgent++
					}
				}
			}
			head.followers = int32(len(followers))
			w.lists.Send(m, int(own.at.Machine), append(engine.Words(head), engine.Words(followers...)...)...)
		}
	}
}

// A following is a list that has been read.
type following struct {
	list
	piece     int
	addresses []layout.Address
}

// offerTickets divides the machine's tickets among the followers of its items. A
// whole item with none before it fires, and so needs none.
func (w *windows) offerTickets(m *machine, mail []int32) {
	var lists []following
	waits := make([]bool, len(w.itemStates.Of(m)))
	for len(mail) > 0 {
		f := following{list: engine.Next[list](&mail)}
		f.piece, f.addresses = w.items.PieceOf(m, f.slot), engine.Several[layout.Address](&mail, f.followers)
		lists = append(lists, f)
		waits[f.piece] = waits[f.piece] || f.earlier > 0 || w.itemStates.Of(m)[f.piece].step < w.first && (w.sampled || !w.items.Whole(m, f.piece))
	}
	pools := w.ticketPools(m, lists, waits)
	for _, f := range lists {
		span, _ := w.items.SpanOf(m, f.piece)
		own := offer{item: w.items.Pieces.Of(m)[f.piece].Row, home: span.First, tickets: hasFiredAlready}
		for i, to := range f.addresses {
			if own.slot = to.Slot; waits[f.piece] {
				own.tickets = pools[f.piece].take(int32(i) < f.urgent)
			}
			w.offers.Send(m, int(to.Machine), own)
		}
	}
}
