package experiment

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A setting is an instance and a schedule to experiment on.
type setting struct {
	name     string
	In       *spec.Instance
	Schedule *spec.Schedule
	optimum  int  // where it is known and needed
	given    bool // the instance is the user's
}

func (s setting) String() string {
	return fmt.Sprintf("on %s (ε = %v, b = %d)", s.name, s.Schedule.Eps(), s.Schedule.B())
}

// maxRuns bounds the work on an instance of any size. A test stops once it is
// decided, so only a close call spends it all.
func (s setting) maxRuns() int {
	const work = 250_000_000
	if !s.given {
		return enoughRuns
	}
	return max(1, min(enoughRuns, work/(s.In.NumSets()+s.In.NumElements()+s.In.NumMemberships())))
}

// GivenOr returns the user's instance, without costs, if there is one.
func GivenOr(t *trial.Trial, builtIn func() []setting) []setting {
	if t.Instance == nil {
		return builtIn()
	}
	return []setting{{name: "the given instance with unit costs", In: t.Instance.WithUnitCosts(), Schedule: must.Get(spec.FastSchedule(0.25)), given: true}}
}

// tightGadgets gives the gadget seven rivals, for which p_k·n is 0.985ε at
// ε = 1/4: the first step is as crowded as it may be.
func tightGadgets(name string, build func(rivals int) (*spec.Instance, error)) []setting {
	var settings []setting
	for _, schedule := range trial.BothSchedules(0.25) {
		settings = append(settings, setting{name: name, In: must.Get(build(7)), Schedule: schedule})
	}
	return settings
}

// StarsAndAGraph are graphs in which many edges meet at a vertex.
func StarsAndAGraph() []setting {
	stars := tightGadgets("stars", func(rivals int) (*spec.Instance, error) { return gen.Star(16, rivals) })
	graph := setting{name: "a random graph", In: must.Get(gen.Graph(1, 100, 250)), Schedule: must.Get(spec.FastSchedule(0.25))}
	return append(stars, graph)
}

// StarsAndAHypergraph have sets in which many elements can be sampled together.
func StarsAndAHypergraph() []setting {
	fast := must.Get(spec.FastSchedule(0.25))
	return []setting{
		{name: "stars", In: must.Get(gen.Star(16, 11)), Schedule: fast},
		{name: "a random hypergraph", In: must.Get(gen.Hypergraph(1, 150, 200, 4)), Schedule: must.Get(spec.PaperSchedule(0.25))},
	}
}

// TwinsAndRandomSets have elements that many sets can cover together.
func TwinsAndRandomSets() []setting {
	twins := tightGadgets("twins", func(rivals int) (*spec.Instance, error) { return gen.Twins(12, rivals, 2) })
	// Here an element's sets drop out of round after round before one covers it.
	return append(twins, setting{name: "random sets", In: must.Get(gen.Uniform(1, 60, 100, 8)), Schedule: must.Get(spec.FastSchedule(0.25))})
}

// HighlyPricedSets have sets whose elements can be charged much.
func HighlyPricedSets() []setting {
	fast := must.Get(spec.FastSchedule(0.1))
	return []setting{
		{name: "twins", In: must.Get(gen.Twins(16, 6, 1)), Schedule: fast},
		{name: "a staircase of prices", In: priceStaircase(), Schedule: fast},
		{name: "random sets", In: must.Get(gen.Uniform(1, 60, 100, 6)), Schedule: must.Get(spec.PaperSchedule(0.25))},
	}
}

// KnownMatchings are hypergraphs whose largest matching is known.
func KnownMatchings() []setting {
	fast := must.Get(spec.FastSchedule(0.02))
	return []setting{
		blockedMatching(fast, 8, 2, 40),
		blockedMatching(fast, 6, 3, 60),
		{name: "a planted matching", In: must.Get(gen.PlantedMatching(1, 100, 3, 600)), Schedule: must.Get(spec.PaperSchedule(0.05)), optimum: 100},
	}
}

// TwinsToEstimate has identical sets that noisy estimates put in different rounds.
func TwinsToEstimate() []setting {
	return []setting{chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 60}, chainLink{6, 30})}
}

// TrapToEstimate has sets so large that the paper's constant estimates them.
func TrapToEstimate() []setting {
	return []setting{trapWithCrumbs(must.Get(spec.FastSchedule(0.5)), 7, 16)}
}

// TwinsToRound has identical sets that stay in their round only if sizes are rounded up.
func TwinsToRound() []setting {
	// The first round needs 36 elements, so one neighbour takes a set just under.
	return []setting{chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{6, 37})}
}

// TwinsAndATrapToRound have a known optimum, and sets that rounded sizes let into a round early.
func TwinsAndATrapToRound() []setting {
	fast := must.Get(spec.FastSchedule(0.1))
	// The first round needs 38 elements, and the many twins are just under.
	chain := chainOfTwins(fast, 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{60, 37})
	return []setting{chain, trapWithCrumbs(fast, 5, 8)}
}
