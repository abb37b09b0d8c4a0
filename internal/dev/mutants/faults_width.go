package mutants

import "github.com/setcover/setcover/spec"

var widthFaults = []mutant{
	{spec.F, "marks-6-bits", invalid, "keeps its marks in one 64-bit word", func(p *parts) {
		p.alive = func(r *run, t int32) bool { return !r.covered[t] && !r.covered[t%64] }
	}},
	{spec.Log, "ids-8-bits", invalid, "returns ids as bytes", idBits(8)},
	{spec.F, "ids-16-bits", invalid, "returns ids in 16 bits", idBits(16)},
	{spec.Matching, "ids-16-bits", invalid, "returns ids in 16 bits", idBits(16)},
	{spec.Log, "sizes-8-bits", invalid, "keeps sizes in 8 bits", sizeBits(8)},
	{spec.Log, "sizes-16-bits", invalid, "keeps sizes in 16 bits", sizeBits(16)},
	{spec.Log, "sizes-saturate", valid, "caps sizes at 255", threshold(func(r *run, size int) bool { return min(size, 255) >= r.Schedule.MinSize(r.j) })},
	{spec.F, "delta-8-bits", valid, "keeps Δ in 8 bits", rivalBits(8)},
	{spec.Log, "f-8-bits", valid, "keeps f in 8 bits", rivalBits(8)},
	{spec.Matching, "delta-16-bits", valid, "keeps Δ in 16 bits", rivalBits(16)},
	{spec.F, "steps-8-bits", valid, "caps steps at 255", func(p *parts) {
		p.stored = func(step int) int { return min(step, 255) }
	}},
	{spec.Log, "coin-ids-6-bits", valid, "gives sets 64 apart the same coin", coinBits(6)},
	{spec.Matching, "coin-ids-8-bits", valid, "gives edges 256 apart the same coin", coinBits(8)},
	{spec.Matching, "vertices-16-bits", valid, "sees collisions between vertices 65,536 apart", func(p *parts) {
		p.matching = func(r *run) []int32 {
			return r.independent(func(e int32) []int32 { return truncated(r.Instance.SetsOf(e), 16) })
		}
	}},
	{spec.F, "owners-buffer", valid, "takes at most 64 sets of an element", ownersUpTo(64)},
	{spec.Log, "members-buffer", valid, "marks at most 1,024 elements of a set", func(p *parts) {
		p.members = func(r *run, s int32) []int32 { return head(r.Instance.Set(s), 1024) }
	}},
	{spec.F, "batch-buffer", invalid, "drops all but 256 elements of a step", func(p *parts) {
		p.take = func(r *run, batch []int32) { r.add(head(batch, 256)) }
	}},
	{spec.Matching, "output-buffer", valid, "returns at most 4,096 edges", func(p *parts) {
		p.finish = func(_ *run, matching []int32) []int32 { return head(matching, 4096) }
	}},
}

func truncated(items []int32, bits int) []int32 {
	short := make([]int32, len(items))
	for i, id := range items {
		short[i] = id % (1 << bits)
	}
	return short
}

func idBits(bits int) func(*parts) {
	return func(p *parts) {
		p.finish = func(_ *run, solution []int32) []int32 { return truncated(solution, bits) }
	}
}

func sizeBits(bits int) func(*parts) {
	return func(p *parts) {
		p.large = func(r *run, s int32) bool { return r.thresholds.Eligible(r.j, s, r.size[s]%(1<<bits)) }
	}
}

func rivalBits(bits int) func(*parts) {
	return func(p *parts) { p.rivals = func(request spec.Request) int { return rivals(request) % (1 << bits) } }
}

func coinBits(bits int) func(*parts) {
	return func(p *parts) {
		p.coin = func(r *run, item int32) float64 { return r.coinOf(r.j, item%(1<<bits)) }
	}
}
