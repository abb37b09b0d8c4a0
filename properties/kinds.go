package properties

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

// A kind is a family of large instances, and the way in which it is run.
type kind struct {
	name  string
	parts func(sized) []part
	// The first lap has the first schedule and layout, and later laps vary them.
	schedule int
	layouts  []layout
	runs     int
	// Without law, what it looks for gives an output that is invalid or impossible.
	law bool
	// On one race, a run of Algorithm 4 shows a single bit. It then gets the runs
	// that give this much evidence if they all collide.
	evidence float64
	needs    func(draw) bool // if it is not for all
}

// kinds has those first that find most for their time, in case it runs out within a lap.
var kinds = []kind{
	{name: "one huge race", parts: sized.crowd, schedule: paperTenth, layouts: []layout{inOrder, mingled, backwards}, runs: 6, law: true, evidence: 48},
	{name: "largest degree last", parts: sized.decisive, schedule: paperTenth, layouts: []layout{backwards}, runs: 2, law: true, evidence: 32},
	{name: "largest degree first", parts: sized.decisive, schedule: paperQuarter, layouts: []layout{inOrder}, runs: 2, law: true, evidence: 32},
	{name: "random parts with costs", parts: sized.pricedIslands, schedule: fastHalf, layouts: []layout{backwards, mingled, fromMiddle, inOrder}, runs: 4, law: true, needs: hasCosts},
	{name: "estimated sizes", parts: sized.estimated, schedule: fastHalf, layouts: []layout{mingled, inOrder}, runs: 8, law: true, needs: hasEstimates},
	{name: "random parts", parts: sized.islands, schedule: paperTenth, layouts: []layout{mingled, inOrder, strided}, runs: 4, law: true},
	{name: "wide steps", parts: sized.cliques, schedule: fastHalf, layouts: []layout{strided, strided, mingled}, runs: 2, law: true},
	{name: "pairs", parts: sized.pairs, schedule: paperTenth, layouts: []layout{inOrder, strided, mingled}, runs: 4, law: true},
	{name: "pairs far apart", parts: sized.pairs, schedule: fastHalf, layouts: []layout{mingled, strided}, runs: 6, law: true, needs: hasOneRound},
	{name: "thresholds", parts: sized.thresholds, schedule: paperTenth, layouts: []layout{mingled, backwards}, runs: 3, needs: hasRounds},
	{name: "connected", parts: sized.connected, schedule: paperTenth, layouts: []layout{inOrder, backwards, fromAnywhere}, runs: 4},
	{name: "disjoint sets", parts: sized.disjoint, schedule: fastHalf, layouts: []layout{inOrder}, runs: 3},
	{name: "largest degree in the middle", parts: sized.decisive, schedule: fastTenth, layouts: []layout{fromMiddle, fromAnywhere}, runs: 2, law: true, evidence: 32},
	{name: "races", parts: sized.races, schedule: paperTenth, layouts: []layout{strided, mingled, inOrder}, runs: 4, law: true},
	{name: "grid", parts: sized.grid, schedule: fastHalf, layouts: []layout{mingled, inOrder}, runs: 6},
	{name: "huge sets", parts: sized.hubs, schedule: paperTenth, layouts: []layout{fromAnywhere, backwards, inOrder}, runs: 3, law: true, needs: hasRounds},
	{name: "one huge overlap", parts: sized.hugeOverlap, schedule: fastHalf, layouts: []layout{mingled}, runs: 8},
	{name: "overlaps", parts: sized.overlaps, schedule: paperHalf, layouts: []layout{strided, mingled, inOrder}, runs: 4, law: true},
	{name: "connected with costs", parts: sized.pricedConnected, schedule: paperTenth, layouts: []layout{inOrder, backwards}, runs: 4, needs: hasCosts},
	{name: "shared counters in wide steps", parts: sized.sharedCounters, schedule: fastHalf, layouts: []layout{strided, strided, mingled}, runs: 4, needs: hasRounds},
	{name: "collisions in wide steps", parts: sized.cliques, schedule: fastHalf, layouts: []layout{strided, mingled}, runs: 24, needs: hasOneRound},
	{name: "connected, with many runs", parts: sized.connected, schedule: fast40, layouts: []layout{backwards, fromAnywhere, inOrder}, runs: 12, law: true},
}

func hasRounds(d draw) bool    { return d.algorithm == spec.Log }
func hasOneRound(d draw) bool  { return !hasRounds(d) }
func hasCosts(d draw) bool     { return hasRounds(d) && d.config.Costs }
func hasEstimates(d draw) bool { return hasRounds(d) && d.config.SamplingConstant != 0 }

func (d draw) kinds() []kind {
	return slices.DeleteFunc(slices.Clone(kinds), func(k kind) bool { return k.needs != nil && !k.needs(d) })
}

// scheduleOrder has the default of solve and the coarsest schedule first.
var scheduleOrder = []int{paperTenth, fastHalf, paperQuarter, fastTenth, paperHalf, fast40, paper40, fastQuarter}

// scheduleIn gives a kind the default in one of the first two laps, and then six others in turn.
func (k kind) scheduleIn(lap, place int) int {
	switch {
	case lap%8 >= 2:
		return scheduleOrder[2+(lap+place)%6]
	case lap%8 == 0:
		return k.schedule
	case k.schedule == paperTenth:
		return fastHalf
	}
	return paperTenth
}

// runsAt returns fewer runs where each takes a good part of a second.
func (k kind) runsAt(items int, algorithm spec.Algorithm, eps float64) int {
	const collisions, dear = 0.65, 500_000 // a race's first sample collides with a chance of about 0.65ε
	switch {
	case k.evidence > 0 && algorithm == spec.Matching:
		return int(math.Ceil(k.evidence / -math.Log(collisions*eps)))
	case items > dear:
		return max(k.runs/4, 2)
	}
	return k.runs
}

// large returns a trial on an instance with at least that many sets, and as many elements.
func (d draw) large(k kind, lap, schedule, items int) trial.Trial {
	seed := d.Uint64()
	resize := func(items int) *spec.Instance {
		z := sized{d, items, lap, d.schedules[schedule]}
		z.Rand = rand.New(rand.NewPCG(seed, 0))
		z.n += z.IntN(items/128 + 1)
		return z.assemble(z.filled(k.parts(z)), k.layouts[lap%len(k.layouts)])
	}
	t := d.runs(resize(items), schedule, k.runsAt(items, d.algorithm, d.schedules[schedule].Eps()))
	t.Statistics, t.Resize, t.Kind, t.Items = k.law, resize, k.name, items
	return t
}

// fixedLarge tries a kind once, on a size and with runs that a literal implementation can afford.
func fixedLarge(d draw) trial.Trial {
	const items, work = 10_500, 8_000_000
	k := kinds[d.index]
	if k.needs != nil && !k.needs(d) {
		return trial.Trial{}
	}
	t := d.large(k, 0, fastHalf, items)
	t.Runs = min(t.Runs, max(work/t.Cost(), 1))
	return t
}
