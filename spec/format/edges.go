package format

import (
	"bytes"
	"strconv"
	"strings"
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
	s.nextLine()
	s.refuseHeading(firstRecords(*s))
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

// firstRecords returns the next two lines with data, or as many as there are.
func firstRecords(s scanner) (lines []string) {
	for len(lines) < 2 && s.nextLine() {
		start := s.at
		s.skipLine()
		lines = append(lines, string(s.text[start:s.at]))
	}
	return lines
}

// refuseHeading stands at the first of the lines.
func (s *scanner) refuseHeading(lines []string) {
	if looksLikeHeading(lines) {
		s.fail("%.60q looks like the columns' names: put a # before it, or after it if it is an edge", strings.TrimSpace(lines[0]))
	}
}

// looksLikeHeading reports whether the first line is "source target", or words above numbers.
func looksLikeHeading(lines []string) bool {
	if len(lines) < 2 || strings.ContainsAny(lines[0], edgeComments) {
		return false
	}
	first, second := scanner{text: []byte(lines[0])}, scanner{text: []byte(lines[1])}
	u, v, rest := first.token(), first.token(), first.token()
	if _, err := strconv.ParseFloat(string(rest), 64); err == nil || bytes.HasPrefix(rest, []byte("{")) {
		return false // it has a weight
	}
	return sourceWord.Match(u) && targetWord.Match(v) ||
		len(v) > 0 && !isNumber(u) && !isNumber(v) && isNumber(second.token()) && isNumber(second.token())
}

// vertex reads an end of an edge.
func (s *scanner) vertex(vertices *interner) int32 {
	start := s.at
	vertex := vertices.read(s)
	switch id := s.text[start:s.at]; {
	case len(id) == 0:
	case strings.IndexByte(edgeComments, id[0]) >= 0:
		s.fail("the edge's second vertex is missing: %.40q starts a comment", id)
	case fileids.HasSeparator(string(id)):
		s.fail("only white space may stand between an edge's ends, but found %.40q: for commas or semicolons, pass --format csv --as vertex-cover", id)
	}
	return vertex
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
		d.add(s.vertex(vertices))
		if s.expect("the edge's second vertex") {
			d.add(s.vertex(vertices))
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
	if s.ok() && !utf8.Valid(vertices.ids.text) {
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
