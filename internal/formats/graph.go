package formats

import (
	"cmp"
	"fmt"
	"sync/atomic"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/spec"
)

const edgeWeightsIgnored = "Edge weights are ignored."

func newGraph(vertices int64) *draft { return &draft{shape: graph, width: vertices, as: vertexCover} }

// addEdge reads the two numbered ends of an edge.
func (d *draft) addEdge(s *scanner) {
	d.add(s.index("a vertex", d.width))
	d.add(s.index("a vertex", d.width))
}

func (d *draft) graphInstance(as string) (*spec.Instance, error) {
	if cmp.Or(as, d.as) == dominatingSet {
		return d.neighbourhoods()
	}
	ends := mergeEdges(int(d.width), d.items)
	d.noteGraph((len(d.items)-len(ends))/2, false)
	collect(4 * len(d.items))
	offsets := make([]int32, len(ends)/2+1)
	for i := range offsets {
		offsets[i] = int32(2 * i)
	}
	in, err := spec.FromElements(int(d.width), offsets, ends)
	if err != nil {
		return nil, err
	}
	d.noteLoops(len(ends) - in.NumMemberships())
	return in.WithNames(d.itemNames, edgeNames{in, d.itemNames}), nil
}

func (d *draft) noteGraph(merged int, dominating bool) {
	if merged > 0 {
		d.note("Merged %s.", plural(merged, "repeated or reversed edge"))
	}
	d.sets, d.elements = "vertices", "edges"
	if dominating {
		d.sets, d.elements = "vertices' closed neighbourhoods", "vertices"
	}
}

func (d *draft) noteLoops(loops int) {
	if loops > 0 {
		d.note("Kept %s: only its own vertex covers a loop.", plural(loops, "loop"))
	}
}

// repeat stands for an edge that has appeared before.
const repeat = -1

// mergeEdges keeps the first appearance of each edge, in place. It groups the
// edges by their lower end, so that one mark for each vertex finds the repeats.
func mergeEdges(vertices int, ends []int32) []int32 {
	lows := make([]int32, len(ends)/2)
	lists.Ranges(len(lows), func(lo, hi int) {
		for e := lo; e < hi; e++ {
			u, v := ends[2*e], ends[2*e+1]
			lows[e], ends[2*e], ends[2*e+1] = min(u, v), min(u, v), max(u, v)
		}
	})
	offsets, highs := lists.Group(vertices, lists.Pairs{Keys: lows, Values: func(dst []int32, at int) {
		for i := range dst {
			dst[i] = ends[2*(at+i)+1]
		}
	}})
	if !markRepeats(offsets, highs) {
		return ends
	}
	_, edges := lists.Group(vertices, lists.Pairs{Keys: lows, Values: positions})
	for i, high := range highs {
		if high == repeat {
			lows[edges[i]] = repeat
		}
	}
	kept := ends[:0]
	for e, low := range lows {
		if low != repeat {
			kept = append(kept, low, ends[2*e+1])
		}
	}
	return kept
}

func positions(dst []int32, at int) {
	for i := range dst {
		dst[i] = int32(at + i)
	}
}

// markRepeats replaces each neighbour that its list has had before, and reports
// whether there was one.
func markRepeats(offsets, neighbours []int32) bool {
	var found atomic.Bool
	cuts := lists.Cuts(offsets)
	lists.Run(len(cuts)-1, func() func(int) {
		seen := make([]uint32, len(offsets)/32+1)
		return func(run int) {
			repeats := false
			for v := cuts[run]; v < cuts[run+1]; v++ {
				repeats = markList(neighbours[offsets[v]:offsets[v+1]], seen) || repeats
			}
			found.CompareAndSwap(false, repeats)
		}
	})
	return found.Load()
}

// markList takes and leaves the bits of seen clear.
func markList(list []int32, seen []uint32) (repeats bool) {
	for i, v := range list {
		word, bit := &seen[v>>5], uint32(1)<<(v&31)
		if *word&bit != 0 {
			list[i], repeats = repeat, true
		}
		*word |= bit
	}
	for _, v := range list {
		seen[max(v, 0)>>5] = 0
	}
	return repeats
}

func (d *draft) neighbourhoods() (*spec.Instance, error) {
	vertices := int(d.width)
	edges := len(d.items) / 2
	if int64(len(d.items))+d.width > maxCount {
		d.items = mergeEdges(vertices, d.items)
	}
	if int64(len(d.items))+d.width > maxCount {
		return nil, errMemberships
	}
	loops := countLoops(vertices, d.items)
	offsets, members := closedLists(vertices, d.items)
	d.noteGraph(edges-loops-(len(members)-vertices)/2, true)
	in := lists.SymmetricInstance(offsets, members).(*spec.Instance)
	return in.WithNames(d.itemNames, d.itemNames), nil
}

// countLoops counts the vertices that have a loop.
func countLoops(vertices int, ends []int32) (loops int) {
	seen := make([]bool, vertices)
	for i := 1; i < len(ends); i += 2 {
		if v := ends[i]; v == ends[i-1] && !seen[v] {
			seen[v] = true
			loops++
		}
	}
	return loops
}

// closedLists returns each vertex with its neighbours, ascending and each once.
func closedLists(vertices int, ends []int32) (offsets, members []int32) {
	selves := make([]int32, vertices)
	positions(selves, 0)
	offsets, members = lists.Group(vertices, lists.Pairs{Keys: selves, Values: positions},
		lists.Pairs{Keys: ends, Values: func(dst []int32, at int) {
			for i := range dst {
				dst[i] = ends[(at+i)^1]
			}
		}})
	return offsets, lists.Tidy(offsets, members)
}

// arrangeEntries turns a general matrix into a list of columns for each row or,
// if the user asks for a problem on a graph, into the graph with these edges.
func (d *draft) arrangeEntries(options Options) error {
	if options.As != "" {
		if d.height != d.width {
			return fmt.Errorf("--as is for graphs, but a matrix of %d by %d is no adjacency matrix", d.height, d.width)
		}
		d.shape = graph
		d.note("The matrix is taken as a graph's adjacency matrix, without directions.")
		return nil
	}
	if err := d.checkSize(max(d.height, d.width), len(d.items)/2, options.Limits); err != nil {
		return err
	}
	pairs, rows := d.items, make([]int32, len(d.items)/2)
	for i := range rows {
		rows[i] = pairs[2*i]
	}
	d.offsets, d.items = lists.Group(int(d.height), lists.Pairs{Keys: rows, Values: func(dst []int32, at int) {
		for i := range dst {
			dst[i] = pairs[2*(at+i)+1]
		}
	}})
	d.shape, d.sets, d.elements = elementLists, "columns", "rows"
	return nil
}
