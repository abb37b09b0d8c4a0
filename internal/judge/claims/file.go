package claims

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

const (
	hittingSet    = "pace-hs"
	dominatingSet = "pace-ds"
	vertexCover   = "pace-vc"
)

// problemWords holds what follows the "p" of each format's header.
var problemWords = map[string]string{hittingSet: "hs", dominatingSet: "ds", vertexCover: "td"}

// A file is a PACE file. Unlike an instance, it keeps repeated edges and the
// order within an edge, on which a fault may depend. Vertices count from 1.
// Edges are shared between files, and never changed.
type file struct {
	input    string
	vertices int
	edges    [][]int32
}

func (f file) size() int { return f.vertices + len(f.edges) }

// small reports whether even trying every subset takes a moment only.
func (f file) small() bool { return f.vertices <= smallVertices && len(f.edges) <= smallEdges }

// String is short, because gopter formats every value that it tries.
func (f file) String() string {
	return fmt.Sprintf("%d vertices and %d edges", f.vertices, len(f.edges))
}

func (f file) text() []byte {
	text := fmt.Appendf(nil, "p %s %d %d\n", problemWords[f.input], f.vertices, len(f.edges))
	for _, edge := range f.edges {
		for _, v := range edge {
			text = append(strconv.AppendInt(text, int64(v), 10), ' ')
		}
		text[len(text)-1] = '\n'
	}
	return text
}

// listing indents the file, or the start of a long one.
func (f file) listing() string {
	const most = 40
	lines := strings.Split(strings.TrimSpace(string(f.text())), "\n")
	if len(lines) > most {
		lines = append(lines[:most:most], fmt.Sprintf("… %d more lines", len(lines)-most))
	}
	return "    " + strings.Join(lines, "\n    ")
}

func readInstance(input string, text []byte) (*spec.Instance, error) {
	read, err := format.Read(bytes.NewReader(text), "the PACE file", format.Options{Format: input})
	if err != nil {
		return nil, err
	}
	return read.Instance, nil
}

// validate checks a file from outside before it is written.
func (f file) validate() error {
	if f.vertices == 0 || len(f.edges) == 0 && f.input != dominatingSet {
		return fmt.Errorf("a file with %v has nothing to cover", f)
	}
	for i, edge := range f.edges {
		if len(edge) == 0 || len(edge) != 2 && f.input != hittingSet {
			return fmt.Errorf("edge %d has %d vertices, which %s does not allow", i+1, len(edge), f.input)
		}
		if slices.Min(edge) < 1 || int(slices.Max(edge)) > f.vertices {
			return fmt.Errorf("edge %d has a vertex that is not from 1 to %d", i+1, f.vertices)
		}
	}
	return nil
}

// legal drops what the format does not promise to allow: in pace-ds loops and
// repeated edges, and in pace-hs a vertex twice in one hyperedge.
func (f file) legal() file {
	switch f.input {
	case dominatingSet:
		f.edges = distinct(slices.DeleteFunc(slices.Clone(f.edges), isLoop))
	case hittingSet:
		f.edges = slices.Clone(f.edges)
		for i, edge := range f.edges {
			f.edges[i] = nil
			for _, v := range edge {
				if !slices.Contains(f.edges[i], v) {
					f.edges[i] = append(f.edges[i], v)
				}
			}
		}
	}
	return f
}

// renamed gives vertex v the number names[v]. Number 0 deletes it, along with a
// graph's edges at it and the hyperedges that have no other vertex.
func (f file) renamed(vertices int, names []int32) file {
	out := file{input: f.input, vertices: vertices}
	for _, edge := range f.edges {
		kept := make([]int32, 0, len(edge))
		for _, v := range edge {
			if names[v] != 0 {
				kept = append(kept, names[v])
			}
		}
		if len(kept) == len(edge) || len(kept) > 0 && f.input == hittingSet {
			out.edges = append(out.edges, kept)
		}
	}
	return out.legal()
}

func isLoop(edge []int32) bool { return len(edge) == 2 && edge[0] == edge[1] }

// distinct keeps the first of the lists that have the same members.
func distinct(lists [][]int32) [][]int32 {
	var kept [][]int32
	var sorted []int32
	var key []byte
	seen := make(map[string]bool, len(lists))
	for _, list := range lists {
		sorted, key = append(sorted[:0], list...), key[:0]
		slices.Sort(sorted)
		for _, v := range sorted {
			key = append(strconv.AppendInt(key, int64(v), 36), ' ')
		}
		if !seen[string(key)] {
			seen[string(key)], kept = true, append(kept, list)
		}
	}
	return kept
}

// fromOwners returns the instance whose element t is in the sets owners[t], which
// count from first.
func fromOwners(sets int, owners [][]int32, first int32) (*spec.Instance, error) {
	offsets := make([]int32, 1, len(owners)+1)
	var flat []int32
	for _, list := range owners {
		for _, s := range list {
			flat = append(flat, s-first)
		}
		offsets = append(offsets, int32(len(flat)))
	}
	return spec.FromElements(sets, offsets, flat)
}
