// Package exact computes, for tiny instances, what the paper only bounds: the
// whole output law of Algorithms 1 to 4, and the optimum.
//
// [Printed] and [Fixed] give the law in fractions, by two different sums.
// [Float] gives it in floating point, fast enough to fuzz with. [MinimumCover]
// and [MaximumMatching] search by branch and bound.
//
// All of it takes exponential time. Each call has a fixed allowance of work, a
// few seconds' worth and the same on every machine, and returns [ErrTooLarge]
// beyond it.
package exact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

// ErrTooLarge is wrapped by every error for an instance, or a schedule, that is
// beyond this package.
var ErrTooLarge = errors.New("too large for an exact answer")

// FloatError bounds the relative error of every number from [Float], underflow
// aside. It is a worst case: errors near 10⁻¹⁴ are usual.
//
// Nothing is ever subtracted, so a result is off by at most 2⁻⁵³ for each
// rounding on the way to one of its terms. The allowance of work keeps those
// below 2³².
const FloatError = 1e-6

// A Law is the distribution of an algorithm's raw output on one instance.
type Law[N float64 | *big.Rat] struct {
	// Outcomes lists exactly the solutions that can occur, in lexicographic order.
	Outcomes []Outcome[N]
	// Mean is the expected cost of the cover, or size of the matching.
	Mean N
	// Samples has a value for each element. For [spec.Log] it is the expected
	// number of sets that contain the element in the batch that covers it (Lemma
	// 4.3); otherwise, the probability that the element is sampled (Lemma 4.1).
	Samples []N
	// Prices is for [spec.Log] only. It holds each element's expected price, when
	// a chosen set spreads its cost over its uncovered elements (Claim 4.5).
	Prices []N
}

// An Outcome is one solution with its probability.
type Outcome[N float64 | *big.Rat] struct {
	Solution    []int32 // sets, or for [spec.Matching] elements, in ascending order
	Probability N       // that a run returns exactly this solution
}

// Index returns the position in Outcomes of a solution given in any order, or −1
// if the algorithm never returns it. That answer is exact for [Float] too, even
// where a probability has underflowed to 0.
func (l *Law[N]) Index(solution []int32) int {
	i, found := slices.BinarySearchFunc(l.Outcomes, slices.Sorted(slices.Values(solution)),
		func(o Outcome[N], sorted []int32) int { return slices.Compare(o.Solution, sorted) })
	if !found {
		return -1
	}
	return i
}

// Printed returns the law of Algorithm 1, 2 or 4 as printed, with a fresh coin
// for each item and step. The instance may have up to 64 sets and 64 elements.
// The fractions have about b·(ln(Δ/ε)/ε)² digits for each item, so ε should be large.
func Printed(ctx context.Context, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (*Law[*big.Rat], error) {
	return compute(ctx, spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule}, newFractions, tossEachStep)
}

// Fixed is [Printed] for Algorithm 3 and the like forms of Algorithms 2 and 4,
// in which each item draws one step a round (section 3.1).
func Fixed(ctx context.Context, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (*Law[*big.Rat], error) {
	return compute(ctx, spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule}, newFractions, drawStepsFirst)
}

// Float is [Printed] in floating point, to within [FloatError].
func Float(ctx context.Context, in *spec.Instance, algorithm spec.Algorithm, schedule *spec.Schedule) (*Law[float64], error) {
	return compute(ctx, spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule}, newFloats, tossEachStep)
}

// maxWork is a call's allowance, in units of about one floating-point operation.
const maxWork = 1 << 28

// A meter ends a computation that is cancelled or has used up its allowance.
type meter struct {
	ctx          context.Context
	work, polled int64
}

func (m *meter) spend(work int) error {
	m.work += int64(work)
	if m.work > maxWork {
		return fmt.Errorf("%w: it takes more than %d units of work", ErrTooLarge, maxWork)
	}
	if m.work < m.polled {
		return nil
	}
	if err := m.ctx.Err(); err != nil {
		return err
	}
	m.polled = m.work + 1<<14
	return nil
}
