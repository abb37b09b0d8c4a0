// Package reduce makes smaller instances to search in: a kernel without forced and
// dominated sets, and a core of the sets that the LP favours. It also merges covers.
// Nothing here is trusted.
package reduce

import (
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// A Part is an instance made of some sets and elements of a whole, with a cover of it.
type Part struct {
	*spec.Instance
	Cover []int32
	// Fixed lists the sets of the whole that cover the rest of it.
	Fixed []int32
	// Sets and Elements have the whole's number for each of the part's.
	Sets, Elements []int32

	// A kernel also has the element that forced each fixed set, and the sets that it
	// dropped with those that replaced them, in order.
	Reasons  []int32
	Replaced [][2]int32
}

// Whole returns the part that is all of an instance.
func Whole(in *spec.Instance, cover []int32) *Part {
	return &Part{Instance: in, Cover: cover, Sets: lists.UpTo(in.NumSets())}
}

// Only returns the part with these elements and all their sets.
func Only(in *spec.Instance, elements, cover []int32) *Part {
	return cut(in, elements, func(int32) bool { return true }, cover)
}

// cut returns the part with these elements and those of their sets that are kept. The
// cover must cover them with such sets. Sets are numbered as they are met, so that
// neighbours are near in memory if the elements are.
func cut(in *spec.Instance, elements []int32, keep func(set int32) bool, cover []int32) *Part {
	p, numbers := &Part{Elements: elements}, make([]int32, in.NumSets())
	offsets, owners := make([]int32, 1, len(elements)+1), []int32(nil)
	for _, t := range elements {
		for _, s := range in.SetsOf(t) {
			if numbers[s] == 0 && keep(s) {
				p.Sets = append(p.Sets, s)
				numbers[s] = int32(len(p.Sets))
			}
			if numbers[s] > 0 {
				owners = append(owners, numbers[s]-1)
			}
		}
		offsets = append(offsets, int32(len(owners)))
	}
	p.Instance = must.Get(spec.FromElements(len(p.Sets), offsets, owners))
	if in.HasCosts() {
		costs := make([]spec.Cost, len(p.Sets))
		for s, origin := range p.Sets {
			costs[s] = in.Cost(origin)
		}
		p.Instance = must.Get(p.WithCosts(costs))
	}
	for _, s := range cover {
		if numbers[s] > 0 {
			p.Cover, numbers[s] = append(p.Cover, numbers[s]-1), 0
		}
	}
	return p
}

// Lift returns the fixed sets, and the whole's sets for some of the part's, in ascending order.
func (p *Part) Lift(sets []int32) []int32 {
	lifted := slices.Clone(p.Fixed)
	for _, s := range sets {
		lifted = append(lifted, p.Sets[s])
	}
	slices.Sort(lifted)
	return lifted
}

// breadthFirst returns the elements that are kept, going outwards through kept sets.
func breadthFirst(in *spec.Instance, droppedSets, droppedElements []bool) []int32 {
	seenSets, seen := slices.Clone(droppedSets), slices.Clone(droppedElements)
	var order []int32
	visit := func(t int32) {
		if !seen[t] {
			seen[t], order = true, append(order, t)
		}
	}
	for i, next := 0, 0; i < len(seen); i++ {
		for visit(int32(i)); next < len(order); next++ {
			for _, s := range in.SetsOf(order[next]) {
				for j := 0; !seenSets[s] && j < len(in.Set(s)); j++ {
					visit(in.Set(s)[j])
				}
				seenSets[s] = true
			}
		}
	}
	return order
}
