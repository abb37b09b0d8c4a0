package spread

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/piece"
)

// maxCount is the most sets or elements that 32 bits can number.
const maxCount = math.MaxInt32 - 1

// errReadWhole says that the pieces have left the format in doubt.
var errReadWhole = errors.New("the file must be read whole")

// A pieceReader reads one rank's lines of a file.
type pieceReader struct {
	g                     *collective.Group
	text                  []byte
	place                 piece.Place
	linesBefore, lastLine int64
	headerLine            int64
	guess                 formats.Guess

	piece piece.Piece
	names namer // of the piece's items
	facts piece.Facts
}

func (r *pieceReader) read(options codec.Options) (*Instance, error) {
	if err := r.locate(); err != nil {
		return nil, err
	}
	r.facts = piece.Facts{
		Format: r.place.Format, Remarks: r.guess.Notes,
		Dominating: options.As == "dominating-set", Transposed: options.Transpose, MaxUnused: options.Limits.Unused,
	}
	parse, build := r.parse, r.lists
	if r.place.Format == "edges" {
		parse, build = r.parseEdges, r.graph
	}
	if err := parse(); err != nil {
		return nil, err
	}
	r.text, r.piece.ID = nil, nil
	if options.As != "" && r.place.Format != "edges" {
		return nil, option.Errorf("{as} is for graphs, but this is a %s file", r.place.Format)
	}
	r.facts.OneWay = r.facts.Dominating && options.Direction == "" && !r.g.Any(r.piece.Undirected) && r.g.Sum(codec.Imbalance(r.piece.Items)) != 0
	if _, _, err := piece.Notes(r.facts); err != nil {
		return nil, fmt.Errorf("line %d: %w", r.headerLine, err) // before anything is allocated by a header's count
	}
	sets, elements := build()
	if options.Transpose {
		sets, elements = elements, sets
	}
	in := newInstance(r.g, sets, elements, r.place.Format)
	var err error
	in.Notes, in.Warnings, err = piece.Notes(r.facts)
	return in, err
}

// locate finds out where this rank's lines stand in the file.
func (r *pieceReader) locate() error {
	g, newline := r.g, []byte("\n")
	lines := int64(bytes.Count(r.text, newline))
	if len(r.text) > 0 && !bytes.HasSuffix(r.text, newline) {
		lines++
	}
	starts := g.Starts(lines)
	r.linesBefore, r.lastLine = starts[g.Rank], starts[g.Ranks]
	var err error
	if at := bytes.IndexByte(r.text, 0); at >= 0 {
		err = fmt.Errorf("not a text file: line %d has a zero byte", r.linesBefore+1+int64(bytes.Count(r.text[:at], newline)))
	}
	if err := g.Agree(err); err != nil {
		return err
	}
	records, firstLine, first := piece.Survey(r.place.Format, r.text)
	if r.place.Format == "fimi" {
		first = nil // its lines are long, and none has a bearing on another
	}
	starts, r.place.First = g.Starts(records), g.Texts(first...)
	r.place.Before, r.place.Total = starts[g.Rank], starts[g.Ranks]
	if r.place.Before == 0 && records > 0 {
		r.headerLine = r.linesBefore + int64(firstLine)
	}
	r.headerLine = g.Sum(r.headerLine)
	filled := g.Starts(int64(len(bytes.Trim(r.text, " \t\r\n"))))
	r.place.Followed = filled[g.Rank+1] < filled[g.Ranks]
	if r.place.Total == 0 {
		return errReadWhole // there is nothing to share
	}
	return nil
}

func (r *pieceReader) parse() error {
	g, p := r.g, &r.piece
	*p = piece.Parse(r.text, r.place)
	if r.guess.OnlyPairs && g.Any(p.Fault != nil || p.AnyWord || p.Weighted) {
		return errReadWhole
	}
	for _, fault := range []*piece.Fault{p.Fault, p.Late} {
		if err := g.Agree(r.complaint(fault)); err != nil {
			return err
		}
	}
	r.facts.Width, r.facts.Listed, r.facts.Weighted, r.names = p.Width, g.Sum(int64(len(p.Items))), p.Weighted, fromOne
	if err := g.Agree(fitsARank(g, int64(len(p.Items)))); err != nil {
		return err
	}
	if p.ID != nil {
		r.facts.Width, r.names = numberIDs(g, p, r.place.Format == "edges" && !g.Any(p.AnyWord))
	}
	if max(r.place.Total, r.facts.Width) > maxCount {
		return fmt.Errorf("more than the limit of %d sets or elements", maxCount)
	}
	return nil
}

func (r *pieceReader) complaint(fault *piece.Fault) error {
	if fault == nil {
		return nil
	}
	line := r.linesBefore + int64(fault.Line)
	if fault.Line == 0 {
		line = r.lastLine
	}
	return option.Errorf("line %d: %s (read as %s)", line, fault.Cause, r.place.Format)
}

// parseEdges takes the first line for a header if it counts the rest rightly. One that
// counts only the lines needs the whole file's evidence.
func (r *pieceReader) parseEdges() error {
	if len(r.place.First) > 1 && len(strings.Fields(r.place.First[0]+" "+r.place.First[1])) == 2 {
		return errReadWhole // the counts may stand on two lines
	}
	vertices, edges, ok := piece.Counts(r.place.First[0])
	if r.place.Header = ok && edges > 0 && edges == r.place.Total-1; !r.place.Header && !r.guess.OnlyCounted {
		return r.parse()
	}
	if r.facts.Header = r.place.Header && r.parse() == nil && r.facts.Width == vertices; !r.facts.Header {
		return errReadWhole
	}
	return nil
}

func (r *pieceReader) lists() (sets, elements *Side) {
	rows := Rows{r.piece.Offsets, r.piece.Items}
	rows.tidy()
	r.facts.Merged = int(r.facts.Listed - r.g.Sum(int64(len(rows.Members))))
	lines := newSide(r.g, rows, fromOne)
	items := lines.transpose(int(r.facts.Width), r.names)
	if r.place.Format == "fimi" {
		return lines, items
	}
	return items, lines
}

func (r *pieceReader) graph() (sets, elements *Side) {
	ends, vertices := mergeEdges(r.g, r.piece.Items), int(r.facts.Width)
	kept := r.g.Sum(int64(len(ends)))
	r.facts.Merged = int(r.facts.Listed-kept) / 2
	if r.facts.Dominating {
		elements = newSide(r.g, neighbourhoods(r.g, vertices, ends), r.names)
	} else {
		elements = newSide(r.g, edgeRows(ends), nil)
		elements.names = afterEnds(elements, r.names)
		r.facts.Loops = int(kept - r.g.Sum(int64(len(elements.Members))))
	}
	return elements.transpose(vertices, r.names), elements
}
