package mpccost

import (
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// A Case is an instance, and how it is run.
type Case struct {
	In       *spec.Instance
	Schedule *spec.Schedule
	Constant float64 // of Algorithm 5's samples
	Words    int     // of a machine; 0 for N^δ
	plotted  bool
	chain    [][]int32 // the table of coins, if this is a chain
}

// RegularCases have 2¹⁵ memberships. Δ rises at f = 2, which is plotted; then f
// rises; and the last has uneven degrees. The largest rows exceed a machine.
func RegularCases(eps float64) func() []Case {
	const memberships = 1 << 15
	return func() (cases []Case) {
		schedule := must.Get(spec.PaperSchedule(eps))
		add := func(in *spec.Instance, plotted bool) {
			cases = append(cases, Case{In: in, Schedule: schedule, Constant: spec.PaperSamplingConstant, plotted: plotted})
		}
		for delta := 4; delta <= 4096; delta *= 4 {
			add(regular(memberships, delta, 2), true)
		}
		for _, shape := range []struct{ delta, f int }{{16, 16}, {128, 16}, {4, 256}, {2, 4096}} {
			add(regular(memberships, shape.delta, shape.f), false)
		}
		add(must.Get(gen.PowerLaw(1, memberships/8, memberships/2)), false)
		return cases
	}
}

// LogCases end with two that sample, which the paper's constant does not at these
// sizes. The sets of the last are short enough to have cones.
func LogCases() []Case {
	long, short := sampledCase(4096), sampledCase(64)
	long.plotted, short.plotted = false, false
	short.In, short.Constant, short.Words = regular(1<<14, 64, 4), 0.2, 4096
	return append(RegularCases(0.25)(), long, short)
}

// ChainLength is the number of items in a chain.
const ChainLength = 32

// chainCase has items whose steps descend from k, each of which shares a resource
// with the one before. Items of step 0 keep them on different machines, and leave
// each its machine's room. Only doubling decides the last in few rounds.
func chainCase(algorithm spec.Algorithm) Case {
	const words, filler = 4096, 200
	var items [][]int32
	for i := range int32(ChainLength) {
		items = append(append(items, []int32{i, i + 1}), slices.Repeat([][]int32{{ChainLength + 1}}, filler)...)
	}
	c := Case{In: must.Get(spec.New(ChainLength+2, items)), Schedule: must.Get(spec.NewSchedule(0.5, 64)), Constant: spec.PaperSamplingConstant, Words: words}
	if algorithm != spec.Log {
		c.In = c.In.Transpose()
	}
	steps := make([]int32, len(items))
	for i := range ChainLength {
		steps[i*(filler+1)] = int32(c.Schedule.K(ChainLength*filler) - i)
	}
	c.chain = [][]int32{steps, steps}
	return c
}

// SampledCases keep the number of sets while Δ grows, so the room of 6.5 is an
// ever smaller part of the input.
func SampledCases() (cases []Case) {
	for delta := 2048; delta <= 32768; delta *= 2 {
		cases = append(cases, sampledCase(delta))
	}
	return cases
}

func sampledCase(delta int) Case {
	const sets, constant = 16, 1
	return Case{In: regular(sets*delta, delta, 2), Schedule: must.Get(spec.FastSchedule(0.5)), Constant: constant, plotted: true}
}

// regular returns f random partitions of the elements into sets of size delta.
func regular(memberships, delta, f int) *spec.Instance {
	random, elements := rand.New(rand.NewPCG(1, 1)), memberships/f
	offsets, members := make([]int32, elements+1), make([]int32, memberships)
	for partition := range f {
		for place, t := range random.Perm(elements) {
			members[t*f+partition], offsets[t+1] = int32((partition*elements+place)/delta), int32((t+1)*f)
		}
	}
	return must.Get(spec.FromElements(memberships/delta, offsets, members))
}
