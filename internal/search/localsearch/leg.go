package localsearch

import (
	"context"
	"math/big"
	"math/rand/v2"
	"sync"

	"github.com/setcover/setcover/internal/search/reduce"
)

const (
	// A leg has at least legWork, and legPasses for each membership. Both grow with the legs so far.
	legWork, legPasses = 150_000_000, 200
	// sliceWork is the work between two reports of a search.
	sliceWork = 1 << 22
)

// leg returns a cover that is no dearer.
func (t *team) leg(ctx context.Context, cover []int32, number int) []int32 {
	core, dived := t.core(ctx, cover, number)
	kernel := t.kernel
	if kernel == nil {
		kernel, _ = reduce.Kernel(ctx, core.Instance, core.Cover, reduce.AllRules, legWork+legPasses*int64(core.NumMemberships()))
	}
	if core.Instance == t.in {
		t.kernel = kernel
	}
	fixed := reduce.Cost(core.Instance, kernel.Fixed)
	if kernel.NumElements() == 0 && core.Instance == t.in {
		t.finish()
	}
	work := max(legWork, legPasses*int64(kernel.NumMemberships())) * int64(4+number) / 4
	if dived {
		work /= 16 // another dive is the better chance
	}
	kernel.Cover = t.search(ctx, kernel, t.styles.next(stylesFor(kernel.Instance)), work, func(cost *big.Rat) { t.announce(cost.Add(cost, fixed)) })
	next := core.Lift(kernel.Lift(kernel.Cover))
	gain := new(big.Rat).Sub(reduce.Cost(t.in, cover), reduce.Cost(t.in, next))
	if t.styles.gains[t.styles.last] = 0; gain.Sign() < 0 {
		return cover
	}
	t.styles.gains[t.styles.last], _ = gain.Float64()
	return next
}

// core returns the sets among which a leg searches. Where costs leave the elements a wide choice, those
// are the sets that the LP favours, and most legs start from a dive that keeps only a part of the cover.
func (t *team) core(ctx context.Context, cover []int32, number int) (core *reduce.Part, dived bool) {
	const fewest, mostForADive = 12, 10_000_000
	if t.Price == nil || !t.in.HasCosts() || t.in.NumMemberships() < 2*fewest*t.in.NumElements() {
		return reduce.Whole(t.in, cover), false
	}
	for len(t.prices) < t.in.NumElements() {
		t.prices = append(t.prices, t.Price(len(t.prices)))
	}
	if number%32 == 3 || len(cover)*fewest*t.in.NumElements() > mostForADive {
		return reduce.Core(t.in, cover, t.prices, fewest<<(number%3)), false
	}
	core = reduce.Core(t.in, cover, t.prices, 4*fewest)
	kept := reduce.Soundest(core.Instance, core.Cover, t.prices, 0.1+0.4*t.random.Float64(), t.random)
	if fresh := reduce.Dive(ctx, core.Instance, kept, t.prices, t.random); fresh != nil {
		core.Cover = fresh
	}
	return core, true
}

// search lets every thread walk from a part's cover, and merges what they find.
func (t *team) search(ctx context.Context, p *reduce.Part, how style, work int64, announce func(cost *big.Rat)) []int32 {
	covers, seed, prices := make([][]int32, t.Threads), t.random.Uint64(), newPrices(p.Instance)
	var threads sync.WaitGroup
	for i := range covers {
		threads.Go(func() {
			x := newSearch(prices, p.Cover, rand.NewPCG(seed, uint64(i)), how)
			for announce(x.ledger.bestCost()); x.work < work && !x.spent() && ctx.Err() == nil; announce(x.ledger.bestCost()) {
				x.run(ctx, sliceWork)
			}
			covers[i] = x.best()
		})
	}
	threads.Wait()
	cover := p.Cover
	for _, own := range covers {
		cover = reduce.Merge(p.Instance, cover, own)
	}
	announce(reduce.Cost(p.Instance, cover))
	return cover
}
