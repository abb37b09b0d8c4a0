package mpc

import (
	"cmp"
	"slices"

	"github.com/setcover/setcover/mpc/internal/cone"
	"github.com/setcover/setcover/mpc/internal/engine"
)

// How a machine's idle room is divided: a third for the requests that its tickets
// allow, and the rest for cones. A split item has a fixed room on its first machine.

// wholeRoom returns the words for the machine's whole items.
func (w *windows) wholeRoom(m *machine) int {
	room := w.spare(m)
	for _, span := range w.items.Spans.Of(m) {
		if int(span.First) == m.ID && w.itemStates.Of(m)[span.Piece].step >= w.last {
			room -= w.homeRoom
		}
	}
	return max(room, 0)
}

func ticketsIn(room int) int { return room / 3 / engine.Room[request]() }
func conesIn(room int) int   { return room - room/3 }

// A pool hands out tickets.
type pool struct{ tickets, left, urgent, claimants int }

func (p *pool) take(urgent bool) int32 {
	n := share(p.tickets, p.urgent, p.claimants, urgent)
	if n == 0 && p.urgent == 0 {
		n = 1
	}
	n = min(n, p.left)
	p.left -= n
	return int32(n)
}

// ticketPools returns the pool of each piece that waits. The whole items share one.
func (w *windows) ticketPools(m *machine, lists []following, waits []bool) []*pool {
	newPool := func(tickets int) *pool { return &pool{tickets: tickets, left: tickets} }
	pools := slices.Repeat([]*pool{newPool(ticketsIn(w.wholeRoom(m)))}, len(waits))
	for _, span := range w.items.Spans.Of(m) {
		pools[span.Piece] = newPool(ticketsIn(w.homeRoom) / span.Machines())
	}
	for _, f := range lists {
		if waits[f.piece] {
			pools[f.piece].claimants += int(f.followers)
			pools[f.piece].urgent += int(f.urgent)
		}
	}
	return pools
}

// plant turns the offers into cones. The pieces of a split item send their parts to
// its first machine.
func (w *windows) plant(m *machine, offers []offer) {
	slices.SortFunc(offers, func(a, b offer) int { return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(a.item, b.item)) })
	var whole []seedling
	room, items := conesIn(w.wholeRoom(m)), w.itemStates.Of(m)
	for piece, it := range items {
		if !w.inH(it) {
			continue
		}
		n, end := 0, w.items.Pieces.Of(m)[piece].End
		for n < len(offers) && offers[n].slot < end {
			n++
		}
		span, split := w.items.SpanOf(m, piece)
		switch {
		case it.step == w.first:
			items[piece].fate = firing
		case !split:
			whole = append(whole, seedling{piece: int32(piece), Cone: w.partOf(m, piece, offers[:n])})
		case !w.tooLong(m, piece):
			part := w.partOf(m, piece, offers[:n])
			if words := part.Append(nil); len(words)+engine.ReceiveOverhead <= w.homeRoom/span.Machines() {
				w.parts.Send(m, int(span.First), words...)
			} else {
				w.cutAt(m, it.step)
			}
		}
		offers = offers[n:]
	}
	w.settleIn(m, whole, room)
	w.planted.Fill(m, 1, 1)
}

// partOf writes the tests of one piece. Their slack is still the piece's score.
func (w *windows) partOf(m *machine, piece int, offers []offer) cone.Cone {
	own := w.itemStates.Of(m)[piece].step
	root := cone.Node{Item: w.items.Pieces.Of(m)[piece].Row}
	var part cone.Cone
	for step := own; step == own || w.sampled && step < w.first; step++ {
		test := cone.Test{Slack: w.score(m, piece, step)}
		for rest := offers; len(rest) > 0; {
			slot, threat, lost := rest[0].slot, cone.Threat{Weight: 1}, false
			for ; len(rest) > 0 && rest[0].slot == slot; rest = rest[1:] {
				if o := rest[0]; w.steps.Of(o.item) > int(step) {
					threat.Items, lost = append(threat.Items, o.item), lost || o.tickets == hasFiredAlready
				}
			}
			switch {
			case len(threat.Items) == 0 || !w.counts(m, slot, step):
			case lost:
				test.Slack--
			default:
				test.Add(threat)
			}
		}
		root.Tests = append(root.Tests, test)
	}
	part.Nodes = []cone.Node{root}
	for _, o := range offers {
		if o.tickets != hasFiredAlready {
			part.AddLeaf(cone.Leaf{Item: o.item, Home: o.home, Tickets: o.tickets})
		}
	}
	return part
}

// joinParts makes the cone of the split item that starts on the machine.
func (w *windows) joinParts(m *machine, mail []int32) {
	spans := w.items.Spans.Of(m)
	whole := seedling{piece: spans[len(spans)-1].Piece, Cone: cone.Read(&mail)}
	for tests := whole.Nodes[0].Tests; len(mail) > 0; {
		part := cone.Read(&mail)
		for i, test := range part.Nodes[0].Tests {
			tests[i].Slack += test.Slack
			tests[i].Threats = append(tests[i].Threats, test.Threats...)
		}
		for _, leaf := range part.Leaves {
			whole.AddLeaf(leaf)
		}
	}
	w.settleIn(m, []seedling{whole}, conesIn(w.homeRoom))
}

// settleIn decides the new cones that it can, and divides the room among the others.
func (w *windows) settleIn(m *machine, cones []seedling, room int) {
	step := func(c seedling) int32 { return w.itemStates.Of(m)[c.piece].step }
	var open []seedling
	for _, c := range cones {
		need := w.need(m, int(c.piece))
		for i := range c.Nodes[0].Tests {
			c.Nodes[0].Tests[i].Slack -= need
		}
		if !w.play(m, &c, map[int32]cone.Fate{}) {
			open = append(open, c)
		}
	}
	slices.SortStableFunc(open, func(a, b seedling) int { return cmp.Compare(step(b), step(a)) })
	urgent := 0
	for urgent < len(open) && step(open[urgent]) >= w.core {
		urgent++
	}
	if urgent > 0 && urgent < len(open) {
		w.house(m, open[:urgent], room/2)
		open, room = open[urgent:], room/2
	}
	w.house(m, open, room)
}

// house gives the cones what they need now, from the earliest, and equal shares of
// the rest. One that does not fit, or has a leaf without a ticket, cuts the phase.
func (w *windows) house(m *machine, cones []seedling, room int) {
	for i, c := range cones {
		need := engine.Width[coneHead]() + weight(&c.Cone)
		if need > room || slices.ContainsFunc(c.Leaves, func(l cone.Leaf) bool { return l.Tickets == 0 }) {
			w.cutAt(m, w.itemStates.Of(m)[c.piece].step)
			cones = cones[:i]
			break
		}
		room -= need
	}
	for _, c := range cones {
		c.free = int32(room/len(cones) + len(c.Leaves)*engine.Room[reply]())
		w.cones.Set(m, c.append(w.cones.Of(m)))
		w.news.Fill(m, 1, 1)
	}
}
