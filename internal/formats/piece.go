package formats

import (
	"bytes"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/files/piece"
	"github.com/setcover/setcover/spec"
)

func init() { piece.Parsers = pieceParsers{} }

// pieceParsers reads pace-hs, edges and fimi files a range of lines at a time.
type pieceParsers struct{}

var commentsOf = map[string]string{"pace-hs": "c", "edges": edgeComments}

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
	return r.fault == nil || r.fault.atEnd
}

func (pieceParsers) Survey(format string, text []byte) (lines int64, firstLine int, first []string) {
	s := scanner{text: text, comments: commentsOf[format]}
	lines = countLines(s, math.MaxInt64)
	s.nextLine()
	return lines, s.line(), firstRecords(s)
}

func (pieceParsers) Counts(line string) (vertices, edges int64, ok bool) {
	s := &scanner{text: []byte(line)}
	vertices, edges = edgeCounts(s)
	return vertices, edges, s.ok()
}

func (pieceParsers) Parse(text []byte, place piece.Place) piece.Piece {
	s := &scanner{text: text, comments: commentsOf[place.Format]}
	if place.Followed && s.comments != "" {
		s.text = append(s.text, s.comments[0]) // so that the piece's end is not taken for the file's
	}
	var p piece.Piece
	switch place.Format {
	case "pace-hs":
		p = hyperedgePiece(s, place)
	case "edges":
		p = edgePiece(s, place)
	default:
		d := parseFIMI(s)
		for lines := bytes.Count(text, []byte("\n")); place.Followed && len(d.offsets) <= lines; {
			d.endList()
		}
		p = piece.Piece{Offsets: d.offsets, Items: d.items, Width: d.width, ID: d.itemNames.(*idList).id}
	}
	if !s.ok() {
		p.Fault = &piece.Fault{Line: s.fault.line, Cause: s.fault.cause}
		if s.fault.atEnd {
			p.Fault.Line = 0
		}
	}
	return p
}

func hyperedgePiece(s *scanner, place piece.Place) piece.Piece {
	header := &scanner{text: []byte(place.First[0])}
	if place.Before == 0 && s.nextLine() {
		header = s
	}
	vertices, edges := header.problem("hyperedges", "hs")
	d := newLists(elementLists, vertices, "", "")
	if header.ok() {
		done := max(place.Before-1, 0)
		for ; done < edges && s.nextLine(); done++ {
			d.addHyperedge(s)
		}
		s.end(edges, "hyperedges")
		if !place.Followed && done < edges {
			s.endsEarly(done, edges, "hyperedges")
		}
	}
	return piece.Piece{Offsets: d.offsets, Items: d.items, Width: vertices}
}

func edgePiece(s *scanner, place piece.Place) piece.Piece {
	first := place.First[0]
	if place.Before == 0 {
		checkOpening(s, place.First)
	}
	if place.Header {
		if first = place.First[1]; place.Before == 0 && s.nextLine() {
			s.skipLine()
		}
	}
	_, _, weighted := scanPairs(&scanner{text: []byte(first), comments: edgeComments}, false)
	s.records = 1 // the file's first edge has settled whether there are weights
	d, vertices, _ := scanPairs(s, weighted)
	p := piece.Piece{Items: d.items, Width: d.width, ID: vertices.ids.id, AnyWord: vertices.anyWord, Weighted: weighted}
	if !vertices.ids.areUTF8() {
		p.Late = &piece.Fault{Line: 1 + bytes.Count(s.text[:firstNameNotUTF8(s.text)], []byte("\n")), Cause: nameNotUTF8}
	}
	return p
}

func (pieceParsers) Notes(facts piece.Facts) ([]string, error) {
	d := named(facts.Format).parse(&scanner{}) // says what the format calls its sets and elements
	if facts.Weighted {
		d.note(edgeWeightsIgnored)
	}
	if facts.Header {
		d.note(firstLineIsHeader)
	}
	if facts.NearHeader {
		d.note(firstLineIsEdge)
	}
	if d.shape == graph {
		d.noteGraph(facts.Merged, facts.Dominating)
		d.noteLoops(facts.Loops)
	} else {
		d.noteMergedIDs(facts.Merged)
	}
	return d.allNotes(facts.Transposed), checkSize(facts.Width, int(facts.Listed), input.Limits{Unused: facts.MaxUnused})
}

func (pieceParsers) Line(in *spec.Instance, item int32, matching bool) string {
	return itemsOf(in, Kind(matching)).line(item)
}
