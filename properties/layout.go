package properties

import (
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// A part is some copies of a gadget.
type part struct {
	*spec.Instance
	copies int
}

// A block is the sets, or the elements, of a part.
type block struct{ width, copies int }

// A layout returns the id of each item, where they are listed block by block and copy by copy.
// Threads split the ids, so the layout decides which items meet in one thread.
type layout func(d draw, blocks []block, total int) []int32

func inOrder(_ draw, _ []block, total int) []int32 { return span(0, total) }

// backwards puts the first item last.
func backwards(_ draw, _ []block, total int) []int32 {
	ids := span(0, total)
	slices.Reverse(ids)
	return ids
}

// fromMiddle puts the first item where two threads' shares meet.
func fromMiddle(_ draw, _ []block, total int) []int32 { return startingAt(total/2, total) }

func fromAnywhere(d draw, _ []block, total int) []int32 { return startingAt(d.IntN(total), total) }

func startingAt(first, total int) []int32 { return append(span(first, total), span(0, first)...) }

// strided spreads each copy evenly over its block, so that threads reach its items at the same time.
func strided(_ draw, blocks []block, total int) []int32 {
	ids := make([]int32, 0, total)
	for _, b := range blocks {
		first := len(ids)
		for i := range b.width * b.copies {
			ids = append(ids, int32(first+i%b.width*b.copies+i/b.width))
		}
	}
	return ids
}

// mingled spreads each copy at random over all ids. Its items keep their order, so that copies stay alike.
func mingled(d draw, blocks []block, total int) []int32 {
	owners, next := make([]int32, 0, total), []int32(nil)
	for _, b := range blocks {
		for range b.copies {
			next = append(next, int32(len(owners)))
			for range b.width {
				owners = append(owners, int32(len(next)-1))
			}
		}
	}
	d.Shuffle(total, func(i, j int) { owners[i], owners[j] = owners[j], owners[i] })
	ids := make([]int32, total)
	for id, owner := range owners {
		ids[next[owner]] = int32(id)
		next[owner]++
	}
	return ids
}

func count(parts []part) (sets, elements int) {
	for _, p := range parts {
		sets, elements = sets+p.copies*p.NumSets(), elements+p.copies*p.NumElements()
	}
	return sets, elements
}

// assemble makes one instance of the parts, which have no set or element in common.
func (d draw) assemble(parts []part, place layout) *spec.Instance {
	var setBlocks, elementBlocks []block
	for _, p := range parts {
		setBlocks, elementBlocks = append(setBlocks, block{p.NumSets(), p.copies}), append(elementBlocks, block{p.NumElements(), p.copies})
	}
	sets, elements := count(parts)
	setIDs, elementIDs := place(d, setBlocks, sets), place(d, elementBlocks, elements)
	eachSet := func(visit func(id int32, gadget *spec.Instance, s int32, elementIDs []int32)) {
		setIDs, elementIDs := setIDs, elementIDs
		for _, p := range parts {
			for range p.copies {
				for s, id := range setIDs[:p.NumSets()] {
					visit(id, p.Instance, int32(s), elementIDs)
				}
				setIDs, elementIDs = setIDs[p.NumSets():], elementIDs[p.NumElements():]
			}
		}
	}
	offsets := make([]int32, sets+1)
	eachSet(func(id int32, gadget *spec.Instance, s int32, _ []int32) { offsets[id+1] = int32(len(gadget.Set(s))) })
	for s := range sets {
		offsets[s+1] += offsets[s]
	}
	members := make([]int32, offsets[sets])
	eachSet(func(id int32, gadget *spec.Instance, s int32, elementIDs []int32) {
		for i, t := range gadget.Set(s) {
			members[int(offsets[id])+i] = elementIDs[t]
		}
	})
	in := must.Get(spec.FromSets(elements, offsets, members))
	if !slices.ContainsFunc(parts, part.HasCosts) {
		return in
	}
	costs := make([]spec.Cost, sets)
	eachSet(func(id int32, gadget *spec.Instance, s int32, _ []int32) { costs[id] = gadget.Cost(s) })
	return must.Get(in.WithCosts(costs))
}

// union lays instances side by side.
func union(instances ...*spec.Instance) *spec.Instance {
	var parts []part
	for _, in := range instances {
		parts = append(parts, part{in, 1})
	}
	return draw{}.assemble(parts, inOrder)
}

func replicate(in *spec.Instance, copies int) *spec.Instance {
	return draw{}.assemble([]part{{in, copies}}, inOrder)
}
