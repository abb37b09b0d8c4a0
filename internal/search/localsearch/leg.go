package localsearch

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/setcover/setcover/internal/search/reduce"
)

const (
	// A leg has at least legWork, and legPasses for each membership. Both grow with the legs so far.
	legWork, legPasses = 150_000_000, 200
	// sliceWork is the work between two reports of a search.
	sliceWork = 1 << 22
	// regionSets is the least number of a cover's sets for which a thread gets a region of its own.
	regionSets = 256
)

// leg returns a cover that is no dearer.
func (t *team) leg(ctx context.Context, cover []int32, number int) []int32 {
	core, dived := t.core(ctx, cover, number)
	kernel, _ := reduce.Kernel(ctx, core.Instance, core.Cover, legWork+legPasses*int64(core.NumMemberships()))
	start := new(big.Rat).Add(costOf(core.Instance, kernel.Fixed), costOf(kernel.Instance, kernel.Cover))
	if t.announce(start); kernel.NumElements() == 0 && core.Instance == t.in {
		t.finish()
	}
	work := max(legWork, legPasses*int64(kernel.NumMemberships())) * int64(4+number) / 4
	if dived {
		work /= 8 // another dive is the better chance
	}
	search := t.inRace
	if t.Threads > 1 && len(kernel.Cover) >= t.Threads*regionSets {
		search = t.inRegions
	}
	next := core.Lift(kernel.Lift(search(ctx, kernel, start, t.styles.next(stylesFor(kernel.Instance)), work)))
	gain := new(big.Rat).Sub(costOf(t.in, cover), costOf(t.in, next))
	if t.styles.gains[t.styles.last] = 0; gain.Sign() < 0 {
		return cover
	}
	t.styles.gains[t.styles.last], _ = gain.Float64()
	return next
}

// core returns the sets among which a leg searches. Where costs leave the elements a wide choice, those
// are the sets that the LP favours, and some legs start from a dive in place of the cover.
func (t *team) core(ctx context.Context, cover []int32, number int) (core *reduce.Part, dived bool) {
	const fewest, mostForADive = 12, 10_000_000
	if t.Price == nil || !t.in.HasCosts() || t.in.NumMemberships() < 2*fewest*t.in.NumElements() {
		return reduce.Whole(t.in, cover), false
	}
	for len(t.prices) < t.in.NumElements() {
		t.prices = append(t.prices, t.Price(len(t.prices)))
	}
	if number%4 == 0 || len(cover)*fewest*t.in.NumElements() > mostForADive {
		return reduce.Core(t.in, cover, t.prices, fewest<<(number%3)), false
	}
	core = reduce.Core(t.in, cover, t.prices, 2*fewest)
	if fresh := reduce.Dive(ctx, core.Instance, t.prices, t.random); fresh != nil {
		core.Cover = fresh
	}
	return core, true
}

// inRegions gives each thread a region of its own, so their gains add up.
func (t *team) inRegions(ctx context.Context, p *reduce.Part, start *big.Rat, how style, work int64) (cover []int32) {
	regions := reduce.Regions(p.Instance, p.Cover, t.random.Int32N(int32(p.NumElements())), t.Threads)
	var mutex sync.Mutex
	for i, own := range t.searchAll(ctx, regions, how, work/int64(t.Threads), func(_ int, gain *big.Rat) {
		mutex.Lock()
		defer mutex.Unlock()
		start = new(big.Rat).Sub(start, gain)
		t.announce(start)
	}) {
		cover = append(cover, regions[i].Lift(own)...)
	}
	slices.Sort(cover)
	return slices.Compact(cover)
}

// inRace lets every thread search all of a part, and returns the best cover.
func (t *team) inRace(ctx context.Context, p *reduce.Part, start *big.Rat, how style, work int64) []int32 {
	costs := slices.Repeat([]*big.Rat{start}, t.Threads)
	covers := t.searchAll(ctx, slices.Repeat([]*reduce.Part{p}, t.Threads), how, work, func(i int, gain *big.Rat) {
		costs[i] = new(big.Rat).Sub(costs[i], gain)
		t.announce(costs[i])
	})
	return covers[slices.Index(costs, slices.MinFunc(costs, (*big.Rat).Cmp))]
}

// searchAll searches each part on a thread, and tells of each gain.
func (t *team) searchAll(ctx context.Context, parts []*reduce.Part, how style, work int64, gained func(part int, gain *big.Rat)) [][]int32 {
	covers := make([][]int32, len(parts))
	var threads sync.WaitGroup
	for i, p := range parts {
		random := rand.NewPCG(t.random.Uint64(), 0)
		threads.Go(func() {
			x := newSearch(newPrices(p.Instance), p.Cover, random, how)
			for previous := costOf(p.Instance, p.Cover); x.work < work && !x.spent() && ctx.Err() == nil; {
				x.run(ctx, sliceWork)
				if cost := x.ledger.bestCost(); cost.Cmp(previous) < 0 {
					gained(i, previous.Sub(previous, cost))
					previous = cost
				}
			}
			covers[i] = x.best()
		})
	}
	threads.Wait()
	return covers
}
