package format

import (
	"strconv"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/fileids"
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
	s.checkOpening(firstRecords(*s))
	ahead := *s
	vertices, edges := ahead.edgeCounts()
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

func (s *scanner) edgeCounts() (vertices, edges int64) {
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
		line := *s
		d.add(vertices.read(s))
		if s.expect("the edge's second vertex") {
			d.add(vertices.read(s))
		}
		if vertices.anyWord {
			s.checkEnds(line)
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
	line := func(edge int32) string {
		u, v := endsOf(in, edge)
		return vertex(u) + " " + vertex(v)
	}
	for edge := range int32(in.NumElements()) {
		out.text(line(edge))
		if edge == 0 {
			_, v := endsOf(in, edge)
			n, err := strconv.Atoi(vertex(v))
			if err == nil && n == in.NumElements()-1 || in.NumElements() > 1 && looksLikeHeading([]string{line(0), line(1)}) {
				out.text(" # an edge, not a header")
			}
		}
		out.text("\n")
	}
}
