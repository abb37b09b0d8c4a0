package mpccost

import (
	"math/rand/v2"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Case is an instance, and how it is run.
type Case struct {
	In       *spec.Instance
	Schedule *spec.Schedule
	Constant float64 // of Algorithm 5's samples
	plotted  bool
}

// RegularCases have 2¹⁵ memberships. Δ rises at f = 2, which is plotted; then f
// rises; and the last has uneven degrees. The largest rows exceed a machine.
func RegularCases(eps float64) func() []Case {
	const memberships = 1 << 15
	return func() (cases []Case) {
		schedule := must.Get(spec.PaperSchedule(eps))
		add := func(in *spec.Instance, plotted bool) {
			cases = append(cases, Case{in, schedule, spec.PaperSamplingConstant, plotted})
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

// LogCases end with one that samples, which the paper's constant does not at these sizes.
func LogCases() []Case {
	last := sampledCase(4096)
	last.plotted = false
	return append(RegularCases(0.25)(), last)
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
	return Case{regular(sets*delta, delta, 2), must.Get(spec.FastSchedule(0.5)), constant, true}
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

// sampledBatches counts the batches from rounds with q_j < 1.
func (c Case) sampledBatches(trace spec.Trace) (count int) {
	for _, batch := range trace {
		if trial.SamplesOfRound(c.In, c.Schedule, c.Constant, batch.Round).Rate() < 1 {
			count++
		}
	}
	return count
}
