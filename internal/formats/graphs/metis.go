package graphs

import (
	"slices"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/numbers"
	"github.com/setcover/setcover/spec"
)

// Metis is the graph partitioner's format.
var Metis = &codec.Format{
	Name: "metis", Extensions: []string{".graph", ".metis"}, Outputs: []string{".graph", ".metis"},
	Weigh: weighMetis, Parse: parseMetis, Write: codec.Buffered(writeMetis),
	Needs: []codec.Need{codec.SimpleEdges, codec.NoLoops, codec.WholeCosts},
	Costs: true, Elements: codec.ByEnds,
}

// weighMetis looks for mutual neighbours, in a file with no more of them than its header allows.
func weighMetis(sample *codec.Sample, _ codec.ListOptions) (w codec.Weight) {
	header, neighbours := sample.Opening(), map[int64][]int64{}
	if len(header) < 2 || len(header) > 2 && header[2] != 0 || len(sample.Lines) < 3 {
		return w
	}
	lines := sample.Lines[1 : len(sample.Lines)-1] // the last may be cut off
	for _, line := range lines {
		neighbours[int64(line.Row)] = slices.Sorted(slices.Values(line.Numbers))
	}
	for u, list := range neighbours {
		for _, v := range list {
			if _, mutual := slices.BinarySearch(neighbours[v], u); mutual && v != u {
				w.Bits++
			} else if v <= int64(lines[len(lines)-1].Row) {
				w.Bits -= 2
			}
		}
	}
	if w.Bits < 0 {
		return codec.Flaws(2)
	}
	if int64(codec.CountNumbers(sample.Text)) > 2*header[1]+4 {
		return codec.Weight{}
	}
	return w
}

func hasLoop(ends []int32) bool {
	for edge := range slices.Chunk(ends, 2) {
		if edge[0] == edge[1] {
			return true
		}
	}
	return false
}

// parseMetis reads "n m [code [weights]]", and then a line for each vertex with
// its size and weights, if any, and its neighbours. A blank line is a vertex.
func parseMetis(s *codec.Scanner) *codec.Draft {
	s.Comments = "%"
	s.NextLine()
	vertices, edges := s.Number("the number of vertices"), s.Number("the number of edges")
	code, weights := numbers.ReadWeightCode(s, 111), int64(1)
	if s.More() {
		weights = max(s.Number("the number of weights of a vertex"), 1)
		if weights > 1 && !code.VertexWeights {
			s.Fail("the header announces %d weights for each vertex, but its code says that there are none", weights)
		}
	}
	s.EndLine("the header")
	s.Lines, s.Range = 1+vertices, vertices
	d := codec.NewLists(codec.ElementLists, vertices, "", "")
	for s.Records < vertices && nextVertex(s, vertices) {
		addVertex(d, s, code, weights)
	}
	s.End(vertices, "vertices")
	if !s.OK() {
		return d
	}
	g := undirected(d, s, edges)
	if s.OK() && !hasLoop(g.Items) {
		s.Bits = 3 * float64(edges) // each is listed at both ends
	}
	if weights > 1 {
		g.CostsError = option.Errorf("each vertex has %d weights, but a set has one cost: add {unit-costs} to ignore them", weights)
	}
	if code.VertexSizes {
		g.Note("Vertex sizes are ignored.")
	}
	if code.EdgeWeights {
		g.Note(codec.EdgeWeightsIgnored)
	}
	return g
}

// nextVertex moves from the end of a line to the next that is no comment. The
// last vertex may be the empty line after the final line break.
func nextVertex(s *codec.Scanner, vertices int64) bool {
	ended := s.At == len(s.Text)
	for s.SkipLine(); s.AtComment(); {
		s.SkipLine()
	}
	if ended || s.At == len(s.Text) && s.Records+1 < vertices {
		s.FailAtEnd("the file ends after %d of the %d vertices that its header announces", s.Records, vertices)
	}
	return s.OK()
}

func addVertex(d *codec.Draft, s *codec.Scanner, code numbers.WeightCode, weights int64) {
	if code.VertexSizes {
		s.SkipWeight("a vertex's size")
	}
	if code.VertexWeights {
		d.Costs = append(d.Costs, s.Cost("a vertex's weight"))
		for ; weights > 1 && s.OK(); weights-- {
			s.SkipWeight("a vertex's weight")
		}
	}
	for s.More() {
		d.Add(s.Index("a neighbour", d.Width))
		if code.EdgeWeights {
			s.SkipWeight("an edge's weight")
		}
	}
	if d.EndList(); s.OK() {
		s.Records++
	}
}

// undirected turns lists of neighbours into a graph. Both ends must list each
// edge, which is what tells a METIS file from an hMETIS one.
func undirected(d *codec.Draft, s *codec.Scanner, edges int64) *codec.Draft {
	g := codec.NewGraph(d.Width)
	g.NoDirections = true
	g.Costs, g.Items = d.Costs, make([]int32, 0, len(d.Items))
	sorted := slices.Clone(d.Items)
	for u := range int32(d.Width) {
		slices.Sort(sorted[d.Offsets[u]:d.Offsets[u+1]])
	}
	for u := range int32(d.Width) {
		for _, v := range d.Items[d.Offsets[u]:d.Offsets[u+1]] {
			if _, mutual := slices.BinarySearch(sorted[d.Offsets[v]:d.Offsets[v+1]], u); !mutual {
				s.FailAtEnd("vertex %d lists %d as a neighbour, but %d does not list %d", u+1, v+1, v+1, u+1)
				return g
			}
			if u <= v {
				g.Items = append(g.Items, u, v)
			}
		}
	}
	// A loop may be listed once or twice.
	if int64(len(g.Items)) != 2*edges && int64(len(d.Items)) != 2*edges {
		s.FailAtEnd("the header announces %d edges, but the file has %d", edges, len(g.Items)/2)
	}
	return g
}

func writeMetis(out codec.Sink, in *spec.Instance) {
	numbers.WeightHeader(out, in, in.NumSets(), in.NumElements())
	var neighbours []int32
	for u := range int32(in.NumSets()) {
		neighbours = neighbours[:0]
		for _, edge := range in.Set(u) {
			low, high := codec.EndsOf(in, edge)
			neighbours = append(neighbours, low^high^u)
		}
		weight := ""
		if in.HasCosts() {
			weight = in.Cost(u).String()
		}
		out.Line(weight, neighbours...)
	}
}
