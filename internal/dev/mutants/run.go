package mutants

import (
	"slices"
	"sort"

	"github.com/setcover/setcover/spec"
)

// A run is Algorithm 1, 2 or 4, with each item's step drawn at the start of a
// round (section 3.1).
type run struct {
	*parts
	spec.Request
	index      int // among the runs from one seed
	law        []float64
	random     func() float64
	thresholds *spec.Rounds
	j          int
	covered    []bool // by element
	chosen     []bool // by set
	size       []int  // |N(s)|
	cover      []int32
	sampled    []int32 // Algorithm 4's C
}

func (r *run) solve() []int32 {
	in := r.Instance
	r.covered, r.chosen, r.size = make([]bool, in.NumElements()), make([]bool, in.NumSets()), make([]int, in.NumSets())
	for s := range r.size {
		r.size[s] = len(in.Set(int32(s)))
	}
	r.begin(r)
	if r.Algorithm == spec.Log {
		r.runRounds()
	} else {
		r.runSteps(ids(in.NumElements()))
	}
	if r.Algorithm == spec.Matching {
		return r.finish(r, r.matching(r))
	}
	return r.finish(r, r.cover)
}

func (r *run) runRounds() {
	r.thresholds = spec.NewRounds(r.Instance, r.Schedule)
	top, bottom := r.rounds(r)
	var large []int32
	for r.j = top; r.j >= bottom; r.j-- {
		large = large[:0]
		for s := range int32(len(r.size)) {
			if r.remains(s) {
				large = append(large, s)
			}
		}
		r.runSteps(large)
	}
}

// runSteps goes through the steps k down to 0 at which some item is sampled.
func (r *run) runSteps(items []int32) {
	var batch []int32
	for queue := r.draw(r.items(r, items)); len(queue) > 0; {
		batch = batch[:0]
		for step := queue[0] >> 32; len(queue) > 0 && queue[0]>>32 == step && len(batch) < r.width; queue = queue[1:] {
			if item := int32(queue[0]); r.alive(r, item) {
				batch = append(batch, item)
			}
		}
		r.take(r, batch)
	}
}

// draw returns −step·2³² + item for each item that is ever sampled, ascending.
func (r *run) draw(items []int32) []int64 {
	queue := make([]int64, 0, len(items))
	for _, item := range items {
		u := r.coin(r, item)
		if step := len(r.law) - 1 - sort.Search(len(r.law), func(n int) bool { return r.law[n] > u }); step >= 0 {
			queue = append(queue, -int64(r.stored(step))<<32|int64(item))
		}
	}
	slices.Sort(queue)
	return queue
}

func (r *run) remains(item int32) bool {
	if r.Algorithm == spec.Log {
		return !r.chosen[item] && r.large(r, item)
	}
	return !r.covered[item]
}

func (r *run) add(batch []int32) {
	if r.Algorithm == spec.Log {
		r.choose(batch)
		return
	}
	r.sampled = append(r.sampled, batch...)
	for _, t := range batch {
		r.choose(r.owners(r, t))
	}
}

// choose adds sets to the cover and removes the elements that they cover.
func (r *run) choose(sets []int32) {
	for _, s := range sets {
		if r.chosen[s] {
			continue
		}
		r.chosen[s], r.cover = true, append(r.cover, s)
		for _, t := range r.members(r, s) {
			if !r.covered[t] {
				r.covered[t] = true
				r.shrink(t)
			}
		}
	}
}

func (r *run) shrink(t int32) {
	for _, s := range r.Instance.SetsOf(t) {
		r.size[s]--
	}
}

// independent returns the sampled edges that share none of their ends.
func (r *run) independent(ends func(int32) []int32) []int32 {
	degree := tally(r.Instance.NumSets(), r.sampled, ends)
	return filter(r.sampled, func(e int32) bool { return every(ends(e), func(v int32) bool { return degree[v] == 1 }) })
}

// tally counts how often each id below n is a neighbour of one of the items.
func tally(n int, items []int32, neighbours func(int32) []int32) []int {
	count := make([]int, n)
	for _, item := range items {
		for _, id := range neighbours(item) {
			count[id]++
		}
	}
	return count
}

func every(items []int32, holds func(int32) bool) bool {
	return !slices.ContainsFunc(items, func(item int32) bool { return !holds(item) })
}
