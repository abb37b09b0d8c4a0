package numbers

import (
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// Steiner is Steiner triple covering.
var Steiner = &codec.Format{
	Name:    "steiner",
	Counted: true, Parse: parseSteiner, Write: codec.Buffered(writeSteiner),
	Needs: []codec.Need{codec.Triples, codec.UnitCosts},
}

// parseSteiner reads Steiner triple covering: variables, triples, and then a
// triple a line.
func parseSteiner(s *codec.Scanner) *codec.Draft {
	s.NextLine()
	variables, triples := s.Number("the number of variables"), s.Number("the number of triples")
	s.EndLine("the header")
	s.Lines = triples
	d := codec.NewLists(codec.ElementLists, variables, "variables", "triples")
	s.EachLine(d, &codec.Layout{Arity: 3}, triples, "triples", func() {
		for range 3 {
			d.Add(s.Index("a variable", variables))
		}
		s.EndLine("a triple")
		s.NoteRepeats(d.EndList())
	})
	s.End(triples, "triples")
	s.Odd = s.Odd || d.FitsSwappedHeader(triples)
	return d
}

func writeSteiner(out codec.Sink, in *spec.Instance) {
	out.Header(in.NumSets(), in.NumElements())
	codec.WriteHyperedges(out, in)
}
