package spread

import (
	"cmp"
	"slices"

	"github.com/setcover/setcover/internal/cluster/collective"
)

// mergeEdges keeps the first appearance in the whole file of each edge, in place.
func mergeEdges(g *collective.Group, ends []int32) []int32 {
	key := func(e int) int64 { return int64(min(ends[2*e], ends[2*e+1]))<<32 | int64(max(ends[2*e], ends[2*e+1])) }
	to := make([]int32, len(ends)/2)
	for e := range to {
		const scatter = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
		to[e] = int32(uint64(key(e)) * scatter >> 32 * uint64(g.Ranks) >> 32)
	}
	route, words := g.Send(to, func(words []int32, e int) []int32 { return collective.AppendWide(words, key(e)) })
	type mention struct {
		key   int64
		place int
	}
	mentions := make([]mention, len(words)/2)
	for i := range mentions {
		mentions[i] = mention{collective.Wide(words, i), i}
	}
	slices.SortFunc(mentions, func(a, b mention) int { return cmp.Or(cmp.Compare(a.key, b.key), a.place-b.place) })
	firsts := make([]int64, len(mentions))
	for k, m := range mentions {
		if k == 0 || m.key != mentions[k-1].key {
			firsts[m.place] = 1
		}
	}
	kept := ends[:0]
	for e, first := range route.Back(firsts) {
		if first == 1 {
			kept = append(kept, ends[2*e], ends[2*e+1])
		}
	}
	return kept
}

func edgeRows(ends []int32) Rows {
	rows := Rows{make([]int32, len(ends)/2+1), ends}
	for e := range rows.Offsets {
		rows.Offsets[e] = int32(2 * e)
	}
	rows.tidy()
	return rows
}

// neighbourhoods returns a row for each vertex: itself and its neighbours.
func neighbourhoods(g *collective.Group, vertices int, ends []int32) Rows {
	pairs := func(visit func(from, to int32)) {
		for i, end := range ends {
			visit(end, ends[i^1])
		}
		for v := g.Rank; v < vertices; v += g.Ranks {
			visit(int32(v), int32(v))
		}
	}
	rows := invert(g, balance(g, vertices, pairs), pairs)
	rows.tidy()
	return rows
}
