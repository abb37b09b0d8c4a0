package formats

import (
	"io"
	"slices"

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
	parse      func(*scanner) *draft // the result counts only if the scanner has no fault
	// write either refuses an instance before its first byte, or writes it whole.
	write func(io.Writer, *spec.Instance) error
	needs []need
}

// Among formats that a damaged file resembles equally, the earlier is blamed.
var table = []*format{
	{"pace-hs", problemLine, []string{"hs"}, nil, parsePaceHS, buffered(writePaceHS), []need{unitCosts, noEmptyHyperedge}},
	{"pace-ds", problemLine, []string{"ds"}, nil, parsePaceDS, buffered(writePaceDS), []need{closedNeighbourhoods, unitCosts}},
	{"pace-vc", problemLine, []string{"td", "vc"}, []string{".gr"}, parsePaceVC, buffered(writePaceVC), []need{simpleEdges, unitCosts}},
	{"scp", bareCounts, nil, []string{".scp"}, parseSCP, buffered(writeSCP), nil},
	{"rail", bareCounts, nil, []string{".rail"}, parseRail, buffered(writeRail), nil},
	{"steiner", bareCounts, nil, nil, parseSteiner, buffered(writeSteiner), []need{triples, unitCosts}},
	{"fimi", headerless, nil, []string{".dat", ".fimi"}, parseFIMI, buffered(writeFIMI), []need{unitCosts, everyItemOccurs, lastSetNotEmpty, soundItems}},
	{"hmetis", bareCounts, nil, []string{".hgr", ".hmetis"}, parseHMetis, buffered(writeHMetis), []need{noEmptyHyperedge, wholeCosts}},
	{"metis", bareCounts, nil, []string{".graph", ".metis"}, parseMetis, buffered(writeMetis), []need{simpleEdges, noLoops, wholeCosts}},
	{"dimacs", problemLine, []string{"edge", "edges", "col"}, []string{".col", ".clq", ".mis", ".dimacs"}, parseDIMACS, buffered(writeDIMACS), []need{simpleEdges}},
	{"edges", headerless, nil, []string{".edges", ".edgelist", ".el"}, parseEdges, buffered(writeEdges), []need{simpleEdges, noIsolatedVertex, unitCosts, soundVertices}},
	{"mtx", keyword, nil, []string{".mtx", ".mm"}, parseMTX, buffered(writeMTX), []need{unitCosts}},
	{"mps", keyword, nil, []string{".mps"}, parseMPS, writeMPS, nil},
	{"lp", keyword, nil, []string{".lp"}, parseLP, writeLP, nil},
	{"csv", headerless, nil, []string{".csv", ".tsv"}, parseCSV, writeCSV, []need{soundNames}},
	{"json", keyword, nil, []string{".json"}, parseJSON, buffered(writeJSON), []need{soundNames}},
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
