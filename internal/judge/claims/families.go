package claims

import (
	"math/rand"
	"slices"

	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// A maker builds the files of one dialect.
type maker struct {
	dialect
	rng *rand.Rand
}

func (m maker) vertex(n int) int32 { return int32(1 + m.rng.Intn(n)) }

// between returns a number from low to high.
func (m maker) between(low, high int) int { return low + m.rng.Intn(high-low+1) }

// tiny returns every file of the kind that tinyFiles describes.
func (m maker) tiny() []file {
	maxVertices, maxEdges := 3, 6
	if m.shape == hypergraph {
		maxEdges = 3
	}
	if m.shape == neighbourhoods || m.triples {
		maxVertices = 4
	}
	var files []file
	for n := 1; n <= maxVertices; n++ {
		for _, edges := range subsets(m.possibleEdges(n)) {
			if f := (file{m.dialect, n, edges, nil}); len(edges) <= maxEdges && f.validate() == nil && f.isLegal() {
				files = append(files, f)
			}
		}
	}
	return files
}

func (d dialect) tinyFiles() string {
	switch {
	case d.triples:
		return "every file with up to 4 vertices and 1 to 3 different triples"
	case d.shape == hypergraph:
		return "every allowed hypergraph with up to 3 vertices and 1 to 3 different hyperedges"
	case d.shape == neighbourhoods:
		return "every allowed simple graph with up to 4 vertices"
	}
	return "every allowed graph with up to 3 vertices that has an edge and repeats none"
}

func (m maker) possibleEdges(n int) (edges [][]int32) {
	var all []int32
	for v := int32(1); int(v) <= n; v++ {
		all = append(all, v)
		for _, u := range all {
			if u != v || m.shape == graph {
				edges = append(edges, []int32{u, v})
			}
		}
	}
	if m.shape == hypergraph {
		return slices.DeleteFunc(subsets(all)[1:], func(edge []int32) bool { return m.triples && len(edge) != 3 })
	}
	return edges
}

// subsets lists all sublists, the empty one first.
func subsets[T any](items []T) [][]T {
	all := [][]T{nil}
	for _, item := range items {
		for _, subset := range all {
			all = append(all, append(slices.Clone(subset), item))
		}
	}
	return all
}

// random returns uniform edges. Half of the files keep the loops, singletons and
// repeats that come up; the others are free of them, since loops soon force the cover.
func (m maker) random(vertices, edges int) file {
	f, rank, plain := file{dialect: m.dialect, vertices: vertices}, m.between(2, 5), m.rng.Intn(2) == 0
	for len(f.edges) < edges {
		edge := []int32{m.vertex(vertices), m.vertex(vertices)}
		if plain && isLoop(edge) {
			continue
		}
		if m.triples {
			edge = append(edge, m.vertex(vertices))
		} else if m.shape == hypergraph {
			for range m.rng.Intn(rank - 1) {
				edge = append(edge, m.vertex(vertices))
			}
		}
		f.edges = append(f.edges, edge)
	}
	if f = f.legal(); plain {
		f.edges = distinct(f.edges)
	}
	return f
}

// planted returns a file whose smallest cover and largest matching both have size
// hubs. Each hub has a leaf of its own, and the hubs cover everything.
func (m maker) planted(hubs, others int) file {
	f := file{dialect: m.dialect, vertices: 2*hubs + others}
	for hub := int32(1); int(hub) <= hubs; hub++ {
		f.edges = append(f.edges, []int32{hub, hub + int32(hubs)})
	}
	other := func() int32 { return int32(2*hubs) + m.vertex(others) }
	for v := int32(2*hubs + 1); int(v) <= f.vertices; v++ {
		f.edges = append(f.edges, []int32{m.vertex(hubs), v})
		if m.rng.Intn(2) == 0 {
			continue
		}
		switch m.shape {
		case hypergraph:
			f.edges = append(f.edges, []int32{other(), m.vertex(hubs), v})
		case neighbourhoods:
			f.edges = append(f.edges, []int32{v, other()})
		default:
			f.edges = append(f.edges, []int32{v, m.vertex(hubs)})
		}
	}
	return m.shuffled(m.fit(f))
}

// stars returns a star whose centre covers exactly size elements, which a counter
// of that width takes for 0, and then a small star whose ids are all past size.
func (m maker) stars(size int) file {
	if m.shape == neighbourhoods {
		size--
	}
	f, centre := file{dialect: m.dialect, vertices: size + 5}, int32(size+1)
	for leaf := int32(1); leaf < centre; leaf++ {
		f.edges = append(f.edges, []int32{leaf, centre})
	}
	for leaf := centre + 1; leaf < centre+4; leaf++ {
		f.edges = append(f.edges, []int32{leaf, centre + 4})
	}
	return m.fit(f)
}

// star returns one set of size elements, vertex 1, and the leaves that it needs for them.
func (m maker) star(size int) file {
	if m.shape == neighbourhoods {
		size--
	}
	f := file{dialect: m.dialect, vertices: size + 1}
	for leaf := 2; leaf <= f.vertices; leaf++ {
		f.edges = append(f.edges, []int32{1, int32(leaf)})
	}
	return f
}

// harmonicStar has a centre that costs just too much at each step, so that greedy takes every leaf.
func (m maker) harmonicStar(size int) file {
	const unit = 720_720 // every number up to 16 divides it
	f := m.star(size)
	f.costs = []spec.Cost{spec.WholeCost(unit + unit/100)}
	for leaf := 1; leaf < f.vertices; leaf++ {
		f.costs = append(f.costs, spec.WholeCost(uint32(unit/(size+1-leaf))))
	}
	return m.fit(f)
}

// dearStar has a centre that no solver takes if it looks at the costs.
func (m maker) dearStar(size int) file {
	f := m.star(size)
	f.costs = slices.Repeat([]spec.Cost{spec.WholeCost(1)}, f.vertices)
	f.costs[0] = spec.WholeCost(uint32(20 * size))
	return m.fit(f)
}

// clique joins every two vertices, and may give each a leaf, which makes a perfect matching that is easy to miss.
func (m maker) clique(size int32, leaves bool) file {
	f := file{dialect: m.dialect, vertices: int(size)}
	for v := int32(1); v <= size; v++ {
		for u := int32(1); u < v; u++ {
			f.edges = append(f.edges, []int32{u, v})
		}
		if leaves {
			f.vertices++
			f.edges = append(f.edges, []int32{v, int32(f.vertices)})
		}
	}
	return m.fit(f)
}

// copies returns n of a file, side by side.
func (f file) copies(n int) file {
	out := file{dialect: f.dialect, vertices: n * f.vertices}
	for i := range n {
		for _, edge := range f.edges {
			moved := slices.Clone(edge)
			for j := range moved {
				moved[j] += int32(i * f.vertices)
			}
			out.edges = append(out.edges, moved)
		}
		out.costs = append(out.costs, f.costs...)
	}
	return out
}

// fit makes a file legal. Where edges must be triples, a pair gets a third vertex of its own,
// which changes no optimum. No format of triples has costs.
func (m maker) fit(f file) file {
	if m.triples {
		f.edges = slices.Clone(f.edges)
		for i, edge := range f.edges {
			if edge = slices.Compact(slices.Sorted(slices.Values(edge))); len(edge) == 2 {
				f.vertices++
				f.edges[i] = append(edge, int32(f.vertices))
			}
		}
	}
	return f.legal()
}

// trap returns a file on which greedy falls further behind with each level.
func (m maker) trap(levels int) (file, error) {
	if m.shape == graph {
		return m.shuffled(m.bipartiteTrap(levels * levels / 2)), nil
	}
	in, err := gen.GreedyTrap(levels)
	if err != nil {
		return file{}, err
	}
	f := file{dialect: m.dialect, vertices: in.NumSets()}
	if m.shape == neighbourhoods {
		f.edges = m.possibleEdges(f.vertices) // any one set dominates all sets
	}
	for t := range int32(in.NumElements()) {
		owners := []int32{in.SetsOf(t)[0] + 1, in.SetsOf(t)[1] + 1}
		f.vertices++ // each element has a vertex of its own, so no hyperedge repeats
		if own := int32(f.vertices); m.shape == hypergraph {
			f.edges = append(f.edges, append(owners, own))
		} else {
			f.edges = append(f.edges, []int32{owners[0], own}, []int32{owners[1], own})
		}
	}
	return m.shuffled(f), nil
}

// bipartiteTrap has a cover of n vertices on the left. For each degree d but 2, the
// right has ⌊n/d⌋ vertices with no neighbour in common. Those of degree d ≥ 3 beat
// any on the left, which has at most d−1 edges by then.
func (m maker) bipartiteTrap(n int) file {
	f := file{dialect: m.dialect, vertices: n}
	for d := 1; d <= n; d++ {
		if d == 2 {
			continue
		}
		for left := range n / d * d {
			f.edges = append(f.edges, []int32{int32(left + 1), int32(f.vertices + 1 + left/d)})
		}
		f.vertices += n / d
	}
	return f
}

// shuffled hides a file's structure: its ids, and the order of and within its edges.
func (m maker) shuffled(f file) file {
	names := make([]int32, f.vertices+1)
	for i, name := range m.rng.Perm(f.vertices) {
		names[i+1] = int32(name + 1)
	}
	f = f.renamed(f.vertices, names).legal()
	shuffle(m.rng, f.edges)
	for _, edge := range f.edges {
		shuffle(m.rng, edge)
	}
	return f
}

func shuffle[T any](rng *rand.Rand, items []T) {
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}
