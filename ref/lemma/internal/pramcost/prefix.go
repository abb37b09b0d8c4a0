package pramcost

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/internal/parallel/approxsum"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// PrefixUnit is the denominator of the δs, which makes the comparisons exact.
const PrefixUnit = 128

// A PrefixSummer is [approxsum.Grid.Prefix], or a broken one.
type PrefixSummer func(approxsum.Grid, *parallel.Pool, []int64) []int64

// prefixTerms are the kinds of sequence: every sum in turn, a set's flags, and terms of all magnitudes.
var prefixTerms = []func(*rand.Rand) int64{
	func(*rand.Rand) int64 { return 1 },
	func(r *rand.Rand) int64 { return r.Int64N(2) },
	func(r *rand.Rand) int64 { return r.Int64N(1 << r.IntN(36)) },
}

// A PrefixClaim is what approximate prefix sums must do.
type PrefixClaim struct {
	// Near says whether an estimate is close enough to its sum, for δ = units/PrefixUnit.
	Near func(estimate, sum, units int64) bool
	// Monotone compares the estimates from before and after some terms shrank.
	Monotone func(before, after int64) bool
	// Work is the most that a term may be charged.
	Work int64
}

// A prefixTrial is one check of a summer.
type prefixTrial struct {
	*trial.Trial
	claim  PrefixClaim
	summer PrefixSummer
}

// Check holds a summer to the claim, on sequences of many kinds and lengths.
func (claim PrefixClaim) Check(t *trial.Trial, summer PrefixSummer) error {
	const longest = 1 << 16
	p := &prefixTrial{Trial: t, claim: claim, summer: summer}
	for n := 1; n <= longest; n *= 4 {
		for _, units := range []int64{1, 13, 32, PrefixUnit} {
			for _, draw := range prefixTerms {
				terms := make([]int64, n)
				for i := range terms {
					terms[i] = draw(t.Random)
				}
				if err := p.shrink(terms, units); err != nil {
					return fmt.Errorf("%d terms with δ = %d/%d: %w", n, units, PrefixUnit, err)
				}
			}
		}
	}
	t.Detail = fmt.Sprintf("%d sequences of up to %d terms, with δ from 1/%d to 1: every prefix was within its bounds, none grew when terms shrank, "+
		"and the work was at most %d a term. The depth is Θ(log n): Goldberg and Zwick's O(log log n) is assumed, not checked.",
		t.Premises, longest, PrefixUnit, claim.Work)
	return nil
}

// shrink estimates the terms, and again after halving a few of them.
func (p *prefixTrial) shrink(terms []int64, units int64) error {
	before, err := p.estimate(terms, units)
	if err != nil {
		return err
	}
	terms = slices.Clone(terms)
	for range 3 {
		terms[p.Random.IntN(len(terms))] /= 2
	}
	after, err := p.estimate(terms, units)
	for i := range after {
		if !p.claim.Monotone(before[i], after[i]) {
			return fmt.Errorf("prefix %d grew from %d to %d when terms shrank", i, before[i], after[i])
		}
	}
	return err
}

func (p *prefixTrial) estimate(terms []int64, units int64) ([]int64, error) {
	pool := parallel.NewPool(1, 0)
	defer pool.Close()
	estimates := p.summer(must.Get(approxsum.NewGrid(float64(units)/PrefixUnit)), pool, terms)
	if work, n := pool.Cost.Work, int64(len(terms)); work < n || work > p.claim.Work*n {
		return nil, fmt.Errorf("the work is %d, outside %d to %d", work, n, p.claim.Work*n)
	}
	var sum int64
	for i, term := range terms {
		sum += term
		excess := estimates[i] - sum
		if !p.claim.Near(estimates[i], sum, units) {
			return nil, fmt.Errorf("prefix %d is %d, but is estimated as %d", i, sum, estimates[i])
		}
		p.SeeShare(float64(excess*PrefixUnit)/float64(max(sum*units, 1)), "")
	}
	p.Premises++
	return estimates, p.Ctx.Err()
}
