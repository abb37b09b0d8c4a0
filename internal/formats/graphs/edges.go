package graphs

import (
	"regexp"
	"strconv"
	"unicode/utf8"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// Edges is a plain list of edges.
var Edges = &codec.Format{
	Name: "edges", Extensions: []string{".edges", ".edgelist", ".el"},
	Outputs: []string{".edges", ".edgelist", ".el"},
	Marked:  hasBipartiteBanner, Parse: parseEdges, Write: codec.Buffered(writeEdges),
	Needs: []codec.Need{codec.SimpleEdges, codec.NoIsolatedVertex, codec.UnitCosts, codec.SoundVertices},
	Sets:  codec.AsWords, Elements: codec.ByEnds,
}

// An edge list's comment marks, and what is said of such a file.
const (
	EdgeComments      = "#%"
	FirstLineIsHeader = "The first line is a header: it gives the numbers of vertices and edges. If it is an edge, put a # after it."
	FirstLineIsEdge   = "The first line is read as an edge, although its second number counts the other lines."
	NameNotUTF8       = "a vertex's name is not UTF-8: save the file as UTF-8"
)

// parseEdges reads a pair of ids a line. A first line that gives the numbers of
// vertices and of lines that follow is a header.
func parseEdges(s *codec.Scanner) *codec.Draft {
	s.Comments = EdgeComments
	CheckOpening(s, FirstRecords(*s))
	undirected := SaysUndirected(s.Text[:s.At])
	d := parseEdgeLines(s)
	d.MayBeDirected = !undirected
	return d
}

var undirectedWord = regexp.MustCompile(`(?i)\b(undirected|sym)\b`)

// SaysUndirected reports whether a file's opening comments do, as those of SNAP and KONECT can.
func SaysUndirected(comments []byte) bool { return undirectedWord.Match(comments) }

func parseEdgeLines(s *codec.Scanner) *codec.Draft {
	ahead := *s
	vertices, edges := EdgeCounts(&ahead)
	if ahead.OK() && edges > 0 && codec.CountLines(ahead, edges) == edges {
		if d := parsePairs(&ahead); ahead.OK() && d.Width == vertices {
			*s = ahead
			s.Lines = edges
			d.Note(FirstLineIsHeader)
			return d
		}
		d := parsePairs(s)
		d.Note(FirstLineIsEdge)
		return d
	}
	return parsePairs(s)
}

// EdgeCounts reads a line that could be a header.
func EdgeCounts(s *codec.Scanner) (vertices, edges int64) {
	vertices, edges = s.Number(""), s.Number("")
	s.EndLine("")
	return vertices, edges
}

// ScanPairs numbers the vertices by first appearance. The first record says
// whether all have weights.
func ScanPairs(s *codec.Scanner, weighted bool) (*codec.Draft, *codec.Interner, bool) {
	d, vertices := codec.NewGraph(0), codec.NewInterner()
	plain := &codec.Layout{Arity: 2, IDs: true}
	for ; s.NextLine(); s.Records++ {
		start := s.At
		d.Add(vertices.Read(s))
		if between := s.At; s.Expect("the edge's second vertex") {
			second := s.At
			if d.Add(vertices.Read(s)); vertices.AnyWord {
				checkEnds(s, s.Text[start:between], s.Text[between:second], s.Text[second:s.At])
			}
		}
		if s.Records == 0 {
			weighted = s.More() && !s.AtComment()
		}
		if weighted {
			skipEdgeData(s)
		}
		if s.AtComment() {
			s.SkipLine()
		} else {
			s.EndLine("an edge")
		}
		plain.WeightLast = weighted
		vertices.ReadPlain(s, d, plain)
	}
	d.Width, d.ItemNames = int64(len(vertices.IDs.Codes)), vertices.IDs
	return d, vertices, weighted
}

// parsePairs marks as odd anything but two numbers on every line.
func parsePairs(s *codec.Scanner) *codec.Draft {
	d, vertices, weighted := ScanPairs(s, false)
	s.Odd = weighted || vertices.AnyWord
	if s.OK() && !vertices.AnyWord {
		d.ItemNames = vertices.ByValue(d.Items)
	}
	if s.OK() && !vertices.IDs.AreUTF8() {
		s.At = FirstNameNotUTF8(s.Text)
		s.Fail(NameNotUTF8)
	}
	if weighted {
		d.Note(codec.EdgeWeightsIgnored)
	}
	return d
}

// FirstNameNotUTF8 returns a place in the first edge with such a name.
func FirstNameNotUTF8(text []byte) int {
	s := codec.Scanner{Text: text, Comments: EdgeComments}
	for s.NextLine() && utf8.Valid(s.Token()) && utf8.Valid(s.Token()) {
		s.SkipLine()
	}
	return s.At
}

// skipEdgeData skips a weight, or the dictionary that NetworkX writes.
func skipEdgeData(s *codec.Scanner) {
	if !s.More() || s.Text[s.At] != '{' {
		s.SkipWeight("the edge's weight")
		return
	}
	for s.More() {
		s.Token()
	}
}

// writeEdges opens with a comment, so that no vertex's name passes for the first
// word of another format.
func writeEdges(out codec.Sink, in *spec.Instance) {
	vertex := fileids.Vertices(in)
	out.Header("# vertices:", in.NumSets(), "edges:", in.NumElements())
	for edge := range int32(in.NumElements()) {
		u, v := codec.EndsOf(in, edge)
		out.Text(vertex(u), " ", vertex(v))
		if edge == 0 && firstEdgeLooksLikeHeader(in, vertex) {
			out.Text(" # an edge, not a header")
		}
		out.Text("\n")
	}
}

func firstEdgeLooksLikeHeader(in *spec.Instance, vertex fileids.IDs) bool {
	var lines []string
	for edge := range int32(min(in.NumElements(), 2)) {
		u, v := codec.EndsOf(in, edge)
		lines = append(lines, vertex(u)+" "+vertex(v))
	}
	_, v := codec.EndsOf(in, 0)
	n, err := strconv.Atoi(vertex(v))
	return err == nil && n == in.NumElements()-1 || looksLikeHeading(lines)
}
