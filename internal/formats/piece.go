package formats

import (
	"bytes"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/files/piece"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/graphs"
	"github.com/setcover/setcover/internal/formats/numbers"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/spec"
)

func init() { piece.Parsers = pieceParsers{} }

// pieceParsers reads pace-hs, edges and fimi files a range of lines at a time.
type pieceParsers struct{}

var commentsOf = map[string]string{"pace-hs": "c", "edges": graphs.EdgeComments}

func (pieceParsers) Guess(head []byte, all bool, name string) (guess string, onlyPairs bool) {
	hint := hintOf("", name)
	declared, err := declaredFormat(head)
	switch {
	case err != nil:
		return "", false
	case declared != nil:
		return declared.name, false
	case !all && hint.format == named("edges") && (source{text: head}).try(hint.format).fault == nil:
		return hint.name, false
	case !all && slices.ContainsFunc(table, func(f *format) bool { return f.sign == bareCounts && mayFit(f, head) }):
		return "", false
	}
	r, err := source{text: head}.detect(hint)
	if err != nil || r.fault != nil {
		return "", false
	}
	return r.name, !all && r.is("edges")
}

// mayFit reports whether a file with this head could be in the format.
func mayFit(f *format, head []byte) bool {
	r := source{text: head}.try(f)
	return r.fault == nil || r.fault.AtEnd
}

func (pieceParsers) Survey(format string, text []byte) (lines int64, firstLine int, first []string) {
	s := codec.Scanner{Text: text, Comments: commentsOf[format]}
	lines = codec.CountLines(s, math.MaxInt64)
	s.NextLine()
	return lines, s.Line(), graphs.FirstRecords(s)
}

func (pieceParsers) Counts(line string) (vertices, edges int64, ok bool) {
	s := &codec.Scanner{Text: []byte(line)}
	vertices, edges = graphs.EdgeCounts(s)
	return vertices, edges, s.OK()
}

func (pieceParsers) Parse(text []byte, place piece.Place) piece.Piece {
	s := &codec.Scanner{Text: text, Comments: commentsOf[place.Format]}
	if place.Followed && s.Comments != "" {
		s.Text = append(s.Text, s.Comments[0]) // so that the piece's end is not taken for the file's
	}
	var p piece.Piece
	switch place.Format {
	case "pace-hs":
		p = hyperedgePiece(s, place)
	case "edges":
		p = edgePiece(s, place)
	default:
		d := numbers.ParseFIMI(s)
		for lines := bytes.Count(text, []byte("\n")); place.Followed && len(d.Offsets) <= lines; {
			d.EndList()
		}
		p = piece.Piece{Offsets: d.Offsets, Items: d.Items, Width: d.Width, ID: d.ItemNames.(*codec.IdList).ID}
	}
	if !s.OK() {
		p.Fault = &piece.Fault{Line: s.Fault.Line, Cause: s.Fault.Cause}
		if s.Fault.AtEnd {
			p.Fault.Line = 0
		}
	}
	return p
}

func hyperedgePiece(s *codec.Scanner, place piece.Place) piece.Piece {
	header := &codec.Scanner{Text: []byte(place.First[0])}
	if place.Before == 0 && s.NextLine() {
		header = s
	}
	vertices, edges := header.Problem("hyperedges", "hs")
	d := codec.NewLists(codec.ElementLists, vertices, "", "")
	if header.OK() {
		done := max(place.Before-1, 0)
		for ; done < edges && s.NextLine(); done++ {
			d.AddHyperedge(s)
		}
		s.End(edges, "hyperedges")
		if !place.Followed && done < edges {
			s.EndsEarly(done, edges, "hyperedges")
		}
	}
	return piece.Piece{Offsets: d.Offsets, Items: d.Items, Width: vertices}
}

func edgePiece(s *codec.Scanner, place piece.Place) piece.Piece {
	first := place.First[0]
	if place.Before == 0 {
		graphs.CheckOpening(s, place.First)
	}
	if place.Header {
		if first = place.First[1]; place.Before == 0 && s.NextLine() {
			s.SkipLine()
		}
	}
	_, _, weighted := graphs.ScanPairs(&codec.Scanner{Text: []byte(first), Comments: graphs.EdgeComments}, false)
	s.Records = 1 // the file's first edge has settled whether there are weights
	d, vertices, _ := graphs.ScanPairs(s, weighted)
	p := piece.Piece{Items: d.Items, Width: d.Width, ID: vertices.IDs.ID, AnyWord: vertices.AnyWord, Weighted: weighted}
	if !vertices.IDs.AreUTF8() {
		p.Late = &piece.Fault{Line: 1 + bytes.Count(s.Text[:graphs.FirstNameNotUTF8(s.Text)], []byte("\n")), Cause: graphs.NameNotUTF8}
	}
	return p
}

func (pieceParsers) Notes(facts piece.Facts) ([]string, error) {
	d := named(facts.Format).parse(&codec.Scanner{}) // says what the format calls its sets and elements
	if facts.Weighted {
		d.Note(codec.EdgeWeightsIgnored)
	}
	if facts.Header {
		d.Note(graphs.FirstLineIsHeader)
	}
	if facts.NearHeader {
		d.Note(graphs.FirstLineIsEdge)
	}
	if d.Shape == codec.Graph {
		d.NoteGraph(facts.Merged, facts.Dominating)
		d.NoteLoops(facts.Loops)
	} else {
		d.NoteMergedIDs(facts.Merged)
	}
	return d.AllNotes(facts.Transposed), codec.CheckSize(facts.Width, int(facts.Listed), input.Limits{Unused: facts.MaxUnused})
}

func (pieceParsers) Line(in *spec.Instance, item int32, matching bool) string {
	return solution.ItemsOf(in, solution.Kind(matching)).Line(item)
}
