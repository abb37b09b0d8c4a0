package claims

import (
	"math"
	"slices"

	"github.com/leanovate/gopter"

	"github.com/setcover/setcover/spec"
)

// Limits that keep the list of cuts short on a large file.
const (
	maxPieces  = 64
	maxMerging = 12
)

// shrinker offers smaller files of the same dialect, while more says so. It cuts the
// file and not its instance: most cuts of closed neighbourhoods are no graph's, and
// an instance forgets repeated and reversed edges. So package shrink cannot serve.
func shrinker(more func() bool) gopter.Shrinker {
	return func(value any) gopter.Shrink {
		rest := value.(file).cuts()
		return func() (any, bool) {
			for len(rest) > 0 && more() {
				candidate := rest[0]().legal()
				if rest = rest[1:]; candidate.validate() == nil {
					return candidate, true
				}
			}
			return nil, false
		}
	}
}

// cuts lists the ways to make a file smaller, the biggest first, each computed on demand.
func (f file) cuts() (list []func() file) {
	for pieces := 2; pieces <= maxPieces; pieces *= 2 {
		list = appendRanges(list, f.vertices, pieces, f.withoutVertices)
		list = appendRanges(list, len(f.edges), pieces, f.withoutEdges)
	}
	// The last items go in ever smaller cuts, to find the size at which a fault starts.
	for n := f.vertices / maxPieces; n > 0; n /= 2 {
		list = append(list, func() file { return f.withoutVertices(f.vertices-n, f.vertices) })
	}
	for n := len(f.edges) / maxPieces; n > 0; n /= 2 {
		list = append(list, func() file { return f.withoutEdges(len(f.edges)-n, len(f.edges)) })
	}
	if f.shape == hypergraph && len(f.edges) <= maxPieces {
		for e, edge := range f.edges {
			for i := range edge {
				list = append(list, func() file { return f.withoutMember(e, i) })
			}
		}
	}
	for v := 2; v <= f.vertices && f.vertices <= maxMerging; v++ {
		for into := 1; into < v; into++ {
			list = append(list, func() file { return f.merged(v, into) })
		}
	}
	return f.appendCheaper(list)
}

// appendCheaper adds the ways to make the costs simpler: none at all, all halved, or one changed.
func (f file) appendCheaper(list []func() file) []func() file {
	if f.costs == nil {
		return list
	}
	one := func(spec.Cost) spec.Cost { return spec.WholeCost(1) }
	half := func(cost spec.Cost) spec.Cost { return spec.WholeCost(uint32(min(math.Ceil(cost.Float64()/2), 1<<30))) }
	add := func(low, high int, change func(spec.Cost) spec.Cost) {
		list = append(list, func() file {
			out := f
			out.costs = slices.Clone(f.costs)
			for v := low; v < high; v++ {
				out.costs[v] = change(out.costs[v])
			}
			return out
		})
	}
	list = append(list, func() file { return file{f.dialect, f.vertices, f.edges, nil} })
	add(0, f.vertices, half)
	for v := 0; v < f.vertices && f.vertices <= maxPieces; v++ {
		add(v, v+1, one)
		add(v, v+1, half)
	}
	return list
}

// appendRanges adds a cut for each piece of n items, the last first, unless there
// are too few items for that many pieces to be new.
func appendRanges(list []func() file, n, pieces int, without func(low, high int) file) []func() file {
	for count, i := min(pieces, n), 0; i < count && pieces/2 <= n; i++ {
		list = append(list, func() file { return without(n-(i+1)*n/count, n-i*n/count) })
	}
	return list
}

// namesWithout renumbers the vertices when those after low, up to high, go.
func (f file) namesWithout(low, high int) []int32 {
	names := make([]int32, f.vertices+1)
	for v := range names {
		if v <= low {
			names[v] = int32(v)
		} else if v > high {
			names[v] = int32(v - (high - low))
		}
	}
	return names
}

func (f file) withoutVertices(low, high int) file {
	return f.renamed(f.vertices-(high-low), f.namesWithout(low, high))
}

func (f file) merged(v, into int) file {
	names := f.namesWithout(v-1, v)
	names[v] = int32(into)
	return f.renamed(f.vertices-1, names)
}

func (f file) withoutEdges(low, high int) file {
	f.edges = slices.Concat(f.edges[:low], f.edges[high:])
	return f
}

func (f file) withoutMember(e, i int) file {
	f.edges = slices.Clone(f.edges)
	f.edges[e] = slices.Concat(f.edges[e][:i], f.edges[e][i+1:])
	return f
}
