package formats

import "github.com/setcover/setcover/spec"

// parseDIMACS reads "p edge n m", then lines "e u v [weight]" and "n v weight".
func parseDIMACS(s *scanner) *draft {
	vertices, edges := s.problem("edges", "edge", "edges", "col")
	d, weighted := newGraph(vertices), false
	d.weights = map[int32]spec.Cost{}
	plain := &layout{tag: 'e', arity: 2}
	for s.nextLine() {
		switch kind := s.token(); string(kind) {
		case "e":
			if s.records++; s.records > edges {
				s.fail("the file goes on after the %d edges that its header announces", edges)
			}
			if d.addEdge(s); s.more() {
				s.skipWeight("an edge's weight")
				weighted = true
			}
			s.endLine("an edge")
			plain.weightLast = weighted
			s.readPlain(d, plain, edges-s.records)
		case "n":
			addWeight(d, s)
		default:
			s.fail("expected a line that starts with e, n or c, but found %.40q", kind)
		}
	}
	if s.records < edges {
		s.failAtEnd("the file ends after %d of the %d edges that its header announces", s.records, edges)
	}
	if weighted {
		d.note(edgeWeightsIgnored)
	}
	return d
}

func addWeight(d *draft, s *scanner) {
	vertex, cost := s.index("a vertex", d.width), s.cost("a vertex's weight")
	s.endLine("a vertex's weight")
	if _, given := d.weights[vertex]; given && d.width <= maxCount {
		s.fail("vertex %d has a second weight", vertex+1)
	}
	d.weights[vertex] = cost
}

func writeDIMACS(out sink, in *spec.Instance) {
	out.header("p edge", in.NumSets(), in.NumElements())
	if in.HasCosts() {
		for v, cost := range costTexts(in) {
			out.header("n", v+1, cost)
		}
	}
	writeNumberedEdges(out, in, "e")
}
