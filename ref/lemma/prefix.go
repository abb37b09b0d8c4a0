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
