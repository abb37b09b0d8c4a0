package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
)

const (
	hittingSet    = "pace-hs"
	dominatingSet = "pace-ds"
	vertexCover   = "pace-vc"
)

// The words that may follow the name of a format.
const (
	AsDominatingSet = codec.DominatingSet // a graph is to be dominated, not its edges covered
	NoLoops         = "no-loops"
	NoRepeats       = "no-repeats"
	NoCount         = "no-count" // an answer is a list of ids without their number
	Vector          = "vector"   // an answer is a 0 or a 1 for each set
)

// A shape says what a file's vertices and edges stand for. The vertices are always the sets.
type shape int

const (
	hypergraph     shape = iota // the edges are the elements
	graph                       // likewise, and each has two ends
	neighbourhoods              // a graph whose vertices are the elements too
)

// A dialect is the kind of file that a solver takes, and the form of its answers.
type dialect struct {
	format                         string
	shape                          shape
	noLoops, noRepeats             bool
	noIsolated, noLastIsolated     bool
	triples, model, takesFractions bool
	noCount, vector                bool
}

// dialects has the formats that differ from a hypergraph with no limits.
var dialects = map[string]dialect{
	dominatingSet: {shape: neighbourhoods, noLoops: true, noRepeats: true},
	vertexCover:   {shape: graph},
	"metis":       {shape: graph, noLoops: true, noRepeats: true},
	"dimacs":      {shape: graph, noRepeats: true},
	"edges":       {shape: graph, noRepeats: true, noIsolated: true},
	"steiner":     {triples: true, noLoops: true},
	"fimi":        {noLastIsolated: true},
	"lp":          {model: true, takesFractions: true},
	"mps":         {model: true, takesFractions: true},
	"csv":         {takesFractions: true},
	"json":        {takesFractions: true},
}

// ServesBothProblems reports whether a format's graphs may be for vertex cover or for dominating set.
func ServesBothProblems(format string) bool {
	return dialects[format].shape == graph && format != vertexCover
}

// parseDialect reads the name of a format, and any words after it.
func parseDialect(input string) (dialect, error) {
	format, rest, _ := strings.Cut(strings.TrimSpace(input), " ")
	if !slices.Contains(formats.Names(), format) {
		return dialect{}, fmt.Errorf("unknown input format %q: the formats are %s", format, strings.Join(formats.Names(), ", "))
	}
	d := dialects[format]
	d.format = format
	for word := range strings.FieldsSeq(rest) {
		switch word {
		case AsDominatingSet:
			if !ServesBothProblems(format) && format != dominatingSet {
				return dialect{}, fmt.Errorf("%s files are not for dominating set: use pace-ds, metis, dimacs or edges", format)
			}
			d.shape, d.noLoops = neighbourhoods, true
		case NoLoops:
			d.noLoops = true
		case NoRepeats:
			d.noRepeats = true
		case NoCount:
			d.noCount = true
		case Vector:
			d.vector = true
		default:
			return dialect{}, fmt.Errorf("unknown word %q after the format: the words are %s, %s, %s, %s and %s", word, AsDominatingSet, NoLoops, NoRepeats, NoCount, Vector)
		}
	}
	if d.noCount && d.vector {
		return dialect{}, fmt.Errorf("%s is for a list of ids, and %s for 0s and 1s: give one of them", NoCount, Vector)
	}
	return d, nil
}

// options returns the words without which a saved file, or the answer to it, would mean something else.
func (d dialect) options() (words []string) {
	if d.shape == neighbourhoods && d.format != dominatingSet {
		words = append(words, AsDominatingSet)
	}
	if d.noCount {
		words = append(words, NoCount)
	}
	if d.vector {
		words = append(words, Vector)
	}
	return words
}

// suits refuses claims and costs that the files cannot carry.
func (d dialect) suits(claims claimSet, costs bool) error {
	switch {
	case d.model && claims.matching():
		return fmt.Errorf("an %s file asks for a cover, so it cannot test a matching", d.format)
	case costs && claims.matching():
		return fmt.Errorf("costs are for covers, but the claims are about a %s", matching)
	case costs && !formats.Named(d.format).Costs:
		var weighted []string
		for _, f := range formats.Writable() {
			if f.Costs {
				weighted = append(weighted, f.Name)
			}
		}
		return fmt.Errorf("%s files have no costs: the formats with costs are %s", d.format, strings.Join(weighted, ", "))
	}
	return nil
}

// oddities lists what the random files have that a solver may not expect.
func (d dialect) oddities() (list []string) {
	loops, repeats := "loops", "repeated and reversed edges"
	if d.shape == hypergraph {
		loops, repeats = "hyperedges of one vertex", "repeated hyperedges"
	}
	if !d.noIsolated {
		list = append(list, "isolated vertices")
	}
	if !d.noLoops {
		list = append(list, loops)
	}
	if !d.noRepeats {
		list = append(list, repeats)
	}
	return list
}
