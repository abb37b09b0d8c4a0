package trial

import (
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// A class is the connected components of an instance that are copies of each other.
// Components share only k, so each copy in each run is an independent observation.
type class struct {
	Trial            // on one copy
	copies [][]int32 // by copy: the ids that a solution can list, ascending

	outcomes [][]int32 // the solutions seen on one copy, in its own ids
	index    map[string]int32
	// The solver's outcomes and those it is compared with, run by run and copy by copy.
	got, want []int32
}

// classify splits the instance, and each of two equally long lists of solutions.
func classify(t Trial, got, want [][]int32) []*class {
	type place struct{ part, id int32 }
	var classes, classOf []*class
	byShape, places := map[string]*class{}, make([]place, t.width())
	local := make([]int32, t.Instance.NumElements())
	for _, part := range components(t.Instance) {
		for i, element := range part.elements {
			local[element] = int32(i)
		}
		sets, key := make([][]int32, len(part.sets)), []byte(nil)
		for i, s := range part.sets {
			for _, element := range t.Instance.Set(s) {
				sets[i] = append(sets[i], local[element])
			}
			key = appendKey(appendKey(key, sets[i]...), -1)
		}
		c := byShape[string(key)]
		if c == nil {
			c = &class{Trial: t, index: map[string]int32{}}
			c.Instance = must.Get(spec.New(len(part.elements), sets))
			byShape[string(key)], classes = c, append(classes, c)
		}
		ids := part.sets
		if t.Algorithm == spec.Matching {
			ids = part.elements
		}
		for i, id := range ids {
			places[id] = place{int32(len(classOf)), int32(i)}
		}
		c.copies, classOf = append(c.copies, ids), append(classOf, c)
	}
	pieces, key := make([][]int32, len(classOf)), []byte(nil)
	split := func(solution []int32, into func(*class) *[]int32) {
		for _, id := range solution {
			p := places[id]
			pieces[p.part] = append(pieces[p.part], p.id)
		}
		for part, c := range classOf {
			key = appendKey(key[:0], pieces[part]...)
			*into(c) = append(*into(c), c.intern(key, pieces[part]))
			pieces[part] = pieces[part][:0]
		}
	}
	for run := range got {
		split(got[run], func(c *class) *[]int32 { return &c.got })
		split(want[run], func(c *class) *[]int32 { return &c.want })
	}
	return classes
}

func (c *class) intern(key []byte, outcome []int32) int32 {
	i, known := c.index[string(key)]
	if !known {
		i = int32(len(c.outcomes))
		c.index[string(key)], c.outcomes = i, append(c.outcomes, slices.Clone(outcome))
	}
	return i
}

// named returns an outcome in the ids of the first copy.
func (c *class) named(outcome []int32) string {
	ids := make([]int32, len(outcome))
	for i, id := range outcome {
		ids[i] = c.copies[0][id]
	}
	return IDs(ids)
}

type component struct{ sets, elements []int32 }

// components returns the connected components that have an element.
func components(in *spec.Instance) []component {
	var list []component
	seenSet, seen := make([]bool, in.NumSets()), make([]bool, in.NumElements())
	for start := range int32(in.NumElements()) {
		if seen[start] {
			continue
		}
		seen[start] = true
		c := component{elements: []int32{start}}
		for i := 0; i < len(c.elements); i++ {
			for _, s := range in.SetsOf(c.elements[i]) {
				if seenSet[s] {
					continue
				}
				seenSet[s], c.sets = true, append(c.sets, s)
				for _, t := range in.Set(s) {
					if !seen[t] {
						seen[t], c.elements = true, append(c.elements, t)
					}
				}
			}
		}
		slices.Sort(c.sets)
		slices.Sort(c.elements)
		list = append(list, c)
	}
	return list
}
