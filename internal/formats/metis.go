package formats

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/spec"
)

// parseMetis reads "n m [code [weights]]", and then a line for each vertex with
// its size and weights, if any, and its neighbours. A blank line is a vertex.
func parseMetis(s *scanner) *draft {
	s.comments = "%"
	s.nextLine()
	vertices, edges := s.number("the number of vertices"), s.number("the number of edges")
	code, weights := readWeightCode(s, 111), int64(1)
	if s.more() {
		weights = max(s.number("the number of weights of a vertex"), 1)
		if weights > 1 && !code.vertexWeights {
			s.fail("the header announces %d weights for each vertex, but its code says that there are none", weights)
		}
	}
	s.endLine("the header")
	s.lines = vertices
	d := newLists(elementLists, vertices, "", "")
	for s.records < vertices && nextVertex(s, vertices) {
		addVertex(d, s, code, weights)
	}
	s.end(vertices, "vertices")
	if !s.ok() {
		return d
	}
	g := undirected(d, s, edges)
	if weights > 1 {
		g.costsError = fmt.Errorf("each vertex has %d weights, but a set has one cost: add --unit-costs to ignore them", weights)
	}
	if code.vertexSizes {
		g.note("Vertex sizes are ignored.")
	}
	if code.edgeWeights {
		g.note(edgeWeightsIgnored)
	}
	return g
}

// nextVertex moves from the end of a line to the next that is no comment. The
// last vertex may be the empty line after the final line break.
func nextVertex(s *scanner, vertices int64) bool {
	ended := s.at == len(s.text)
	for s.skipLine(); s.atComment(); {
		s.skipLine()
	}
	if ended || s.at == len(s.text) && s.records+1 < vertices {
		s.failAtEnd("the file ends after %d of the %d vertices that its header announces", s.records, vertices)
	}
	return s.ok()
}

func addVertex(d *draft, s *scanner, code weightCode, weights int64) {
	if code.vertexSizes {
		s.skipWeight("a vertex's size")
	}
	if code.vertexWeights {
		d.costs = append(d.costs, s.cost("a vertex's weight"))
		for ; weights > 1 && s.ok(); weights-- {
			s.skipWeight("a vertex's weight")
		}
	}
	for s.more() {
		d.add(s.index("a neighbour", d.width))
		if code.edgeWeights {
			s.skipWeight("an edge's weight")
		}
	}
	if s.noteRepeats(d.endList()); s.ok() {
		s.records++
	}
}

// undirected turns lists of neighbours into a graph. Both ends must list each
// edge, which is what tells a METIS file from an hMETIS one.
func undirected(d *draft, s *scanner, edges int64) *draft {
	g := newGraph(d.width)
	g.costs, g.items = d.costs, make([]int32, 0, len(d.items))
	sorted := slices.Clone(d.items)
	for u := range int32(d.width) {
		slices.Sort(sorted[d.offsets[u]:d.offsets[u+1]])
	}
	for u := range int32(d.width) {
		for _, v := range d.items[d.offsets[u]:d.offsets[u+1]] {
			if _, mutual := slices.BinarySearch(sorted[d.offsets[v]:d.offsets[v+1]], u); !mutual {
				s.failAtEnd("vertex %d lists %d as a neighbour, but %d does not list %d", u+1, v+1, v+1, u+1)
				return g
			}
			if u <= v {
				g.items = append(g.items, u, v)
			}
		}
	}
	// A loop may be listed once or twice.
	if int64(len(g.items)) != 2*edges && int64(len(d.items)) != 2*edges {
		s.failAtEnd("the header announces %d edges, but the file has %d", edges, len(g.items)/2)
	}
	return g
}

func writeMetis(out sink, in *spec.Instance) {
	weightHeader(out, in, in.NumSets(), in.NumElements())
	var neighbours []int32
	for u := range int32(in.NumSets()) {
		neighbours = neighbours[:0]
		for _, edge := range in.Set(u) {
			low, high := endsOf(in, edge)
			neighbours = append(neighbours, low^high^u)
		}
		weight := ""
		if in.HasCosts() {
			weight = in.Cost(u).String()
		}
		out.line(weight, neighbours...)
	}
}
