package conversion

import (
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/files/fileids"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

// arrange keeps the ids of elements that are 1 to n in some order, as FIMI's
// items often are, by moving each to the position that its id says.
func (t Target) arrange(in *spec.Instance) *spec.Instance {
	count := in.NumElements()
	if t.Elements != codec.ByPosition && t.Elements != codec.AsVertices || fileids.From(1).Equal(count, in.ElementName) {
		return in
	}
	order := slices.Repeat([]int32{-1}, count)
	for element := range int32(count) {
		id := in.ElementName(element)
		n, err := strconv.Atoi(id)
		if err != nil || n < 1 || n > count || strconv.Itoa(n) != id || order[n-1] >= 0 {
			return in
		}
		order[n-1] = element
	}
	offsets, owners := make([]int32, 1, count+1), make([]int32, 0, in.NumMemberships())
	for _, element := range order {
		owners = append(owners, in.SetsOf(element)...)
		offsets = append(offsets, int32(len(owners)))
	}
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = in.Cost(int32(s))
	}
	sorted, err := spec.FromElements(in.NumSets(), offsets, owners)
	if err == nil {
		sorted, err = sorted.WithCosts(costs)
	}
	if err != nil { // not for lists that come from an instance
		return in
	}
	return sorted.WithNames(fileids.IDs(in.SetName), fileids.From(1))
}
