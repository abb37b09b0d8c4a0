package localsearch

import (
	"context"
	"math/big"
	"math/rand/v2"
	"runtime"
	"sync"
	"time"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/search/reduce"
	"github.com/setcover/setcover/spec"
)

// Options configures [Improve].
type Options struct {
	Seed    uint64
	Threads int // 0 means all processors
	// Floor, if not nil, is a cost that no cover beats. Reaching it, rounded up
	// where all costs are whole, ends the search.
	Floor *big.Rat
	// Price, if not nil, returns an element's value in a good solution of the dual LP.
	Price func(element int) float64
	// Progress, if not nil, is told the best cost now and then, on the caller's goroutine.
	Progress func(cost *big.Rat)
}

const progressInterval = 100 * time.Millisecond

// A team improves a cover in legs. Each searches a kernel of the instance on all threads
// with new weights, and hands the best cover to the next, which is longer.
type team struct {
	Options
	in     *spec.Instance
	prices []float64    // nil unless they are to choose a core
	kernel *reduce.Part // kept from leg to leg, unless each has a core of its own
	random *rand.Rand
	styles chooser
	finish context.CancelFunc

	mutex sync.Mutex
	cost  *big.Rat
}

// Improve searches from a cover until ctx ends or the cover is known to be optimal,
// and returns the best one. It may have redundant sets.
func Improve(ctx context.Context, in *spec.Instance, cover []int32, options Options) []int32 {
	ctx, finish := context.WithCancel(ctx)
	defer finish()
	t := &team{Options: options, in: in, random: rand.New(rand.NewPCG(options.Seed, 1)), styles: chooser{map[int]float64{}, -1}, finish: finish}
	if t.Floor != nil {
		t.Floor = numeric.LeastCost(in, t.Floor)
	}
	// A search beyond the processors would only take time and memory from the others.
	if t.Threads == 0 || t.Threads > runtime.GOMAXPROCS(0) {
		t.Threads = runtime.GOMAXPROCS(0)
	}
	t.announce(reduce.Cost(in, cover))
	var legs sync.WaitGroup
	legs.Go(func() {
		for leg := 0; ctx.Err() == nil; leg++ {
			cover = t.leg(ctx, cover, leg)
		}
	})
	t.report(ctx)
	legs.Wait()
	return cover
}

func (t *team) report(ctx context.Context) {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for ctx.Err() == nil {
		if t.Progress != nil {
			t.mutex.Lock()
			cost := t.cost
			t.mutex.Unlock()
			t.Progress(cost)
		}
		select {
		case <-ctx.Done():
		case <-ticker.C:
		}
	}
}

// announce notes the cost of a cover.
func (t *team) announce(cost *big.Rat) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.cost == nil || cost.Cmp(t.cost) < 0 {
		t.cost = cost
	}
	if t.Floor != nil && cost.Cmp(t.Floor) <= 0 {
		t.finish()
	}
}
