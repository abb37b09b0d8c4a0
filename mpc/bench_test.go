package mpc_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

var schedules = []struct {
	name string
	*spec.Schedule
}{{"paper", paper}, {"fast", fast}}

// measure reports a run's usage, and fails unless its solution is pram's.
func measure(b *testing.B, name string, s mpc.Solver, r spec.Request) (usage mpc.Usage) {
	b.Run(name, func(b *testing.B) {
		var result spec.Result
		var err error
		for b.Loop() {
			if result, usage, err = s.Measure(b.Context(), r); err != nil {
				b.Fatal(err)
			}
		}
		sameResult(b, testgen.Must(pram.Solver{}.Solve(b.Context(), r)), result)
		b.ReportMetric(float64(r.Instance.MaxSetSize()), "Δ")
		b.ReportMetric(float64(usage.Rounds), "rounds")
		b.ReportMetric(float64(usage.Phases), "phases")
		b.ReportMetric(float64(usage.PeakTotalWords)/float64(usage.InputWords), "space/N")
		b.ReportMetric(float64(usage.ProvisionedWords)/float64(usage.InputWords), "provisioned/N")
		b.ReportMetric(float64(usage.SentWords)/float64(usage.InputWords), "sent/N")
	})
	return usage
}

func everyWay(b *testing.B, in *spec.Instance, algorithms ...spec.Algorithm) {
	for _, algorithm := range algorithms {
		for _, schedule := range schedules {
			r := spec.Request{Instance: in, Algorithm: algorithm, Schedule: schedule.Schedule, Coins: spec.SeededCoins(1)}
			name := fmt.Sprintf("%s/%s/", algorithm, schedule.name)
			sweeps, windows := measure(b, name+"sweeps", mpc.Solver{}, r), measure(b, name+"windows", mpc.Solver{Compression: mpc.Windows}, r)
			if none := measure(b, name+"none", mpc.Solver{NoCompression: true}, r); none.Rounds > 0 && max(sweeps.Rounds, windows.Rounds) > none.Rounds {
				b.Errorf("%s: compression costs rounds", name)
			}
			if algorithm == spec.Log {
				measure(b, name+"near-linear", mpc.Solver{Regime: mpc.NearLinear}, r)
			}
		}
	}
}

func BenchmarkMillionEdges(b *testing.B) {
	b.Run("uniform", func(b *testing.B) { everyWay(b, testgen.Must(gen.Graph(1, 1e5, 1e6)), spec.F, spec.Matching) })
	b.Run("sparse", func(b *testing.B) { everyWay(b, testgen.Must(gen.Graph(1, 1e6, 1e6)), spec.F, spec.Matching) })
	b.Run("dense", func(b *testing.B) { everyWay(b, testgen.Must(gen.Graph(1, 1e4, 1e6)), spec.F, spec.Matching) })
	b.Run("power-law", func(b *testing.B) { everyWay(b, powerLaw(1e5, 1e6), spec.F, spec.Matching) })
}

// powerLaw draws both ends of each edge so that degrees have the exponent 2.5.
func powerLaw(vertices, edges int) *spec.Instance {
	random, ends, offsets := rand.New(rand.NewPCG(1, 1)), make([]int32, 2*edges), make([]int32, edges+1)
	for i := range ends {
		u := random.Float64()
		ends[i], offsets[i/2+1] = int32(u*u*u*float64(vertices)), int32(i+1)
	}
	return testgen.Must(spec.FromElements(vertices, offsets, ends))
}

// BenchmarkRounds is the table of rounds against Δ, on 250,000 random edges, with
// repeats, between vertices of degree Δ.
func BenchmarkRounds(b *testing.B) {
	for degree := 10; degree <= 1e5; degree *= 10 {
		b.Run(fmt.Sprint(degree), func(b *testing.B) { everyWay(b, regular(degree, 250_000), spec.F, spec.Log) })
	}
}

// regular pairs the ends of edges at random. A loop counts as one membership.
func regular(degree, edges int) *spec.Instance {
	ends, offsets := make([]int32, 2*edges), make([]int32, edges+1)
	for i, place := range rand.New(rand.NewPCG(1, 1)).Perm(len(ends)) {
		ends[place], offsets[i/2+1] = int32(i/degree), int32(i+1)
	}
	return testgen.Must(spec.FromElements((len(ends)+degree-1)/degree, offsets, ends))
}

func BenchmarkTwentyMillionMemberships(b *testing.B) {
	measure(b, "f", mpc.Solver{}, spec.Request{Instance: testgen.Must(gen.Graph(1, 1e6, 1e7)), Algorithm: spec.F, Schedule: paper})
}

func BenchmarkTiny(b *testing.B) {
	for _, algorithm := range algorithms {
		measure(b, string(algorithm), mpc.Solver{}, spec.Request{Instance: testgen.Must(gen.Graph(1, 5, 6)), Algorithm: algorithm, Schedule: coarse})
	}
}
