package layout

import (
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
)

// A Tally is what an all-reduce merges.
type Tally struct {
	Class, Most int32 // each merges to the greatest
	Sum         int32 // from 0, and stops at the greatest word
}

// Plus merges two tallies field by field.
func (a Tally) Plus(b Tally) Tally {
	return Tally{max(a.Class, b.Class), max(a.Most, b.Most), int32(min(int64(a.Sum)+int64(b.Sum), math.MaxInt32))}
}

// OfHighestClass is Plus for tallies of one class, and otherwise the higher.
func (a Tally) OfHighestClass(b Tally) Tally {
	switch {
	case a.Class > b.Class:
		return a
	case b.Class > a.Class:
		return b
	}
	return a.Plus(b)
}

// An AllReduce is a [Tree] over all machines, with relays of its own. Its waves
// share their rounds with whatever else the program sends.
type AllReduce struct {
	// Rounds is how long a wave takes.
	Rounds int

	*Layout
	tree   Tree[Tally]
	result engine.Register[Tally]
}

func (p *Plan) allReduceShape() treeShape {
	return treeShape{narrow: 2, fanIn: p.Words / engine.Postage[Tally]()}
}

func (l *Layout) newAllReduce() *AllReduce {
	everyone := []Span{{Last: int32(l.Informed - 1)}}
	a := &AllReduce{Layout: l, result: engine.NewRegister[Tally](l.engine), tree: Tree[Tally]{
		treeShape: l.allReduceShape(), merge: Tally.Plus,
		spans: func(*machine) []Span { return everyone }, firstRelay: func(Span) int { return l.Informed },
	}}
	a.tree.open(l.engine, l.Informed, func(m *machine, _ int, all Tally) { a.result.Fill(m, 1, all) })
	a.Rounds = a.tree.Rounds
	return a
}

// Start starts a wave with each machine's tally.
func (a *AllReduce) Start(own func(*machine) Tally) {
	a.engine.Compute(func(m *machine) {
		if m.ID < a.Informed {
			a.tree.Start(m, a.tree.lastSpan(m), own(m))
		}
	})
}

// Result returns that of the last wave to have arrived.
func (a *AllReduce) Result() Tally { return engine.Agreed(a.engine, a.result, a.Informed) }

// Now starts a wave, and waits for it.
func (a *AllReduce) Now(own func(*machine) Tally) Tally {
	a.Start(own)
	a.engine.Rounds(a.Rounds)
	return a.Result()
}

// NowByClass is Now with [Tally.OfHighestClass].
func (a *AllReduce) NowByClass(own func(*machine) Tally) Tally {
	a.tree.merge = Tally.OfHighestClass
	defer func() { a.tree.merge = Tally.Plus }()
	return a.Now(own)
}
