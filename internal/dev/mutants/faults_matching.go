package mutants

import (
	"slices"

	"github.com/setcover/setcover/spec"
)

var matchingFaults = []mutant{
	{spec.Matching, "sequential", valid, "removes each edge's ends before it looks at the next of the step", sequential},
	{spec.Matching, "completed", valid, "makes the matching maximal", func(p *parts) {
		p.finish = func(r *run, matching []int32) []int32 { return r.greedy(append(matching, ids(len(r.covered))...)) }
	}},
	{spec.Matching, "one-of-two-kept", valid, "keeps the first of two colliding edges", func(p *parts) {
		p.matching = func(r *run) []int32 { return r.greedy(r.sampled) }
	}},
	{spec.Matching, "collisions-stay", valid, "does not remove the ends of colliding edges", func(p *parts) {
		p.take = func(r *run, batch []int32) {
			degree := map[int32]int{}
			for _, e := range batch {
				for _, v := range r.Instance.SetsOf(e) {
					degree[v]++
				}
			}
			r.add(filter(batch, func(e int32) bool { return every(r.Instance.SetsOf(e), func(v int32) bool { return degree[v] == 1 }) }))
		}
	}},
	{spec.Matching, "two-ends-removed", valid, "removes only two ends of a hyperedge", ownersUpTo(2)},
	{spec.Matching, "parallel-merged", valid, "keeps only the first of parallel edges", merged((*spec.Instance).SetsOf)},
	{spec.Matching, "last-edge-skipped", valid, "never samples the last edge", lastSkipped},
	{spec.Matching, "loops-skipped", valid, "never samples an edge with one end", func(p *parts) {
		p.items = func(r *run, all []int32) []int32 {
			return filter(all, func(e int32) bool { return len(r.Instance.SetsOf(e)) > 1 })
		}
	}},
	{spec.Matching, "no-step-zero", valid, "stops after step 1", noStepZero},
	{spec.Matching, "unfiltered", invalid, "returns every sampled edge", func(p *parts) {
		p.matching = func(r *run) []int32 { return r.sampled }
	}},
	{spec.Matching, "two-ends-checked", invalid, "looks for collisions at only two ends of a hyperedge", func(p *parts) {
		p.matching = func(r *run) []int32 {
			return r.independent(func(e int32) []int32 { return head(r.Instance.SetsOf(e), 2) })
		}
	}},
	{spec.Matching, "degree-toggled", invalid, "toggles a flag for each edge at a vertex, so three look like one", func(p *parts) {
		p.matching = func(r *run) []int32 {
			degree := tally(len(r.size), r.sampled, r.Instance.SetsOf)
			return filter(r.sampled, func(e int32) bool { return every(r.Instance.SetsOf(e), func(v int32) bool { return degree[v]%2 == 1 }) })
		}
	}},
}

// greedy keeps each edge that meets none kept before it.
func (r *run) greedy(edges []int32) []int32 {
	used := make([]bool, len(r.size))
	return filter(edges, func(e int32) bool {
		if slices.ContainsFunc(r.Instance.SetsOf(e), func(v int32) bool { return used[v] }) {
			return false
		}
		for _, v := range r.Instance.SetsOf(e) {
			used[v] = true
		}
		return true
	})
}
