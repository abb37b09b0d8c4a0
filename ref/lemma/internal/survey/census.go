package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// census returns one instance of each isomorphism class that has a cover, no
// empty set, and at most size sets and size elements. Sets may be repeated.
func census(size int) []*spec.Instance {
	var all []*spec.Instance
	for elements := 1; elements <= size; elements++ {
		renamings, everything := censusRenamings(elements), 1<<elements-1
		// A family is a sorted list of bit masks, and stands for its class if no
		// renaming sorts lower. Its prefixes then do too, so only those are extended.
		var extend func(family []int, least, covered int)
		extend = func(family []int, least, covered int) {
			if covered == everything {
				all = append(all, censusInstance(elements, family))
			}
			for set := least; set <= everything && len(family) < size; set++ {
				if longer := append(slices.Clip(family), set); leastOfItsClass(longer, renamings) {
					extend(longer, set, covered|set)
				}
			}
		}
		extend(nil, 1, 0)
	}
	return all
}

// censusRenamings returns, for each permutation of the elements, the image of each mask.
func censusRenamings(elements int) [][]int {
	renamings := [][]int{{0}}
	for range elements {
		var longer [][]int
		for _, images := range renamings {
			for target := range elements {
				if images[len(images)-1]&(1<<target) != 0 {
					continue
				}
				doubled := slices.Clone(images)
				for _, image := range images {
					doubled = append(doubled, image|1<<target)
				}
				longer = append(longer, doubled)
			}
		}
		renamings = longer
	}
	return renamings
}

func leastOfItsClass(family []int, renamings [][]int) bool {
	renamed := make([]int, len(family))
	for _, images := range renamings {
		for i, set := range family {
			renamed[i] = images[set]
		}
		if slices.Sort(renamed); slices.Compare(renamed, family) < 0 {
			return false
		}
	}
	return true
}

func censusInstance(elements int, family []int) *spec.Instance {
	sets := make([][]int32, len(family))
	for s, set := range family {
		sets[s] = idsOfMask(set)
	}
	return must.Get(spec.New(elements, sets))
}

func idsOfMask(mask int) []int32 {
	var ids []int32
	for id := int32(0); mask>>id != 0; id++ {
		if mask>>id&1 != 0 {
			ids = append(ids, id)
		}
	}
	return ids
}

// censusWithCosts returns the census with each assignment of the costs 0, 1 and 3.
func censusWithCosts(size int) []*spec.Instance {
	var all []*spec.Instance
	for _, in := range census(size) {
		for _, costs := range everyTuple(in.NumSets(), []spec.Cost{spec.WholeCost(0), spec.WholeCost(1), spec.WholeCost(3)}) {
			all = append(all, must.Get(in.WithCosts(costs)))
		}
	}
	return all
}

func everyTuple[T any](length int, values []T) [][]T {
	if length == 0 {
		return [][]T{nil}
	}
	var tuples [][]T
	for _, shorter := range everyTuple(length-1, values) {
		for _, value := range values {
			tuples = append(tuples, append(slices.Clip(shorter), value))
		}
	}
	return tuples
}

// spellOut writes a tiny instance in full, for a counterexample.
func spellOut(in *spec.Instance) string {
	sets := make([]string, in.NumSets())
	for s := range int32(len(sets)) {
		if sets[s] = fmt.Sprint(in.Set(s)); in.HasCosts() {
			sets[s] += " at cost " + in.Cost(s).String()
		}
	}
	return "the sets " + strings.Join(sets, ", ")
}
