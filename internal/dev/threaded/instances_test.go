package threaded

import (
	"math/rand/v2"
	"slices"
)

// An instance lists the members of each set. Its elements are 0 to the largest member.
type instance [][]int32

func (in instance) elements() int {
	n := 0
	for _, set := range in {
		if len(set) > 0 {
			n = max(n, int(slices.Max(set))+1)
		}
	}
	return n
}

// span is the set of the n elements from first on.
func span(first, n int) []int32 {
	set := make([]int32, n)
	for i := range set {
		set[i] = int32(first + i)
	}
	return set
}

// star has a set for each element, and last one set with them all.
func star(leaves int) instance {
	return append(copies(leaves, instance{{0}}), span(0, leaves))
}

// twins has n sets with the same one element.
func twins(n int) instance { return slices.Repeat(instance{{0}}, n) }

// copies has n separate copies of a gadget, one after the other.
func copies(n int, gadget instance) instance {
	width := gadget.elements()
	in := make(instance, 0, n*len(gadget))
	for c := range n {
		for _, set := range gadget {
			moved := make([]int32, len(set))
			for i, element := range set {
				moved[i] = element + int32(c*width)
			}
			in = append(in, moved)
		}
	}
	return in
}

// scattered renames the elements at random, so that neighbours fall to different threads.
func scattered(in instance) instance {
	names := rand.New(rand.NewPCG(1, 2)).Perm(in.elements())
	for _, set := range in {
		for i, element := range set {
			set[i] = int32(names[element])
		}
		slices.Sort(set)
	}
	return in
}

// triplesAndPairs splits 6n elements into triples, and again at random into pairs.
// Algorithm 2 takes all of the triples and then has nothing left to cover.
func triplesAndPairs(n int) instance {
	return append(copies(2*n, instance{{0, 1, 2}}), scattered(copies(3*n, instance{{0, 1}}))...)
}

// random puts each element into one to three sets.
func random(sets, elements int) instance {
	source := rand.New(rand.NewPCG(3, 4))
	in := make(instance, sets)
	for s := range in {
		in[s] = []int32{}
	}
	for element := range int32(elements) {
		for range 1 + source.IntN(3) {
			if s := source.IntN(sets); !slices.Contains(in[s], element) {
				in[s] = append(in[s], element)
			}
		}
	}
	return in
}
