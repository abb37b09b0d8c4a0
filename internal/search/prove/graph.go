package prove

import (
	"context"
	"math"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/search/augment"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// inGraph augments a matching until it is a largest one. The decomposition of Gallai and
// Edmonds then proves that: each of its odd sets of 2k+1 vertices holds at most k edges.
func (p *problem) inGraph(ctx context.Context, in *spec.Instance, matching []int32) ([]int32, lp.Proof) {
	proof, lower := p.restatePrices()
	edges := int64(in.NumElements())
	if int64(len(matching)) >= edges-lower || ctx.Err() != nil {
		return matching, proof
	}
	matching, roles := augment.Largest(ctx, in, matching, augment.Options{
		Work: math.MaxInt64, Ceiling: math.MaxInt, Progress: func(size int) { p.report(lower, edges-int64(size)) },
	})
	if roles == nil {
		return matching, proof
	}
	var steps []lp.Step
	last, blossoms := lp.Case{Divisor: 2}, make([][]int32, len(roles))
	for v, role := range roles[:in.NumSets()] {
		switch role {
		case augment.Barrier:
			last.Rows = append(last.Rows, lp.Term{Index: v, Times: 2})
		case augment.Paired:
			last.Rows = append(last.Rows, lp.Term{Index: v, Times: 1})
		default:
			blossoms[role] = append(blossoms[role], int32(v))
		}
	}
	inner := make([][]lp.Term, len(roles))
	for e := range int32(edges) {
		if ends := in.SetsOf(e); len(ends) == 2 && roles[ends[0]] >= 0 && roles[ends[0]] == roles[ends[1]] {
			inner[roles[ends[0]]] = append(inner[roles[ends[0]]], lp.Term{Index: int(e), Times: -1})
		}
	}
	for base, vertices := range blossoms {
		if len(vertices) > 1 {
			halves := lp.Case{Divisor: 2}
			for _, v := range vertices {
				halves.Rows = append(halves.Rows, lp.Term{Index: int(v), Times: 1})
			}
			last.Rows = append(last.Rows, lp.Term{Index: in.NumSets() + len(steps), Times: 2})
			steps = append(steps, lp.Step{Left: inner[base], Right: -int64(len(vertices) / 2), Cases: []lp.Case{halves}})
		}
	}
	all := p.claim(lists.UpTo(int(edges)), p.costs, edges-int64(len(matching)))
	all.Cases = []lp.Case{last}
	return matching, lp.Proof{Steps: append(steps, all), Factor: p.unit}
}
