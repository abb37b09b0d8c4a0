package setcover

import (
	"context"
	"fmt"
	"time"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/spec"
)

// certificate finds a dual or, for a matching, a fractional cover. It is not yet verified.
func (r *run) certificate(ctx context.Context, in *spec.Instance, options Options) (lp.Vector, error) {
	search := bound.Options{Tight: options.Bound == BoundTight, Threads: options.Threads, Known: r.value}
	if options.Progress != nil {
		search.Progress = func(done, lower, upper float64) {
			options.Progress(Progress{Stage: StageBound, Done: done, Lower: lower, Upper: upper})
		}
	}
	matching, quick := r.algorithm == spec.Matching, options.Bound == BoundQuick
	switch {
	case matching && quick:
		return bound.QuickCover(in, r.trace), nil
	case quick:
		return bound.QuickDual(in, r.algorithm, r.trace), nil
	}
	return r.search(ctx, in, search)
}

func (r *run) search(ctx context.Context, in *spec.Instance, options bound.Options) (lp.Vector, error) {
	if r.algorithm == spec.Matching {
		return bound.Cover(ctx, in, r.trace, options)
	}
	return bound.Dual(ctx, in, r.algorithm, r.trace, options)
}

// certify sets the run's certificate and bound.
func (r *run) certify(ctx context.Context, in *spec.Instance, options Options) error {
	start := time.Now()
	values, err := r.certificate(ctx, in, options)
	if options.outlives(ctx, err) {
		values, err = r.certificate(ctx, in, Options{Bound: BoundQuick})
	}
	if err == nil {
		err = r.accept(in, values)
	}
	r.boundTime = time.Since(start)
	return err
}

// accept verifies a certificate, and sets the bound.
func (r *run) accept(in *spec.Instance, values lp.Vector) (err error) {
	verify := lp.VerifyDual
	if r.algorithm == spec.Matching {
		verify = lp.VerifyFractionalCover
	}
	if r.bound, err = verify(in, values); err != nil {
		return fmt.Errorf("the bound that was found is invalid: %w", err)
	}
	r.values = values
	return nil
}
