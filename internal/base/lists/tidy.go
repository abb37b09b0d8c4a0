package lists

import "slices"

// Tidy sorts each list and drops its repeats, in place, and returns the items
// that are left.
func Tidy(offsets, items []int32) []int32 {
	cuts := Cuts(offsets)
	starts := make([]int32, len(cuts))
	for i, cut := range cuts {
		starts[i] = offsets[cut]
	}
	Each(len(cuts)-1, func(i int) { tidyRun(offsets[cuts[i]+1:cuts[i+1]+1], items, starts[i]) })
	var kept int32
	for i := range len(cuts) - 1 {
		ends := offsets[cuts[i]+1 : cuts[i+1]+1]
		if gap := starts[i] - kept; gap > 0 {
			copy(items[kept:], items[starts[i]:ends[len(ends)-1]])
			for j := range ends {
				ends[j] -= gap
			}
		}
		kept = ends[len(ends)-1]
	}
	return items[:kept]
}

func tidyRun(ends, items []int32, start int32) {
	var sorter sorter
	kept := start
	for i, end := range ends {
		list := items[start:end]
		if !rises(list) {
			sorter.sort(list)
			list = slices.Compact(list)
		}
		if kept != start {
			copy(items[kept:], list)
		}
		kept += int32(len(list))
		start, ends[i] = end, kept
	}
}

func rises(list []int32) bool {
	for i := 1; i < len(list); i++ {
		if list[i-1] >= list[i] {
			return false
		}
	}
	return true
}

// A sorter keeps scratch space from one list to the next.
type sorter struct{ scratch []int32 }

func (s *sorter) sort(list []int32) {
	const short = 32
	switch {
	case len(list) <= short:
		sortShort(list)
	case slices.Min(list) < 0:
		slices.Sort(list)
	default:
		s.sortByBytes(list)
	}
}

// sortShort inserts without branching on the items, as the processor would guess
// half of those branches wrong.
func sortShort(list []int32) {
	for i, item := range list {
		for j, other := range list[:i] {
			list[j], item = min(other, item), max(other, item)
		}
		list[i] = item
	}
}

// sortByBytes is a radix sort, for items that are not negative.
func (s *sorter) sortByBytes(list []int32) {
	s.scratch = slices.Grow(s.scratch[:0], len(list))
	from, to := list, s.scratch[:len(list)]
	for shift, largest := 0, slices.Max(list); largest>>shift > 0; shift += 8 {
		var cursors [256]int32
		for _, item := range from {
			cursors[byte(item>>shift)]++
		}
		var start int32
		for i, count := range &cursors {
			cursors[i], start = start, start+count
		}
		for _, item := range from {
			cursor := &cursors[byte(item>>shift)]
			to[*cursor] = item
			*cursor++
		}
		from, to = to, from
	}
	copy(list, from)
}
