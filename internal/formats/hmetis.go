package formats

import "github.com/setcover/setcover/spec"

// parseHMetis reads "edges vertices [code]", a hyperedge a line, and then a
// weight a line if the vertices have them.
func parseHMetis(s *scanner) *draft {
	s.comments = "%"
	s.nextLine()
	edges, vertices := s.number("the number of hyperedges"), s.number("the number of vertices")
	code := readWeightCode(s, 11)
	s.endLine("the header")
	s.lines = edges
	d := newLists(elementLists, vertices, "vertices", "hyperedges")
	s.eachLine(d, &layout{weightFirst: code.edgeWeights}, edges, "hyperedges", func() {
		if code.edgeWeights {
			s.skipWeight("a hyperedge's weight")
		}
		s.noteRepeats(d.addHyperedge(s))
	})
	if code.vertexWeights {
		s.lines += vertices
		s.each(vertices, "vertex weights", func() {
			d.costs = append(d.costs, s.cost("a vertex's weight"))
			s.endLine("a vertex's weight")
		})
		s.end(vertices, "vertex weights")
	}
	s.end(edges, "hyperedges")
	s.odd = s.odd || edges == 0 && !code.vertexWeights || d.fitsSwappedHeader(edges)
	if code.edgeWeights {
		d.note("Hyperedge weights are ignored.")
	}
	return d
}

// A weightCode is the header's third number, in which each digit is a flag.
type weightCode struct{ vertexSizes, vertexWeights, edgeWeights bool }

func readWeightCode(s *scanner, largest int64) weightCode {
	if !s.more() {
		return weightCode{}
	}
	code := s.number("the weight code")
	if code > largest || code/10%10 > 1 || code%10 > 1 {
		s.fail("the weight code is %d, but must be at most %d and have only the digits 0 and 1", code, largest)
	}
	return weightCode{code/100 == 1, code/10%10 == 1, code%10 == 1}
}

func writeHMetis(out sink, in *spec.Instance) {
	weightHeader(out, in, in.NumElements(), in.NumSets())
	writeHyperedges(out, in)
	if in.HasCosts() {
		for s := range int32(in.NumSets()) {
			out.line(in.Cost(s).String())
		}
	}
}

// weightHeader is the first line of METIS and hMETIS, whose code 10 announces
// vertex weights.
func weightHeader(out sink, in *spec.Instance, first, second int) {
	if in.HasCosts() {
		out.header(first, second, 10)
	} else {
		out.header(first, second)
	}
}
