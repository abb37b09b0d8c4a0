package formats

import "github.com/setcover/setcover/spec"

// parseSteiner reads Steiner triple covering: variables, triples, and then a
// triple a line.
func parseSteiner(s *scanner) *draft {
	s.nextLine()
	variables, triples := s.number("the number of variables"), s.number("the number of triples")
	s.endLine("the header")
	s.lines = triples
	d := newLists(elementLists, variables, "variables", "triples")
	s.eachLine(d, &layout{arity: 3}, triples, "triples", func() {
		for range 3 {
			d.add(s.index("a variable", variables))
		}
		s.endLine("a triple")
		s.noteRepeats(d.endList())
	})
	s.end(triples, "triples")
	s.odd = s.odd || d.fitsSwappedHeader(triples)
	return d
}

func writeSteiner(out sink, in *spec.Instance) {
	out.header(in.NumSets(), in.NumElements())
	writeHyperedges(out, in)
}
