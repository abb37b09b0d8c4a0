package claims

import (
	"cmp"
	"context"
	"math"
	"math/rand"
	"slices"
	"strconv"
	"strings"

	classic "github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

type algorithm func(in *spec.Instance) []int32

type solver func(context.Context, request) ([]byte, error)

// printing turns an algorithm into a solver of any format.
func printing(solve algorithm) solver {
	return func(_ context.Context, r request) ([]byte, error) { return printItems(r, solve(r.in)) }
}

func saying(output string) solver {
	return func(context.Context, request) ([]byte, error) { return []byte(output), nil }
}

func allSets(in *spec.Instance) []int32 {
	sets := make([]int32, in.NumSets())
	for s := range sets {
		sets[s] = int32(s)
	}
	return sets
}

// coverage is the state of a naive greedy.
type coverage struct {
	in      *spec.Instance
	covered []bool
	taken   []int32
}

func newCoverage(in *spec.Instance) *coverage {
	return &coverage{in: in, covered: make([]bool, in.NumElements())}
}

func (c *coverage) done() bool { return !slices.Contains(c.covered, false) }

func (c *coverage) gain(s int32) (gain int) {
	for _, t := range c.in.Set(s) {
		if !c.covered[t] {
			gain++
		}
	}
	return gain
}

func (c *coverage) take(s int32) {
	c.taken = append(c.taken, s)
	for _, t := range c.in.Set(s) {
		c.covered[t] = true
	}
}

// tied returns the sets with the least cost for each new element. The tests' costs are small enough for floats to be exact.
func (c *coverage) tied() (sets []int32) {
	var bestGain, bestCost float64
	for s := range int32(c.in.NumSets()) {
		gain, cost := float64(c.gain(s)), math.Round(10*c.in.Cost(s).Float64())
		switch {
		case gain == 0:
		case sets == nil || gain*bestCost > bestGain*cost:
			bestGain, bestCost, sets = gain, cost, append(sets[:0], s)
		case gain*bestCost == bestGain*cost:
			sets = append(sets, s)
		}
	}
	return sets
}

// greedyBy sorts its answer, which hides the order of its picks.
func greedyBy(pick func(tied []int32) int32) algorithm {
	return func(in *spec.Instance) []int32 {
		c := newCoverage(in)
		for !c.done() {
			c.take(pick(c.tied()))
		}
		slices.Sort(c.taken)
		return c.taken
	}
}

func greedies(seed int64) []algorithm {
	rng := rand.New(rand.NewSource(seed))
	return []algorithm{
		classic.Cover, greedyBy(slices.Min[[]int32]), greedyBy(slices.Max[[]int32]),
		greedyBy(func(tied []int32) int32 { return tied[rng.Intn(len(tied))] }),
	}
}

// staleGreedy goes by the sizes that the sets had at the start.
func staleGreedy(skipUseless bool) algorithm {
	return func(in *spec.Instance) []int32 {
		sets, c := allSets(in), newCoverage(in)
		slices.SortStableFunc(sets, func(a, b int32) int { return cmp.Compare(len(in.Set(b)), len(in.Set(a))) })
		for _, s := range sets {
			if !c.done() && (!skipUseless || c.gain(s) > 0) {
				c.take(s)
			}
		}
		return c.taken
	}
}

// overeagerGreedy notices one pick too late that it is done.
func overeagerGreedy(in *spec.Instance) []int32 {
	taken := classic.Cover(in)
	for _, s := range allSets(in) {
		if len(in.Set(s)) > 0 && !slices.Contains(taken, s) {
			return append(taken, s)
		}
	}
	return taken
}

func maximal(in *spec.Instance) []int32 { return extendMatching(in, nil) }

// matchedVertices is the classic f-approximation.
func matchedVertices(in *spec.Instance) (sets []int32) {
	for _, t := range maximal(in) {
		sets = append(sets, in.SetsOf(t)...)
	}
	return sets
}

func pruned(in *spec.Instance) []int32 {
	sets, times := classic.Cover(in), make([]int, in.NumElements())
	add := func(s int32, by int) {
		for _, t := range in.Set(s) {
			times[t] += by
		}
	}
	for _, s := range sets {
		add(s, 1)
	}
	return slices.DeleteFunc(sets, func(s int32) bool {
		spare := !slices.ContainsFunc(in.Set(s), func(t int32) bool { return times[t] == 1 })
		if spare {
			add(s, -1)
		}
		return spare
	})
}

func best(solve func(context.Context, *spec.Instance) ([]int32, error)) algorithm {
	return func(in *spec.Instance) []int32 {
		solution, err := solve(context.Background(), in)
		if err != nil {
			panic(err)
		}
		return solution
	}
}

var smallest, largest = best(exact.MinimumCover), best(exact.MaximumMatching)

// onEdges is a graph solver that shares no code with the product.
func onEdges(solve func(edges [][]string) (lines []string)) solver {
	return func(_ context.Context, r request) ([]byte, error) {
		var edges [][]string
		for line := range strings.Lines(string(r.text)) {
			edges = append(edges, strings.Fields(line))
		}
		lines := solve(edges[1:])
		return []byte("c a comment\ns vc " + edges[0][2] + " " + strconv.Itoa(len(lines)) + "\n" + strings.Join(lines, "\n")), nil
	}
}

// pairing goes through the edges that are no loops, and lists those it accepts.
func pairing(accept func(uUsed, vUsed bool) bool, show func(u, v string) []string) solver {
	return onEdges(func(edges [][]string) (lines []string) {
		used := map[string]bool{}
		for _, edge := range edges {
			if u, v := edge[0], edge[1]; u != v && accept(used[u], used[v]) {
				used[u], used[v], lines = true, true, append(lines, show(u, v)...)
			}
		}
		return lines
	})
}

func bothFree(uUsed, vUsed bool) bool   { return !uUsed && !vUsed }
func eitherFree(uUsed, vUsed bool) bool { return !uUsed || !vUsed }
func asEdge(u, v string) []string       { return []string{v + " " + u} }
func asEnds(u, v string) []string       { return []string{u, v} }

// inventEdge pairs the ends of two different edges.
var inventEdge = onEdges(func(edges [][]string) []string {
	if len(edges) < 2 || len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(edges[:2]...))))) < 4 {
		return nil
	}
	return []string{edges[0][0] + " " + edges[1][1]}
})
