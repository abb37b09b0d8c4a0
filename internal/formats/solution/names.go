package solution

import (
	"fmt"
	"regexp"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/files/modelnames"
	"github.com/setcover/setcover/spec"
)

// names finds items by the ways in which a file may spell them.
type names struct {
	own      map[string]int32
	written  map[string]int32 // the columns of the model that convert writes; for covers
	vertices map[string]bool  // not nil if the items are a graph's edges
}

func newNames(in *spec.Instance, items View) (*names, error) {
	n := &names{own: make(map[string]int32, items.NumElements())}
	graph := items.NumElements() > 0
	for item := range int32(items.NumElements()) {
		id := items.ElementName(item)
		if _, taken := n.own[id]; taken {
			return nil, fmt.Errorf("the instance has two %ss with the id %.80q", items.kind, id)
		}
		n.own[id] = item
		if graph {
			_, _, graph = items.ends(item)
		}
	}
	if graph {
		n.vertices = make(map[string]bool, items.NumSets())
		for vertex := range int32(items.NumSets()) {
			n.vertices[items.SetName(vertex)] = true
		}
	}
	if items.kind == "set" {
		n.written = make(map[string]int32, in.NumSets())
		for s, column := range modelnames.Columns(in) {
			n.written[column] = int32(s)
		}
	}
	return n, nil
}

// isWord reports whether the text is an id, or the end of an edge.
func (n *names) isWord(text string) bool {
	if n.vertices != nil {
		return n.vertices[text]
	}
	return has(n.own, text)
}

func has(index map[string]int32, name string) bool {
	_, found := index[name]
	return found
}

func (n *names) isColumn(name string) bool { return has(n.own, name) || has(n.written, name) }

// edge returns the id of the edge with these ends, in the direction that the instance has.
func (n *names) edge(u, v string) string {
	if reversed := fileids.Edge(v, u); has(n.own, reversed) {
		return reversed
	}
	return fileids.Edge(u, v)
}

// wholeNumber matches "07" and "7.0", as a program that keeps ids as numbers writes 7.
var wholeNumber = regexp.MustCompile(`^0*(\d+?)(?:\.0*)?$`)

// plain returns the word or, if it is no id, the number that it spells.
func (n *names) plain(word string) string {
	if !n.isWord(word) {
		if parts := wholeNumber.FindStringSubmatch(word); parts != nil {
			return parts[1]
		}
	}
	return word
}

func knowsAll(index map[string]int32, ids []string) bool {
	for _, id := range ids {
		if !has(index, id) {
			return false
		}
	}
	return true
}

// index returns the one naming by which all of a file's ids are read, and whether both would do.
func (n *names) index(ids []string) (index map[string]int32, ambiguous bool) {
	own, written := knowsAll(n.own, ids), knowsAll(n.written, ids)
	switch {
	case own && written:
		for _, id := range ids {
			ambiguous = ambiguous || n.own[id] != n.written[id]
		}
	case written, !own && !has(n.own, ids[0]) && has(n.written, ids[0]):
		return n.written, false
	}
	return n.own, ambiguous
}
