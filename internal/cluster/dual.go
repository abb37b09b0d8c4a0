package cluster

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/spec"
)

// earliness returns for each of this rank's rows a number that is greater the
// earlier the row was sampled, and 0 if it never was. Rounds and steps count down.
func earliness(side *spread.Side, trace spec.Trace) []int64 {
	var ids []int32
	var times []int64
	for _, batch := range trace {
		for _, id := range batch.Items {
			if id >= 0 && int(id) < side.Count {
				ids, times = append(ids, id), append(times, int64(batch.Round)<<32+int64(batch.Step)+1)
			}
		}
	}
	first := make([]int64, side.Len())
	side.Deliver(ids, func(i int) int64 { return times[i] }, func(row int, time int64) { first[row] = max(first[row], time) })
	return first
}

// quickDuals offers the duals that take linear work: from the prices of the run, from
// even prices, and from raising alone.
func (s *search) quickDuals(trace spec.Trace) {
	if s.algorithm == spec.Log {
		s.offerDual(s.pack(s.sharedPrices(trace)))
	} else {
		sampled := earliness(s.Elements, trace)
		s.offerDual(s.pack(s.eachElement(s.capacities, func(t int, sets []int32, all []int64) int64 { return min(sampled[t], 1) * least(t, sets, all) })))
		s.offerDual(s.pack(s.evenPrices()))
	}
	s.offerDual(s.pack(make([]int64, s.Elements.Len())))
}

// sharedPrices gives an element the best offer of the batch that covered it.
func (s *search) sharedPrices(trace spec.Trace) []int64 {
	rows, neighbours := s.Elements.Local()
	batches, buyers := s.Elements.Pull(earliness(s.Sets, trace)), make([]int64, len(neighbours))
	eachSeller := func(t int, visit func(set int32)) {
		first := greatest(t, rows.Row(t), batches)
		for _, set := range rows.Row(t) {
			if first > 0 && batches[set] == first {
				visit(set)
			}
		}
	}
	for t := range rows.Len() {
		eachSeller(t, func(set int32) { buyers[set]++ })
	}
	offers := s.Elements.Push(buyers, plus)
	for set, count := range offers {
		offers[set] = s.capacities[set] / max(count, 1)
	}
	return s.eachElement(offers, func(t int, _ []int32, offers []int64) int64 {
		price := int64(-1)
		eachSeller(t, func(set int32) { price = int64(min(uint64(price), uint64(offers[set]))) })
		return max(price, 0)
	})
}

// evenPrices gives each element the least cost for each element that its sets have.
func (s *search) evenPrices() []int64 {
	offers := slices.Clone(s.capacities)
	for set := range offers {
		offers[set] /= int64(max(len(s.Sets.Row(set)), 1))
	}
	return s.eachElement(offers, least)
}

// scale multiplies each price by the least room/load of its sets, and rounds it down.
// It returns the sets' loads after that, which are within their room.
func (s *search) scale(prices, room []int64) (loads []int64) {
	const margin = 1 - 0x1p-48 // above the rounding errors of the floats
	factors := s.eachSet(prices, plus)
	for set, load := range factors {
		switch load {
		case room[set]:
			factors[set] = toBits(1)
		case math.MaxInt64:
			factors[set] = toBits(1 / float64(1+len(s.Sets.Row(set))) * float64(room[set]) / float64(load))
		default:
			factors[set] = toBits(float64(room[set]) / float64(max(load, 1)) * margin)
		}
	}
	rows, _ := s.Elements.Local()
	factors = s.Elements.Pull(factors)
	for t, price := range prices {
		if factor := fromBits(least(t, rows.Row(t), factors)); factor != 1 {
			prices[t] = int64(float64(price) * factor)
		}
	}
	return s.eachSet(prices, plus)
}

// pack makes a feasible dual of any prices, which it takes over, and raises it.
func (s *search) pack(prices []int64) []int64 {
	// Elements that each take a little of one large set would need a round each. So after
	// some rounds, all that are left take their wishes together, scaled down.
	const together = 3
	slack := slices.Clone(s.capacities)
	spend := func(loads []int64) {
		for set, load := range loads {
			slack[set] -= load
		}
	}
	spend(s.scale(prices, slack))
	if s.raise(prices, slack, true) {
		return prices
	}
	for range together {
		wishes := s.eachElement(slack, least)
		spend(s.scale(wishes, slack))
		for t, amount := range wishes {
			prices[t] += amount
		}
	}
	return prices
}
