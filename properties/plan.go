package properties

import (
	"math/rand/v2"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// A stage is a number of trials of one kind.
type stage struct {
	name   string
	trials int
	draw   func(draw) trial.Trial
	only   spec.Algorithm // if not for all
}

// smallStages has the cheap and likely tests first. Work is counted in the coin flips of a
// literal implementation, about 10⁸ in all for one algorithm.
var smallStages = []stage{
	{name: "every tiny shape", trials: len(tinyShapes), draw: tinyShape},
	{name: "first samples", trials: 8, draw: quickRace},
	{name: "random instances", trials: 1500, draw: randomInstance},
	{name: "independence", trials: 4, draw: independence},
	{name: "sizes past 64 and 256", trials: 2 * len(wordSizes) * wideKinds, draw: pastWords},
	{name: "laws of tiny shapes", trials: len(tinyShapes), draw: tinyLaw},
	{name: "thresholds", trials: len(thresholds), draw: threshold, only: spec.Log},
	{name: "laws of random instances", trials: 36, draw: randomLaw},
	{name: "stars and twins", trials: len(races), draw: race},
	{name: "late samples", trials: 2, draw: lateRace},
	{name: "larger laws", trials: 2*largerKinds - 1, draw: largerLaw},
	{name: "relabelling", trials: 4, draw: relabelled},
	{name: "large degrees", trials: 2, draw: largeDegree},
	{name: "rare faults", trials: 2, draw: rare},
	{name: "sizes past 65,536", trials: 4, draw: huge},
}

// cheapStages is the number of those that find the faults of a first draft.
const cheapStages = 3

// maxEffort bounds the factor by which later rounds of the plan have more runs.
const maxEffort = 8

// Positions in [trial.Schedules], by ε and schedule.
const (
	fastHalf = iota
	paperHalf
	fast40
	paper40
	fastQuarter
	paperQuarter
	fastTenth
	paperTenth
)

// A draw makes one trial of a stage.
type draw struct {
	*rand.Rand
	config        *Config
	schedules     []*spec.Schedule // that stand in for [trial.Schedules]
	algorithm     spec.Algorithm
	index, effort int
}

// runs returns a trial that judges each run alone.
func (d draw) runs(in *spec.Instance, schedule, runs int) trial.Trial {
	return trial.Trial{Instance: in, Algorithm: d.algorithm, Schedule: d.schedules[schedule], Runs: runs}
}

// work returns a statistical trial with as many runs as the work pays for, up to most.
// A config that asks for another schedule gets as many.
func (d draw) work(in *spec.Instance, schedule, work, most int) trial.Trial {
	usual := trial.Trial{Instance: in, Algorithm: d.algorithm, Schedule: trial.Schedules()[schedule]}
	t := d.runs(in, schedule, d.effort*min(max(work/usual.Cost(), 1), most))
	t.Statistics = true
	return t
}

// forFollower drops the statistics: equality with the reference says more in fewer runs.
func forFollower(t trial.Trial) trial.Trial {
	switch {
	case t.Kind != "":
		t.Runs = min(t.Runs, 4)
	case t.Statistics:
		t.Runs = min(max(t.Runs/8, 1), 64, 1+400_000/t.Cost())
	default:
		t.Runs *= 2
	}
	t.Statistics, t.Relabel = false, false
	return t
}

func (d draw) pick(choices ...int) int { return choices[d.IntN(len(choices))] }

// schedule favours a large ε, which is cheap and at which most faults show most.
func (d draw) schedule() int {
	return d.pick(fastHalf, fastHalf, fastHalf, paperHalf, paperHalf, fast40, paper40, fastQuarter)
}

func tinyShape(d draw) trial.Trial {
	return d.runs(d.shuffled(tinyShapes[d.index]), d.index%(paperQuarter+1), 8)
}

func tinyLaw(d draw) trial.Trial {
	return d.work(d.shuffled(tinyShapes[d.index]), d.pick(fastHalf, fastHalf, paperHalf), 100_000, 400)
}

func quickRace(d draw) trial.Trial {
	size := []int{2, 6}[d.index/4]
	return d.work(d.race(64/size, size), []int{paperHalf, fastHalf, paperQuarter, fastTenth}[d.index%4], 300_000, 200)
}

func randomInstance(d draw) trial.Trial {
	most := 4 + d.index/100
	if d.index%32 == 31 {
		most *= 4
	}
	t := d.runs(d.random(1+d.IntN(most), 1+d.IntN(most)), d.schedule(), 2)
	if d.index%16 == 0 {
		t.Schedule, t.Runs = d.schedules[d.pick(paperQuarter, fastTenth, fastTenth, paperTenth)], 1
	}
	return t
}

// independence has few long requests, then many short ones.
func independence(d draw) trial.Trial {
	shape := []struct{ copies, runs, requests int }{{1, 2000, 2}, {16, 400, 2}, {16, 400, 400}, {1100, 4, 2}}[d.index]
	t := d.runs(d.race(shape.copies, 2), fastHalf, shape.runs)
	t.Requests, t.Statistics = shape.requests, true
	return t
}

var wordSizes = []int{33, 65, 129, 257}

func pastWords(d draw) trial.Trial {
	size := wordSizes[d.index/wideKinds%len(wordSizes)]
	if d.index >= len(wordSizes)*wideKinds {
		size += d.IntN(2*size) - 1
		if d.index%wideKinds < 2 {
			size *= 4
		}
	}
	t := d.work(d.wide(d.index%wideKinds, size), fastHalf, 60_000, 16)
	t.Runs = max(t.Runs, 3)
	return t
}

// thresholds lists rounds j whose least size ⌈(1+ε)^j⌉ is tested from both sides.
var thresholds = []struct{ schedule, round int }{
	{fastHalf, 1}, {fastHalf, 2}, {fastHalf, 3}, {fastHalf, 4}, {fastHalf, 5}, {fastHalf, 6}, {fastHalf, 8}, {fastHalf, 11},
	{paperHalf, 3}, {fast40, 4}, {fast40, 7}, {fastQuarter, 5}, {fastQuarter, 8}, {fastQuarter, 10}, {fastTenth, 25},
}

func threshold(d draw) trial.Trial {
	at := thresholds[d.index]
	schedule := d.schedules[at.schedule]
	round := schedule.Round(trial.Schedules()[at.schedule].MinSize(at.round)) // about that size, under any ε
	least := max(schedule.MinSize(round), 2)
	t := d.work(aroundThreshold(least, schedule.MinSize(schedule.Round(least)+1)), at.schedule, 600_000, 600)
	t.Runs = max(t.Runs, 64)
	return t
}

// randomLaw alternates a tiny instance alone, and many copies of one.
func randomLaw(d draw) trial.Trial {
	in := d.contested(3+d.IntN(4), 3+d.IntN(5))
	if d.index%2 == 1 {
		in = replicate(in, 12)
	}
	return d.work(in, d.schedule(), 600_000, 1500)
}

var races = []struct{ size, copies, schedule, work int }{
	{2, 100, paperHalf, 3e6}, {2, 100, fastHalf, 2e6}, {3, 64, paperHalf, 2e6}, {4, 50, fastHalf, 1e6}, {1, 8, paperTenth, 1e4},
	{2, 100, paperQuarter, 3e6}, {3, 64, fastQuarter, 1e6}, {2, 100, fastTenth, 1.5e6}, {2, 100, paperTenth, 2e6}, {5, 32, paper40, 2e6},
	{9, 16, fastHalf, 1e6}, {20, 8, paperHalf, 2e6}, {70, 4, fastHalf, 2e6}, {260, 1, fastHalf, 2e6},
	{12, 4, paperTenth, 1e6}, {1100, 1, fastHalf, 1.5e6},
}

func race(d draw) trial.Trial {
	r := races[d.index]
	return d.work(d.race(r.copies, r.size), r.schedule, r.work, 1000)
}

// lateRace has small races in a run whose k is that of a larger one. They then last
// through many levels, and collide about in proportion to 1/b.
func lateRace(d draw) trial.Trial {
	return d.work(union(d.race(200, 2), d.race(1, 8)), []int{paperHalf, fastHalf}[d.index], 4e6>>(2*d.index), 1000)
}

func largerLaw(d draw) trial.Trial {
	in, optimum := d.larger(d.index % largerKinds)
	schedule := []int{fastHalf, paperHalf}[d.index/largerKinds]
	if optimum > 0 && d.algorithm == spec.Matching {
		schedule = fastTenth // the factor says nothing from ε = 1/(2h)
	}
	t := d.work(in, schedule, 1_200_000, 800)
	t.Optimum, t.Runs = optimum, max(t.Runs, 128)
	return t
}

func relabelled(d draw) trial.Trial {
	t := d.work(d.contested(4+3*d.index, 4+3*d.index), d.schedule(), 400_000, 1000)
	t.Relabel = true
	return t
}

// largeDegree has a race whose first sample is at a step far beyond a byte.
func largeDegree(d draw) trial.Trial {
	t := d.runs(d.race(1, 4000), []int{paperTenth, paperQuarter}[d.index], 3*d.effort)
	if t.Statistics = true; d.algorithm == spec.Matching {
		t.Runs *= 4 // a run shows only whether the first sample was one element
	}
	return t
}

// rare makes many runs on instances where one spoiled run stands out.
func rare(d draw) trial.Trial {
	if d.index == 0 {
		return d.work(d.race(8, 3), fastHalf, 6e6, 8000)
	}
	return d.work(d.contested(6, 7), fastHalf, 3e6, 5000)
}

// huge passes 2¹⁶ in the numbers of sets and elements, then in set size and frequency.
func huge(d draw) trial.Trial {
	const past = 1<<16 + 2
	resize, items, runs := func(n int) *spec.Instance { return d.race(1, n) }, past, 1
	switch {
	case d.index == 0 && d.algorithm == spec.Matching:
		resize, items = func(n int) *spec.Instance { return must.Get(gen.Twins(n/2, 2, 2)) }, past+3000
	case d.index == 0:
		resize, items = func(n int) *spec.Instance { return d.race(n/2, 2) }, past+3000
	case d.index == 1:
		resize = func(n int) *spec.Instance { return must.Get(gen.Twins(1, n, 1)) }
	case d.index == 2 && d.algorithm == spec.Log:
		z := sized{draw: d, schedule: d.schedules[fastHalf]}
		resize, items, runs = func(n int) *spec.Instance { return z.hubAndRace(n, 2) }, past*3/2, 3
	case d.index == 2 && d.algorithm == spec.Matching:
		runs = 32 // a run shows only whether the first sample was one element
	case d.index == 3:
		seed := d.Uint64()
		resize, items = func(n int) *spec.Instance { return must.Get(gen.Graph(seed, n, min(n*9/5, n*(n-1)/2))) }, 5000
	}
	t := d.runs(resize(items), fastHalf, runs*d.effort)
	t.Statistics, t.Resize, t.Items = true, resize, items
	return t
}
