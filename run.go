package setcover

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// A run is a verified solution, with its cost or, for a matching, its size.
type run struct {
	algorithm spec.Algorithm
	solution  []int32
	value     *big.Rat
	trace     spec.Trace
	elapsed   time.Duration // solving and polishing, without verification

	values                            lp.Vector // of the certificate
	proof                             *lp.Proof
	bound                             *big.Rat
	boundTime, improveTime, proveTime time.Duration
}

// answer returns the best run with its bound, improved and proved if that is asked for.
func answer(ctx context.Context, in *spec.Instance, options Options) (*run, error) {
	best, err := bestRun(ctx, in, options)
	if err != nil && (best.value == nil || !options.outlives(ctx, err)) {
		return nil, err
	}
	if options.Bound != BoundNone {
		if err := best.certify(ctx, in, options); err != nil {
			return nil, err
		}
	}
	if options.Improve == 0 && options.Prove == 0 {
		return &best, nil
	}
	if options.Improve > 0 {
		if err := best.improve(ctx, in, options); err != nil {
			return nil, err
		}
	}
	if options.Prove > 0 {
		if err := best.prove(ctx, in, options); err != nil {
			return nil, err
		}
	}
	return &best, ctx.Err()
}

// bestRun returns the first of the best runs, with the time of them all. As in
// section 6.5, a run that passes the MPC back end's total space does not count.
// If ctx ends, the best run so far, if there is one, comes with the error.
func bestRun(ctx context.Context, in *spec.Instance, options Options) (run, error) {
	options, err := options.withDefaults()
	if err != nil {
		return run{}, err
	}
	request := spec.Request{Instance: in, Algorithm: options.Algorithm, Schedule: options.Schedule, Trace: options.Bound != BoundNone}
	if err := request.Validate(); err != nil {
		return run{}, err
	}
	var best run
	var dropped error
	for i := range options.Repeat {
		request.Coins = spec.SeededCoins(options.Seed).Repeat(i)
		next, err := oneRun(ctx, request, options)
		if errors.Is(err, mpc.ErrTotalSpace) {
			dropped = err
			continue
		} else if err != nil {
			return best, err
		}
		elapsed := best.elapsed + next.elapsed
		if best.value == nil || next.beats(best) {
			best = next
		}
		best.elapsed = elapsed
		if err := ctx.Err(); err != nil {
			return best, err
		}
	}
	if best.value == nil {
		return run{}, dropped
	}
	return best, nil
}

func oneRun(ctx context.Context, request spec.Request, options Options) (run, error) {
	start := time.Now()
	result, err := options.Solver.Solve(ctx, request)
	if err != nil {
		return run{}, err
	}
	// A copy, or a solver that uses its memory again would change what has been verified.
	r := run{algorithm: request.Algorithm, solution: slices.Clone(result.Solution), trace: result.Trace, elapsed: time.Since(start)}
	// The raw output is verified too, so that polishing cannot hide a solver's fault.
	if err := r.verify(request.Instance); err != nil {
		return run{}, fmt.Errorf("the solver's output is invalid: %w", err)
	}
	if options.Raw {
		slices.Sort(r.solution)
		return r, nil
	}
	start = time.Now()
	if r.algorithm == spec.Matching {
		r.solution = polish.Matching(ctx, request.Instance, r.solution, request.Coins.Seed(), options.Threads)
	} else {
		r.solution = polish.Cover(ctx, request.Instance, r.solution, request.Coins.Seed())
	}
	r.elapsed += time.Since(start)
	if err := r.verify(request.Instance); err != nil {
		return run{}, fmt.Errorf("the polished output is invalid: %w", err)
	}
	return r, nil
}

// verify checks the solution and sets its value.
func (r *run) verify(in *spec.Instance) (err error) {
	if r.algorithm == spec.Matching {
		r.value = big.NewRat(int64(len(r.solution)), 1)
		return lp.VerifyMatching(in, r.solution)
	}
	r.value, err = lp.VerifyCover(in, r.solution)
	return err
}

func (r *run) beats(other run) bool {
	if r.algorithm == spec.Matching {
		return r.value.Cmp(other.value) > 0
	}
	return r.value.Cmp(other.value) < 0
}
