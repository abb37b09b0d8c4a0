package properties

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/setcover/setcover/internal/judge/trial"
)

// A rung is a size to which each kind of instance rises, and its share of the time.
type rung struct {
	items int
	share float64
}

// rungs are just past the powers of ten, where a solver may start its threads. The lowest ones only measure its speed.
var rungs = []rung{{32, 0}, {105, 0}, {1050, 0}, {10_500, 0.08}, {105_000, 0.68}, {1_050_000, 0.1}, {4_200_000, 0.02}}

const (
	// planShare is what the plan and its repeats get of the time, once it has been run.
	planShare = 0.12
	// trialShare is the most that one trial should take.
	trialShare = 1. / 6
	// usualMemberships bounds an instance unless the config does, and so the memory.
	usualMemberships = 8_000_000
)

// A climb tests one algorithm on rising sizes. Each rung goes through the same list of trials, lap after
// lap, so the time of a trial on the rungs below predicts its time on this one.
type climb struct {
	draw
	kinds []kind
	done  [][]timing      // by rung and trial
	spent []time.Duration // for each rung, there or below it
}

// A timing has no items if the trial was left out.
type timing struct {
	items, memberships, runs int
	took                     time.Duration
}

func newClimb(d draw) *climb {
	return &climb{draw: d, kinds: d.kinds(), done: make([][]timing, len(rungs)), spent: make([]time.Duration, len(rungs))}
}

// neediest returns the rung that has had the least of its share, and the time of a search in which that would be enough.
func (c *climb) neediest() (rung int, enoughFor float64) {
	enoughFor = math.Inf(1)
	if first := c.done[0]; len(first) >= len(c.kinds) && !slices.ContainsFunc(first, func(t timing) bool { return t.items > 0 }) {
		return 0, enoughFor // nothing fits the bound
	}
	for r, level := range rungs {
		if x := c.spent[r].Seconds() / level.share; level.share > 0 && x < enoughFor {
			rung, enoughFor = r, x
		}
	}
	return rung, enoughFor
}

// blocking returns the rung whose next trial the given one waits for. Breadth comes
// first: a dear rung begins when the one below it has done a whole lap.
func (c *climb) blocking(rung int) int {
	for ; rung > 0; rung-- {
		below := len(c.done[rung-1])
		if below > len(c.done[rung]) && (below >= len(c.kinds) || rungs[rung-1].share == 0) {
			break
		}
	}
	return rung
}

// step makes the next trial that the rung needs, if it can be expected to take no longer than allowed.
func (c *climb) step(rung int, allowed time.Duration, follows bool, try func(trial.Trial) error) error {
	start, at := time.Now(), c.blocking(rung)
	index := len(c.done[at])
	lap, place := index/len(c.kinds), index%len(c.kinds)
	k, made := c.kinds[place], timing{}
	schedule := k.scheduleIn(lap, place)
	if items, runs := c.affordable(at, index, k, schedule, allowed); items > 0 {
		t := c.large(k, lap, schedule, items)
		t.Runs = runs
		if t.Instance.NumMemberships() <= c.bound() && (!follows || t.FitsTable()) {
			if err := try(t); err != nil {
				return err
			}
			made = timing{items, t.Instance.NumMemberships(), t.Runs, time.Since(start)}
		}
	}
	c.done[at] = append(c.done[at], made)
	c.spent[rung] += time.Since(start) + time.Duration(1+made.memberships) // so that a coarse clock moves too
	return nil
}

func (c *climb) bound() int { return cmp.Or(c.config.MaxMemberships, usualMemberships) }

// affordable returns the rung's size and the kind's runs, or less of either to fit the time and the bound.
// The size is 0 if it would be no gain on the rung below.
func (c *climb) affordable(rung, index int, k kind, schedule int, allowed time.Duration) (items, runs int) {
	wanted := func(items int) int { return k.runsAt(items, c.algorithm, c.schedules[schedule].Eps()) }
	if rung == 0 {
		return rungs[0].items, wanted(rungs[0].items)
	}
	below := c.done[rung-1][index]
	if below.items < rungs[rung-1].items {
		return 0, 0
	}
	power := 1.5 // of the size, in the time
	if rung > 1 {
		lower := c.done[rung-2][index]
		power = min(max(math.Log(below.perRun()/lower.perRun())/math.Log(float64(below.items)/float64(lower.items)), 1), 2)
	}
	size := min(float64(rungs[rung].items), 0.95*float64(below.items)*float64(c.bound())/float64(below.memberships))
	for ; size >= 1.5*float64(below.items); size *= 0.8 {
		fit := allowed.Seconds()/below.perRun()/math.Pow(size/float64(below.items), power) - setupRuns
		runs := wanted(int(size))
		if fit >= float64(runs) {
			return int(size), runs
		}
		if fit >= 2 && !k.law { // each run is judged alone, so size comes before their number
			return int(size), int(fit)
		}
	}
	return 0, 0
}

// setupRuns is about what it costs to make an instance and send it, in runs.
const setupRuns = 4

func (t timing) perRun() float64 { return (t.took + 1).Seconds() / float64(t.runs+setupRuns) }
