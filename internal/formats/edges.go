package formats

import (
	"strconv"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/spec"
)

const (
	edgeComments      = "#%"
	firstLineIsHeader = "The first line is a header: it gives the numbers of vertices and edges. If it is an edge, put a # after it."
	firstLineIsEdge   = "The first line is read as an edge, although its second number counts the other lines."
	nameNotUTF8       = "a vertex's name is not UTF-8: save the file as UTF-8"
)

// parseEdges reads a pair of ids a line. A first line that gives the numbers of
// vertices and of lines that follow is a header.
func parseEdges(s *scanner) *draft {
	s.comments = edgeComments
	checkOpening(s, firstRecords(*s))
	ahead := *s
	vertices, edges := edgeCounts(&ahead)
	if ahead.ok() && edges > 0 && countLines(ahead, edges) == edges {
		if d := parsePairs(&ahead); ahead.ok() && d.width == vertices {
			*s = ahead
			s.lines = edges
			d.note(firstLineIsHeader)
			return d
		}
		d := parsePairs(s)
		d.note(firstLineIsEdge)
		return d
	}
	return parsePairs(s)
}

func edgeCounts(s *scanner) (vertices, edges int64) {
	vertices, edges = s.number(""), s.number("")
	s.endLine("")
	return vertices, edges
}

// scanPairs numbers the vertices by first appearance. The first record says
// whether all have weights.
func scanPairs(s *scanner, weighted bool) (*draft, *interner, bool) {
	d, vertices := newGraph(0), newInterner()
	plain := &layout{arity: 2, ids: true}
	for ; s.nextLine(); s.records++ {
		start := s.at
		d.add(vertices.read(s))
		if between := s.at; s.expect("the edge's second vertex") {
			second := s.at
			if d.add(vertices.read(s)); vertices.anyWord {
				checkEnds(s, s.text[start:between], s.text[between:second], s.text[second:s.at])
			}
		}
		if s.records == 0 {
			weighted = s.more() && !s.atComment()
		}
		if weighted {
			skipEdgeData(s)
		}
		if s.atComment() {
			s.skipLine()
		} else {
			s.endLine("an edge")
		}
		plain.weightLast = weighted
		vertices.readPlain(s, d, plain)
	}
	d.width, d.itemNames = int64(len(vertices.ids.codes)), vertices.ids
	return d, vertices, weighted
}

// parsePairs marks as odd anything but two numbers on every line.
func parsePairs(s *scanner) *draft {
	d, vertices, weighted := scanPairs(s, false)
	s.odd = weighted || vertices.anyWord
	if s.ok() && !vertices.anyWord {
		d.itemNames = vertices.byValue(d.items)
	}
	if s.ok() && !vertices.ids.areUTF8() {
		s.at = firstNameNotUTF8(s.text)
		s.fail(nameNotUTF8)
	}
	if weighted {
		d.note(edgeWeightsIgnored)
	}
	return d
}

// firstNameNotUTF8 returns a place in the first edge with such a name.
func firstNameNotUTF8(text []byte) int {
	s := scanner{text: text, comments: edgeComments}
	for s.nextLine() && utf8.Valid(s.token()) && utf8.Valid(s.token()) {
		s.skipLine()
	}
	return s.at
}

// skipEdgeData skips a weight, or the dictionary that NetworkX writes.
func skipEdgeData(s *scanner) {
	if !s.more() || s.text[s.at] != '{' {
		s.skipWeight("the edge's weight")
		return
	}
	for s.more() {
		s.token()
	}
}

// writeEdges opens with a comment, so that no vertex's name passes for the first
// word of another format.
func writeEdges(out sink, in *spec.Instance) {
	vertex := fileids.Vertices(in)
	out.header("# vertices:", in.NumSets(), "edges:", in.NumElements())
	for edge := range int32(in.NumElements()) {
		u, v := endsOf(in, edge)
		out.text(vertex(u), " ", vertex(v))
		if edge == 0 && firstEdgeLooksLikeHeader(in, vertex) {
			out.text(" # an edge, not a header")
		}
		out.text("\n")
	}
}

func firstEdgeLooksLikeHeader(in *spec.Instance, vertex fileids.IDs) bool {
	var lines []string
	for edge := range int32(min(in.NumElements(), 2)) {
		u, v := endsOf(in, edge)
		lines = append(lines, vertex(u)+" "+vertex(v))
	}
	_, v := endsOf(in, 0)
	n, err := strconv.Atoi(vertex(v))
	return err == nil && n == in.NumElements()-1 || looksLikeHeading(lines)
}
