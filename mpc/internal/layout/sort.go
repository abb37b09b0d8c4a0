package layout

import (
	"cmp"
	"slices"
	"sort"

	"github.com/setcover/setcover/mpc/internal/engine"
)

// sort orders the records by key, a block to each machine of the given side, by
// stable counting sorts from the lowest digit up.
func (l *Layout) sort() {
	if l.blocks == 1 {
		l.engine.Compute(func(m *machine) {
			slices.SortStableFunc(l.records.Of(m), func(a, b record) int { return cmp.Compare(a.key, b.key) })
		})
		return
	}
	e := l.engine
	p := &pass{Layout: l, counterShape: l.counters(), ofBlocks: engine.NewRegister[tally[int32]](e), ofCounters: engine.NewRegister[tally[int64]](e)}
	p.fromBlocks, p.fromCounters, p.fromPeers = engine.NewChannel(e, p.hearBlocks), engine.NewChannel(e, p.hearCounters), engine.NewChannel(e, p.hearPeers)
	p.toCounters, p.toBlocks, p.moves = engine.NewChannel(e, p.hearParent), engine.NewChannel(e, p.move), engine.NewChannel(e, p.place)
	e.Compute(func(m *machine) {
		if m.ID < p.blocks {
			p.count(m, copyOf(m, p.records.Of(m)), p.digitAt(0))
		}
	})
	for ; p.number < l.passes; p.number++ {
		p.digit = p.digitAt(p.number)
		e.Rounds(p.rounds)
	}
}

// A tally counts some records: those with a lower digit than its own, and those with it.
type tally[T int32 | int64] struct{ lower, own T }

// Each digit has a tree of counters, which turns the blocks' tallies into the
// position of each block's first record with that digit. The counters are on the
// machines of the sorted side, which are still empty. Those of the top level tell
// each other their sums, which spares a round.
type counterShape struct {
	levels           []counterLevel
	digits           int // that one counter has
	columns          int // counters for each group
	machines, rounds int
}

// A counterLevel's groups have fanIn children each, and are numbered from first.
type counterLevel struct{ first, groups, fanIn int }

// counters gives a counter as many digits as cost no further round, to spare messages.
func (p *Plan) counters() (s counterShape) {
	if p.blocks == 1 {
		return s
	}
	fewest := p.countersWith(1).rounds
	most := min(p.radix, p.Words/32) // a tree needs room for some children
	return p.countersWith(1 + sort.Search(most-1, func(i int) bool { return p.countersWith(i+2).rounds > fewest }))
}

func (p *Plan) countersWith(digits int) counterShape {
	// Half a machine keeps its children's tallies, and the other half hears its peers.
	low := p.Words / 2 / (digits * engine.Width[tally[int32]]())
	high := p.Words / 2 / (digits*engine.Width[tally[int64]]() + engine.ReceiveOverhead)
	s, level := counterShape{digits: digits, columns: ceilDiv(p.radix, digits)}, counterLevel{groups: ceilDiv(p.blocks, low), fanIn: low}
	for s.levels = append(s.levels, level); level.groups > high; s.levels = append(s.levels, level) {
		level = counterLevel{first: level.first + level.groups, groups: ceilDiv(level.groups, high), fanIn: high}
	}
	s.machines, s.rounds = (level.first+level.groups)*s.columns, 2*len(s.levels)+min(level.groups, 2)
	return s
}

// A pass sorts by one digit.
type pass struct {
	*Layout
	counterShape
	number int
	digit  digit

	ofBlocks                engine.Register[tally[int32]]
	ofCounters              engine.Register[tally[int64]]
	fromBlocks              engine.Channel[tally[int32]]
	fromCounters, fromPeers engine.Channel[tally[int64]]
	toCounters, toBlocks    engine.Channel[int64]
	moves                   engine.Channel[record]
}

func (p *pass) counter(level, group, column int) int {
	return p.blocks + (p.levels[level].first+group)*p.columns + column
}

// role undoes counter.
func (p *pass) role(m *machine) (level, group, column int) {
	group, column = (m.ID-p.blocks)/p.columns, (m.ID-p.blocks)%p.columns
	for ; group >= p.levels[level].groups; level++ {
		group -= p.levels[level].groups
	}
	return level, group, column
}

