package codec

import (
	"cmp"
	"sync/atomic"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/spec"
)

// EdgeWeightsIgnored is the note for a graph that has them.
const EdgeWeightsIgnored = "Edge weights are ignored."

// NewGraph returns a draft without edges.
func NewGraph(vertices int64) *Draft { return &Draft{Shape: Graph, Width: vertices, As: VertexCover} }

// AddEdge reads the two numbered ends of an edge.
func (d *Draft) AddEdge(s *Scanner) {
	d.Add(s.Index("a vertex", d.Width))
	d.Add(s.Index("a vertex", d.Width))
}

func (d *Draft) graphInstance(as string) (*spec.Instance, error) {
	if cmp.Or(as, d.As) == DominatingSet {
		return d.neighbourhoods()
	}
	ends := mergeEdges(int(d.Width), d.Items)
	d.NoteGraph((len(d.Items)-len(ends))/2, false)
	Collect(4 * len(d.Items))
	offsets := make([]int32, len(ends)/2+1)
	for i := range offsets {
		offsets[i] = int32(2 * i)
	}
	in, err := spec.FromElements(int(d.Width), offsets, ends)
	if err != nil {
		return nil, err
	}
	d.NoteLoops(len(ends) - in.NumMemberships())
	return in.WithNames(d.ItemNames, edgeNames{in, d.ItemNames}), nil
}

// NoteGraph tells of repeated edges, and of what a graph's sets and elements are.
func (d *Draft) NoteGraph(merged int, dominating bool) {
	if merged > 0 {
		d.Note("Merged %s.", Plural(merged, "repeated or reversed edge"))
	}
	d.Sets, d.Elements = "vertices", "edges"
	if dominating {
		d.Sets, d.Elements = "vertices' closed neighbourhoods", "vertices"
	}
}

// NoteLoops tells of edges with one end.
func (d *Draft) NoteLoops(loops int) {
	if loops > 0 {
		d.Note("Kept %s: only its own vertex covers a loop.", Plural(loops, "loop"))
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
	_, edges := lists.Group(vertices, lists.Pairs{Keys: lows, Values: Positions})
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

// Positions fills dst with the numbers from at onwards.
func Positions(dst []int32, at int) {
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

func (d *Draft) neighbourhoods() (*spec.Instance, error) {
	vertices := int(d.Width)
	edges := len(d.Items) / 2
	if int64(len(d.Items))+d.Width > MaxCount {
		d.Items = mergeEdges(vertices, d.Items)
	}
	if int64(len(d.Items))+d.Width > MaxCount {
		return nil, errMemberships
	}
	loops := countLoops(vertices, d.Items)
	offsets, members := closedLists(vertices, d.Items)
	d.NoteGraph(edges-loops-(len(members)-vertices)/2, true)
	in := lists.SymmetricInstance(offsets, members).(*spec.Instance)
	return in.WithNames(d.ItemNames, d.ItemNames), nil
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
	Positions(selves, 0)
	offsets, members = lists.Group(vertices, lists.Pairs{Keys: selves, Values: Positions},
		lists.Pairs{Keys: ends, Values: func(dst []int32, at int) {
			for i := range dst {
				dst[i] = ends[(at+i)^1]
			}
		}})
	return offsets, lists.Tidy(offsets, members)
}

// arrangeEntries turns a general matrix into a list of columns for each row or,
// if the user asks for a problem on a graph, into the graph with these edges.
func (d *Draft) arrangeEntries(options Options) error {
	if options.As != "" {
		if d.Height != d.Width {
			return option.Errorf("{as} is for graphs, but a matrix of %d by %d is no adjacency matrix", d.Height, d.Width)
		}
		d.Shape, d.MayBeDirected = Graph, true
		d.Note("The matrix is taken as a graph's adjacency matrix.")
		return nil
	}
	if err := d.checkSize(max(d.Height, d.Width), len(d.Items)/2, options.Limits); err != nil {
		return err
	}
	pairs, rows := d.Items, make([]int32, len(d.Items)/2)
	for i := range rows {
		rows[i] = pairs[2*i]
	}
	d.Offsets, d.Items = lists.Group(int(d.Height), lists.Pairs{Keys: rows, Values: func(dst []int32, at int) {
		for i := range dst {
			dst[i] = pairs[2*(at+i)+1]
		}
	}})
	d.Shape = ElementLists
	return nil
}
