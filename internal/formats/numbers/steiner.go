package numbers

import (
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// Steiner is Steiner triple covering.
var Steiner = &codec.Format{
	Name:  "steiner",
	Weigh: weighSteiner,
	Parse: parseSteiner, Write: codec.Buffered(writeSteiner),
	Needs: []codec.Need{codec.Triples, codec.UnitCosts},
}

// weighSteiner gives triples too little to break a tie, but enough to be blamed for a damaged file.
func weighSteiner(sample *codec.Sample, _ codec.ListOptions) codec.Weight {
	lines := sample.Below(1)
	w := codec.AsIDs(lines, 0)
	if len(lines) >= 4 && !slices.ContainsFunc(lines[:len(lines)-1], func(l codec.Line) bool { return len(l.Numbers) != 3 }) {
		w.Bits += 2
	}
	return w
}

// parseSteiner reads Steiner triple covering: variables, triples, and then a
// triple a line.
func parseSteiner(s *codec.Scanner) *codec.Draft {
	s.NextLine()
	variables, triples := s.Number("the number of variables"), s.Number("the number of triples")
	s.EndLine("the header")
	s.Lines, s.Range = 1+triples, variables
	d := codec.NewLists(codec.ElementLists, variables, "variables", "triples")
	s.EachLine(d, &codec.Layout{Arity: 3}, triples, "triples", func() {
		for range 3 {
			d.Add(s.Index("a variable", variables))
		}
		s.EndLine("a triple")
		d.EndList()
	})
	s.End(triples, "triples")
	return d
}

func writeSteiner(out codec.Sink, in *spec.Instance) {
	out.Header(in.NumSets(), in.NumElements())
	codec.WriteHyperedges(out, in)
}
