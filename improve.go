package setcover

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/setcover/setcover/internal/search/localsearch"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// outlives reports whether err is the end of ctx, and the best cover so far is still wanted.
func (o Options) outlives(ctx context.Context, err error) bool {
	return o.Improve > 0 && err != nil && errors.Is(err, ctx.Err())
}

// improve replaces the cover if the search finds one that is verified to be cheaper.
func (c *Cover) improve(ctx context.Context, in *spec.Instance, options Options) error {
	start := time.Now()
	ctx, cancel := context.WithTimeout(ctx, options.Improve)
	defer cancel()
	search := localsearch.Options{Seed: options.Seed, Threads: options.Threads, Floor: new(big.Rat)}
	if c.LowerBound != nil {
		search.Floor = c.LowerBound
	}
	if options.Progress != nil {
		lower, _ := search.Floor.Float64()
		search.Progress = func(cost *big.Rat) {
			upper, _ := cost.Float64()
			done := min(time.Since(start).Seconds()/options.Improve.Seconds(), 1)
			options.Progress(Progress{Stage: StageImprove, Done: done, Lower: lower, Upper: upper})
		}
	}
	sets := polish.DropRedundant(in, localsearch.Improve(ctx, in, c.Sets, c.Cost, search))
	c.ImproveTime = time.Since(start)
	cost, err := lp.VerifyCover(in, sets)
	if err != nil {
		return fmt.Errorf("the improved cover is invalid: %w", err)
	}
	if cost.Cmp(c.Cost) < 0 {
		c.Sets, c.Cost = sets, cost
	}
	return nil
}
