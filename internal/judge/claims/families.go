package claims

import (
	"math/rand"
	"slices"

	"github.com/setcover/setcover/properties/gen"
)

// A maker builds the files of one format.
type maker struct {
	input string
	rng   *rand.Rand
}

func (m maker) vertex(n int) int32 { return int32(1 + m.rng.Intn(n)) }

// between returns a number from low to high.
func (m maker) between(low, high int) int { return low + m.rng.Intn(high-low+1) }

// tiny returns every file of the kind that tinyFiles describes.
func (m maker) tiny() []file {
	maxVertices, maxEdges := 3, 6
	switch m.input {
	case hittingSet:
		maxEdges = 3
	case dominatingSet:
		maxVertices = 4
	}
	var files []file
	for n := 1; n <= maxVertices; n++ {
		for _, edges := range subsets(m.possibleEdges(n)) {
			if f := (file{m.input, n, edges}); len(edges) <= maxEdges && f.validate() == nil {
				files = append(files, f)
			}
		}
	}
	return files
}

var tinyFiles = map[string]string{
	hittingSet:    "every hypergraph with up to 3 vertices and 1 to 3 different hyperedges",
	dominatingSet: "every simple graph with up to 4 vertices",
	vertexCover:   "every graph with up to 3 vertices, loops included, that has an edge and repeats none",
}

func (m maker) possibleEdges(n int) (edges [][]int32) {
	var all []int32
	for v := int32(1); int(v) <= n; v++ {
		all = append(all, v)
		for _, u := range all {
			if u != v || m.input == vertexCover {
				edges = append(edges, []int32{u, v})
			}
		}
	}
	if m.input == hittingSet {
		return subsets(all)[1:]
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
	f, rank, plain := file{input: m.input, vertices: vertices}, m.between(2, 5), m.rng.Intn(2) == 0
	for len(f.edges) < edges {
		edge := []int32{m.vertex(vertices), m.vertex(vertices)}
		if plain && isLoop(edge) {
			continue
		}
		if m.input == hittingSet {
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
	f := file{input: m.input, vertices: 2*hubs + others}
	for hub := int32(1); int(hub) <= hubs; hub++ {
		f.edges = append(f.edges, []int32{hub, hub + int32(hubs)})
	}
	other := func() int32 { return int32(2*hubs) + m.vertex(others) }
	for v := int32(2*hubs + 1); int(v) <= f.vertices; v++ {
		f.edges = append(f.edges, []int32{m.vertex(hubs), v})
		if m.rng.Intn(2) == 0 {
			continue
		}
		switch m.input {
		case hittingSet:
			f.edges = append(f.edges, []int32{other(), m.vertex(hubs), v})
		case dominatingSet:
			f.edges = append(f.edges, []int32{v, other()})
		default:
			f.edges = append(f.edges, []int32{v, m.vertex(hubs)})
		}
	}
	return m.shuffled(f)
}

// stars returns a star whose centre covers exactly size elements, which a counter
// of that width takes for 0, and then a small star whose ids are all past size.
func (m maker) stars(size int) file {
	if m.input == dominatingSet {
		size--
	}
	f, centre := file{input: m.input, vertices: size + 5}, int32(size+1)
	for leaf := int32(1); leaf < centre; leaf++ {
		f.edges = append(f.edges, []int32{leaf, centre})
	}
	for leaf := centre + 1; leaf < centre+4; leaf++ {
		f.edges = append(f.edges, []int32{leaf, centre + 4})
	}
	return f
}

// trap returns a file on which greedy falls further behind with each level.
func (m maker) trap(levels int) (file, error) {
	if m.input == vertexCover {
		return m.shuffled(bipartiteTrap(levels * levels / 2)), nil
	}
	in, err := gen.GreedyTrap(levels)
	if err != nil {
		return file{}, err
	}
	f := file{input: m.input, vertices: in.NumSets()}
	if m.input == dominatingSet {
		f.edges = m.possibleEdges(f.vertices) // any one set dominates all sets
	}
	for t := range int32(in.NumElements()) {
		owners := []int32{in.SetsOf(t)[0] + 1, in.SetsOf(t)[1] + 1}
		f.vertices++ // each element has a vertex of its own, so no hyperedge repeats
		if own := int32(f.vertices); m.input == hittingSet {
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
func bipartiteTrap(n int) file {
	f := file{input: vertexCover, vertices: n}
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
	f = f.renamed(f.vertices, names)
	shuffle(m.rng, f.edges)
	for _, edge := range f.edges {
		shuffle(m.rng, edge)
	}
	return f
}

func shuffle[T any](rng *rand.Rand, items []T) {
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}
