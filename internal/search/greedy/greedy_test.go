package greedy_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/properties/gen"
)

func TestEachSetIsALargestAndAllIsCovered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := testgen.Instance().Draw(t, "instance")
		covered := map[int32]bool{}
		size := func(s int32) (n int) {
			for _, element := range in.Set(s) {
				if !covered[element] {
					n++
				}
			}
			return n
		}
		for _, s := range greedy.Cover(in) {
			for other := range int32(in.NumSets()) {
				if size(s) == 0 || size(other) > size(s) {
					t.Fatalf("took set %d of size %d beside set %d of size %d", s, size(s), other, size(other))
				}
			}
			for _, element := range in.Set(s) {
				covered[element] = true
			}
		}
		if len(covered) != in.NumElements() {
			t.Fatalf("covered %d of %d elements", len(covered), in.NumElements())
		}
	})
}

// The instance is large enough for blocks to fill up and be used again.
func TestGainsNeverRiseOnALargeInstance(t *testing.T) {
	in := testgen.Must(gen.Uniform(1, 100_000, 100_000, 10))
	covered, left, previous := make([]bool, in.NumElements()), in.NumElements(), in.MaxSetSize()
	gain := func(s int32) (n int) {
		for _, element := range in.Set(s) {
			if !covered[element] {
				n++
			}
		}
		return n
	}
	for _, s := range greedy.Cover(in) {
		taken := gain(s)
		if taken == 0 || taken > previous {
			t.Fatalf("took a set of size %d after one of size %d", taken, previous)
		}
		for other := int32(0); taken < previous && int(other) < in.NumSets(); other++ {
			if gain(other) > taken {
				t.Fatalf("took set %d of size %d beside set %d of size %d", s, taken, other, gain(other))
			}
		}
		for _, element := range in.Set(s) {
			covered[element] = true
		}
		left, previous = left-taken, taken
	}
	if left != 0 {
		t.Fatalf("%d elements are uncovered", left)
	}
}
