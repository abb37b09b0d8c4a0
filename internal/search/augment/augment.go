// Package augment makes matchings larger: by augmenting paths in a graph, and by
// swapping edges in a hypergraph. Nothing here is trusted.
package augment

import (
	"context"
	"math/rand/v2"

	"github.com/setcover/setcover/spec"
)

// Options configures [Matching].
type Options struct {
	Seed uint64
	// Work counts the memberships that may be read. The same work gives the same matching.
	Work int64
	// Ceiling is a size that no matching beats. Reaching it ends the search.
	Ceiling int
	// Progress, if not nil, is told the size now and then.
	Progress func(size int)
}

// A budget says how long a search goes on.
type budget struct {
	Options
	ctx      context.Context
	size     int
	done     int64
	nextPoll int64
}

const pollWork = 1 << 18

func (b *budget) lasts() bool {
	if b.done >= b.nextPoll {
		if b.nextPoll = b.done + pollWork; b.Progress != nil {
			b.Progress(b.size)
		}
		if b.ctx.Err() != nil {
			b.Work = 0
		}
	}
	return b.done < b.Work && b.size < b.Ceiling
}

// Matching returns a matching that is no smaller than the given one, in ascending order, and
// maximal if that one is. In a graph it is a largest one, unless the work or ctx ends first.
func Matching(ctx context.Context, in *spec.Instance, matching []int32, options Options) []int32 {
	b := &budget{Options: options, ctx: ctx, size: len(matching)}
	if in.MaxFrequency() <= 2 {
		return growForest(withoutLoops(in), matching, b).matching()
	}
	return bySwaps(in, matching, b, rand.NewPCG(options.Seed, 0))
}

// The roles of a vertex that every largest matching matches.
const (
	// Barrier is for one with a neighbour that some largest matching leaves out.
	Barrier = -1 - iota
	// Paired is for any other.
	Paired
)

// Largest is [Matching] for a graph. If it has found that there is no larger matching, it also
// returns each vertex's role: one of those above, or else a vertex that stands for its odd set.
func Largest(ctx context.Context, in *spec.Instance, matching []int32, options Options) (_, roles []int32) {
	f := growForest(withoutLoops(in), matching, &budget{Options: options, ctx: ctx, size: len(matching)})
	if f.lasts() {
		roles = f.roles()
	}
	return f.matching(), roles
}
