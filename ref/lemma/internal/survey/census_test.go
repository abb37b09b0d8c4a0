package survey

import (
	"slices"
	"testing"
)

// The census is held against a search that tries every family of sets, and
// strikes out all its renamings.
func TestTheCensusHasEachClassOnce(t *testing.T) {
	classes := 0
	for elements := 1; elements <= 4; elements++ {
		seen, renamings := map[[4]int]bool{}, censusRenamings(elements)
		masks := make([]int, 1<<elements)
		for mask := range masks {
			masks[mask] = mask
		}
		for _, sets := range everyTuple(4, masks) { // an empty set stands for no set
			if !slices.IsSorted(sets) || seen[[4]int(sets)] || sets[0]|sets[1]|sets[2]|sets[3] != len(masks)-1 {
				continue
			}
			classes++
			for _, images := range renamings {
				renamed := [4]int{images[sets[0]], images[sets[1]], images[sets[2]], images[sets[3]]}
				slices.Sort(renamed[:])
				seen[renamed] = true
			}
		}
	}
	if got := len(census(4)); got != classes || len(censusRenamings(4)) != 24 {
		t.Errorf("the census has %d instances, want %d", got, classes)
	}
	if four, five := len(census(4)), len(census(5)); four != 316 || five != 5623 {
		t.Errorf("the census has %d and %d instances, but the notes give other counts", four, five)
	}
}