// byDigit writes the records to sorted in a stable order of their digits, and returns the digits' tallies.
func (p *pass) byDigit(m *machine, sorted, records []record, digit digit) []tally[int32] {
	tallies := engine.Scratch[tally[int32]](m, 0, p.columns*p.digits)
	clear(tallies)
	for _, r := range records {
		tallies[digit.of(r.key)].lower++
	}
	var before int32
	for d, t := range tallies {
		tallies[d].lower, before = before, before+t.lower
	}
	for _, r := range records {
		t := &tallies[digit.of(r.key)]
		sorted[t.lower+t.own] = r
		t.own++
	}
	return tallies
}

func copyOf(m *machine, records []record) []record {
	return append(engine.Scratch[record](m, 1, len(records))[:0], records...)
}

// count starts a pass on a block.
func (p *pass) count(m *machine, records []record, digit digit) {
	tallies := p.byDigit(m, p.records.Resize(m, len(records)), records, digit)
	first := p.counter(0, m.ID/p.levels[0].fanIn, 0)
	for column := range p.columns {
		p.fromBlocks.Send(m, first+column, tallies[column*p.digits:][:p.digits]...)
	}
}

// totals adds up the tallies of each digit.
func totals[T int32 | int64](tallies []tally[T], digits int) []tally[int64] {
	sums := make([]tally[int64], digits)
	for child := range slices.Chunk(tallies, digits) {
		for d, t := range child {
			sums[d].lower, sums[d].own = sums[d].lower+int64(t.lower), sums[d].own+int64(t.own)
		}
	}
	return sums
}

func (p *pass) hearBlocks(m *machine, mail []tally[int32]) {
	if p.ofBlocks.Keep(m, mail); p.levels[0].groups > 1 {
		p.report(m, totals(mail, p.digits))
	} else {
		p.hearPeers(m, totals(mail, p.digits))
	}
}

func (p *pass) hearCounters(m *machine, mail []tally[int64]) {
	p.ofCounters.Keep(m, mail)
	p.report(m, totals(mail, p.digits))
}

func (p *pass) report(m *machine, sums []tally[int64]) {
	level, group, column := p.role(m)
	if level+1 < len(p.levels) {
		p.fromCounters.Send(m, p.counter(level+1, group/p.levels[level+1].fanIn, column), sums...)
		return
	}
	for peer := range p.levels[level].groups {
		p.fromPeers.Send(m, p.counter(level, peer, column), sums...)
	}
}

func (p *pass) hearPeers(m *machine, mail []tally[int64]) {
	_, group, _ := p.role(m)
	all, earlier, starts := totals(mail, p.digits), totals(mail[:group*p.digits], p.digits), make([]int64, p.digits)
	for d := range starts {
		starts[d] = all[d].lower + earlier[d].own
	}
	p.hearParent(m, starts)
}

// hearParent takes the position of the group's first record with each of its digits.
func (p *pass) hearParent(m *machine, next []int64) {
	level, group, column := p.role(m)
	child, positions := group*p.levels[level].fanIn, make([]int64, 0, p.digits)
	for tallies := range slices.Chunk(p.ofCounters.Take(m), p.digits) {
		p.toCounters.Send(m, p.counter(level-1, child, column), next...)
		for d, t := range tallies {
			next[d] += t.own
		}
		child++
	}
	for tallies := range slices.Chunk(p.ofBlocks.Take(m), p.digits) {
		for d, t := range tallies {
			if t.own > 0 {
				positions, next[d] = append(positions, next[d]), next[d]+int64(t.own)
			}
		}
		if len(positions) > 0 {
			p.toBlocks.Send(m, child, positions...)
		}
		child, positions = child+1, positions[:0]
	}
}

// move takes the position for each digit that the block has, in order.
func (p *pass) move(m *machine, positions []int64) {
	records, block := p.records.Of(m), int64(p.Block)
	p.records.Resize(m, 0)
	for _, position := range positions {
		n := p.digit.run(records)
		for to, room := position/block, int(block-position%block); n > 0; to, room = to+1, p.Block {
			count := min(n, room)
			p.moves.Send(m, int(to), records[:count]...)
			records, n = records[count:], n-count
		}
	}
}

// place needs no positions: the mail is in order of sender. Most blocks get only one digit.
func (p *pass) place(m *machine, mail []record) {
	if p.digit.run(mail) < len(mail) {
		p.byDigit(m, mail, copyOf(m, mail), p.digit)
	}
	if p.number+1 < p.passes {
		p.count(m, mail, p.digitAt(p.number+1))
	} else {
		p.records.Keep(m, mail)
	}
}
