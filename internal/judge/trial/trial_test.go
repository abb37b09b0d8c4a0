package trial

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

var algorithms = []spec.Algorithm{spec.Log, spec.F, spec.Matching}

// Every valid output of small instances is held against the exact law's support.
func TestPossibleAgreesWithTheExactLaw(t *testing.T) {
	for _, algorithm := range algorithms {
		impossible, missed := 0, 0
		for seed := range uint64(200) {
			in := must.Get(gen.Hypergraph(seed, 5, 3+int(seed%4), 2+int(seed%3/2)))
			if algorithm == spec.Log && seed >= 150 {
				cost := func(shift int) spec.Cost { return spec.WholeCost(uint32(seed>>shift) % 4) }
				in = must.Get(in.WithCosts([]spec.Cost{cost(0), cost(1), cost(2), cost(3), spec.WholeCost(2)}))
			}
			trial := Trial{Instance: in, Algorithm: algorithm, Schedule: Schedules()[seed%2*2]}
			law := must.Get(exact.Float(t.Context(), in, algorithm, trial.Schedule))
			for mask := range 1 << trial.width() {
				var solution []int32
				for id := range int32(trial.width()) {
					if mask>>id&1 == 1 {
						solution = append(solution, id)
					}
				}
				if _, err := trial.verify(solution); err != nil {
					continue
				}
				switch err := trial.possible(solution); {
				case law.Index(solution) < 0 && err == nil:
					missed++
				case law.Index(solution) < 0:
					impossible++
				case err != nil:
					t.Fatalf("%s, seed %d: %v is possible, but: %v", algorithm, seed, solution, err)
				}
			}
		}
		if impossible == 0 || missed > 0 && algorithm != spec.Log || missed*20 > impossible {
			t.Errorf("%s: %d impossible outputs found, %d missed", algorithm, impossible, missed)
		}
	}
}

func TestRaceLawIsTheExactLaw(t *testing.T) {
	for algorithm, in := range map[spec.Algorithm]*spec.Instance{
		spec.Log: must.Get(gen.Twins(1, 5, 2)), spec.F: must.Get(gen.Star(1, 5)), spec.Matching: must.Get(gen.Star(1, 5)),
	} {
		for _, schedule := range Schedules() {
			c := class{Trial: Trial{Instance: in, Algorithm: algorithm, Schedule: schedule}}
			got, want := c.raceLaw(c.request().K()), sizeLaw(must.Get(exact.Float(t.Context(), in, algorithm, schedule)))
			if !floats.EqualApprox(got, want, 1e-9) {
				t.Errorf("%s: got %v, want %v", algorithm, got, want)
			}
		}
	}
	if sum := floats.Sum(firstSample(Schedules()[0], 18, 70_000)); math.Abs(sum-1) > 1e-8 {
		t.Errorf("a law with a lumped tail adds up to %v", sum)
	}
}

// The chance of each level of evidence is summed exactly, for tosses of one coin.
func TestEvidenceIsAsRareAsItSays(t *testing.T) {
	const n, p = 300, 0.2
	for name, c := range map[string]struct {
		chance   float64
		evidence func(hits int) float64
	}{
		"count": {p, func(hits int) float64 { return countEvidence(hits, n, p, 1-p) }},
		"mean":  {p, func(hits int) float64 { return meanEvidence(hits, n, []float64{1 - p, p}) }},
		"law":   {p, func(hits int) float64 { return lawEvidence([]int{n - hits, hits}, n, []float64{1 - p, p}) }},
		"contrast": {0.5, func(hits int) float64 {
			return (&contrast{got: float64(hits), want: float64(n - hits), squares: n}).evidence()
		}},
	} {
		for _, level := range []float64{1, 5, 25} {
			chance := 0.0
			for hits := range n + 1 {
				if c.evidence(hits) >= level {
					chance += distuv.Binomial{N: n, P: c.chance}.Prob(float64(hits))
				}
			}
			if bound := math.Exp(-level); chance > bound || chance < bound/1e3 {
				t.Errorf("%s: evidence %v has chance %g, want a little below %g", name, level, chance, bound)
			}
		}
	}
}

func TestLevelsAddUpToAlpha(t *testing.T) {
	e, sum := Examiner{Alpha: 0.01}, 0.0
	for range 1_000_000 {
		sum += e.nextLevel()
	}
	if sum > e.Alpha || sum < 0.99*e.Alpha {
		t.Errorf("the levels add up to %v", sum)
	}
}

func TestFalseAlarmsStayBelowALenientLevel(t *testing.T) {
	const trials, level = 150, 0.1
	random, alarms := rand.New(rand.NewPCG(1, 2)), 0
	for i := range trials {
		e := Examiner{Solver: ref.Printed{}, Alpha: level * 513} // of which the first trial gets 1/513
		in := must.Get(gen.Uniform(random.Uint64(), 5, 6, 2))
		if i%2 == 0 {
			in = must.Get(gen.Star(4, 2))
		}
		trial := Trial{Instance: in, Algorithm: algorithms[i%3], Schedule: Schedules()[0], Seed: uint64(i), Runs: 100, Statistics: true, Relabel: i%5 == 0}
		if must.Get(e.Examine(t.Context(), trial, "")) != nil {
			alarms++
		}
	}
	if alarms > level*trials {
		t.Errorf("%d alarms in %d trials at level %v", alarms, trials, level)
	}
}
