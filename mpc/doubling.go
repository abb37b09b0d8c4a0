package mpc

import (
	"maps"
	"slices"

	"github.com/setcover/setcover/mpc/internal/cone"
	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/mpc/internal/layout"
)

// Graph exponentiation. In a doubling, every cone asks its leaves for their cones
// and grafts them on, which doubles the length of the chains that it spans.
//
// A request uses up a ticket, and an item's tickets are only ever passed on, so it
// gets no more requests than its machine has room for. A request states how large
// the reply may be. If the cone is larger, or cannot give the asker a ticket for
// each leaf, the request waits until it can, or until the item is decided.

type doubling struct {
	planted  engine.Register[int32] // not empty from when the machine makes its cones until it drops them
	cones    engine.Register[int32] // a coneHead before each
	waiting  engine.Register[request]
	news     engine.Register[int32] // not empty if something has arrived
	parts    engine.Channel[int32]
	requests engine.Channel[request]
	replies  engine.Channel[int32]
	fates    engine.Channel[layout.Note] // to the other pieces of a split item
}

type coneHead struct {
	piece int32
	free  int32 // the cone's room, less its words and the quotas of its open requests
}

// A seedling is a cone that has been read from its machine's register.
type seedling struct {
	piece, free int32
	cone.Cone
}

type request struct {
	item        int32
	home, asker int32 // the machine and the piece of the cone that asks
	quota       int32 // twice the words that the reply may take, plus 1 if the asker is in the r_j steps
}

// A reply is followed by a cone, if the fate is open.
type reply struct {
	asker, item, quota int32
	fate               cone.Fate
}

func (w *windows) openDoubling() {
	e := w.engine
	w.planted, w.cones, w.waiting, w.news = engine.NewRegister[int32](e), engine.NewRegister[int32](e), engine.NewRegister[request](e), engine.NewRegister[int32](e)
	w.parts, w.replies = engine.NewChannel(e, w.joinParts), engine.NewChannel(e, w.graft)
	w.requests = engine.NewChannel(e, func(m *machine, mail []request) {
		w.waiting.Keep(m, mail)
		w.news.Fill(m, 1, 1)
	})
	w.fates = engine.NewChannel(e, func(m *machine, notes []layout.Note) {
		if len(w.planted.Of(m)) > 0 { // otherwise the phase has ended before this step
			w.itemStates.Of(m)[0].fate = notes[0].Value
		}
	})
}

func (c *seedling) append(words []int32) []int32 {
	return c.Append(append(words, engine.Words(coneHead{c.piece, c.free})...))
}

func (w *windows) takeCones(m *machine) (cones []seedling) {
	for words := w.cones.Take(m); len(words) > 0; {
		head := engine.Next[coneHead](&words)
		cones = append(cones, seedling{head.piece, head.free, cone.Read(&words)})
	}
	return cones
}

func (w *windows) putCones(m *machine, cones []seedling) {
	for _, c := range cones {
		w.cones.Set(m, c.append(w.cones.Of(m)))
	}
}

func (w *windows) dropCones(m *machine) {
	w.cones.Take(m)
	w.waiting.Take(m)
	w.news.Take(m)
	w.planted.Take(m)
}

// weight returns the room that a cone needs, with the shortest reply from each leaf.
func weight(c *cone.Cone) int { return c.Words() + len(c.Leaves)*engine.Room[reply]() }

// play reports whether the cone's item is decided.
func (w *windows) play(m *machine, c *seedling, known map[int32]cone.Fate) bool {
	fate := c.Play(known)
	if fate == cone.Open {
		w.gauges.cone.Note(m, c.Size())
		return false
	}
	it := &w.itemStates.Of(m)[c.piece]
	if it.fate = dropping; fate == cone.Fires {
		it.fate = firing
	}
	span, _ := w.items.SpanOf(m, int(c.piece))
	for to := span.First + 1; to <= span.Last; to++ {
		w.fates.Send(m, int(to), layout.Note{Value: it.fate})
	}
	return true
}

