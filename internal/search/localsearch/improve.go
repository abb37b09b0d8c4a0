package localsearch

import (
	"context"
	"math/big"
	"math/rand/v2"
	"runtime"
	"sync"
	"time"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/spec"
)

// Options configures [Improve].
type Options struct {
	Seed    uint64 // each thread draws from its own stream of it
	Threads int    // 0 means all processors
	// Floor, if not nil, is a cost that no cover beats. Reaching it, rounded up
	// where all costs are whole, ends the search.
	Floor *big.Rat
	// Progress, if not nil, is told the best cost now and then, on the caller's goroutine.
	Progress func(cost *big.Rat)
}

const (
	progressInterval = 100 * time.Millisecond
	// sliceWork is the least work between two visits of a thread to the team's best cover.
	sliceWork = 1 << 22
	// firstPatience is the number of slices without a gain after which a thread
	// that is behind starts again from the team's best cover.
	firstPatience = 32
)

// A team is one search on each thread, and the best cover of them all.
type team struct {
	Options
	prices *prices
	finish context.CancelFunc

	mutex sync.Mutex
	cover []int32
	cost  *big.Rat
}

// Improve searches from a cover of the given cost until ctx ends or the cover is
// known to be optimal, and returns the best one. It may have redundant sets.
func Improve(ctx context.Context, in *spec.Instance, cover []int32, cost *big.Rat, options Options) []int32 {
	ctx, finish := context.WithCancel(ctx)
	defer finish()
	t := &team{Options: options, prices: newPrices(in), finish: finish}
	if t.Floor != nil {
		t.Floor = numeric.LeastCost(in, t.Floor)
	}
	t.offer(cost, func() []int32 { return cover })
	// A search beyond the processors would only take time and memory from the others.
	threads := runtime.GOMAXPROCS(0)
	if options.Threads > 0 {
		threads = min(threads, options.Threads)
	}
	var workers sync.WaitGroup
	for i := range threads {
		workers.Go(func() { t.work(ctx, rand.NewPCG(options.Seed, uint64(i)+1)) })
	}
	t.report(ctx)
	workers.Wait()
	return t.cover
}

func (t *team) report(ctx context.Context) {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for ctx.Err() == nil {
		if t.Progress != nil {
			_, cost := t.best()
			t.Progress(cost)
		}
		select {
		case <-ctx.Done():
		case <-ticker.C:
		}
	}
}

// work doubles its patience at each new start, since that forgets the weights.
func (t *team) work(ctx context.Context, random *rand.PCG) {
	for patience := int64(firstPatience); ctx.Err() == nil; patience = min(2*patience, maxSteps) {
		cover, _ := t.best()
		t.follow(ctx, newSearch(t.prices, cover, random), patience)
	}
}

// follow runs a search until it is spent, or has stalled behind the team.
func (t *team) follow(ctx context.Context, x *search, patience int64) {
	slice := max(sliceWork, 4*int64(len(x.sets))) // an offer reads every set
	previous := x.ledger.bestCost()
	for idle := int64(0); ctx.Err() == nil; idle++ {
		x.run(ctx, slice)
		cost := x.ledger.bestCost()
		if cost.Cmp(previous) < 0 {
			previous, idle = cost, 0
		}
		behind := t.offer(cost, x.best)
		if x.solved() {
			t.finish()
		}
		if x.spent() || behind && idle >= patience {
			return
		}
	}
}

// offer keeps a cover if it is the best, and reports whether another is better.
func (t *team) offer(cost *big.Rat, cover func() []int32) (behind bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.cost == nil || cost.Cmp(t.cost) < 0 {
		t.cover, t.cost = cover(), cost
	}
	if t.Floor != nil && cost.Cmp(t.Floor) <= 0 {
		t.finish()
	}
	return cost.Cmp(t.cost) > 0
}

func (t *team) best() ([]int32, *big.Rat) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.cover, t.cost
}
