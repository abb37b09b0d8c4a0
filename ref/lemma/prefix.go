package lemma

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/internal/parallel/approxsum"
)

const (
	// prefixWork is the charge for each term: a copy, the two sweeps of a scan, and a rounding.
	prefixWork = 4
	// prefixUnit is the denominator of the δs, which makes the comparisons exact.
	prefixUnit = 128
)

func init() {
	define(definition{
		Check: Check{
			Name: "prefix-sums-are-close-and-monotone", Statement: "7.3", Method: EveryRun, Notes: costNotes,
			Says: "Approximate prefix sums lie between the true ones and 1+δ times them, never grow when a term shrinks, and take linear work. The cited O(log log n) depth is neither reached nor checked.",
		},
		backend: "pram",
		run:     prefixCheck(approxsum.Grid.Prefix),
	})
}

// A prefixSummer is [approxsum.Grid.Prefix], or a broken one.
type prefixSummer func(approxsum.Grid, *parallel.Pool, []int64) []int64

// prefixTerms are the kinds of sequence: every sum in turn, a set's flags, and terms of all magnitudes.
var prefixTerms = []func(*rand.Rand) int64{
	func(*rand.Rand) int64 { return 1 },
	func(r *rand.Rand) int64 { return r.Int64N(2) },
	func(r *rand.Rand) int64 { return r.Int64N(1 << r.IntN(36)) },
}

// A prefixTrial is one check of a summer.
type prefixTrial struct {
	*trial
	summer  prefixSummer
	closest float64 // the largest share of the allowed error
}

func prefixCheck(summer prefixSummer) func(*trial) error {
	const longest = 1 << 16
	return func(t *trial) error {
		t.Claimed = "≤ 1+δ; depth not checked"
		p := &prefixTrial{trial: t, summer: summer}
		for n := 1; n <= longest; n *= 4 {
			for _, units := range []int64{1, 13, 32, prefixUnit} {
				for _, draw := range prefixTerms {
					terms := make([]int64, n)
					for i := range terms {
						terms[i] = draw(t.random)
					}
					if err := p.shrink(terms, units); err != nil {
						return fmt.Errorf("%d terms with δ = %d/%d: %w", n, units, prefixUnit, err)
					}
				}
			}
		}
		t.Detail = fmt.Sprintf("%d sequences of up to %d terms, with δ from 1/%d to 1: every prefix was within its bounds, none grew when terms shrank, "+
			"and the work was at most %d a term. The depth is Θ(log n): Goldberg and Zwick's O(log log n) is assumed, not checked.",
			t.Premises, longest, prefixUnit, prefixWork)
		return nil
	}
}

// shrink estimates the terms, and again after halving a few of them.
func (p *prefixTrial) shrink(terms []int64, units int64) error {
	before, err := p.estimate(terms, units)
	if err != nil {
		return err
	}
	terms = slices.Clone(terms)
	for range 3 {
		terms[p.random.IntN(len(terms))] /= 2
	}
	after, err := p.estimate(terms, units)
	for i := range after {
		if after[i] > before[i] {
			return fmt.Errorf("prefix %d grew from %d to %d when terms shrank", i, before[i], after[i])
		}
	}
	return err
}

func (p *prefixTrial) estimate(terms []int64, units int64) ([]int64, error) {
	pool := parallel.NewPool(1, 0)
	defer pool.Close()
	estimates := p.summer(must.Get(approxsum.NewGrid(float64(units)/prefixUnit)), pool, terms)
	if work, n := pool.Cost.Work, int64(len(terms)); work < n || work > prefixWork*n {
		return nil, fmt.Errorf("the work is %d, outside %d to %d", work, n, prefixWork*n)
	}
	var sum int64
	for i, term := range terms {
		sum += term
		excess := estimates[i] - sum
		if excess < 0 || excess > sum*units/prefixUnit {
			return nil, fmt.Errorf("prefix %d is %d, but is estimated as %d", i, sum, estimates[i])
		}
		p.closest = max(p.closest, float64(excess*prefixUnit)/float64(max(sum*units, 1)))
	}
	p.Premises++
	p.Measured = fmt.Sprintf("1 + %.2fδ", math.Ceil(100*p.closest)/100)
	return estimates, p.ctx.Err()
}
