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
	Marked:  hasBipartiteBanner, Takes: []string{"counts"}, Layouts: edgeLayouts, Weigh: weighEdges,
	Parse: parseEdges, Write: codec.Buffered(writeEdges),
	Needs: []codec.Need{codec.SimpleEdges, codec.NoIsolatedVertex, codec.UnitCosts, codec.SoundVertices},
	Sets:  codec.AsWords, Elements: codec.ByEnds,
}

// An edge list's comment marks, and what is said of such a file.
const (
	EdgeComments      = "#%"
	FirstLineIsHeader = "The first two numbers are a header: they count the vertices and edges. If they are an edge, add {counts} none."
	NameNotUTF8       = "a vertex's name is not UTF-8: save the file as UTF-8"
)

// The values of the option "counts" for an edge list. Its vertices are the sets.
const uncounted, counted = "none", "sets-elements"

func edgeLayouts(given codec.ListOptions) (layouts []codec.ListOptions) {
	for _, counts := range []string{uncounted, counted} {
		if given.Counts == "" || given.Counts == counts {
			layouts = append(layouts, codec.ListOptions{Counts: counts})
		}
	}
	return layouts
}

func weighEdges(sample *codec.Sample, layout codec.ListOptions) codec.Weight {
	// With words or weights, too much else passes for an edge list.
	asPairs := func(lines []codec.Line) codec.Weight {
		w := codec.AsPairs(lines)
		w.Unsigned = w.Bits == 0
		return w
	}
	if layout.Counts == uncounted {
		return asPairs(sample.Lines).Plus(codec.Weight{Uncounted: true})
	}
	counts, lines := sample.Counts()
	if len(counts) != 2 || counts[1] < 1 {
		return codec.Weight{Excluded: true}
	}
	edges := sample.TotalLines() - int64(len(sample.Lines)-len(lines))
	if counts[1] == edges {
		return asPairs(lines)
	}
	// Any first edge can pass for the counts of a file that was cut off, so its pairs do not speak for that.
	return codec.Weight{Excluded: codec.Largest(lines) > counts[0] || counts[1] < edges}
}

// parseEdges reads a pair of ids a line, perhaps below the numbers of vertices and edges.
func parseEdges(s *codec.Scanner) *codec.Draft {
	s.Comments = EdgeComments
	CheckOpening(s, FirstRecords(*s))
	undirected := SaysUndirected(s.Text[:s.At])
	parse := parsePairs
	if s.Options.Lists.Counts == counted {
		parse = parseCountedPairs
	}
	d := parse(s)
	d.MayBeDirected = !undirected
	return d
}

var undirectedWord = regexp.MustCompile(`(?i)\b(undirected|sym)\b`)

// SaysUndirected reports whether a file's opening comments do, as those of SNAP and KONECT can.
func SaysUndirected(comments []byte) bool { return undirectedWord.Match(comments) }

func parseCountedPairs(s *codec.Scanner) *codec.Draft {
	vertices := s.Number("the number of vertices")
	if s.Lines = 1; !s.More() && s.NextLine() {
		s.Lines++
	}
	edges := s.Number("the number of edges")
	s.EndLine("the counts")
	s.Lines, s.Range = s.Lines+edges, vertices
	d := parsePairs(s)
	if s.Records < edges {
		s.EndsEarly(s.Records, edges, "edges")
	} else if s.Records > edges {
		s.Fail("the file goes on after the %d edges that its header announces", edges)
	}
	if d.Note(FirstLineIsHeader); s.OK() && d.Width != vertices {
		addIsolated(s, d, vertices)
	}
	return d
}

// addIsolated takes the ids, which ascend if they are numbers, for positions from 0 or from 1.
func addIsolated(s *codec.Scanner, d *codec.Draft, vertices int64) {
	first, positions := int64(1), make([]int32, d.Width)
	for item := range positions {
		id := d.ItemNames.Name(int32(item))
		n, err := strconv.ParseInt(id, 10, 32)
		if first = min(first, n); err != nil || n < 0 || n-first >= vertices || id != strconv.FormatInt(n, 10) {
			s.Fail("the header announces %d vertices, but the edges have %d, among them %.40q", vertices, d.Width, id)
			return
		}
		positions[item] = int32(n - first)
	}
	for i, item := range d.Items {
		d.Items[i] = positions[item]
	}
	d.Width, d.ItemNames = vertices, fileids.From(int(first))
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

func parsePairs(s *codec.Scanner) *codec.Draft {
	d, vertices, weighted := ScanPairs(s, false)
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
