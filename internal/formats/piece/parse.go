package piece

import (
	"bytes"
	"math"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/graphs"
	"github.com/setcover/setcover/internal/formats/numbers"
)

var commentsOf = map[string]string{"pace-hs": "c", "edges": graphs.EdgeComments}

// Survey counts the lines with data, and returns the first one's number and the first two.
func Survey(format string, text []byte) (lines int64, firstLine int, first []string) {
	s := codec.Scanner{Text: text, Comments: commentsOf[format]}
	lines = codec.CountLines(s, math.MaxInt64)
	s.NextLine()
	return lines, s.Line(), graphs.FirstRecords(s)
}

// Counts returns the numbers on a line that could be an edge list's header.
func Counts(line string) (vertices, edges int64, ok bool) {
	s := &codec.Scanner{Text: []byte(line)}
	vertices, edges = s.Number(""), s.Number("")
	s.EndLine("")
	return vertices, edges, s.OK()
}

// Parse reads whole lines from anywhere in a file.
func Parse(text []byte, place Place) Piece {
	s := &codec.Scanner{Text: text, Comments: commentsOf[place.Format]}
	if place.Followed && s.Comments != "" {
		s.Text = append(s.Text, s.Comments[0]) // so that the piece's end is not taken for the file's
	}
	var p Piece
	switch place.Format {
	case "pace-hs":
		p = hyperedgePiece(s, place)
	case "edges":
		p = edgePiece(s, place)
	default:
		d := numbers.FIMI.Parse(s)
		for lines := bytes.Count(text, []byte("\n")); place.Followed && len(d.Offsets) <= lines; {
			d.EndList()
		}
		p = Piece{Offsets: d.Offsets, Items: d.Items, Width: d.Width, ID: d.ItemNames.(*codec.IDList).ID}
	}
	if !s.OK() {
		p.Fault = &Fault{Line: s.Fault.Line, Cause: s.Fault.Cause}
		if s.Fault.AtEnd {
			p.Fault.Line = 0
		}
	}
	return p
}

func hyperedgePiece(s *codec.Scanner, place Place) Piece {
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
	return Piece{Offsets: d.Offsets, Items: d.Items, Width: vertices}
}

func edgePiece(s *codec.Scanner, place Place) Piece {
	first := place.First[0]
	undirected := false
	if place.Before == 0 {
		graphs.CheckOpening(s, place.First)
		undirected = graphs.SaysUndirected(s.Text[:s.At])
	}
	if place.Header {
		if first = place.First[1]; place.Before == 0 && s.NextLine() {
			s.SkipLine()
		}
	}
	_, _, weighted := graphs.ScanPairs(&codec.Scanner{Text: []byte(first), Comments: graphs.EdgeComments}, false)
	s.Records = 1 // the file's first edge has settled whether there are weights
	d, vertices, _ := graphs.ScanPairs(s, weighted)
	p := Piece{Items: d.Items, Width: d.Width, ID: vertices.IDs.ID, AnyWord: vertices.AnyWord, Weighted: weighted, Undirected: undirected}
	if !vertices.IDs.AreUTF8() {
		p.Late = &Fault{Line: 1 + bytes.Count(s.Text[:graphs.FirstNameNotUTF8(s.Text)], []byte("\n")), Cause: graphs.NameNotUTF8}
	}
	return p
}

// Notes returns a file's notes, or the reason to refuse the file.
func Notes(facts Facts) (notes, warnings []string, err error) {
	d := formats.Named(facts.Format).Parse(&codec.Scanner{}) // says what the format calls its sets and elements
	if facts.Weighted {
		d.Note(codec.EdgeWeightsIgnored)
	}
	if facts.Header {
		d.Note(graphs.FirstLineIsHeader)
	}
	d.Notes = append(d.Notes, facts.Remarks...)
	if facts.OneWay {
		d.Warn(codec.OneWayEdges)
	}
	if d.Shape == codec.Graph {
		d.NoteGraph(facts.Merged, facts.Dominating)
		d.NoteLoops(facts.Loops)
	} else {
		d.NoteMergedIDs(facts.Merged)
	}
	return d.AllNotes(facts.Transposed), d.Warnings, codec.CheckSize(facts.Width, int(facts.Listed), input.Limits{Unused: facts.MaxUnused})
}
