package codec

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/spec"
)

// A Need says why a format cannot hold an instance, or returns nil.
type Need func(*spec.Instance) error

// UnitCosts is the need of a format without costs.
func UnitCosts(in *spec.Instance) error {
	if in.HasCosts() {
		return errors.New("the instance has costs, and the format has none")
	}
	return nil
}

// WholeCosts is the need of a format whose weights have no decimals.
func WholeCosts(in *spec.Instance) error {
	if in.HasWholeCosts() {
		return nil
	}
	for s := range int32(in.NumSets()) {
		if !in.Cost(s).Rat().IsInt() {
			return fmt.Errorf("its weights are whole numbers, but set %.40q costs %v", in.SetName(s), in.Cost(s))
		}
	}
	return nil
}

// NoEmptyHyperedge wants every element in some set.
func NoEmptyHyperedge(in *spec.Instance) error { return covered(in, "it has no empty hyperedges") }

// EveryItemOccurs wants the same, for a format that does not count its items.
func EveryItemOccurs(in *spec.Instance) error { return covered(in, "it has only the items that occur") }

func covered(in *spec.Instance, rule string) error {
	if err := in.Coverable(); err != nil {
		return fmt.Errorf("%s: %w", rule, err)
	}
	return nil
}

// LastSetNotEmpty is the need of a format that does not count its lines.
func LastSetNotEmpty(in *spec.Instance) error {
	if last := int32(in.NumSets()) - 1; last >= 0 && len(in.Set(last)) == 0 {
		return fmt.Errorf("blank lines at its end are no sets, but the last set, %.40q, is empty", in.SetName(last))
	}
	return nil
}

func frequencies(in *spec.Instance, least, most int, rule string) error {
	for t := range int32(in.NumElements()) {
		if f := len(in.SetsOf(t)); f < least || f > most {
			return fmt.Errorf("%s: element %.40q is in %s", rule, in.ElementName(t), Plural(f, "set"))
		}
	}
	return nil
}

// Triples wants every element in three sets.
func Triples(in *spec.Instance) error { return frequencies(in, 3, 3, "the elements are not triples") }

// NoLoops wants every element in two sets.
func NoLoops(in *spec.Instance) error { return frequencies(in, 2, 2, "it has no loops") }

// SimpleEdges allows loops, but no repeated edge: reading would merge it.
func SimpleEdges(in *spec.Instance) error {
	if err := frequencies(in, 1, 2, "the instance is not a graph, whose edges have two ends"); err != nil {
		return err
	}
	latest := slices.Repeat([]int32{-1}, in.NumSets()) // the edge that last led to each vertex
	for u := range int32(in.NumSets()) {
		for _, edge := range in.Set(u) {
			low, high := EndsOf(in, edge)
			if low != u {
				continue
			}
			if other := latest[high]; other >= 0 && in.SetsOf(other)[0] == u {
				return fmt.Errorf("a graph's repeated edges merge, and elements %.40q and %.40q are in the same sets", in.ElementName(other), in.ElementName(edge))
			}
			latest[high] = edge
		}
	}
	return nil
}

// NoIsolatedVertex wants no empty set.
func NoIsolatedVertex(in *spec.Instance) error {
	for s := range int32(in.NumSets()) {
		if len(in.Set(s)) == 0 {
			return fmt.Errorf("it has no isolated vertices, but set %.40q is empty", in.SetName(s))
		}
	}
	return nil
}

// ClosedNeighbourhoods wants the instance of a dominating set problem.
func ClosedNeighbourhoods(in *spec.Instance) error {
	const rule = "the sets are not a graph's closed neighbourhoods"
	if in.NumSets() != in.NumElements() {
		return fmt.Errorf("%s: there are %s but %s", rule, Plural(in.NumSets(), "set"), Plural(in.NumElements(), "element"))
	}
	for v := range int32(in.NumSets()) {
		if !slices.Contains(in.Set(v), v) {
			return fmt.Errorf("%s: set %.40q lacks its own vertex, element %.40q", rule, in.SetName(v), in.ElementName(v))
		}
		if !slices.Equal(in.Set(v), in.SetsOf(v)) {
			return fmt.Errorf("%s: the neighbours of %.40q are not mutual", rule, in.SetName(v))
		}
	}
	return nil
}

// SoundVertices wants ids that tell the vertices apart.
// Reading gives distinct ids in UTF-8, but a caller's own [spec.Names] may not.
func SoundVertices(in *spec.Instance) error {
	return soundIDs("set", in.NumSets(), fileids.Vertices(in))
}

// SoundItems wants ids that tell the items apart.
func SoundItems(in *spec.Instance) error {
	return soundIDs("element", in.NumElements(), fileids.Items(in))
}

// SoundNames wants ids that tell the sets apart, and likewise the elements.
func SoundNames(in *spec.Instance) error {
	if err := soundIDs("set", in.NumSets(), in.SetName); err != nil {
		return err
	}
	return soundIDs("element", in.NumElements(), in.ElementName)
}

func soundIDs(kind string, count int, ids fileids.IDs) error {
	if ids.ArePositions(count) {
		return nil
	}
	return lists.CheckNames(kind, "id", count, ids)
}
