package numbers

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// HMetis is the hypergraph partitioner's format.
var HMetis = &codec.Format{
	Name: "hmetis", Extensions: []string{".hgr", ".hmetis"}, Outputs: []string{".hmetis"},
	Weigh: weighHMetis, Parse: parseHMetis, Write: codec.Buffered(writeHMetis),
	Needs: []codec.Need{codec.NoEmptyHyperedge, codec.WholeCosts},
	Costs: true,
}

func weighHMetis(sample *codec.Sample, _ codec.ListOptions) codec.Weight {
	header, lines := sample.Opening(), sample.Below(1)
	if len(header) == 3 && header[2]%10 == 1 {
		return codec.AsIDs(lines, 1).Plus(codec.AsSizes(lines, 0, 1)) // a hyperedge may weigh its size
	}
	return codec.AsIDs(lines, 0).Plus(codec.AsPairs(lines))
}

// parseHMetis reads "edges vertices [code]", a hyperedge a line, and then a
// weight a line if the vertices have them.
func parseHMetis(s *codec.Scanner) *codec.Draft {
	s.Comments = "%"
	s.NextLine()
	edges, vertices := s.Number("the number of hyperedges"), s.Number("the number of vertices")
	code := ReadWeightCode(s, 11)
	s.EndLine("the header")
	s.Lines, s.Range = 1+edges, vertices
	d := codec.NewLists(codec.ElementLists, vertices, "vertices", "hyperedges")
	s.EachLine(d, &codec.Layout{WeightFirst: code.EdgeWeights}, edges, "hyperedges", func() {
		if code.EdgeWeights {
			s.SkipWeight("a hyperedge's weight")
		}
		d.AddHyperedge(s)
	})
	if code.VertexWeights {
		s.Lines += vertices
		s.Each(vertices, "vertex weights", func() {
			d.Costs = append(d.Costs, s.Cost("a vertex's weight"))
			s.EndLine("a vertex's weight")
		})
		s.End(vertices, "vertex weights")
	}
	s.End(edges, "hyperedges")
	s.Odd = edges == 0 && !code.VertexWeights
	if code.EdgeWeights {
		d.Note("Hyperedge weights are ignored.")
	}
	return d
}

// A WeightCode is the header's third number, in which each digit is a flag.
type WeightCode struct{ VertexSizes, VertexWeights, EdgeWeights bool }

// ReadWeightCode reads the code if the header has one.
func ReadWeightCode(s *codec.Scanner, largest int64) WeightCode {
	if !s.More() {
		return WeightCode{}
	}
	code := s.Number("the weight code")
	if code > largest || code/10%10 > 1 || code%10 > 1 {
		s.Fail("the weight code is %d, but must be at most %d and have only the digits 0 and 1", code, largest)
	}
	return WeightCode{code/100 == 1, code/10%10 == 1, code%10 == 1}
}

func writeHMetis(out codec.Sink, in *spec.Instance) {
	WeightHeader(out, in, in.NumElements(), in.NumSets())
	codec.WriteHyperedges(out, in)
	if in.HasCosts() {
		for s := range int32(in.NumSets()) {
			out.Line(in.Cost(s).String())
		}
	}
}

// WeightHeader is the first line of METIS and hMETIS, whose code 10 announces
// vertex weights.
func WeightHeader(out codec.Sink, in *spec.Instance, first, second int) {
	if in.HasCosts() {
		out.Header(first, second, 10)
	} else {
		out.Header(first, second)
	}
}
