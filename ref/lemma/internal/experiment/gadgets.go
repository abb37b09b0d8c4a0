package experiment

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A LawGadget is an instance whose cover shows |R_z| for each of its copies, so
// no trace is needed.
type LawGadget struct {
	name      string
	algorithm spec.Algorithm
	build     func(copies, rivals int) (*spec.Instance, error)
	// witnesses returns, by copy, the sets of which the cover holds |R_z|.
	witnesses func(*spec.Instance) [][]int32
}

// StarGadget shows the first sample of Algorithm 1.
var StarGadget = LawGadget{name: "stars", algorithm: spec.F, build: gen.Star, witnesses: leavesOfStars}

// TwinsGadget shows the first batch of Algorithm 2.
var TwinsGadget = LawGadget{
	name: "twins", algorithm: spec.Log,
	build: func(copies, rivals int) (*spec.Instance, error) { return gen.Twins(copies, rivals, 1) },
	witnesses: func(in *spec.Instance) (twins [][]int32) {
		for element := range int32(in.NumElements()) {
			twins = append(twins, in.SetsOf(element))
		}
		return twins
	},
}

func leavesOfStars(in *spec.Instance) (stars [][]int32) {
	for centre := range int32(in.NumSets()) {
		if len(in.Set(centre)) == 1 {
			continue
		}
		var leaves []int32
		for _, element := range in.Set(centre) {
			for _, set := range in.SetsOf(element) {
				if set != centre {
					leaves = append(leaves, set)
				}
			}
		}
		stars = append(stars, leaves)
	}
	return stars
}

// FirstSampleLaw returns P(|R_z| = r), by r, for n items of which none is removed.
func FirstSampleLaw(schedule *spec.Schedule, n int) []float64 {
	law, reach := make([]float64, n+1), 1.0
	for i := schedule.K(n); i >= 0; i-- {
		p := schedule.P(i)
		for r := 1; r <= n; r++ {
			law[r] += reach * float64(combin.Binomial(n, r)) * math.Pow(p, float64(r)) * math.Pow(1-p, float64(n-r))
		}
		reach *= math.Pow(1-p, float64(n))
	}
	return law
}

// sampler returns a function that makes a run and gives each copy's |R_z|.
func (g LawGadget) sampler(t *trial.Trial, schedule *spec.Schedule, copies, rivals int) func() ([]int, error) {
	in := must.Get(g.build(copies, rivals))
	witnesses, chosen, sizes := g.witnesses(in), make([]int, in.NumSets()), make([]int, copies)
	return func() ([]int, error) {
		request := t.Request(in, g.algorithm, schedule)
		request.Trace = false
		result, err := t.Solve(t.Solver, request)
		if err != nil {
			return nil, err
		}
		clear(chosen)
		for _, set := range result.Solution {
			chosen[set] = 1
		}
		clear(sizes)
		for c, sets := range witnesses {
			for _, set := range sets {
				sizes[c] += chosen[set]
			}
			if sizes[c] == 0 {
				return nil, fmt.Errorf("%s: copy %d shows no sample, so this is not the raw output", trial.Describe(request), c)
			}
		}
		t.Premises += copies
		return sizes, nil
	}
}

// A lawOfSizes gives P(|R_z| = r), by r, for n items.
type lawOfSizes func(schedule *spec.Schedule, n int) []float64

// Shows tests that |R_z| has the law in the covers of the solver under test.
func (g LawGadget) Shows(t *trial.Trial, law lawOfSizes) error {
	return decide(t,
		g.lawExperiment(t, law, must.Get(spec.PaperSchedule(0.5)), 9),
		g.lawExperiment(t, law, must.Get(spec.FastSchedule(0.5)), 9),
		g.lawExperiment(t, law, must.Get(spec.PaperSchedule(0.1)), 6))
}

// lawExperiment's resolution is half the distance between the laws of the
// paper's and the fast schedule, so neither can pass for the other.
func (g LawGadget) lawExperiment(t *trial.Trial, law lawOfSizes, schedule *spec.Schedule, rivals int) experiment {
	const copies = 64
	above := func(r int, schedule *spec.Schedule) float64 {
		return floats.Sum(law(schedule, rivals)[r+1:])
	}
	both := trial.BothSchedules(schedule.Eps())
	resolution := math.Abs(above(1, both[0])-above(1, both[1])) / 2
	sample := g.sampler(t, schedule, copies, rivals)
	return experiment{
		on: Setting{name: g.name, Schedule: schedule}.String(), maxRuns: enoughRuns,
		quantities: []quantity{
			{name: "the share with |R_z| > 1", Claim: stats.Equals(above(1, schedule), 1).Within(resolution)},
			{name: "the share with |R_z| > 2", Claim: stats.Equals(above(2, schedule), 1).Within(resolution)},
		},
		observe: func(shares []float64) error {
			sizes, err := sample()
			clear(shares)
			for _, size := range sizes {
				shares[0] += oneIf(size > 1) / copies
				shares[1] += oneIf(size > 2) / copies
			}
			return err
		},
	}
}
