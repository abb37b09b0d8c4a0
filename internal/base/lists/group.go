package lists

import (
	"math/bits"
	"runtime"
	"slices"
)

// Pairs is a sequence of keys, each with a value.
type Pairs struct {
	Keys []int32 // each from 0 to below the width that [Group] is given
	// Values fills dst with the values of the keys from position at onwards.
	Values func(dst []int32, at int)
}

// A share is the pairs that one task deals out to the blocks.
type share struct {
	Pairs
	lo, hi  int
	cursors []int32 // for each block: first a count, then where its next pair goes
}

// Group returns for each key below width the list of its values, in the order of
// the pairs. A counting sort would miss the cache at every pair, so it first
// deals the pairs out to blocks of neighbouring keys, and then sorts each block.
func Group(width int, sources ...Pairs) (offsets, items []int32) {
	const blockBits, lowBits = 8, 14 // 256 blocks, or more if they would outgrow the cache
	shift := min(max(bits.Len(uint(width))-blockBits, 0), lowBits)
	blocks := width>>shift + 1
	shares := divide(sources)
	Each(len(shares), func(i int) { shares[i].count(blocks, shift) })
	starts := place(shares, blocks)
	offsets, items = MakeHuge[int32](width+1), MakeHuge[int32](int(starts[blocks]))
	lows := MakeHuge[uint16](len(items))
	Each(len(shares), func(i int) { shares[i].deal(items, lows, shift) })
	Run(blocks, func() func(int) {
		var values []int32
		return func(b int) {
			start, end := starts[b], starts[b+1]
			values = append(values[:0], items[start:end]...)
			sortBlock(offsets[b<<shift+1:min((b+1)<<shift, width)+1], items, start, lows[start:end], values)
		}
	})
	return offsets, items
}

func divide(sources []Pairs) (shares []share) {
	const sharesPerThread = 4
	for _, pairs := range sources {
		n := len(pairs.Keys)
		size := max(Grain, n/(sharesPerThread*runtime.GOMAXPROCS(0))+1)
		for lo := 0; lo < n; lo += size {
			shares = append(shares, share{Pairs: pairs, lo: lo, hi: min(lo+size, n)})
		}
	}
	return shares
}

func (s *share) count(blocks, shift int) {
	counts := make([]int32, blocks)
	for _, key := range s.Keys[s.lo:s.hi] {
		counts[key>>(shift&31)]++
	}
	s.cursors = counts
}

// place turns the shares' counts into cursors, and returns where the blocks start.
func place(shares []share, blocks int) []int32 {
	starts := make([]int32, blocks+1)
	for b := range blocks {
		at := starts[b]
		for _, s := range shares {
			at, s.cursors[b] = at+s.cursors[b], at
		}
		starts[b+1] = at
	}
	return starts
}

func (s *share) deal(items []int32, lows []uint16, shift int) {
	const batch = 2048
	values, cursors, mask := make([]int32, min(batch, s.hi-s.lo)), s.cursors, int32(1)<<shift-1
	for lo := s.lo; lo < s.hi; lo += batch {
		keys := s.Keys[lo:min(lo+batch, s.hi)]
		s.Values(values[:len(keys)], lo)
		for i, key := range keys {
			cursor := &cursors[key>>(shift&31)]
			at := *cursor
			*cursor++
			items[at], lows[at] = values[i], uint16(key&mask)
		}
	}
}

// sortBlock is a counting sort into items[start:], whose cursors stop at the
// lists' ends.
func sortBlock(ends, items []int32, start int32, lows []uint16, values []int32) {
	for _, low := range lows {
		ends[low]++
	}
	for i, count := range ends {
		ends[i], start = start, start+count
	}
	for i, low := range lows {
		at := ends[low]
		ends[low]++
		items[at] = values[i]
	}
}

// Transpose returns for each item below width the lists that have it, ascending.
func Transpose(offsets, items []int32, width int) (itemOffsets, owners []int32) {
	if len(items) <= Grain {
		return transposeSmall(offsets, items, width)
	}
	return Group(width, Pairs{items, func(dst []int32, at int) {
		next, _ := slices.BinarySearch(offsets, int32(at)+1)
		// Mark where lists start and add the marks up: no branch depends on a length.
		clear(dst)
		owner := int32(next - 1)
		for ; int(offsets[next]) < at+len(dst); next++ {
			dst[int(offsets[next])-at]++
		}
		for i, mark := range dst {
			owner += mark
			dst[i] = owner
		}
	}})
}

// transposeSmall is a counting sort. It fills each list from its end, last owner
// first, which leaves the lists ascending and the cursors at their starts.
func transposeSmall(offsets, items []int32, width int) (cursors, owners []int32) {
	cursors, owners = make([]int32, width+1), make([]int32, len(items))
	for _, item := range items {
		cursors[item]++
	}
	for i := range width {
		cursors[i+1] += cursors[i]
	}
	for i := len(offsets) - 2; i >= 0; i-- {
		for _, item := range items[offsets[i]:offsets[i+1]] {
			cursors[item]--
			owners[cursors[item]] = int32(i)
		}
	}
	return cursors, owners
}
