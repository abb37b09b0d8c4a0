package properties

import (
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// tinyShapes has every instance of up to three sets over up to three elements, but
// for the order of its sets. Sets may be empty or repeated.
var tinyShapes = func() (shapes []shrink.Instance) {
	const most = 3
	var extend func(elements, least, covered int, sets [][]int32)
	extend = func(elements, least, covered int, sets [][]int32) {
		if covered == 1<<elements-1 {
			shapes = append(shapes, shrink.Instance{Elements: elements, Sets: sets})
		}
		for mask := least; mask < 1<<elements && len(sets) < most; mask++ {
			set := slices.DeleteFunc(span(0, elements), func(t int32) bool { return mask>>t&1 == 0 })
			extend(elements, mask, covered|mask, append(slices.Clip(sets), set))
		}
	}
	for elements := 1; elements <= most; elements++ {
		extend(elements, 0, 0, nil)
	}
	return shapes
}()

func build(elements int, sets [][]int32) *spec.Instance { return must.Get(spec.New(elements, sets)) }

// span returns the ids from low up to, but without, high.
func span(low, high int) []int32 {
	ids := make([]int32, high-low)
	for i := range ids {
		ids[i] = int32(low + i)
	}
	return ids
}

func (d draw) shuffled(in shrink.Instance) *spec.Instance {
	sets := slices.Clone(in.Sets)
	d.Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
	return build(in.Elements, sets)
}

// race returns copies of a gadget whose output shows the first sample of size items.
func (d draw) race(copies, size int) *spec.Instance {
	switch d.algorithm {
	case spec.Log:
		return must.Get(gen.Twins(copies, size, 1))
	case spec.F:
		return must.Get(gen.Star(copies, size))
	}
	return must.Get(gen.Twins(copies, 1, size))
}

// hub returns a set of all elements, a round above three of the given size. These,
// or a yet smaller one, win if sizes wrap or saturate below that size.
func hub(size int) *spec.Instance {
	all, most := size+(size+1)/2+1, span(0, size)
	return build(all, [][]int32{most, span(all-9, all), most, span(0, all), span(0, size*3/5), most})
}

// random mixes empty, repeated, nested and fresh sets, at a random density.
func (d draw) random(count, elements int) *spec.Instance {
	sets, covered := make([][]int32, count), make([]bool, elements)
	largest := 1 + d.IntN(min(elements, 24))
	for s := range sets {
		switch kind := d.IntN(10); {
		case kind == 0:
		case kind <= 2 && s > 0:
			other := sets[d.IntN(s)]
			sets[s] = slices.Clone(other[:max(len(other)-(kind-1), 0)])
		default:
			for _, t := range d.Perm(elements)[:1+d.IntN(largest)] {
				sets[s], covered[t] = append(sets[s], int32(t)), true
			}
		}
	}
	for t := range covered {
		if s := d.IntN(count); !covered[t] {
			sets[s] = append(sets[s], int32(t))
		}
	}
	return build(elements, sets)
}

// contested returns an instance whose items overlap in chains, so that the order in
// which they are sampled shows in the output.
func (d draw) contested(sets, elements int) *spec.Instance {
	if d.algorithm == spec.Log {
		return must.Get(gen.Uniform(d.Uint64(), sets, elements, 2+d.IntN(min(elements-2, 3))))
	}
	members := make([][]int32, sets+1)
	for t := range int32(elements) {
		for _, s := range d.Perm(len(members))[:d.pick(1, 2, 2, 2, 2, 3)] {
			members[s] = append(members[s], t)
		}
	}
	return build(elements, members)
}

const wideKinds = 6

// wide returns an instance in which some count is size.
func (d draw) wide(kind, size int) *spec.Instance {
	switch kind {
	case 0:
		return must.Get(gen.Uniform(d.Uint64(), size, size, 3))
	case 1:
		return must.Get(gen.Star(1, size))
	case 2:
		return must.Get(gen.Twins(1, size, 2))
	case 3:
		return hub(size)
	case 4:
		return must.Get(gen.Uniform(d.Uint64(), 6, size+size/2, size))
	}
	return must.Get(gen.Hypergraph(d.Uint64(), size+size/2, 6, size))
}

func nested(small, large int) *spec.Instance {
	return build(large, [][]int32{span(0, small), span(0, large)})
}

// aroundThreshold returns pairs of nested sets: one just apart in round, one as far apart
// as a round allows, and the first again once a larger set has taken part of both.
func aroundThreshold(least, next int) *spec.Instance {
	shrunk := build(2*least+next+1, [][]int32{span(0, least), span(0, least+1), append(span(least+1, 2*least+next+1), 0)})
	return union(nested(least-1, least), nested(least, max(next-1, least)), nested(least, max(next-1, least)), shrunk)
}

const largerKinds = 8

// larger returns an instance beyond the exact laws, and its optimum if it is planted.
func (d draw) larger(kind int) (in *spec.Instance, optimum int) {
	seed := d.Uint64()
	switch kind {
	case 0:
		if d.algorithm == spec.Matching {
			return must.Get(gen.PlantedMatching(seed, 10, 2, 20)), 10
		}
		return must.Get(gen.Planted(seed, 4, 4, 40)), 4
	case 1:
		return must.Get(gen.Graph(seed, 24, 48)), 0
	case 2:
		return must.Get(gen.PowerLaw(seed, 30, 40)), 0
	case 3:
		return must.Get(gen.Hypergraph(seed, 70, 70, 3)), 0
	case 4:
		return must.Get(gen.GreedyTrap(4)), 0
	case 5: // small races, in a run whose k is that of a large one
		return union(d.race(12, 2), d.race(1, 24), d.race(12, 2)), 0
	case largerKinds - 1:
		return must.Get(gen.Uniform(seed, 300, 300, 3)), 0
	}
	// Δ and f are far apart, so that k differs if one is taken for the other.
	if d.algorithm == spec.Log {
		return union(d.race(24, 2), must.Get(gen.Twins(1, 1, 12))), 0
	}
	return union(d.race(24, 2), must.Get(gen.FrequencyTrap(1, 24))), 0
}
