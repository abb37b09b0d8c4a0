package layout

import "github.com/setcover/setcover/mpc/internal/engine"

// A run is some consecutive sorted records with one key.
type run struct{ key, length int32 }

func (r run) lengthOf(key int32) int32 {
	if r.key != key {
		return 0
	}
	return r.length
}

// A stretch sums up consecutive sorted records. The zero stretch has none.
type stretch struct {
	first, last run
	longest     lengths
}

type lengths struct{ given, sorted int32 }

// A border is what lies around a stretch, with the longest rows of all.
type border struct {
	before, after run
	longest       lengths
}

func single(r run) stretch { return stretch{first: r, last: r, longest: lengths{sorted: r.length}} }

func (a stretch) then(b stretch) stretch {
	joined := stretch{first: a.first, last: b.last, longest: lengths{max(a.longest.given, b.longest.given), max(a.longest.sorted, b.longest.sorted)}}
	switch {
	case a.last.length == 0:
		joined.first = b.first
	case b.first.length == 0:
		joined.last = a.last
	case a.last.key == b.first.key:
		middle := run{key: a.last.key, length: a.last.length + b.first.length}
		joined.longest.sorted = max(joined.longest.sorted, middle.length)
		if a.first.key == middle.key {
			joined.first = middle
		}
		if b.last.key == middle.key {
			joined.last = middle
		}
	}
	return joined
}

func join(stretches []stretch) (all stretch) {
	for _, s := range stretches {
		all = all.then(s)
	}
	return all
}

// scan tells each block how far its first and last keys reach beyond it, and the
// longest rows. The nodes of its tree are on the machines of the sorted side.
func (l *Layout) scan() {
	e := l.engine
	s := &scanner{Layout: l, fanIn: l.Words / engine.Postage[border](), children: engine.NewRegister[stretch](e), tiers: []tier{{nodes: l.blocks}}}
	for t := s.tiers[0]; t.nodes > 1; s.tiers = append(s.tiers, t) {
		t = tier{first: t.first + t.nodes, nodes: ceilDiv(t.nodes, s.fanIn)}
	}
	s.up = engine.NewChannel(e, func(m *machine, mail []stretch) {
		s.children.Keep(m, mail)
		s.report(m, join(mail))
	})
	s.down = engine.NewChannel(e, s.handDown)
	e.Compute(func(m *machine) {
		if m.ID < l.blocks {
			s.report(m, s.ownStretch(m))
		}
	})
	e.Rounds(2 * (len(s.tiers) - 1))
}

type scanner struct {
	*Layout
	fanIn    int
	tiers    []tier // from the blocks to the root
	children engine.Register[stretch]
	up       engine.Channel[stretch]
	down     engine.Channel[border]
}

// A tier is a level of the tree, whose nodes are on consecutive machines.
type tier struct{ first, nodes int }

func (s *scanner) role(m *machine) (level, node int) {
	for m.ID >= s.tiers[level].first+s.tiers[level].nodes {
		level++
	}
	return level, m.ID - s.tiers[level].first
}

func (s *scanner) ownStretch(m *machine) (all stretch) {
	for _, own := range s.longest.Take(m) {
		all.longest = own
	}
	for records := s.records.Of(m); len(records) > 0; {
		n := 1
		for n < len(records) && records[n].key == records[0].key {
			n++
		}
		all, records = all.then(single(run{key: records[0].key, length: int32(n)})), records[n:]
	}
	return all
}

func (s *scanner) report(m *machine, own stretch) {
	if level, node := s.role(m); level+1 < len(s.tiers) {
		s.up.Send(m, s.tiers[level+1].first+node/s.fanIn, own)
	} else {
		s.handDown(m, []border{{longest: own.longest}})
	}
}

func (s *scanner) handDown(m *machine, mail []border) {
	level, node := s.role(m)
	if level == 0 {
		s.borders.Keep(m, mail)
		return
	}
	outer, stretches := mail[0], s.children.Take(m)
	borders := make([]border, len(stretches))
	before, after := single(outer.before), single(outer.after)
	for i := range stretches {
		mirror := len(stretches) - 1 - i
		borders[i].before, borders[mirror].after, borders[i].longest = before.last, after.first, outer.longest
		before, after = before.then(stretches[i]), stretches[mirror].then(after)
	}
	for i, b := range borders {
		s.down.Send(m, s.tiers[level-1].first+node*s.fanIn+i, b)
	}
}
