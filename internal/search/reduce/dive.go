package reduce

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/spec"
)

// Dive builds a cover by rounding the LP: it takes the sets that a fractional cover is
// surest of, solves what is left again, and so on. It starts from some kept sets, and returns nil
// if ctx ends first.
func Dive(ctx context.Context, in *spec.Instance, kept []int32, prices []float64, random *rand.Rand) []int32 {
	const sure, doubt, steps, balance = 0.95, 0.2, 100, 1
	shares, prices, covered := make([]float64, in.NumSets()), slices.Clone(prices), make([]bool, in.NumElements())
	var unit float64
	for _, price := range prices {
		unit += price / float64(len(prices))
	}
	cover, left := slices.Clone(kept), lists.UpTo(in.NumElements())
	for n, taken := 5*steps, 0; ctx.Err() == nil; n = steps {
		for _, s := range cover[taken:] {
			for _, t := range in.Set(s) {
				covered[t] = true
			}
		}
		if left, taken = slices.DeleteFunc(left, func(t int32) bool { return covered[t] }), len(cover); len(left) == 0 {
			return cover
		}
		p := Only(in, left, nil)
		relax(p, shares, prices, max(unit, 1e-300)*balance, n)
		best, most := p.Sets[0], -1.0
		for _, s := range p.Sets {
			if shares[s] >= sure {
				cover = append(cover, s)
			} else if share := shares[s] * (1 + doubt*random.Float64()); share > most {
				best, most = s, share
			}
		}
		if len(cover) == taken {
			cover = append(cover, best)
		}
	}
	return nil
}

// Soundest returns a share of a cover: with some chance in it, the sets that add least to
// its distance from the bound. A set adds what it costs above its elements' prices, and a part
// of the price of each element that is covered twice.
func Soundest(in *spec.Instance, cover []int32, prices []float64, share float64, random *rand.Rand) []int32 {
	times, waste := make([]float64, in.NumElements()), map[int32]float64{}
	for _, s := range cover {
		for _, t := range in.Set(s) {
			times[t]++
		}
	}
	for _, s := range cover {
		cost := in.Cost(s).Float64()
		waste[s] = cost * (1 + 0.1*random.Float64())
		for _, t := range in.Set(s) {
			waste[s] -= prices[t] / times[t]
		}
	}
	order := slices.SortedFunc(slices.Values(cover), func(a, b int32) int { return cmp.Compare(waste[a], waste[b]) })
	return order[:int(share*float64(len(order)))]
}

// relax moves the whole's shares and prices towards the optimum of a part's LP, by plain
// primal-dual steps. The bound's method starts from nothing, and would take far longer.
func relax(p *Part, shares, prices []float64, balance float64, steps int) {
	x, y, costs := gather(shares, p.Sets), gather(prices, p.Elements), make([]float64, p.NumSets())
	for s := range costs {
		costs[s] = p.Cost(int32(s)).Float64()
	}
	excessOf := func(s int32) float64 {
		excess := costs[s]
		for _, t := range p.Set(s) {
			excess -= y[t]
		}
		return excess
	}
	// Most sets stay at 0 and are far too dear, so they are looked at only now and then.
	const lookEvery, nearly, leastSets = 25, 0.08, 8
	var active []int32
	lack, offers := make([]float64, len(y)), make([]float64, len(y))
	for step := range steps {
		if step%lookEvery == 0 {
			active = active[:0]
			clear(offers)
			for s := range int32(len(x)) {
				if x[s] > 0 || excessOf(s) < nearly*costs[s] {
					active = append(active, s)
					for _, t := range p.Set(s) {
						offers[t]++
					}
				}
			}
		}
		clear(lack)
		for _, s := range active {
			share, set := x[s], p.Set(s)
			x[s] = min(max(share-excessOf(s)/(balance*float64(len(set))), 0), 1)
			if ahead := 2*x[s] - share; ahead != 0 {
				for _, t := range set {
					lack[t] -= ahead
				}
			}
		}
		for t := range y {
			y[t] = max(y[t]+(1+lack[t])*balance/(offers[t]+leastSets), 0)
		}
	}
	for s, origin := range p.Sets {
		shares[origin] = x[s]
	}
	for t, origin := range p.Elements {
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
