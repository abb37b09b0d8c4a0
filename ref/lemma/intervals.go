package lemma

import (
	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// An intervals builds an instance whose sets are runs of consecutive elements.
type intervals struct {
	sets     [][]int32
	elements int
}

// add appends a set that has its first shared elements in common with the last one.
func (v *intervals) add(size, shared int) {
	start := v.elements - shared
	v.sets, v.elements = append(v.sets, consecutive(start, size)), start+size
}

// instance returns the sets so far.
func (v *intervals) instance() *spec.Instance { return must.Get(spec.New(v.elements, v.sets)) }

// consecutive returns count ids from start on.
func consecutive(start, count int) []int32 {
	items := make([]int32, count)
	for i := range items {
		items[i] = int32(start + i)
	}
	return items
}
