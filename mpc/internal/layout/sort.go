package layout

import (
	"cmp"
	"slices"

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
	p := &pass{Layout: l, counterShape: l.counters(), unit: 1, ofBlocks: engine.NewRegister[tally[int32]](e), ofCounters: engine.NewRegister[tally[int64]](e)}
	p.fromBlocks, p.fromCounters, p.fromPeers = engine.NewChannel(e, p.hearBlocks), engine.NewChannel(e, p.hearCounters), engine.NewChannel(e, p.hearPeers)
	p.toCounters, p.toBlocks, p.moves = engine.NewChannel(e, p.hearParent), engine.NewChannel(e, p.move), engine.NewChannel(e, p.place)
	for range l.passes {
		e.Compute(p.count)
		e.Rounds(p.rounds)
		p.unit *= uint32(l.radix)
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
	digits           int // that one counter has; more than one only if the blocks are few
	columns          int // counters for each group
	machines, rounds int
}

// A counterLevel's groups have fanIn children each, and are numbered from first.
type counterLevel struct{ first, groups, fanIn int }

func (p *Plan) counters() (s counterShape) {
	if p.blocks == 1 {
		return s
	}
	// Half a machine keeps its children's tallies, and the other half hears its peers.
	low, high := p.Words/engine.Postage[tally[int32]](), p.Words/2/engine.Room[tally[int64]]()
	s.digits = min(max(1, low/p.blocks), p.radix)
	s.columns = ceilDiv(p.radix, s.digits)
	level := counterLevel{groups: ceilDiv(p.blocks, low), fanIn: low}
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
	unit uint32 // the weight of the digit

	ofBlocks                engine.Register[tally[int32]]
	ofCounters              engine.Register[tally[int64]]
	fromBlocks              engine.Channel[tally[int32]]
	fromCounters, fromPeers engine.Channel[tally[int64]]
	toCounters, toBlocks    engine.Channel[int64]
	moves                   engine.Channel[record]
}

func (p *pass) digit(r record) int { return int(uint32(r.key) / p.unit % uint32(p.radix)) }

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

// byDigit returns the records in a stable order of their digits, and the digits' tallies.
func (p *pass) byDigit(records []record) ([]record, []tally[int32]) {
	tallies, digits := make([]tally[int32], p.columns*p.digits), make([]int32, len(records))
	for i, r := range records {
		digits[i] = int32(p.digit(r))
		tallies[digits[i]].own++
	}
	for d := 1; d < len(tallies); d++ {
		tallies[d].lower, tallies[d-1].own = tallies[d-1].lower+tallies[d-1].own, 0
	}
	tallies[len(tallies)-1].own = 0
	sorted := make([]record, len(records))
	for i, r := range records {
		t := &tallies[digits[i]]
		sorted[t.lower+t.own] = r
		t.own++
	}
	return sorted, tallies
}

func (p *pass) count(m *machine) {
	if m.ID >= p.blocks {
		return
	}
	sorted, tallies := p.byDigit(p.records.Of(m))
	p.records.Set(m, sorted)
	for column := range p.columns {
		p.fromBlocks.Send(m, p.counter(0, m.ID/p.levels[0].fanIn, column), tallies[column*p.digits:][:p.digits]...)
	}
}

// total adds up every stride-th tally.
func total[T int32 | int64](tallies []tally[T], stride int) (sum tally[int64]) {
	for i := 0; i < len(tallies); i += stride {
		sum.lower, sum.own = sum.lower+int64(tallies[i].lower), sum.own+int64(tallies[i].own)
	}
	return sum
}

func (p *pass) hearBlocks(m *machine, mail []tally[int32]) {
	p.ofBlocks.Keep(m, mail)
	if p.levels[0].groups > 1 {
		p.report(m, total(mail, 1))
		return
	}
	starts := make([]int64, p.digits)
	for d := range starts {
		starts[d] = total(mail[d:], p.digits).lower
	}
	p.hearParent(m, starts)
}

func (p *pass) hearCounters(m *machine, mail []tally[int64]) {
	p.ofCounters.Keep(m, mail)
	p.report(m, total(mail, 1))
}

func (p *pass) report(m *machine, sum tally[int64]) {
	level, group, column := p.role(m)
	if level+1 < len(p.levels) {
		p.fromCounters.Send(m, p.counter(level+1, group/p.levels[level+1].fanIn, column), sum)
		return
	}
	for peer := range p.levels[level].groups {
		p.fromPeers.Send(m, p.counter(level, peer, column), sum)
	}
}

func (p *pass) hearPeers(m *machine, mail []tally[int64]) {
	_, group, _ := p.role(m)
	p.hearParent(m, []int64{total(mail, 1).lower + total(mail[:group], 1).own})
}

// hearParent takes the position of the group's first record with each of its digits.
func (p *pass) hearParent(m *machine, next []int64) {
	level, group, column := p.role(m)
	first := group * p.levels[level].fanIn
	for child, t := range p.ofCounters.Take(m) {
		p.toCounters.Send(m, p.counter(level-1, first+child, column), next[0])
		next[0] += t.own
	}
	for i, t := range p.ofBlocks.Take(m) {
		if t.own > 0 {
			p.toBlocks.Send(m, first+i/p.digits, next[i%p.digits])
			next[i%p.digits] += int64(t.own)
		}
	}
}

// move takes the position for each digit that the block has, in order.
func (p *pass) move(m *machine, positions []int64) {
	records, block := p.records.Take(m), int64(p.Block)
	for _, position := range positions {
		n := 1
		for digit := p.digit(records[0]); n < len(records) && p.digit(records[n]) == digit; {
			n++
		}
		for n > 0 {
			count := min(n, int(block-position%block))
			p.moves.Send(m, int(position/block), records[:count]...)
			records, position, n = records[count:], position+int64(count), n-count
		}
	}
}

// place needs no positions: the mail is in order of sender.
func (p *pass) place(m *machine, mail []record) {
	sorted, _ := p.byDigit(mail)
	p.records.Set(m, sorted)
}
