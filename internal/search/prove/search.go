package prove

import (
	"cmp"
	"context"
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/search/reduce"
)

// A search works on the components of a problem's kernel. The bound and the solution take turns,
// or with several threads go on side by side.
type search struct {
	*problem
	kernel     *reduce.Part
	components []*component
	floor      int64 // the bound that the prices gave
	random     *rand.Rand
	stored     extent
	// going reports whether the search for the bound is to go on. It may first wait for its next turn.
	going func() bool
}

func (p *problem) newSearch(ctx context.Context, ones []int32, floor int64) *search {
	rules, work := reduce.AllRules, 200_000_000+100*int64(p.NumMemberships())
	if p.matching {
		work = 0 // the rules are for covers
	} else if p.KeepDominated {
		rules = reduce.KeepDominated
	}
	kernel, _ := reduce.Kernel(ctx, p.Instance, ones, rules, work)
	s := &search{problem: p, kernel: kernel, floor: floor, random: rand.New(rand.NewPCG(p.Seed, 3))}
	units := slices.Repeat([]int64{1}, kernel.MaxFrequency())
	for _, place := range reduce.Components(kernel) {
		s.components = append(s.components, s.newComponent(place, units))
	}
	adopt(kernel.Cover, s.components)
	return s
}

func (s *search) newComponent(place reduce.Component, units []int64) *component {
	m := &model{names: s.kernel.Sets[place.Sets.From:place.Sets.To]}
	for _, name := range m.names {
		m.costs = append(m.costs, s.costs[name])
	}
	c := &component{model: m, search: s, place: place, divisor: lowestTerms(m.costs), proof: newNode()}
	for t := place.Elements.From; t < place.Elements.To; t++ {
		origin := s.kernel.Elements[t]
		if demand := s.demand(origin); demand > 0 {
			variables, length := slices.Clone(s.kernel.SetsOf(t)), int64(len(s.SetsOf(origin)))
			for i := range variables {
				variables[i] -= place.Sets.From
			}
			r := newRow(variables, units[:len(variables)], demand, &fact{row: int(origin), length: length, size: 2*length + 2})
			r.price, m.rows = s.Prices[origin]/s.rough(c.divisor), append(m.rows, r)
		}
	}
	c.best = solution{lists.UpTo(len(m.costs)), sizeOf(m.costs) / 2}
	return c
}

// adopt takes from a solution of the kernel, or of some of its components, whatever is no dearer.
func adopt(ones []int32, of []*component) {
	ones = slices.Sorted(slices.Values(ones))
	for _, c := range of {
		from, _ := slices.BinarySearch(ones, c.place.Sets.From)
		to, _ := slices.BinarySearch(ones, c.place.Sets.To)
		var own solution
		for _, v := range ones[from:to] {
			own.ones, own.cost = append(own.ones, v-c.place.Sets.From), own.cost+c.costs[v-c.place.Sets.From]
		}
		if own.cost <= c.best.cost {
			c.best = own
		}
	}
}

// onesOf returns the best solutions of some components, by the kernel's numbers.
func onesOf(components []*component) (ones []int32) {
	for _, c := range components {
		for _, v := range c.best.ones {
			ones = append(ones, c.place.Sets.From+v)
		}
	}
	return ones
}

func (s *search) solution() []int32 { return s.kernel.Lift(onesOf(s.components)) }

func rangeOf(components []*component) (lower, upper int64) {
	for _, c := range components {
		lower, upper = lower+c.divisor*c.proof.bound, upper+c.divisor*c.best.cost
	}
	return lower, upper
}

func (s *search) lower() int64 {
	lower, _ := rangeOf(s.components)
	return lower + s.costOf(s.kernel.Fixed)
}

func (s *search) upper() int64 {
	_, upper := rangeOf(s.components)
	return upper + s.costOf(s.kernel.Fixed)
}

func (s *search) open() []*component {
	return slices.DeleteFunc(slices.Clone(s.components), func(c *component) bool { return !c.isOpen() })
}

// raiseBounds pauses at every tick.
func (s *search) raiseBounds(pause func(struct{}) bool) {
	const tick = 20 * time.Millisecond
	due, wanted := time.Now().Add(tick), true
	s.going = func() bool {
		if wanted && time.Until(due) < 0 {
			wanted = pause(struct{}{})
			due = time.Now().Add(tick)
		}
		return wanted && !s.stored.isFull()
	}
	s.goRound()
}

// goRound advances each open component in turn, the small ones first.
func (s *search) goRound() {
	const firstWork, mostWork = 1 << 24, 1 << 30
	left := s.open()
	slices.SortStableFunc(left, func(a, b *component) int { return cmp.Compare(len(a.rows), len(b.rows)) })
	for work := int64(firstWork); len(left) > 0 && s.going(); work = min(work+work/4, mostWork) {
		left = slices.DeleteFunc(left, func(c *component) bool { return !c.isOpen() || s.going() && !c.advance(work) })
	}
}

func (s *search) run(ctx context.Context) {
	resume, stop := iter.Pull(s.raiseBounds)
	defer stop()
	raising := true
	going := func() bool {
		lower, upper := max(s.lower(), s.floor), s.upper()
		s.report(lower, upper)
		return lower < upper && ctx.Err() == nil
	}
	raise := func(wanted func() bool) {
		for raising && wanted() && going() {
			_, raising = resume()
		}
	}
	threads := min(cmp.Or(s.Threads, runtime.GOMAXPROCS(0)), runtime.GOMAXPROCS(0))
	const firstTurn, longestTurn = 300 * time.Millisecond, 10 * time.Minute
	for boundsTurn, solutionsTurn := firstTurn, firstTurn; going(); boundsTurn = min(boundsTurn*3/2, longestTurn) {
		end := time.Now().Add(boundsTurn)
		if threads > 1 && raising && boundsTurn > firstTurn {
			s.improveBeside(ctx, boundsTurn, threads-1, raise)
		}
		raise(func() bool { return time.Until(end) > 0 })
		if before := s.upper(); (threads == 1 || !raising) && going() {
			s.improveAlone(ctx, solutionsTurn, threads)
			// The solution is often optimal from the start, so its turns grow more slowly unless they gain.
			if solutionsTurn = min(solutionsTurn*5/4, longestTurn); s.upper() < before || !raising {
				solutionsTurn += solutionsTurn / 2
			}
		}
	}
}
