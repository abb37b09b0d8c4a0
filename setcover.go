// Package setcover is the short way in: [Solve] finds a set cover and [Match] a
// hypergraph matching, each with a certificate of how far from optimal it can
// be. [Verify] and [VerifyMatching] check such answers from anywhere.
//
// The algorithms are those of Dhulipala, Dinitz, Łącki and Mitrović, "Parallel
// Set Cover and Hypergraph Matching via Uniform Random Sampling" (DISC 2024).
// Every answer has passed the exact checks of package lp before it is returned.
//
// [spec.New] builds an instance. Package spec/format reads and writes instance and
// solution files, and package lp/exchange certificate files; the examples use both.
package setcover

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// A Cover is a verified set cover with a verified bound on the optimum.
type Cover struct {
	// Sets lists the chosen sets in ascending order.
	Sets []int32
	// Cost is their total cost: their number, under unit costs.
	Cost *big.Rat
	// Dual is the certificate: a feasible solution of the dual LP, with a value for
	// each element. It is empty under [BoundNone]. Store it with package lp/exchange:
	// encoding/json does not see its values.
	Dual lp.Vector
	// LowerBound is what Proof proves, or else the sum of Dual: no cover costs less. It is
	// nil under [BoundNone].
	LowerBound *big.Rat
	// SolveTime is what [Solve] spent on its runs and their polish, BoundTime on the
	// certificate, and ImproveTime under [Options.Improve].
	SolveTime, BoundTime, ImproveTime time.Duration
	// Proof is the certificate that [Options.Prove] gives in ProveTime, and otherwise nil.
	Proof *lp.Proof
	// ProveTime includes verifying it.
	ProveTime time.Duration
}

// A Matching is a verified choice of elements, no two of which share a set, with
// a verified bound on the optimum.
type Matching struct {
	// Elements lists the chosen elements, a hypergraph's edges, in ascending order.
	Elements []int32
	// FractionalCover is the certificate, with a value for each set. It is empty
	// under [BoundNone].
	FractionalCover lp.Vector
	// UpperBound is what Proof proves, or else the sum of FractionalCover: no matching is
	// larger. It is nil under [BoundNone].
	UpperBound *big.Rat
	// SolveTime is what [Match] spent on its runs and their polish, BoundTime on the
	// certificate, and ImproveTime under [Options.Improve].
	SolveTime, BoundTime, ImproveTime time.Duration
	// Proof is the certificate that [Options.Prove] gives in ProveTime, and otherwise nil.
	Proof *lp.Proof
	// ProveTime includes verifying it.
	ProveTime time.Duration
}

// Solve finds a cover. If there is none, the error is a [*spec.UncoverableError].
//
// If ctx ends under [Options.Improve] or [Options.Prove] after a first cover was found, Solve
// returns the best one so far, verified as always, together with ctx's error. A
// search for the bound that was cut short gives way to [BoundQuick].
func Solve(ctx context.Context, in *spec.Instance, options Options) (*Cover, error) {
	if options.Algorithm == spec.Matching {
		return nil, errors.New("the matching algorithm finds no cover: choose log or f")
	}
	r, err := answer(ctx, in, options)
	if r == nil {
		return nil, err
	}
	return &Cover{
		Sets: r.solution, Cost: r.value, Dual: r.values, LowerBound: r.bound, SolveTime: r.elapsed, BoundTime: r.boundTime, ImproveTime: r.improveTime,
		Proof: r.proof, ProveTime: r.proveTime,
	}, err
}

// Match finds a matching in the hypergraph whose vertices are the sets and whose
// edges are the elements. Costs and [Options.Algorithm] play no part. An edge
// without a vertex is refused with a [*spec.UncoverableError]. If ctx ends under
// [Options.Improve] or [Options.Prove], Match does as [Solve] does.
func Match(ctx context.Context, in *spec.Instance, options Options) (*Matching, error) {
	options.Algorithm = spec.Matching
	r, err := answer(ctx, in, options)
	if r == nil {
		return nil, err
	}
	return &Matching{
		Elements: r.solution, FractionalCover: r.values, UpperBound: r.bound, SolveTime: r.elapsed, BoundTime: r.boundTime, ImproveTime: r.improveTime,
		Proof: r.proof, ProveTime: r.proveTime,
	}, err
}
