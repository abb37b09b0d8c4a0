package formats

import (
	"io"
	"slices"

	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/formats/graphs"
	"github.com/setcover/setcover/internal/formats/jsonform"
	"github.com/setcover/setcover/internal/formats/models"
	"github.com/setcover/setcover/internal/formats/numbers"
	"github.com/setcover/setcover/internal/formats/tables"
	"github.com/setcover/setcover/spec"
)

// A sign is what tells a format's files from others.
type sign int

const (
	problemLine sign = iota // "p", a word and the counts
	bareCounts              // counts alone, which must fit the body
	headerless
	keyword // the word or brace that opens the file
)

type format struct {
	name       string
	sign       sign
	words      []string // what follows "p"
	extensions []string
	parse      func(*codec.Scanner) *codec.Draft // the result counts only if the scanner has no fault
	// write either refuses an instance before its first byte, or writes it whole.
	write func(io.Writer, *spec.Instance) error
	needs []codec.Need
}

// Among formats that a damaged file resembles equally, the earlier is blamed.
var table = []*format{
	{"pace-hs", problemLine, []string{"hs"}, nil, numbers.ParsePaceHS, codec.Buffered(numbers.WritePaceHS), []codec.Need{codec.UnitCosts, codec.NoEmptyHyperedge}},
	{"pace-ds", problemLine, []string{"ds"}, nil, graphs.ParsePaceDS, codec.Buffered(graphs.WritePaceDS), []codec.Need{codec.ClosedNeighbourhoods, codec.UnitCosts}},
	{"pace-vc", problemLine, []string{"td", "vc"}, []string{".gr"}, graphs.ParsePaceVC, codec.Buffered(graphs.WritePaceVC), []codec.Need{codec.SimpleEdges, codec.UnitCosts}},
	{"scp", bareCounts, nil, []string{".scp"}, numbers.ParseSCP, codec.Buffered(numbers.WriteSCP), nil},
	{"rail", bareCounts, nil, []string{".rail"}, numbers.ParseRail, codec.Buffered(numbers.WriteRail), nil},
	{"steiner", bareCounts, nil, nil, numbers.ParseSteiner, codec.Buffered(numbers.WriteSteiner), []codec.Need{codec.Triples, codec.UnitCosts}},
	{"fimi", headerless, nil, []string{".dat", ".fimi"}, numbers.ParseFIMI, codec.Buffered(numbers.WriteFIMI), []codec.Need{codec.UnitCosts, codec.EveryItemOccurs, codec.LastSetNotEmpty, codec.SoundItems}},
	{"hmetis", bareCounts, nil, []string{".hgr", ".hmetis"}, numbers.ParseHMetis, codec.Buffered(numbers.WriteHMetis), []codec.Need{codec.NoEmptyHyperedge, codec.WholeCosts}},
	{"metis", bareCounts, nil, []string{".graph", ".metis"}, graphs.ParseMetis, codec.Buffered(graphs.WriteMetis), []codec.Need{codec.SimpleEdges, codec.NoLoops, codec.WholeCosts}},
	{"dimacs", problemLine, []string{"edge", "edges", "col"}, []string{".col", ".clq", ".mis", ".dimacs"}, graphs.ParseDIMACS, codec.Buffered(graphs.WriteDIMACS), []codec.Need{codec.SimpleEdges}},
	{"edges", headerless, nil, []string{".edges", ".edgelist", ".el"}, graphs.ParseEdges, codec.Buffered(graphs.WriteEdges), []codec.Need{codec.SimpleEdges, codec.NoIsolatedVertex, codec.UnitCosts, codec.SoundVertices}},
	{"mtx", keyword, nil, []string{".mtx", ".mm"}, numbers.ParseMTX, codec.Buffered(numbers.WriteMTX), []codec.Need{codec.UnitCosts}},
	{"mps", keyword, nil, []string{".mps"}, models.ParseMPS, models.WriteMPS, nil},
	{"lp", keyword, nil, []string{".lp"}, models.ParseLP, models.WriteLP, nil},
	{"csv", headerless, nil, []string{".csv", ".tsv"}, tables.ParseCSV, tables.WriteCSV, []codec.Need{codec.SoundNames}},
	{"json", keyword, nil, []string{".json"}, jsonform.ParseJSON, codec.Buffered(jsonform.WriteJSON), []codec.Need{codec.SoundNames}},
}

// Names returns the formats that can be read and written.
func Names() []string {
	names := make([]string, len(table))
	for i, f := range table {
		names[i] = f.name
	}
	return names
}

func find(match func(*format) bool) *format {
	if i := slices.IndexFunc(table, match); i >= 0 {
		return table[i]
	}
	return nil
}

func (f *format) is(names ...string) bool { return slices.Contains(names, f.name) }

func named(name string) *format { return find(func(f *format) bool { return f.name == name }) }
