package graphs

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// PaceVC is PACE 2019 vertex cover.
var PaceVC = &codec.Format{
	Name: "pace-vc", Extensions: []string{".gr"},
	Marked: codec.ProblemLine("td", "vc"), Parse: parsePaceVC, Write: codec.Buffered(writePaceVC),
	Needs:    []codec.Need{codec.SimpleEdges, codec.UnitCosts},
	Elements: codec.ByEnds,
}

// parsePaceVC reads PACE 2019 vertex cover: "p td n m", then an edge a line.
func parsePaceVC(s *codec.Scanner) *codec.Draft { return parsePaceGraph(s, "td", "vc") }

func parsePaceGraph(s *codec.Scanner, words ...string) *codec.Draft {
	vertices, edges := s.Problem("edges", words...)
	d := codec.NewGraph(vertices)
	s.EachLine(d, &codec.Layout{Arity: 2}, edges, "edges", func() {
		d.AddEdge(s)
		s.EndLine("an edge")
	})
	s.End(edges, "edges")
	return d
}

func writePaceVC(out codec.Sink, in *spec.Instance) {
	out.Header("p td", in.NumSets(), in.NumElements())
	codec.WriteNumberedEdges(out, in, "")
}
