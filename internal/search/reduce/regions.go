package reduce

import "github.com/setcover/setcover/spec"

// Regions divides a cover into groups of sets that lie near each other, going outwards from
// an element, and gives each element to a group that covers it. So the regions can be
// searched at the same time: any covers of them together cover the whole.
func Regions(in *spec.Instance, cover []int32, first int32, count int) []*Part {
	const unplaced = -1
	region := make([]int, in.NumSets()) // from 1, and 0 outside the cover
	for _, s := range cover {
		region[s] = unplaced
	}
	elements, covers, placed := make([][]int32, count), make([][]int32, count), 0
	for _, t := range breadthFirst(in, first, make([]bool, in.NumSets()), make([]bool, in.NumElements())) {
		home := 0
		for _, s := range in.SetsOf(t) {
			if region[s] == unplaced {
				r := placed * count / len(cover)
				region[s], covers[r], placed = r+1, append(covers[r], s), placed+1
			}
			home = max(home, region[s])
		}
		elements[home-1] = append(elements[home-1], t)
	}
	parts := make([]*Part, count)
	for r := range parts {
		parts[r] = cut(in, elements[r], func(int32) bool { return true }, covers[r])
	}
	return parts
}
