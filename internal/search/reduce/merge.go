package reduce

import (
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

// Merge returns a cover that is no dearer than either of two. Where they differ, they fall into
// patches that need no element from each other, and each patch gets the cheaper of its two
// choices, or else the second. So gains that were found in different places add up.
func Merge(in *spec.Instance, first, second []int32) (cover []int32) {
	const inFirst, inSecond, inBoth = 1, 2, 3
	uses, settled := make([]uint8, in.NumSets()), make([]bool, in.NumElements())
	for _, s := range first {
		uses[s] = inFirst
	}
	for _, s := range second {
		if uses[s] |= inSecond; uses[s] == inBoth {
			uses[s], cover = 0, append(cover, s)
			for _, t := range in.Set(s) {
				settled[t] = true
			}
		}
	}
	var choices [3][]int32
	var patch []int32
	join := func(s int32) {
		if use := uses[s]; use != 0 {
			patch, choices[use], uses[s] = append(patch, s), append(choices[use], s), 0
		}
	}
	for seed := range int32(len(uses)) {
		patch, choices[inFirst], choices[inSecond] = patch[:0], choices[inFirst][:0], choices[inSecond][:0]
		join(seed)
		for next := 0; next < len(patch); next++ {
			for _, t := range in.Set(patch[next]) {
				for i := 0; !settled[t] && i < len(in.SetsOf(t)); i++ {
					join(in.SetsOf(t)[i])
				}
				settled[t] = true
			}
		}
		if len(patch) > 0 && Cost(in, choices[inFirst]).Cmp(Cost(in, choices[inSecond])) < 0 {
			cover = append(cover, choices[inFirst]...)
		} else {
			cover = append(cover, choices[inSecond]...)
		}
	}
	slices.Sort(cover)
	return cover
}

// Cost returns that of some sets together.
func Cost(in *spec.Instance, sets []int32) *big.Rat {
	if !in.HasCosts() {
		return big.NewRat(int64(len(sets)), 1)
	}
	cost := new(big.Rat)
	for _, s := range sets {
		cost.Add(cost, in.Cost(s).Rat())
	}
	return cost
}
