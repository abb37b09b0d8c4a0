package experiment

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A place is where a coin is looked up.
type place struct {
	seed          uint64
	repeat, round int
	sample        int // the i of X_i, or −1 for the item's step
	item          int32
}

// An axis is a way to get from a coin to another that the proofs take to be independent of it.
type axis struct {
	name   string
	sample int
	next   func(place) place
}

func axes() (all []axis) {
	for _, sample := range []int{-1, 0} {
		kind := map[int]string{-1: "steps", 0: "samples"}[sample]
		add := func(name string, next func(p *place)) {
			all = append(all, axis{kind + " of " + name, sample, func(p place) place { next(&p); return p }})
		}
		for bit := range 31 {
			add(fmt.Sprintf("items that differ in bit %d", bit), func(p *place) { p.item ^= 1 << bit })
		}
		for bit := 0; bit < 64; bit += 7 {
			add(fmt.Sprintf("seeds that differ in bit %d", bit), func(p *place) { p.seed ^= 1 << bit })
		}
		for bit := range 9 {
			add(fmt.Sprintf("rounds that differ in bit %d", bit), func(p *place) { p.round ^= 1 << bit })
		}
		add("neighbouring repeats", func(p *place) { p.repeat ^= 1 })
		add("a repeat and the next seed", func(p *place) { p.repeat, p.seed = p.repeat+1, p.seed-1 })
		add("the next round and the item before", func(p *place) { p.round, p.item = p.round+1, p.item-1 })
		add("the next round and the seed before", func(p *place) { p.round, p.seed = p.round+1, p.seed-1 })
		if sample < 0 {
			add("an item and its being in X_0", func(p *place) { p.sample = 0 })
			continue
		}
		for bit := range 12 {
			add(fmt.Sprintf("steps i that differ in bit %d", bit), func(p *place) { p.sample ^= 1 << bit })
		}
		add("the next step i and the item before", func(p *place) { p.sample, p.item = p.sample+1, p.item-1 })
		add("the next round and the step i before", func(p *place) { p.round, p.sample = p.round+1, p.sample-1 })
	}
	return all
}

// A Locator returns the place at which a coin is really looked up.
type Locator func(seed uint64, round int, item int32) (uint64, int, int32)

// fairCoins reads each kind of coin as an event with a chance of about a half.
type fairCoins struct {
	schedule *spec.Schedule
	locate   Locator
	k, early int     // a step is early from this one up
	chance   float64 // of an early step
}

// mostRounds keeps every round of the test within the schedule.
const mostRounds = 512

func newFairCoins(locate Locator) fairCoins {
	c := fairCoins{schedule: must.Get(spec.FastSchedule(0.04)), locate: locate}
	c.k = c.schedule.K(10)
	for c.early = c.k + 1; c.chance < 0.5; c.chance += (1 - c.chance) * c.schedule.P(c.early) {
		c.early--
	}
	return c
}

// at returns the event at a place, for any item.
func (c fairCoins) at(p place) func(item int32) bool {
	seed, round, _ := c.locate(p.seed, p.round, 0)
	coins := spec.SeededCoins(seed).Repeat(p.repeat)
	located := func(item int32) int32 {
		_, _, item = c.locate(p.seed, p.round, item)
		return item
	}
	if p.sample < 0 {
		steps := coins.Steps(c.schedule, c.k, round)
		return func(item int32) bool { return steps.Of(located(item)) >= c.early }
	}
	const n = 3
	eps := c.schedule.Eps()
	samples := coins.Samples(c.schedule, c.chance*eps*eps*math.Pow(1+eps, float64(1+round))/math.Log(n), n, 1+round)
	return func(item int32) bool { return samples.Contains(p.sample, located(item)) }
}

// sameInBulk ties the look-up that pram uses to the one that is tested.
func (c fairCoins) sameInBulk(p place) error {
	steps, filled := spec.SeededCoins(p.seed).Steps(c.schedule, c.k, p.round), make([]int32, 1)
	if steps.Fill(filled, []int32{p.item}); int(filled[0]) != steps.Of(p.item) {
		return fmt.Errorf("under seed %d, item %d has step %d alone and %d in bulk", p.seed, p.item, steps.Of(p.item), filled[0])
	}
	return nil
}

// CoinsAreIndependent tests, along every axis, that two events happen together as often
// as independent ones do, and that the count of many has the binomial's tail.
func CoinsAreIndependent(t *trial.Trial, locate Locator) error {
	const draws, resolution, many, tail = 8, 0.05, 16, 11
	c, all := newFairCoins(locate), axes()
	var quantities []quantity
	for _, a := range all {
		quantities = append(quantities, quantity{name: "the chance of both, for " + a.name, Claim: stats.Equals(c.chance*c.chance, 1).Within(resolution)})
	}
	rows := []axis{
		{"steps of items", -1, func(p place) place { p.item++; return p }}, {"steps of rounds", -1, func(p place) place { p.round++; return p }},
		{"steps of repeats", -1, func(p place) place { p.repeat++; return p }},
		{"samples of items", 0, func(p place) place { p.item++; return p }}, {"samples X_i", 0, func(p place) place { p.sample++; return p }},
	}
	for _, a := range rows {
		chance := distuv.Binomial{N: many, P: c.chance}.Survival(tail - 1)
		quantities = append(quantities, quantity{name: fmt.Sprintf("the chance of %d in %d consecutive %s", tail, many, a.name), Claim: stats.Equals(chance, 1).Within(resolution)})
	}
	somewhere := func(a axis, rounds int) place {
		p := place{t.Random.Uint64(), t.Random.IntN(4), t.Random.IntN(1 + t.Random.IntN(rounds)), a.sample, 1 + t.Random.Int32N(1<<(4+t.Random.IntN(27)))}
		if a.sample >= 0 {
			p.sample = 1 + t.Random.IntN(1000)
		}
		return p
	}
	return decide(t, experiment{
		on: fmt.Sprintf("along %d axes", len(quantities)), maxRuns: enoughRuns, quantities: quantities,
		observe: func(values []float64) error {
			clear(values)
			for i, a := range all {
				p := somewhere(a, mostRounds/2)
				one, other := c.at(p), c.at(a.next(p))
				for range draws {
					p.item++
					values[i] += oneIf(one(p.item) && other(a.next(p).item)) / draws
				}
			}
			for i, a := range rows {
				p, count := somewhere(a, mostRounds/2), 0.0
				for range many {
					p = a.next(p)
					count += oneIf(c.at(p)(p.item))
				}
				values[len(all)+i] = oneIf(count >= tail)
			}
			t.Premises += draws * len(all)
			return c.sameInBulk(somewhere(rows[0], mostRounds/2))
		},
	})
}
