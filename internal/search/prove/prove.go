// Package prove improves a solution and a bound together, and writes the bound's proof. It reduces
// the instance, adds cuts to the LP of each component, and then splits. Nothing here is trusted.
package prove

import (
	"context"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// MostMemberships is the size above which the LP itself takes all the time. The
// proof then only restates the prices.
const MostMemberships = 4_000_000

// Options configures [Cover] and [Matching].
type Options struct {
	Seed    uint64
	Threads int // 0 means all processors
	// Prices are a good solution of the LP's dual: for a cover by element, and for a matching
	// by vertex. The proof starts from them, but rounds them and perhaps the costs.
	Prices []float64
	// KeepDominated makes a proof without drops.
	KeepDominated bool
	// Progress, if not nil, is told the range of the optimum now and then, on the caller's goroutine.
	Progress func(lower, upper float64)
}

// A problem is an instance whose sets are the variables, and whose elements are the rows.
// A matching's is transposed, and each of its rows needs all variables but one.
type problem struct {
	*spec.Instance
	Options
	grid
	matching bool
}

func (p *problem) demand(row int32) int64 {
	if p.matching {
		return int64(len(p.SetsOf(row)) - 1)
	}
	return 1
}

// Cover searches from a cover until it is proved optimal or ctx ends, and returns the best one with
// a proof of the best bound. The cover may have redundant sets.
func Cover(ctx context.Context, in *spec.Instance, cover []int32, options Options) ([]int32, lp.Proof) {
	p := &problem{Instance: in, Options: options, grid: newGrid(in, cover)}
	return p.solve(ctx, cover)
}

// Matching is [Cover] for a matching.
func Matching(ctx context.Context, in *spec.Instance, matching []int32, options Options) ([]int32, lp.Proof) {
	edges := in.WithUnitCosts().Transpose()
	p := &problem{Instance: edges, Options: options, grid: newGrid(edges, nil), matching: true}
	if in.MaxFrequency() <= 2 {
		return p.inGraph(ctx, in, matching)
	}
	leftOut, proof := p.solve(ctx, others(matching, in.NumElements()))
	return others(leftOut, in.NumElements()), proof
}

// others returns the numbers below n that are not listed.
func others(listed []int32, n int) []int32 {
	isListed := make([]bool, n)
	for _, i := range listed {
		isListed[i] = true
	}
	return slices.DeleteFunc(lists.UpTo(n), func(i int32) bool { return isListed[i] })
}

func (p *problem) solve(ctx context.Context, ones []int32) ([]int32, lp.Proof) {
	proof, lower := p.restatePrices()
	if lower >= p.costOf(ones) || ctx.Err() != nil {
		return ones, proof
	}
	if p.NumMemberships() > MostMemberships {
		return p.improve(ctx, p.Instance, ones, errand{floor: lower, prices: p.Prices, threads: p.Threads, report: func(cost int64) { p.report(lower, cost) }}), proof
	}
	s := p.newSearch(ctx, ones, lower)
	if s.run(ctx); s.lower() > lower {
		proof = s.proof()
	}
	return s.solution(), proof
}

func (p *problem) costOf(ones []int32) (cost int64) {
	for _, v := range ones {
		cost += p.costs[v]
	}
	return cost
}

func (p *problem) report(lower, upper int64) {
	switch {
	case p.Progress == nil:
	case p.matching:
		p.Progress(float64(int64(p.NumSets())-upper), float64(int64(p.NumSets())-lower))
	default:
		p.Progress(p.rough(lower), p.rough(upper))
	}
}

// restatePrices returns the proof of one step that adds up the rows at their prices, and its bound.
// It is sumOf for a whole instance, of which no model is made.
func (p *problem) restatePrices() (lp.Proof, int64) {
	weight, unit := float64(sizeOf(p.costs)), p.rough(1)
	for t, price := range p.Prices {
		weight += price / unit * float64(len(p.SetsOf(int32(t)))+2)
	}
	sum := lp.Case{Divisor: max(divisorFor(1000*float64(p.NumMemberships()), weight), 1)}
	loads, total := make([]int64, p.NumSets()), int64(0)
	for t, price := range p.Prices {
		if times := int64(math.Floor(price / unit * float64(sum.Divisor))); times > 0 && weight < 0x1p60 {
			sum.Rows, total = append(sum.Rows, lp.Term{Index: t, Times: times}), total+times*p.demand(int32(t))
			for _, v := range p.SetsOf(int32(t)) {
				loads[v] += times
			}
		}
	}
	for v, load := range loads {
		total += min(sum.Divisor*p.costs[v]-load, 0)
	}
	lower := ceilDiv(total, sum.Divisor)
	if lower <= 0 {
		lower, sum.Rows = 0, nil
	}
	step := p.claim(lists.UpTo(p.NumSets()), p.costs, lower)
	step.Cases = []lp.Case{sum}
	return lp.Proof{Steps: []lp.Step{step}, Factor: p.unit}, lower
}
