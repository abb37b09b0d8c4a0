package experiment

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/spec"
)

// A chainLink is count identical sets of one size.
type chainLink struct{ count, size int }

// chainOfTwins repeats a pattern of links, each of which shares three elements
// with the next, so that sets shrink a little within their round. Every link
// has elements of its own: the optimum is the number of links.
func chainOfTwins(schedule *spec.Schedule, repeats int, pattern ...chainLink) Setting {
	const overlap = 3
	var line intervals.Builder
	for range repeats {
		for _, link := range pattern {
			line.Add(link.size, min(overlap, line.Elements))
			for range link.count - 1 {
				line.Add(link.size, link.size)
			}
		}
	}
	return Setting{name: "a chain of twins", In: line.Instance(), Schedule: schedule, optimum: repeats * len(pattern)}
}

// priceStaircase makes the elements of its first set cost about 1/4, 1/3, 1/2
// and 1: each is also in identical rivals as large as what is then left of that set.
func priceStaircase() *spec.Instance {
	const size, rivals = 4, 7
	sets, elements := [][]int32{intervals.Consecutive(0, size)}, size
	for t := range size {
		private := size - t - 1
		for range rivals {
			sets = append(sets, append(intervals.Consecutive(elements, private), int32(t)))
		}
		elements += private
	}
	return must.Get(spec.New(elements, sets))
}

// trapWithCrumbs has an optimum of two sets, the even and the odd elements. A
// greedy order takes blocks of three quarters of what is left instead, and an
// order that ignores sizes takes the many small crumbs.
func trapWithCrumbs(schedule *spec.Schedule, levels, crumb int) Setting {
	sets, elements := make([][]int32, 2), 0
	for level := range levels {
		sets = append(sets, intervals.Consecutive(elements, 2<<(2*level)))
		elements += 2 << (2 * level)
	}
	for t := range int32(elements) {
		sets[t%2] = append(sets[t%2], t)
	}
	for start := 0; start < elements; start += crumb {
		sets = append(sets, intervals.Consecutive(start, min(crumb, elements-start)))
	}
	return Setting{name: "a greedy trap", In: must.Get(spec.New(elements, sets)), Schedule: schedule, optimum: 2}
}

// blockedMatching has copies of rank disjoint edges, and of many parallel edges
// that each meet them all. One of those is nearly always sampled first, which
// leaves 1/rank of the optimum.
func blockedMatching(schedule *spec.Schedule, copies, rank, blockers int) Setting {
	var edges [][]int32
	for c := range copies {
		var blocker []int32
		for e := range rank {
			edge := intervals.Consecutive((c*rank+e)*rank, rank)
			edges, blocker = append(edges, edge), append(blocker, edge[0])
		}
		for range blockers {
			edges = append(edges, blocker)
		}
	}
	in := must.Get(spec.New(copies*rank*rank, edges)).Transpose()
	return Setting{name: fmt.Sprintf("blocked edges of rank %d", rank), In: in, Schedule: schedule, optimum: copies * rank}
}
