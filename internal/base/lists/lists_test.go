package lists

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func flatten(lists [][]int32) (offsets, items []int32) {
	offsets = []int32{0}
	for _, list := range lists {
		items = append(items, list...)
		offsets = append(offsets, int32(len(items)))
	}
	return offsets, items
}

func expect(t *testing.T, offsets, items []int32, want [][]int32) {
	t.Helper()
	if wantOffsets, wantItems := flatten(want); !slices.Equal(offsets, wantOffsets) || !slices.Equal(items, wantItems) {
		t.Fatalf("with a grain of %d: got %v, want %v", Grain, items, wantItems)
	}
}

func TestTidyAndTransposeAgreeWithTheirDefinitions(t *testing.T) {
	defer func(grain int) { Grain = grain }(Grain)
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		Grain = 1 + random.IntN(1<<random.IntN(14))
		width := 1<<random.IntN(13) + random.IntN(2)
		lists, owners := make([][]int32, random.IntN(1<<random.IntN(11))), make([][]int32, width)
		for i := range lists {
			for range random.IntN(1 << random.IntN(8)) {
				lists[i] = append(lists[i], random.Int32N(int32(width)))
			}
		}
		offsets, items := flatten(lists)
		for i := range lists {
			slices.Sort(lists[i])
			lists[i] = slices.Compact(lists[i])
			for _, item := range lists[i] {
				owners[item] = append(owners[item], int32(i))
			}
		}
		items = Tidy(offsets, items)
		expect(t, offsets, items, lists)
		offsets, items = Transpose(offsets, items, width)
		expect(t, offsets, items, owners)
	}
}

func TestKeysBeyondTheWidestBlocks(t *testing.T) {
	const width = 1<<24 + 1
	keys := []int32{width - 1, 1 << 16, 0, 1<<16 - 1, 1 << 16}
	offsets, items := Group(width, Pairs{keys, func(dst []int32, at int) { copy(dst, keys[at:]) }})
	if !slices.Equal(items, slices.Sorted(slices.Values(keys))) || offsets[1<<16] != 2 || offsets[width-1] != 4 || offsets[width] != 5 {
		t.Errorf("got %v", items)
	}
}

// BenchmarkTranspose shows how the time for each item grows once the lists have
// outgrown the caches.
func BenchmarkTranspose(b *testing.B) {
	const length = 10
	for _, n := range []int{20_000_000, 200_000_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			offsets, items := make([]int32, n/length+1), make([]int32, n)
			for i := range items {
				items[i], offsets[i/length+1] = random.Int32N(int32(n/length)), int32(i+1)
			}
			for b.Loop() {
				Transpose(offsets, items, n/length)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/item")
		})
	}
}
