package mpc

import (
	"context"
	"math"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/spec"
)

// prices is what every machine knows of the costs. A set's own weight, the
// greatest cost over its own, is loaded with it.
type prices struct {
	roundOf func(density float64) int // nil for unit costs
	top     int                       // the first round j
}

// weigh finds the prices. The processes compare their dearest and densest sets.
func (j *job) weigh(ctx context.Context, network Network) error {
	if j.cost == nil || j.algorithm == spec.Matching {
		return nil
	}
	if j.algorithm == spec.F || j.Regime == NearLinear {
		return spec.ErrCosts
	}
	var dearest float64
	for s := range j.Rows {
		dearest = max(dearest, j.cost(s).Float64())
	}
	dearest, err := greatest(ctx, network, dearest)
	if err != nil {
		return err
	}
	j.Weight = func(s int) float64 {
		if cost := j.cost(s).Float64(); cost > 0 {
			return dearest / cost
		}
		return math.Inf(1)
	}
	var finite, all float64
	for s := range j.Rows {
		d := density(int32(len(j.Members(s))), j.Weight(s))
		if all = max(all, d); !math.IsInf(d, 1) {
			finite = max(finite, d)
		}
	}
	if finite, err = greatest(ctx, network, finite); err != nil {
		return err
	}
	all, err = greatest(ctx, network, all)
	j.prices.roundOf = spec.RoundOfDensity(j.schedule, finite)
	j.prices.top = j.prices.roundOf(all)
	return err
}

func density(size int32, weight float64) float64 {
	if size == 0 {
		return 0
	}
	return float64(size) * weight
}

func greatest(ctx context.Context, network Network, own float64) (float64, error) {
	all, err := engine.Gather(ctx, network, engine.Words(own))
	for _, words := range all {
		own = max(own, engine.Next[float64](&words))
	}
	return own, err
}
