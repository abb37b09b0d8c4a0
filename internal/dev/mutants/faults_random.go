package mutants

import (
	"math"

	"github.com/setcover/setcover/spec"
)

var randomFaults = []mutant{
	{spec.F, "seed-ignored", valid, "seeds every run with a constant", seedMask(0)},
	{spec.Log, "seed-8-bits", valid, "keeps 8 bits of the seed", seedMask(0xff)},
	{spec.Matching, "seed-ignored-in-batch", valid, "seeds every batch of runs with a constant", func(p *parts) {
		p.batched = true
		seedMask(0)(p)
	}},
	{spec.Log, "reseeded-each-run", valid, "starts every run of a batch from the batch's seed", reseeded(func(int) int { return 0 })},
	{spec.F, "runs-in-pairs", valid, "has two workers with one seed, so a batch's runs come in equal pairs", reseeded(func(i int) int { return i / 2 })},
	{spec.Matching, "seed-plus-run-plus-id", valid, "hashes seed + run + id, so the next run has the same coins one edge on", func(p *parts) {
		p.batched = true
		p.coin = func(r *run, e int32) float64 { return hashed(r.Coins.Seed() + uint64(r.index) + uint64(e)) }
	}},
	{spec.Log, "coins-reused-in-rounds", valid, "gives a set the same step in every round", func(p *parts) {
		p.coin = func(r *run, s int32) float64 { return r.coinOf(0, s) }
	}},
	{spec.Log, "reseeded-each-round", valid, "restarts its generator in every round", func(p *parts) {
		p.items = func(r *run, all []int32) []int32 {
			r.random = generator(r.Coins.Seed())
			return all
		}
	}},
	{spec.F, "coin-of-first-set", valid, "gives an element the coin of its first set", func(p *parts) {
		p.coin = func(r *run, t int32) float64 { return r.coinOf(0, r.Instance.SetsOf(t)[0]) }
	}},
	{spec.F, "percent-coins", valid, "tosses rand() % 100 < 100·p", resolution(100)},
	{spec.Log, "8-bit-coins", valid, "compares p with a random byte", resolution(1 << 8)},
	{spec.Matching, "15-bit-coins", valid, "compares p with a 15-bit rand()", resolution(1 << 15)},
	{spec.Matching, "4-bit-steps", valid, "draws a step from 4 random bits", coinMap(func(u float64) float64 { return math.Floor(16*u) / 16 })},
	{spec.F, "modulo-bias", valid, "draws a step from a random byte modulo 100", coinMap(func(u float64) float64 { return float64(int(256*u)%100) / 100 })},
	{spec.Log, "half-range", valid, "divides 31 random bits by 2³²", coinMap(func(u float64) float64 { return u / 2 })},
	{spec.F, "lcg-low-bits", valid, "uses the low byte of a linear congruential generator", func(p *parts) {
		p.generator = func(seed uint64) func() float64 {
			state := scramble(seed)
			return func() float64 {
				state = state*1103515245 + 12345
				return float64(state%256) / 256
			}
		}
	}},
}

var stateFaults = []mutant{
	{spec.F, "marks-leak", invalid, "does not clear element 0's mark between the runs of a batch", func(p *parts) {
		p.batched, p.begin = true, func(r *run) { r.covered[0] = r.index > 0 }
	}},
	{spec.Matching, "coins-leak", valid, "redraws only every other edge's step between the runs of a batch", func(p *parts) {
		p.batched = true
		p.coin = func(r *run, e int32) float64 { return r.coinOf(r.index*int(e%2), e) }
	}},
	{spec.F, "delta-leaks", valid, "keeps the largest Δ of all instances so far", func(p *parts) {
		largest := 0
		p.rivals = func(request spec.Request) int {
			largest = max(largest, rivals(request))
			return largest
		}
	}},
	{spec.Log, "best-so-far", valid, "returns the batch's previous cover if that was smaller", func(p *parts) {
		var previous []int32
		p.batched = true
		p.finish = func(r *run, cover []int32) []int32 {
			if r.index == 0 || len(cover) <= len(previous) {
				previous = cover
			}
			return append([]int32(nil), previous...)
		}
	}},
	{spec.Log, "rare-lost-set", invalid, "loses its last set once in 1,000 runs", rarely(dropLast)},
	{spec.Matching, "rare-lost-edge", valid, "loses its last edge once in 1,000 runs", rarely(dropLast)},
	{spec.F, "rare-all-sets", valid, "returns all sets once in 1,000 runs", rarely(func(r *run, _ []int32) []int32 { return ids(len(r.size)) })},
	{spec.Matching, "rare-unfiltered", invalid, "skips the filter once in 1,000 runs", rarely(func(r *run, _ []int32) []int32 { return r.sampled })},
}

func hashed(key uint64) float64 { return float64(scramble(key)>>11) / (1 << 53) }

// coinOf returns a coin that depends only on the seed, the stream and the id.
func (r *run) coinOf(stream int, id int32) float64 {
	return hashed(scramble(r.Coins.Seed()) + uint64(stream)<<32 + uint64(id))
}

func seedMask(mask uint64) func(*parts) {
	return func(p *parts) { p.generator = func(seed uint64) func() float64 { return generator(seed & mask) } }
}

func reseeded(stream func(index int) int) func(*parts) {
	return func(p *parts) {
		p.batched = true
		p.begin = func(r *run) { r.random = generator(r.Coins.Repeat(stream(r.index)).Seed()) }
	}
}

// resolution is the effect of tossing u < p_i with a u that has only n values.
func resolution(n float64) func(*parts) {
	return func(p *parts) {
		p.p = func(eps float64, b, i int) float64 { return math.Ceil(n*probability(eps, b, i)) / n }
	}
}

func coinMap(distort func(float64) float64) func(*parts) {
	return func(p *parts) { p.coin = func(r *run, _ int32) float64 { return distort(r.random()) } }
}

func rarely(spoil func(*run, []int32) []int32) func(*parts) {
	return func(p *parts) {
		p.finish = func(r *run, solution []int32) []int32 {
			if r.random() < 0.001 {
				return spoil(r, solution)
			}
			return solution
		}
	}
}

func dropLast(_ *run, solution []int32) []int32 { return head(solution, max(len(solution)-1, 0)) }
