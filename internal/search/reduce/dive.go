package reduce

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/spec"
)

// Dive builds a cover by rounding the LP: it takes the sets that a fractional cover is
// surest of, solves what is left again, and so on. It returns nil if ctx ends first.
func Dive(ctx context.Context, in *spec.Instance, prices []float64, random *rand.Rand) (cover []int32) {
	const sure, doubt, steps, balance = 0.95, 0.2, 100, 8
	shares, prices, covered := make([]float64, in.NumSets()), slices.Clone(prices), make([]bool, in.NumElements())
	var unit float64
	for _, price := range prices {
		unit += price / float64(len(prices))
	}
	for left := lists.UpTo(in.NumElements()); len(left) > 0; left = slices.DeleteFunc(left, func(t int32) bool { return covered[t] }) {
		if ctx.Err() != nil {
			return nil
		}
		p := cut(in, left, func(int32) bool { return true }, nil)
		n := steps
		if cover == nil {
			n *= 5
		}
		relax(p, shares, prices, max(unit, 1e-300)*balance, n)
		best, most, taken := p.origins[0], -1.0, len(cover)
		for _, s := range p.origins {
			if shares[s] >= sure {
				cover = append(cover, s)
			} else if share := shares[s] * (1 + doubt*random.Float64()); share > most {
				best, most = s, share
			}
		}
		if len(cover) == taken {
			cover = append(cover, best)
		}
		for _, s := range cover[taken:] {
			for _, t := range in.Set(s) {
				covered[t] = true
			}
		}
	}
	return cover
}

// relax moves the whole's shares and prices towards the optimum of a part's LP, by plain
// primal-dual steps. The bound's method starts from nothing, and would take far longer.
func relax(p *Part, shares, prices []float64, balance float64, steps int) {
	x, y, costs := gather(shares, p.origins), gather(prices, p.elements), make([]float64, p.NumSets())
	for s := range costs {
		costs[s] = p.Cost(int32(s)).Float64()
	}
	lack := make([]float64, len(y))
	for range steps {
		clear(lack)
		for s, share := range x {
			excess, set := costs[s], p.Set(int32(s))
			for _, t := range set {
				excess -= y[t]
			}
			x[s] = min(max(share-excess/(balance*float64(len(set))), 0), 1)
			if ahead := 2*x[s] - share; ahead != 0 {
				for _, t := range set {
					lack[t] -= ahead
				}
			}
		}
		for t := range y {
			y[t] = max(y[t]+(1+lack[t])*balance/float64(len(p.SetsOf(int32(t)))), 0)
		}
	}
	for s, origin := range p.origins {
		shares[origin] = x[s]
	}
	for t, origin := range p.elements {
		prices[origin] = y[t]
	}
}

func gather(values []float64, places []int32) []float64 {
	gathered := make([]float64, len(places))
	for i, place := range places {
		gathered[i] = values[place]
	}
	return gathered
}
