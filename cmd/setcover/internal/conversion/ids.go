package conversion

import (
	"fmt"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/files/modelnames"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// A replacement is an id and what a conversion makes of it.
type replacement struct{ kind, old, now string }

func (r *replacement) describe(verb string) string {
	return fmt.Sprintf("%s %.100q %s %.100q", r.kind, r.old, verb, r.now)
}

// An idChange has the first id that a conversion replaces, and the first such id
// that is a name. Either is nil if there is none.
type idChange struct{ first, lostName *replacement }

// A side is the sets or the elements of an instance.
type side struct {
	kind   string
	count  int
	listed int // the first so many are the file's own
	own    fileids.IDs
	naming codec.Naming
	model  func(*spec.Instance) []string
}

// change counts as a name any id that says more than the item's place in the
// source, or than an edge's ends.
func (t Target) change(in *spec.Instance, source *codec.File) (change idChange) {
	place, elements := fileids.From(1), in.NumElements()
	if source.Restriction != nil {
		elements = source.Restriction.Kept()
	}
	if source.Format == "json" {
		place = fileids.From(0)
	}
	for _, s := range []side{
		{"set", in.NumSets(), in.NumSets(), in.SetName, t.Sets, modelnames.Columns},
		{"element", in.NumElements(), elements, in.ElementName, t.Elements, modelnames.Rows},
	} {
		replaced := s.firstReplaced(in)
		if change.first == nil {
			change.first = replaced
		}
		if replaced != nil && !s.own.Equal(s.listed, place) && (s.kind == "set" || !s.own.Equal(s.listed, edgeIDs(in))) {
			change.lostName = replaced
			break
		}
	}
	return change
}

func (s side) firstReplaced(in *spec.Instance) *replacement {
	written := s.written(in)
	for i := range int32(s.listed) {
		// A model puts a letter before a number, which loses nothing.
		if id, now := s.own(i), written(i); id != now && (s.naming != codec.AsModel || id != now[1:]) {
			return &replacement{s.kind, id, now}
		}
	}
	return nil
}

func (s side) written(in *spec.Instance) fileids.IDs {
	switch s.naming {
	case codec.ByName:
		return s.own
	case codec.ByEnds:
		return edgeIDs(in) // if the vertices' ids change, that is reported first
	case codec.AsItems:
		return fileids.Items(in)
	case codec.AsWords:
		return fileids.Vertices(in)
	case codec.AsModel:
		names := s.model(in)
		return func(item int32) string { return names[item] }
	case codec.AsJSON:
		if s.own.ArePositions(s.count) {
			return fileids.From(0)
		}
		return s.own
	default:
		return fileids.From(1)
	}
}

// edgeIDs names each element by its first and last set, as a graph's edges are.
func edgeIDs(in *spec.Instance) fileids.IDs {
	return func(edge int32) string {
		ends := in.SetsOf(edge)
		if len(ends) == 0 {
			return ""
		}
		return fileids.Edge(in.SetName(ends[0]), in.SetName(ends[len(ends)-1]))
	}
}
