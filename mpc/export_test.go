package mpc

import (
	"context"
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/spec"
)

// ProfileWithLeastSteps is Profile with an r_j that no instance of today's sizes has.
func (s Solver) ProfileWithLeastSteps(ctx context.Context, request spec.Request, steps int32) (spec.Result, Profile, error) {
	j, err := s.wholeJob(request)
	if err != nil {
		return spec.Result{}, Profile{}, err
	}
	j.leastSteps = func(*windows, int32) int32 { return steps }
	return j.execute(ctx, engine.Alone{})
}

// PapersSteps is r_j for a graph of n words and that degree, under the fast schedule with ε = 1/2.
func PapersSteps(lgN, lgDegree float64) int {
	words := math.Exp2(lgN / 2)
	return room{words: words, block: words / 24, longestItem: 2, perSample: math.Inf(1), lambda: 3 * lgN, p: func(later int) float64 {
		return math.Pow(1.5, float64(later)) / math.Exp2(lgDegree)
	}}.steps()
}
