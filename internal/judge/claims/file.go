package claims

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A file is what a solver is given. Unlike an instance, it keeps repeated edges and
// the order within an edge, on which a fault may depend. Vertices count from 1.
// Edges and costs are shared between files, and never changed.
type file struct {
	dialect
	vertices int
	edges    [][]int32
	costs    []spec.Cost // of each vertex, or nil
}

func (f file) size() int { return f.vertices + len(f.edges) }

// memberships is the total size of the sets, with an edge counted as often as it is listed.
func (f file) memberships() (total int) {
	for _, edge := range f.edges {
		if total += len(edge); isLoop(edge) {
			total--
		}
	}
	if f.shape == neighbourhoods {
		total += f.vertices
	}
	return total
}

// small reports whether even trying every subset takes a moment only.
func (f file) small() bool { return f.vertices <= smallVertices && len(f.edges) <= smallEdges }

// String is short, because gopter formats every value that it tries.
func (f file) String() string {
	return fmt.Sprintf("%d vertices and %d edges", f.vertices, len(f.edges))
}

// validate checks a file from outside before it is written.
func (f file) validate() error {
	if f.vertices <= 0 || len(f.edges) == 0 && f.shape != neighbourhoods {
		return fmt.Errorf("a file with %v has nothing to cover", f)
	}
	if f.costs != nil && len(f.costs) != f.vertices {
		return fmt.Errorf("a file with %v has %d costs", f, len(f.costs))
	}
	for i, edge := range f.edges {
		if len(edge) == 0 || len(edge) != 2 && f.shape != hypergraph {
			return fmt.Errorf("edge %d has %d vertices, which %s does not allow", i+1, len(edge), f.format)
		}
		if slices.Min(edge) < 1 || int(slices.Max(edge)) > f.vertices {
			return fmt.Errorf("edge %d has a vertex that is not from 1 to %d", i+1, f.vertices)
		}
	}
	return nil
}

// legal drops what the dialect does not allow, and a vertex's second place in one hyperedge.
func (f file) legal() file {
	var edges [][]int32
	listedIn := make([]int, f.vertices+1)
	for i, edge := range f.edges {
		if f.shape == hypergraph {
			edge = slices.DeleteFunc(slices.Clone(edge), func(v int32) bool {
				again := listedIn[v] == i+1
				listedIn[v] = i + 1
				return again
			})
		}
		if forbidden := f.noLoops && (len(edge) == 1 || isLoop(edge)) || f.triples && len(edge) != 3; !forbidden {
			edges = append(edges, edge)
		}
	}
	if f.edges = edges; f.noRepeats {
		f.edges = distinct(f.edges)
	}
	if f.noIsolated || f.noLastIsolated {
		return f.withoutIsolated()
	}
	return f
}

func (f file) isLegal() bool {
	legal := f.legal()
	return legal.vertices == f.vertices && len(legal.edges) == len(f.edges)
}

func (f file) withoutIsolated() file {
	names, last, kept := make([]int32, f.vertices+1), int32(0), 0
	for _, edge := range f.edges {
		for _, v := range edge {
			names[v], last = v, max(last, v)
		}
	}
	for v := int32(1); v <= last; v++ {
		if names[v] != 0 || !f.noIsolated {
			kept++
			names[v] = int32(kept)
		}
	}
	return f.renamed(kept, names)
}

// renamed gives vertex v the number names[v]. Number 0 deletes it, along with a
// graph's edges at it and the hyperedges that have no other vertex. Vertices that
// get the same number keep the cost of the first.
func (f file) renamed(vertices int, names []int32) file {
	out := file{dialect: f.dialect, vertices: vertices}
	for _, edge := range f.edges {
		kept := make([]int32, 0, len(edge))
		for _, v := range edge {
			if names[v] != 0 {
				kept = append(kept, names[v])
			}
		}
		if len(kept) == len(edge) || len(kept) > 0 && f.shape == hypergraph {
			out.edges = append(out.edges, kept)
		}
	}
	if f.costs != nil {
		out.costs = make([]spec.Cost, vertices)
	}
	for i, cost := range slices.Backward(f.costs) {
		if name := names[i+1]; name != 0 {
			out.costs[name-1] = cost
		}
	}
	return out
}

// fileOfInstance numbers a user's sets from 1, and changes nothing else.
func (d dialect) fileOfInstance(in *spec.Instance) (file, error) {
	if err := in.Coverable(); err != nil {
		return file{}, err
	}
	if d.shape == neighbourhoods {
		if err := codec.ClosedNeighbourhoods(in); err != nil {
			return file{}, err
		}
	}
	f := file{dialect: d, vertices: in.NumSets(), costs: costsOf(in)}
	for t := range int32(in.NumElements()) {
		var edge []int32
		for _, s := range in.SetsOf(t) {
			if d.shape != neighbourhoods {
				edge = append(edge, s+1)
			} else if s > t {
				f.edges = append(f.edges, []int32{t + 1, s + 1})
			}
		}
		if d.shape == graph && len(edge) == 1 {
			edge = append(edge, edge[0])
		}
		if edge != nil {
			f.edges = append(f.edges, edge)
		}
	}
	if err := f.validate(); err != nil {
		return file{}, err
	}
	if _, err := f.write(); err != nil {
		return file{}, err
	}
	if !f.isLegal() {
		return file{}, fmt.Errorf("it has loops or repeated edges, which are to be left out of these %s files", d.format)
	}
	return f, nil
}

func isLoop(edge []int32) bool { return len(edge) == 2 && edge[0] == edge[1] }

// distinct keeps the first of the lists that have the same members.
func distinct(lists [][]int32) [][]int32 {
	var kept [][]int32
	var sorted []int32
	var key []byte
	seen := make(map[string]bool, len(lists))
	for _, list := range lists {
		sorted, key = append(sorted[:0], list...), key[:0]
		slices.Sort(sorted)
		for _, v := range sorted {
			key = append(strconv.AppendInt(key, int64(v), 36), ' ')
		}
		if !seen[string(key)] {
			seen[string(key)], kept = true, append(kept, list)
		}
	}
	return kept
}

// fromOwners returns the instance whose element t is in the sets owners[t], which
// count from first. costs may be nil.
func fromOwners(sets int, owners [][]int32, first int32, costs []spec.Cost) (*spec.Instance, error) {
	offsets := make([]int32, 1, len(owners)+1)
	var flat []int32
	for _, list := range owners {
		for _, s := range list {
			flat = append(flat, s-first)
		}
		offsets = append(offsets, int32(len(flat)))
	}
	in, err := spec.FromElements(sets, offsets, flat)
	if err != nil || costs == nil {
		return in, err
	}
	return in.WithCosts(costs)
}

func costsOf(in *spec.Instance) (costs []spec.Cost) {
	for s := 0; in.HasCosts() && s < in.NumSets(); s++ {
		costs = append(costs, in.Cost(int32(s)))
	}
	return costs
}
