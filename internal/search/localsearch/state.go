package localsearch

import (
	"math/rand/v2"

	"github.com/setcover/setcover/spec"
)

type setState struct {
	// score is, outside the cover, the weight of the set's uncovered elements (its
	// gain), and inside, that of the elements which it alone covers (its loss).
	score   int64
	moved   uint32 // the step at which it last entered or left
	chosen  bool
	inBest  bool
	changed bool // listed in search.changed
	blocked bool // it has left, and none of its elements has changed since
}

type elementState struct {
	times  int32 // chosen sets that contain it
	owners int32 // their exclusive or, which names the owner when there is one
	weight int32
	place  int32 // in search.uncovered
}

// A search is one walk among sets that cost less than the best cover so far.
type search struct {
	in        *spec.Instance
	ledger    ledger
	random    *rand.PCG
	sets      []setState
	elements  []elementState
	cover     []int32 // the chosen sets that may leave
	place     []int32 // of a set in cover
	uncovered []int32
	changed   []int32 // sets that moved since the best cover, which is thus saved without a copy
	relieved  []int32 // sets whose loss the latest additions lowered
	relief    []int64 // scratch of weigh, by set; nil unless the steps are exchanges
	near      []int32 // likewise
	step      uint32
	work      int64
}

// rowWork is the charge for reaching a row, beside one unit for each entry.
const rowWork = 8

// newSearch starts from a cover. Free sets, and sets that alone contain some
// element, are chosen for good.
func newSearch(p *prices, cover []int32, random *rand.PCG, how style) *search {
	in := p.in
	x := &search{
		in: in, ledger: ledger{prices: p}, random: random, step: longestRest, cover: make([]int32, 0, len(cover)),
		sets: make([]setState, in.NumSets()), place: make([]int32, in.NumSets()), elements: make([]elementState, in.NumElements()),
	}
	for t := range int32(in.NumElements()) {
		if owners := in.SetsOf(t); len(owners) == 1 {
			x.fix(owners[0])
		}
	}
	for s, inverse := range p.inverse {
		if inverse == 0 {
			x.fix(int32(s))
		}
	}
	for _, s := range cover {
		if !x.sets[s].chosen {
			x.enlist(s)
			x.begin(s, 1)
		}
	}
	for t := range x.elements {
		e := &x.elements[t]
		if e.weight = how.firstWeight; e.times == 1 {
			x.sets[e.owners].score += int64(how.firstWeight)
		}
	}
	if how.exchanges {
		x.relief = make([]int64, in.NumSets())
	}
	x.ledger.record()
	return x
}

// fix counts s twice, so that its elements never add to a loss or a gain.
func (x *search) fix(s int32) {
	if !x.sets[s].chosen {
		x.begin(s, 2)
	}
}

func (x *search) begin(s, times int32) {
	x.sets[s].chosen, x.sets[s].inBest = true, true
	x.ledger.buy(s)
	for _, t := range x.in.Set(s) {
		x.elements[t].times += times
		x.elements[t].owners ^= s
	}
}

func (x *search) enlist(s int32) {
	x.place[s] = int32(len(x.cover))
	x.cover = append(x.cover, s)
}

func (x *search) add(s int32) {
	x.enlist(s)
	x.ledger.buy(s)
	gain := x.sets[s].score
	for _, t := range x.in.Set(s) {
		e := &x.elements[t]
		switch e.times++; e.times {
		case 1:
			last := x.uncovered[len(x.uncovered)-1]
			x.uncovered[e.place], x.elements[last].place = last, e.place
			x.uncovered = x.uncovered[:len(x.uncovered)-1]
			x.spread(t, -int64(e.weight))
		case 2:
			x.sets[e.owners].score -= int64(e.weight)
			x.relieved = append(x.relieved, e.owners)
		}
		e.owners ^= s
	}
	x.finishMove(s, gain, true)
}

func (x *search) remove(s int32) {
	last := x.cover[len(x.cover)-1]
	x.cover[x.place[s]], x.place[last] = last, x.place[s]
	x.cover = x.cover[:len(x.cover)-1]
	x.ledger.sell(s)
	loss := x.sets[s].score
	for _, t := range x.in.Set(s) {
		e := &x.elements[t]
		e.owners ^= s
		switch e.times--; e.times {
		case 0:
			e.place = int32(len(x.uncovered))
			x.uncovered = append(x.uncovered, t)
			x.spread(t, int64(e.weight))
		case 1:
			x.sets[e.owners].score += int64(e.weight)
		}
	}
	x.finishMove(s, loss, false)
}

// spread tells the sets of t that it became covered or uncovered.
func (x *search) spread(t int32, change int64) {
	owners, sets := x.in.SetsOf(t), x.sets
	for _, s := range owners {
		sets[s].score += change
		sets[s].blocked = false
	}
	x.work += rowWork + int64(len(owners))
}

// finishMove restores the score of s: what it gained is what it would now lose.
func (x *search) finishMove(s int32, score int64, chosen bool) {
	state := &x.sets[s]
	if !state.changed {
		x.changed = append(x.changed, s)
	}
	*state = setState{score: score, moved: x.step, chosen: chosen, inBest: state.inBest, changed: true, blocked: !chosen}
	x.work += 2 * (rowWork + int64(len(x.in.Set(s))))
}

func (x *search) raise(t int32) {
	x.elements[t].weight++
	owners, sets := x.in.SetsOf(t), x.sets
	for _, s := range owners {
		sets[s].score++
	}
	x.work += rowWork + int64(len(owners))
}

// record makes the chosen sets, which are a cover, the best one.
func (x *search) record() {
	for _, s := range x.changed {
		x.sets[s].inBest, x.sets[s].changed = x.sets[s].chosen, false
	}
	x.changed = x.changed[:0]
	x.ledger.record()
}

// best returns the best cover in ascending order.
func (x *search) best() []int32 {
	cover := make([]int32, 0, x.ledger.bestCount)
	for s := range x.sets {
		if x.sets[s].inBest {
			cover = append(cover, int32(s))
		}
	}
	return cover
}
