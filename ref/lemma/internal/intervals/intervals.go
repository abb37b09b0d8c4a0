// Package intervals builds instances whose sets are runs of consecutive elements.
package intervals

import (
	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// A Builder builds an instance whose sets are runs of consecutive elements.
type Builder struct {
	sets     [][]int32
	Elements int
}

// Add appends a set that has its first shared elements in common with the last one.
func (v *Builder) Add(size, shared int) {
	start := v.Elements - shared
	v.sets, v.Elements = append(v.sets, Consecutive(start, size)), start+size
}

// Instance returns the sets so far.
func (v *Builder) Instance() *spec.Instance { return must.Get(spec.New(v.Elements, v.sets)) }

// Consecutive returns count ids from start on.
func Consecutive(start, count int) []int32 {
	items := make([]int32, count)
	for i := range items {
		items[i] = int32(start + i)
	}
	return items
}