// advance sends what the last round has made possible.
func (w *windows) advance(m *machine) {
	if len(w.news.Take(m)) == 0 {
		return
	}
	before, cones := m.Sent(), w.takeCones(m)
	for i := range cones {
		w.ask(m, &cones[i])
	}
	waiting := slices.DeleteFunc(w.waiting.Take(m), func(r request) bool { return w.tellFate(m, r) })
	for _, urgent := range [...]int32{1, 0} {
		for i := range cones {
			waiting = w.shareCone(m, &cones[i], waiting, urgent)
		}
	}
	w.putCones(m, cones)
	w.waiting.Set(m, waiting)
	w.gauges.words.Note(m, m.Sent()-before)
}

// ask divides the cone's free room evenly among the leaves that it has not asked.
func (w *windows) ask(m *machine, c *seedling) {
	var fresh []*cone.Leaf
	for i := range c.Leaves {
		if !c.Leaves[i].Asked {
			fresh = append(fresh, &c.Leaves[i])
		}
	}
	for i, leaf := range fresh {
		quota := c.free / int32(len(fresh)-i)
		r := request{item: leaf.Item, home: int32(m.ID), asker: c.piece, quota: quota << 1}
		if w.itemStates.Of(m)[c.piece].step >= w.core {
			r.quota |= 1
		}
		c.free, leaf.Asked, leaf.Tickets = c.free-quota, true, leaf.Tickets-1
		w.requests.Send(m, int(leaf.Home), r)
	}
}

// tellFate answers a request if its item is decided.
func (w *windows) tellFate(m *machine, r request) bool {
	answer := reply{asker: r.asker, item: r.item, quota: r.quota >> 1}
	switch w.itemStates.Of(m)[w.items.Find(m, r.item)].fate {
	case firing:
		answer.fate = cone.Fires
	case dropping:
		answer.fate = cone.Drops
	default:
		return false
	}
	w.replies.Send(m, int(r.home), engine.Words(answer)...)
	return true
}

// shareCone answers as many of the urgent, or of the other, requests for a cone as
// its tickets and the machine's limit allow. It returns those that still wait.
func (w *windows) shareCone(m *machine, c *seedling, waiting []request, urgent int32) []request {
	size := engine.Room[reply]() + weight(&c.Cone)
	fits := func(r request) bool {
		return r.item == c.Nodes[0].Item && r.quota&1 == urgent && int(r.quota>>1) >= size
	}
	askers := 0
	for _, r := range waiting {
		if fits(r) {
			askers++
		}
	}
	askers = min(askers, (w.Words-engine.Postage[layout.Tally]()*2-m.Sent())/(engine.Postage[reply]()+c.Words()))
	portion := int32(1)
	if urgent == 0 && w.itemStates.Of(m)[c.piece].step >= w.core {
		portion = 2 // urgent requests may still be on their way
	}
	for _, leaf := range c.Leaves {
		askers = min(askers, int(leaf.Tickets/portion))
	}
	if askers <= 0 {
		return waiting
	}
	shared := cone.Cone{Nodes: c.Nodes, Leaves: slices.Clone(c.Leaves)}
	for i := range c.Leaves {
		shared.Leaves[i].Tickets, shared.Leaves[i].Asked = c.Leaves[i].Tickets/portion/int32(askers), false
		c.Leaves[i].Tickets -= shared.Leaves[i].Tickets * int32(askers)
	}
	return slices.DeleteFunc(waiting, func(r request) bool {
		if askers == 0 || !fits(r) {
			return false
		}
		askers--
		w.replies.Send(m, int(r.home), shared.Append(engine.Words(reply{asker: r.asker, item: r.item, quota: r.quota >> 1}))...)
		return true
	})
}

func (w *windows) graft(m *machine, mail []int32) {
	cones := w.takeCones(m)
	known := map[int32]cone.Fate{}
	for i := range cones {
		cones[i].free += int32(cones[i].Words())
	}
	for len(mail) > 0 {
		r := engine.Next[reply](&mail)
		var ancestors cone.Cone
		if r.fate == cone.Open {
			ancestors = cone.Read(&mail)
		} else {
			known[r.item] = r.fate
		}
		if i := slices.IndexFunc(cones, func(c seedling) bool { return c.piece == r.asker }); i >= 0 {
			cones[i].free += r.quota
			cones[i].Graft(ancestors)
		}
	}
	var open []seedling
	for _, c := range cones {
		if !w.play(m, &c, maps.Clone(known)) {
			c.free -= int32(c.Words())
			open = append(open, c)
		}
	}
	w.putCones(m, open)
	w.news.Fill(m, 1, 1)
}
