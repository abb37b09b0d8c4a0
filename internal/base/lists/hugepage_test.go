package lists

import (
	"slices"
	"testing"
)

func TestArraysAreZeroAndOfTheLengthAsked(t *testing.T) {
	for _, n := range []int{0, 1, 4<<20 + 1} {
		if array := MakeHuge[int32](n); len(array) != n || slices.ContainsFunc(array, func(v int32) bool { return v != 0 }) {
			t.Errorf("Make(%d) has %d items, or one that is not zero", n, len(array))
		}
	}
}
