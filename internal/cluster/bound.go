package cluster

import (
	"math"
	"slices"

	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/spec"
)

// These are lp/bound's quick bounds for unit costs, with each loop over rows made
// a gather or a sweep. A test holds the two to the same certificate.

// Prices travel as the bits of their float64.
func toBits(x float64) int64   { return int64(math.Float64bits(x)) }
func fromBits(x int64) float64 { return math.Float64frombits(uint64(x)) }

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

// replaceNonZero sets each non-zero mark to value, and returns the marks.
func replaceNonZero(marks []int64, value int64) []int64 {
	for i, mark := range marks {
		if mark != 0 {
			marks[i] = value
		}
	}
	return marks
}

func (p problem) quickDual(trace spec.Trace) vector {
	unit := int64(polish.Divisible * 100_000)
	for float64(p.Elements.Count)*float64(unit) > 1<<63 {
		unit /= 10
	}
	var best vector
	try := func(prices []int64) {
		if next := p.pack(prices, unit); best.unit == 0 || p.total(next).Cmp(p.total(best)) > 0 {
			best = next
		}
	}
	if p.algorithm == spec.Log {
		try(p.sharedPrices(trace, float64(unit)))
	} else {
		try(replaceNonZero(earliness(p.Elements, trace), toBits(float64(unit))))
		try(p.evenPrices(float64(unit)))
	}
	try(nil)
	return best
}

// sharedPrices gives an element the best offer of the batch that covered it.
func (p problem) sharedPrices(trace spec.Trace, cost float64) []int64 {
	sampled := earliness(p.Sets, trace)
	covered := gather(p.Elements, sampled, greatest)
	offers := gather(p.Sets, covered, func(s int, elements []int32, covered []int64) int64 {
		uncovered := 0
		for _, t := range elements {
			if covered[t] == sampled[s] {
				uncovered++
			}
		}
		return toBits(cost / float64(max(uncovered, 1)))
	})
	batchOf := p.Elements.Pull(sampled)
	return gather(p.Elements, offers, func(t int, sets []int32, offers []int64) (price int64) {
		for _, s := range sets {
			if covered[t] > 0 && batchOf[s] == covered[t] && (price == 0 || offers[s] < price) {
				price = offers[s]
			}
		}
		return price
	})
}

func (p problem) evenPrices(cost float64) []int64 {
	offers := make([]int64, p.Sets.Len())
	for s := range offers {
		offers[s] = toBits(cost / float64(max(len(p.Sets.Row(s)), 1)))
	}
	return gather(p.Elements, offers, least)
}

// scale multiplies each price by the least capacity/load of its sets, and rounds it.
func (p problem) scale(prices []int64, capacity float64) []int64 {
	factors := gather(p.Sets, prices, func(_ int, elements []int32, prices []int64) int64 {
		load := 0.0
		for _, t := range elements {
			load += fromBits(prices[t])
		}
		if load == 0 {
			return 0
		}
		return toBits(capacity / load)
	})
	return gather(p.Elements, factors, func(t int, sets []int32, factors []int64) int64 {
		return int64(math.Round(fromBits(prices[t]) * fromBits(least(t, sets, factors))))
	})
}

// pack starts from the prices, if any, then raises each element as far as it can go.
func (p problem) pack(prices []int64, unit int64) vector {
	raise := func(amount int64, sets []int32, slack []int64) int64 {
		amount = min(amount, least(0, sets, slack))
		addToEach(sets, slack, -amount)
		return amount
	}
	values, slack := make([]int64, p.Elements.Len()), slices.Repeat([]int64{unit}, p.Sets.Len())
	if prices != nil {
		values = p.scale(prices, float64(unit))
		p.Elements.Sweep(spread.ByNumber, values, slack, raise)
	}
	p.Elements.Sweep(spread.ShortestFirst, values, slack, func(value int64, sets []int32, slack []int64) int64 {
		return value + raise(unit, sets, slack)
	})
	return vector{values, unit}
}

// quickCover is the lighter of two pruned covers: the ends of the sampled edges,
// and weight 1/|e| on the ends of every edge e.
func (p problem) quickCover(trace spec.Trace) vector {
	const whole = polish.Whole
	ends := replaceNonZero(gather(p.Sets, earliness(p.Elements, trace), greatest), whole)
	p.Elements.Sweep(spread.ByNumber, make([]int64, p.Elements.Len()), ends, func(_ int64, sets []int32, weights []int64) int64 {
		if greatest(0, sets, weights) == 0 { // the trace was incomplete
			addToEach(sets, weights, whole)
		}
		return 0
	})
	shares := make([]int64, p.Elements.Len())
	for t := range shares {
		size := int64(len(p.Elements.Row(t)))
		shares[t] = (whole + size - 1) / size
	}
	sampled, even := vector{ends, whole}, vector{gather(p.Sets, shares, greatest), whole}
	p.prune(sampled.values, whole)
	p.prune(even.values, whole)
	if p.total(even).Cmp(p.total(sampled)) < 0 {
		return even
	}
	return sampled
}
