package spec

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/setcover/setcover/internal/base/lists"
)

// maxCount bounds sets, elements and memberships, which are indexed in 32 bits.
const maxCount = math.MaxInt32 - 1

func init() {
	lists.SymmetricInstance = func(offsets, items []int32) any {
		both := measured(offsets, items)
		return &Instance{sets: both, elements: both}
	}
}

// rows is one direction of the membership relation: ascending lists, end to end.
type rows struct {
	offsets, items []int32
	longest        int
	anyEmpty       bool
	firstEmpty     int32 // if anyEmpty
}

// newRows validates the lists, then sorts each and drops its repeats in place.
func newRows(offsets, items []int32, width int, rowKind, itemKind string) (rows, error) {
	if width < 0 || width > maxCount || len(offsets)-1 > maxCount {
		return rows{}, fmt.Errorf("the numbers of sets and of elements must be between 0 and %d", maxCount)
	}
	if len(offsets) == 0 || offsets[0] != 0 || int(offsets[len(offsets)-1]) != len(items) || !slices.IsSorted(offsets) {
		return rows{}, fmt.Errorf("offsets must rise from 0 to the number of memberships, %d", len(items))
	}
	items = lists.Tidy(offsets, items)
	if !allBelow(items, width) {
		at := slices.IndexFunc(items, func(item int32) bool { return item < 0 || int(item) >= width })
		next, _ := slices.BinarySearch(offsets, int32(at)+1)
		return rows{}, fmt.Errorf("%s %d lists %s %d, but there are %d, numbered from 0", rowKind, next-1, itemKind, items[at], width)
	}
	return measured(offsets, items), nil
}

func allBelow(items []int32, width int) bool {
	var outside atomic.Bool
	lists.Ranges(len(items), func(lo, hi int) {
		for _, item := range items[lo:hi] {
			if uint32(item) >= uint32(width) {
				outside.Store(true)
			}
		}
	})
	return !outside.Load()
}

func measured(offsets, items []int32) rows {
	r := rows{offsets: offsets, items: items}
	for i := int32(r.count()) - 1; i >= 0; i-- {
		length := int(offsets[i+1] - offsets[i])
		r.longest = max(r.longest, length)
		if length == 0 {
			r.anyEmpty, r.firstEmpty = true, i
		}
	}
	return r
}

func (r *rows) count() int { return max(len(r.offsets)-1, 0) }

func (r *rows) row(i int32) []int32 {
	end := r.offsets[i+1]
	return r.items[r.offsets[i]:end:end]
}

func (r *rows) transpose(width int) rows {
	return measured(lists.Transpose(r.offsets, r.items, width))
}
