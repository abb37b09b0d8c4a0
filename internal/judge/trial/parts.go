package trial

import (
	"iter"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// A class is the connected components of an instance that are copies of each other.
// Components share only k and the rounds, so each copy in each run is an independent observation.
type class struct {
	Trial            // on one copy
	copies [][]int32 // by copy: the ids that a solution can list, ascending

	outcomes [][]int32 // the solutions seen on one copy, in its own ids
	index    map[string]int32
	// The solver's outcomes and those it is compared with, run by run and copy by copy.
	got, want []int32
	measured  bool // some test has enough observations to show a wrong law
}

// classify splits the instance, and each of two equally long lists of solutions. It leaves
// out the components that have one possible output, since each run is checked for that.
func classify(t Trial, got, want [][]int32) []*class {
	type place struct{ part, id int32 } // part 0 is those left out
	var classes, classOf []*class
	byShape, places := map[string]*class{}, make([]place, t.width())
	local, key := make([]int32, t.Instance.NumElements()), []byte(nil)
	for sets, elements := range components(t.Instance) {
		if t.Algorithm != spec.Matching && len(sets) == 1 || t.Algorithm != spec.Log && len(elements) == 1 {
			continue
		}
		for i, element := range elements {
			local[element] = int32(i)
		}
		key = appendShape(key[:0], t.Instance, sets, local)
		c := byShape[string(key)]
		if c == nil {
			c = &class{Trial: t, index: map[string]int32{}}
			c.Instance = restricted(t.Instance, sets, local, len(elements))
			byShape[string(key)], classes = c, append(classes, c)
		}
		ids := sets
		if t.Algorithm == spec.Matching {
			ids = elements
		}
		c.copies, classOf = append(c.copies, ids), append(classOf, c)
		for i, id := range ids {
			places[id] = place{int32(len(classOf)), int32(i)}
		}
	}
	pieces := make([][]int32, len(classOf))
	split := func(solution []int32, into func(*class) *[]int32) {
		for _, id := range solution {
			if p := places[id]; p.part > 0 {
				pieces[p.part-1] = append(pieces[p.part-1], p.id)
			}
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

// appendShape appends what copies of a component have in common, given its elements' own ids.
func appendShape(key []byte, in *spec.Instance, sets, local []int32) []byte {
	for _, s := range sets {
		for _, element := range in.Set(s) {
			key = appendKey(key, local[element])
		}
		if key = appendKey(key, -1); in.HasCosts() {
			key = append(append(key, in.Cost(s).String()...), ';')
		}
	}
	return key
}

// restricted returns a component as an instance.
func restricted(in *spec.Instance, sets, local []int32, elements int) *spec.Instance {
	offsets, members, costs := make([]int32, 1, len(sets)+1), []int32(nil), []spec.Cost(nil)
	for _, s := range sets {
		for _, element := range in.Set(s) {
			members = append(members, local[element])
		}
		if offsets = append(offsets, int32(len(members))); in.HasCosts() {
			costs = append(costs, in.Cost(s))
		}
	}
	part := must.Get(spec.FromSets(elements, offsets, members))
	if costs != nil {
		return must.Get(part.WithCosts(costs))
	}
	return part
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

// components yields the sets and the elements, ascending, of each connected component that has an element.
func components(in *spec.Instance) iter.Seq2[[]int32, []int32] {
	return func(yield func(sets, elements []int32) bool) {
		seenSet, seen := make([]bool, in.NumSets()), make([]bool, in.NumElements())
		sets, elements := make([]int32, 0, in.NumSets()), make([]int32, 0, in.NumElements())
		for start := range int32(in.NumElements()) {
			if seen[start] {
				continue
			}
			seen[start], elements = true, append(elements, start)
			for i := 0; i < len(elements); i++ {
				for _, s := range in.SetsOf(elements[i]) {
					if seenSet[s] {
						continue
					}
					seenSet[s], sets = true, append(sets, s)
					for _, t := range in.Set(s) {
						if !seen[t] {
							seen[t], elements = true, append(elements, t)
						}
					}
				}
			}
			slices.Sort(sets)
			slices.Sort(elements)
			if !yield(slices.Clip(sets), slices.Clip(elements)) {
				return
			}
			sets, elements = sets[len(sets):], elements[len(elements):]
		}
	}
}
