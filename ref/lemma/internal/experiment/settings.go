package experiment

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Setting is an instance and a schedule to experiment on.
type Setting struct {
	name     string
	In       *spec.Instance
	Schedule *spec.Schedule
	optimum  int  // where it is known and needed
	given    bool // the instance is the user's
}

func (s Setting) String() string {
	return fmt.Sprintf("on %s (ε = %v, b = %d)", s.name, s.Schedule.Eps(), s.Schedule.B())
}

// maxRuns bounds the work on an instance of any size. A test stops once it is
// decided, so only a close call spends it all.
func (s Setting) maxRuns() int {
	const work = 250_000_000
	if !s.given {
		return enoughRuns
	}
	return max(1, min(enoughRuns, work/(s.In.NumSets()+s.In.NumElements()+s.In.NumMemberships())))
}

// GivenOr returns the user's instance, without costs, if there is one.
func GivenOr(t *trial.Trial, builtIn func() []Setting) []Setting {
	if t.Instance == nil {
		return builtIn()
	}
	return []Setting{{name: "the given instance with unit costs", In: t.Instance.WithUnitCosts(), Schedule: must.Get(spec.FastSchedule(0.25)), given: true}}
}

// tightGadgets gives the gadget seven rivals, for which p_k·n is 0.985ε at
// ε = 1/4: the first step is as crowded as it may be.
func tightGadgets(name string, build func(rivals int) (*spec.Instance, error)) []Setting {
	var settings []Setting
	for _, schedule := range trial.BothSchedules(0.25) {
		settings = append(settings, Setting{name: name, In: must.Get(build(7)), Schedule: schedule})
	}
	return settings
}

// StarsAndAGraph are graphs in which many edges meet at a vertex.
func StarsAndAGraph() []Setting {
	stars := tightGadgets("stars", func(rivals int) (*spec.Instance, error) { return gen.Star(16, rivals) })
	graph := Setting{name: "a random graph", In: must.Get(gen.Graph(1, 100, 250)), Schedule: must.Get(spec.FastSchedule(0.25))}
	return append(stars, graph)
}

// StarsAndAHypergraph have sets in which many elements can be sampled together.
func StarsAndAHypergraph() []Setting {
	fast := must.Get(spec.FastSchedule(0.25))
	return []Setting{
		{name: "stars", In: must.Get(gen.Star(16, 11)), Schedule: fast},
		{name: "a random hypergraph", In: must.Get(gen.Hypergraph(1, 150, 200, 4)), Schedule: must.Get(spec.PaperSchedule(0.25))},
	}
}

// TwinsAndRandomSets have elements that many sets can cover together.
func TwinsAndRandomSets() []Setting {
	twins := tightGadgets("twins", func(rivals int) (*spec.Instance, error) { return gen.Twins(12, rivals, 2) })
	// Here an element's sets drop out of round after round before one covers it.
	return append(twins, Setting{name: "random sets", In: must.Get(gen.Uniform(1, 60, 100, 8)), Schedule: must.Get(spec.FastSchedule(0.25))})
}

// HighlyPricedSets have sets whose elements can be charged much.
func HighlyPricedSets() []Setting {
	fast := must.Get(spec.FastSchedule(0.1))
	return []Setting{
		{name: "twins", In: must.Get(gen.Twins(16, 6, 1)), Schedule: fast},
		{name: "a staircase of prices", In: priceStaircase(), Schedule: fast},
		{name: "random sets", In: must.Get(gen.Uniform(1, 60, 100, 6)), Schedule: must.Get(spec.PaperSchedule(0.25))},
	}
}

// KnownMatchings are hypergraphs whose largest matching is known.
func KnownMatchings() []Setting {
	fast := must.Get(spec.FastSchedule(0.02))
	return []Setting{
		blockedMatching(fast, 8, 2, 40),
		blockedMatching(fast, 6, 3, 60),
		{name: "a planted matching", In: must.Get(gen.PlantedMatching(1, 100, 3, 600)), Schedule: must.Get(spec.PaperSchedule(0.05)), optimum: 100},
	}
}

// TwinsToEstimate has identical sets that noisy estimates put in different rounds.
func TwinsToEstimate() []Setting {
	return []Setting{chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 60}, chainLink{6, 30})}
}

// TrapToEstimate has sets so large that the paper's constant estimates them.
func TrapToEstimate() []Setting {
	return []Setting{trapWithCrumbs(must.Get(spec.FastSchedule(0.5)), 7, 16)}
}

// TwinsToRound has identical sets that stay in their round only if sizes are rounded up.
func TwinsToRound() []Setting {
	// The first round needs 36 elements, so one neighbour takes a set just under.
	return []Setting{chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{6, 37})}
}

// TwinsAndATrapToRound have a known optimum, and sets that rounded sizes let into a round early.
func TwinsAndATrapToRound() []Setting {
	fast := must.Get(spec.FastSchedule(0.1))
	// The first round needs 38 elements, and the many twins are just under.
	chain := chainOfTwins(fast, 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{60, 37})
	return []Setting{chain, trapWithCrumbs(fast, 5, 8)}
}
