package mpccost

import (
	"slices"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// A subgraph is the H of one phase, worked out from the instance, the coins and the
// reference's batches. It takes from the phase only which steps it had.
type subgraph struct {
	maxDegree, sampledDegree, vertices int
	slots                              int // of all undecided items, on unmarked resources
	items                              []int32
	step                               map[int32]int
	members                            map[int32][]int32 // of each resource, in H
	resourcesOf                        func(int32) []int32
}

// sides returns the instance with the items as its sets.
func (r Run) sides() *spec.Instance {
	if r.Request.Algorithm == spec.Log {
		return r.In
	}
	return r.In.Transpose()
}

type moment struct{ round, step int }

func (a moment) before(b moment) bool {
	return a.round > b.round || a.round == b.round && a.step > b.step
}

// A history says when the reference marked each resource.
type history struct {
	Run
	graph  *spec.Instance
	marked []moment
}

func (r Run) history() history {
	h := history{Run: r, graph: r.sides()}
	h.marked = slices.Repeat([]moment{{round: -1}}, h.graph.NumElements())
	for _, batch := range slices.Backward(r.trace) {
		for _, item := range batch.Items {
			for _, resource := range h.graph.Set(item) {
				h.marked[resource] = moment{batch.Round, batch.Step}
			}
		}
	}
	return h
}

// stands reports whether an item would fire at a moment if that were its step.
func (h history) stands(item int32, now moment, samples spec.Samples) bool {
	resources := h.graph.Set(item)
	if h.Request.Algorithm != spec.Log {
		return !slices.ContainsFunc(resources, func(t int32) bool { return h.marked[t].before(now) })
	}
	for step := now.step; step == now.step || samples.Rate() < 1 && step <= h.Request.K(); step++ {
		count := 0
		for _, t := range resources {
			if !h.marked[t].before(moment{now.round, step}) && (samples.Rate() == 1 || samples.Contains(step, t)) {
				count++
			}
		}
		if count < samples.MinCount() {
			return false
		}
	}
	return true
}

func (h history) subgraphOf(p mpc.Phase) subgraph {
	coins, now := h.Request.Coins, moment{p.Round, p.FirstStep}
	steps, samples := coins.Steps(h.Schedule, h.Request.K(), p.Round), coins.Samples(h.Schedule, h.Constant, h.In.NumSets()+h.In.NumElements(), p.Round)
	g := subgraph{step: map[int32]int{}, members: map[int32][]int32{}, resourcesOf: h.graph.Set}
	degrees := make([]int, len(h.marked))
	for item := range int32(h.graph.NumSets()) {
		step := steps.Of(item)
		if step > p.FirstStep || !h.stands(item, now, samples) {
			continue
		}
		inH := step > p.FirstStep-p.Window
		if inH {
			g.items, g.step[item] = append(g.items, item), step
		}
		for _, t := range h.graph.Set(item) {
			if h.marked[t].before(now) {
				continue
			}
			degrees[t]++
			if g.slots, g.maxDegree = g.slots+1, max(g.maxDegree, degrees[t]); inH {
				g.members[t] = append(g.members[t], item)
				g.sampledDegree = max(g.sampledDegree, len(g.members[t]))
			}
		}
	}
	g.vertices = len(g.members)
	return g
}

// hasConeOf reports whether some item of H and its ancestors are that many.
func (g subgraph) hasConeOf(size int) bool {
	slices.SortStableFunc(g.items, func(a, b int32) int { return g.step[a] - g.step[b] })
	return size == 0 || slices.ContainsFunc(g.items, func(root int32) bool {
		cone, seen := []int32{root}, map[int32]bool{}
		for i := 0; i < len(cone) && len(cone) < size; i++ {
			for _, t := range g.resourcesOf(cone[i]) {
				for _, other := range g.members[t] {
					if g.step[other] > g.step[cone[i]] && !seen[other] {
						cone, seen[other] = append(cone, other), true
					}
				}
			}
		}
		return len(cone) >= size
	})
}
