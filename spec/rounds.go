package spec

import (
	"math"
	"slices"
)

// Rounds decides which sets take part in which round of Algorithm 2.
//
// With unit costs, a set takes part in round j while |N(s)| ≥ (1+ε)^j, exactly.
// With costs, its density |N(s)|·c_max/c(s) stands in for |N(s)|. That is a
// float64, the same on every platform and within 2⁻⁵⁰ of the true ratio. Free
// sets have infinite density, and so an extra round before all the others.
type Rounds struct {
	weights    []float64 // c_max/c(s); nil for unit costs
	thresholds []float64 // by round; nil if there are too many, and ladder has them
	ladder     *ladder
	densest    float64 // the ladder's greatest finite density
	top        int     // and its first round
}

// mostTabled is about the most rounds whose thresholds are kept in a table.
const mostTabled = 1 << 20

// NewRounds returns the rounds of an instance.
func NewRounds(in *Instance, schedule *Schedule) *Rounds {
	r := &Rounds{}
	if !in.HasCosts() {
		for _, level := range schedule.levels[:schedule.Round(in.MaxSetSize())+1] {
			r.thresholds = append(r.thresholds, level.power)
		}
		return r
	}
	r.weights = weights(in)
	densest, anyFree := 0.0, false
	for s := range int32(in.NumSets()) {
		if d := r.density(s, len(in.Set(s))); math.IsInf(d, 1) {
			anyFree = true
		} else {
			densest = max(densest, d)
		}
	}
	r.reach(schedule, densest, anyFree)
	return r
}

// RoundOfDensity is [Rounds.Of] with costs, for a solver that never holds the whole
// instance. It takes the greatest finite density of any set, and returns the
// function from a density to its round.
func RoundOfDensity(schedule *Schedule, densest float64) func(density float64) int {
	r := &Rounds{}
	r.reach(schedule, densest, true)
	return r.ofDensity
}

// reach makes the rounds up to the densest set's, and one more if any set is free.
func (r *Rounds) reach(schedule *Schedule, densest float64, anyFree bool) {
	if math.Log(densest) > mostTabled*math.Log1p(schedule.eps) {
		r.ladder, r.densest = newLadder(schedule, densest), densest
		if r.top = r.ladder.floor(densest); anyFree {
			r.top++
		}
		return
	}
	for power := range powers(schedule.exactEps) {
		threshold := roundUp(power)
		if threshold > densest {
			break
		}
		r.thresholds = append(r.thresholds, threshold)
	}
	if anyFree {
		r.thresholds = append(r.thresholds, math.Inf(1))
	}
}

func weights(in *Instance) []float64 {
	w := make([]float64, in.NumSets())
	for s := range w {
		w[s] = in.costs[s].Float64()
	}
	dearest := slices.Max(w)
	for s, cost := range w {
		if cost == 0 {
			w[s] = math.Inf(1)
		} else {
			w[s] = dearest / cost
		}
	}
	return w
}

func (r *Rounds) density(s int32, size int) float64 {
	if r.weights == nil || size == 0 {
		return float64(size)
	}
	return float64(size) * r.weights[s]
}

// Top returns the first round, from which j counts down to 0. It is −1 when
// every set is empty.
func (r *Rounds) Top() int {
	if r.ladder != nil {
		return r.top
	}
	return len(r.thresholds) - 1
}

// Eligible reports whether set s takes part in round j while size of its
// elements are uncovered.
func (r *Rounds) Eligible(j int, s int32, size int) bool {
	if r.ladder != nil {
		return r.Of(s, size) >= j
	}
	return r.density(s, size) >= r.thresholds[j]
}

// Of returns the first round in which set s is eligible with that size, or −1
// for size 0. It is at most Top.
func (r *Rounds) Of(s int32, size int) int { return r.ofDensity(r.density(s, size)) }

func (r *Rounds) ofDensity(density float64) int {
	if r.ladder != nil {
		return r.climb(density)
	}
	j, exact := slices.BinarySearch(r.thresholds, density)
	if exact {
		return j
	}
	return j - 1
}

// climb is [Rounds.Of] on the ladder.
func (r *Rounds) climb(density float64) int {
	if math.IsInf(density, 1) {
		return r.top
	}
	return r.ladder.floor(min(density, r.densest))
}
