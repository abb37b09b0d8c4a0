package setcover

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/internal/search/prove"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/bound"
	"github.com/setcover/setcover/spec"
)

// prove improves the solution and the bound together, and replaces the bound by that of a verified proof.
func (r *run) prove(ctx context.Context, in *spec.Instance, options Options) error {
	start := time.Now()
	ctx, cancel := context.WithTimeout(ctx, options.Prove)
	defer cancel()
	search := prove.Options{Seed: options.Seed, Threads: options.Threads, KeepDominated: options.NoDominance}
	if options.Progress != nil {
		search.Progress = func(lower, upper float64) {
			options.Progress(Progress{Stage: StageProve, Done: min(time.Since(start).Seconds()/options.Prove.Seconds(), 1), Lower: lower, Upper: upper})
		}
	}
	if ctx.Err() == nil {
		if err := r.tightenIfLarge(ctx, in, options, search.Progress); err != nil {
			return err
		}
	}
	search.Prices = make([]float64, r.values.Len())
	for i := range search.Prices {
		search.Prices[i] = roughAt(r.values, i)
	}
	next, verify := run{algorithm: r.algorithm}, lp.VerifyCoverProof
	var proof lp.Proof
	if r.algorithm == spec.Matching {
		next.solution, proof = prove.Matching(ctx, in, r.solution, search)
		next.solution, verify = polish.Complete(in, next.solution, options.Threads), lp.VerifyMatchingProof
	} else {
		next.solution, proof = prove.Cover(ctx, in, r.solution, search)
		next.solution = polish.DropRedundant(in, next.solution)
	}
	proved, err := verify(in, proof)
	if err != nil {
		return fmt.Errorf("the proof that was found is invalid: %w", err)
	}
	if r.outdoes(in, proved) {
		proof = lp.Proof{Values: r.values}
	} else {
		r.bound = proved
	}
	r.proof, r.proveTime = &proof, time.Since(start)
	return r.takeIfBetter(in, next)
}

// outdoes reports whether the run's bound says more than another, once both are rounded.
func (r *run) outdoes(in *spec.Instance, other *big.Rat) bool {
	if r.algorithm == spec.Matching {
		return numeric.Floor(r.bound).Cmp(numeric.Floor(other)) < 0
	}
	return numeric.LeastCost(in, r.bound).Cmp(numeric.LeastCost(in, other)) > 0
}

// tightenIfLarge gives the time to the LP where that is too large for anything more. A graph's
// matching needs no LP.
func (r *run) tightenIfLarge(ctx context.Context, in *spec.Instance, options Options, report func(lower, upper float64)) error {
	matching := r.algorithm == spec.Matching
	if in.NumMemberships() <= prove.MostMemberships || matching && in.MaxFrequency() <= 2 || options.Bound == BoundTight {
		return nil
	}
	search := bound.Options{Tight: true, Threads: options.Threads, Known: r.value, BestSoFar: true}
	if value := rough(r.value); report != nil {
		search.Progress = func(_, lower, upper float64) {
			if matching {
				report(value, upper)
			} else {
				report(lower, value)
			}
		}
	}
	values, err := r.search(ctx, in, search)
	if err != nil {
		return err
	}
	tight := run{algorithm: r.algorithm}
	if err := tight.accept(in, values); err != nil {
		return err
	}
	if !r.outdoes(in, tight.bound) {
		r.values, r.bound = tight.values, tight.bound
	}
	return nil
}

func roughAt(values lp.Vector, i int) float64 {
	if numerator, denominator, ok := values.ScaledAt(i); ok {
		return float64(numerator) / float64(denominator)
	}
	return rough(values.At(i))
}
