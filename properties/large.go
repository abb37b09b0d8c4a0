package properties

import (
	"fmt"
	"math"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// A sized draw makes the parts of an instance with about n sets and n elements.
type sized struct {
	draw
	n, lap   int
	schedule *spec.Schedule
}

var singleton = build(1, [][]int32{{0}})

// filled adds singletons up to n sets and n elements, since a solver may start its threads by either
// count. The sets then do not divide evenly among the threads.
func (z sized) filled(parts []part) []part {
	sets, elements := count(parts)
	lacking := z.n - min(sets, elements)
	if lacking <= 0 {
		return parts
	}
	return append(parts, part{singleton, lacking + 1 - (sets+lacking)%2})
}

// disjoint needs every set and every element, so any that is skipped or lost shows. It is the cheapest
// kind, and so the one that goes furthest.
func (z sized) disjoint() []part { return []part{{singleton, 10*z.n | 1}} }

// clique has four sets, of which each two share an element.
var clique = build(6, [][]int32{{0, 1, 2}, {0, 3, 4}, {1, 3, 5}, {2, 4, 5}})

// cliques is for a solver that starts its threads by the length of each loop. All its items are in the first
// round, and at ε = 0.5 a fifth of them in the first step, where many collide and the others shrink.
func (z sized) cliques() []part {
	if z.algorithm == spec.Log {
		return []part{{clique, z.n * 5 / 4}}
	}
	return []part{{clique.Transpose(), z.n * 5 / 4}}
}

// sharedCounters has four disjoint sets, of which each two lower the size of a smaller one. At ε = 0.5 a step
// takes a quarter of them. An update that is lost leaves the smaller set with a size above 0.
func (z sized) sharedCounters() []part {
	return []part{{build(12, [][]int32{span(0, 3), span(3, 6), span(6, 9), span(9, 12), {0, 3}, {1, 6}, {2, 9}, {4, 7}, {5, 10}, {8, 11}}), z.n}}
}

// crowd shows random numbers that are too coarse to tell its first item from the next.
// In 16 bits, a large one's size is next to nothing.
func (z sized) crowd() []part {
	size := z.n * map[spec.Algorithm]int{spec.F: 3, spec.Log: 4, spec.Matching: 6}[z.algorithm] / 2
	if size > 2<<16 {
		size = size>>16<<16 + 3
	}
	return []part{{z.race(1, size), 1}}
}

// pairs measures the chance of a collision most closely. Their number divides evenly among
// threads, and is such that the output has n items too.
func (z sized) pairs() []part {
	copies := z.n
	if z.algorithm == spec.F {
		copies = z.n/2 + 1
	}
	if copies > 2400 {
		copies += 240 - copies%240
	}
	return []part{{z.race(1, 2), copies}}
}

func (z sized) races() (parts []part) {
	for _, size := range [][]int{{6, 48, 288}, {3, 24, 1200}}[z.lap/2%2] {
		size = min(size, z.n/3)
		parts = append(parts, part{z.race(1, size), z.n/3/size + 1})
	}
	return parts
}

// islands are random instances with many rounds. Each copy is an observation.
func (z sized) islands() (parts []part) {
	for _, in := range []*spec.Instance{
		z.contested(6, 6), must.Get(gen.Uniform(z.Uint64(), 16, 16, 3)), must.Get(gen.PowerLaw(z.Uint64(), 32, 48)), z.skewed(min(64, z.n)),
	} {
		parts = append(parts, part{in, z.n/4/in.NumElements() + 1})
	}
	return parts
}

// pricedIslands start with the dearest set, on which all rounds depend.
func (z sized) pricedIslands() []part {
	parts := z.islands()
	gadgets := make([]*spec.Instance, len(parts))
	for i, p := range parts {
		gadgets[i] = p.Instance
	}
	all := z.priced(union(gadgets...), 1+z.lap%2)
	dearest := all.Cost(0)
	for s := range int32(all.NumSets()) {
		if all.Cost(s).Float64() > dearest.Float64() {
			dearest = all.Cost(s)
		}
	}
	digits, exponent, _ := dearest.Decimal()
	dearest = must.Get(spec.ParseCost(fmt.Sprintf("%de%d", 7*digits, exponent)))
	return []part{{must.Get(singleton.WithCosts([]spec.Cost{dearest})), 1}, {all, z.n/min(all.NumSets(), all.NumElements()) + 1}}
}

func (z sized) estimated() []part { return z.nearEstimates(z.n, float64(2+z.lap%3), z.schedule) }

func (z sized) connected() []part { return []part{{z.skewed(z.n), 1}} }

func (z sized) pricedConnected() []part {
	return []part{{z.priced(z.skewed(z.n), 2+z.lap%2), 1}}
}

// skewed returns a connected instance of n sets and n elements, whose sizes and frequencies vary widely.
func (d draw) skewed(n int) *spec.Instance {
	const largest = 1000
	offsets, members := make([]int32, 1, n+1), make([]int32, 0, 4*n)
	for s := range n {
		members = append(members, int32(s), int32(d.IntN(max(s, 1))))
		for range int(min(math.Pow(d.Float64(), -0.6), largest)) - 1 {
			u := d.Float64()
			members = append(members, int32(float64(n)*u*u))
		}
		offsets = append(offsets, int32(len(members)))
	}
	return must.Get(spec.FromSets(n, offsets, members))
}

// decisive has the largest set and the most frequent element first. A maximum that misses them starts
// the rounds or the steps too late.
func (z sized) decisive() []part {
	size := min(300, z.n/2)
	if z.algorithm != spec.Log {
		return []part{{z.race(1, size), 1}}
	}
	return []part{{z.hubAndRace(size, size), 1}}
}

// hubs has sizes, rounds and steps that are all large.
func (z sized) hubs() []part { return []part{{z.hubAndRace(z.n*3/2, min(1000, z.n/2)), 1}} }

// hubAndRace returns a set that holds several smaller ones, which win if its size wraps at a width
// of integers, its round is missed or one of its elements is; and beside it twins, on element 0.
func (z sized) hubAndRace(size, twins int) *spec.Instance {
	if size = z.midway(size); size > 2400 && z.schedule.Eps() >= 0.1 {
		size += 11 - size%12 // the most is left over when 2, 3 or 4 threads share its elements
	}
	below := z.midway(z.schedule.MinSize(z.schedule.Round(size)) - 1)
	sets := [][]int32{span(1, size+1), span(1, below+1), span(below+1, size+1)}
	for _, smaller := range []int{50_000, 30_000, 250, 120, 9, 5} {
		if smaller < below {
			sets = append(sets, span(1, z.midway(smaller)+1))
		}
	}
	return build(size+1, append(sets, slices.Repeat([][]int32{{0}}, twins)...))
}

// midway returns the size in the middle of a size's round. A huge set has such a size, and shrinks to nothing or
// not at all: then Algorithm 5 with the paper's constant agrees with Algorithm 2, but for a chance below 10⁻¹⁸.
func (z sized) midway(size int) int {
	j := z.schedule.Round(size)
	return int(math.Sqrt(float64(z.schedule.MinSize(j)) * float64(z.schedule.MinSize(j+1))))
}

// thresholds has sets on both sides of every threshold, up to the sizes that Algorithm 5 estimates.
func (z sized) thresholds() (parts []part) {
	eps := z.schedule.Eps()
	exact := int(spec.PaperSamplingConstant * math.Log(float64(z.n)) / (eps * eps))
	for least, room := 2, 2*z.n; room > 0 && 3*least < exact; {
		next := z.schedule.MinSize(z.schedule.Round(least) + 1)
		p := part{aroundThreshold(least, next), 1 + min(z.n/1024, 64)/least}
		parts, least, room = append(parts, p), next, room-p.copies*p.NumMemberships()
	}
	return parts
}

// grid has rows that are taken together and all lower the sizes of the same columns. One lost update leaves
// a column with a size above 0. One update too many leaves a column's own element uncovered.
func (z sized) grid() []part {
	rows := int(math.Sqrt(0.6 * float64(z.n)))
	columns := rows*17/10 + 2
	sets, elements := make([][]int32, rows+columns), rows*columns
	for t := range int32(elements) {
		row, column := int(t)/columns, rows+int(t)%columns
		sets[row], sets[column] = append(sets[row], t), append(sets[column], t)
	}
	for column := rows; column < len(sets); column += 2 {
		sets[column], elements = append(sets[column], int32(elements)), elements+1
	}
	return []part{{z.shuffled(shrink.Instance{Elements: elements, Sets: sets}), 1}}
}

func (z sized) overlaps() []part {
	gadget := z.overlap(3, min([]int{8, 256}[z.lap/2%2], z.n))
	return []part{{gadget, z.n/gadget.NumSets() + 1}}
}

func (z sized) hugeOverlap() []part {
	size := z.n
	if z.algorithm == spec.Log {
		if size = z.midway(z.n); 100*size < 98*z.n {
			size = z.midway(z.schedule.MinSize(z.schedule.Round(z.n) + 1))
		}
	}
	return []part{{z.overlap(4, size), 1}}
}

// overlap has rivals that share a long list, so that two threads that take two of them go through it together.
// For Algorithm 2, each shared element is also in a small set whose size must come out exactly.
func (z sized) overlap(rivals, size int) *spec.Instance {
	if z.algorithm != spec.Log {
		return must.Get(gen.Twins(1, size, rivals))
	}
	shared, sets, elements := span(0, size), [][]int32(nil), size
	for t := range size {
		if t%(size/rivals+1) == 0 {
			sets = append(sets, shared)
		}
		if sets = append(sets, shared[t:t+1:t+1]); t%2 == 1 {
			sets[len(sets)-1], elements = []int32{int32(t), int32(elements)}, elements+1
		}
	}
	return build(elements, sets)
}
