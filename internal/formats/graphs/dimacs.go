// Package graphs has the formats of graphs, which are read as vertex cover or dominating set.
package graphs

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// DIMACS is the format of the colouring and clique challenges.
var DIMACS = &codec.Format{
	Name: "dimacs", Extensions: []string{".col", ".clq", ".mis", ".dimacs"},
	Outputs: []string{".col", ".clq", ".mis", ".dimacs"},
	Marked:  codec.ProblemLine("edge", "edges", "col"),
	Parse:   parseDIMACS, Write: codec.Buffered(writeDIMACS),
	Needs: []codec.Need{codec.SimpleEdges},
	Costs: true, Elements: codec.ByEnds,
}

// parseDIMACS reads "p edge n m", then lines "e u v [weight]" and "n VERTEX weight" or "v VERTEX weight".
func parseDIMACS(s *codec.Scanner) *codec.Draft {
	vertices, edges := s.Problem("edges", "edge", "edges", "col")
	d, weighted := codec.NewGraph(vertices), false
	d.Weights = map[int32]spec.Cost{}
	plain := &codec.Layout{Tag: 'e', Arity: 2}
	for s.NextLine() {
		switch kind := s.Token(); string(kind) {
		case "e":
			if s.Records++; s.Records > edges {
				s.Fail("the file goes on after the %d edges that its header announces", edges)
			}
			if d.AddEdge(s); s.More() {
				s.SkipWeight("an edge's weight")
				weighted = true
			}
			s.EndLine("an edge")
			plain.WeightLast = weighted
			s.ReadPlain(d, plain, edges-s.Records)
		case "n", "v":
			addWeight(d, s)
		default:
			s.Fail("expected a line that starts with e, n, v or c, but found %.40q", kind)
		}
	}
	if s.Records < edges {
		s.FailAtEnd("the file ends after %d of the %d edges that its header announces", s.Records, edges)
	}
	if weighted {
		d.Note(codec.EdgeWeightsIgnored)
	}
	return d
}

func addWeight(d *codec.Draft, s *codec.Scanner) {
	vertex, cost := s.Index("a vertex", d.Width), s.Cost("a vertex's weight")
	s.EndLine("a vertex's weight")
	if _, given := d.Weights[vertex]; given && d.Width <= codec.MaxCount {
		s.Fail("vertex %d has a second weight", vertex+1)
	}
	d.Weights[vertex] = cost
}

func writeDIMACS(out codec.Sink, in *spec.Instance) {
	out.Header("p edge", in.NumSets(), in.NumElements())
	if in.HasCosts() {
		for v, cost := range codec.CostTexts(in) {
			out.Header("n", v+1, cost)
		}
	}
	codec.WriteNumberedEdges(out, in, "e")
}
