package bound

import (
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/search/polish"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

const (
	divisible = polish.Divisible
	// maxUnits bounds every capacity and value on a grid.
	maxUnits = 1 << 63
	// maxScaledPlaces is the most places at which a grid's denominator fits 64 bits.
	maxScaledPlaces = 13
)

// A grid measures costs and duals in whole units of 1/(divisible·10^places).
type grid struct{ places int }

// newGrid returns a grid that holds the costs exactly and has about 10¹¹ units
// in the greatest possible value, unless a dual could then sum to over maxUnits.
// An element's value is at most the cost of its cheapest set, so sets that are
// too dear to matter do not coarsen the grid.
func newGrid(in *spec.Instance) grid {
	greatest, total, places := 1.0, float64(in.NumElements()), 0
	if in.HasCosts() {
		greatest, total, places = measureCosts(in)
	}
	if total == 0 {
		return grid{}
	}
	for greatest*math.Pow10(places) < 1e5 {
		places++
	}
	for total*math.Pow10(places)*divisible > maxUnits {
		places--
	}
	return grid{places}
}

// measureCosts returns the greatest and the sum of the elements' cheapest costs,
// roughly, and the most decimal places of any cost.
func measureCosts(in *spec.Instance) (greatest, total float64, places int) {
	costs := make([]float64, in.NumSets())
	for s := range costs {
		digits, exponent, _ := in.Cost(int32(s)).Decimal()
		costs[s] = float64(digits) * math.Pow10(exponent)
		places = max(places, -exponent)
	}
	for t := range int32(in.NumElements()) {
		cheapest := least(costs, in.SetsOf(t))
		greatest, total = max(greatest, cheapest), total+cheapest
	}
	return greatest, total, places
}

// unitsInOne returns the number of units in a cost of 1, roughly.
func (g grid) unitsInOne() float64 { return float64(divisible * math.Pow10(g.places)) }

// capacities returns each set's cost in units, rounded down exactly.
func (g grid) capacities(in *spec.Instance) []uint64 {
	capacities := make([]uint64, in.NumSets())
	powers, units, factor := map[int]*big.Int{}, new(big.Int), big.NewInt(divisible)
	for s := range int32(in.NumSets()) {
		if s > 0 && in.Cost(s) == in.Cost(s-1) {
			capacities[s] = capacities[s-1]
			continue
		}
		digits, exponent, _ := in.Cost(s).Decimal()
		exponent += g.places
		if powers[exponent] == nil {
			powers[exponent] = numeric.PowerOfTen(max(exponent, -exponent))
		}
		units.SetUint64(digits).Mul(units, factor)
		if exponent < 0 {
			units.Quo(units, powers[exponent])
		} else {
			units.Mul(units, powers[exponent])
		}
		capacities[s] = maxUnits
		if units.IsInt64() {
			capacities[s] = units.Uint64()
		}
	}
	return capacities
}

// vector returns the exact values of numbers of units.
func (g grid) vector(units []uint64) lp.Vector {
	if 0 <= g.places && g.places <= maxScaledPlaces {
		return lp.Scaled(units, divisible*numeric.PowerOfTen(g.places).Uint64())
	}
	unit := new(big.Rat).SetFrac(numeric.PowerOfTen(max(-g.places, 0)), numeric.PowerOfTen(max(g.places, 0)))
	unit.Quo(unit, big.NewRat(divisible, 1))
	values := make([]*big.Rat, len(units))
	for i, n := range units {
		values[i] = new(big.Rat).SetUint64(n)
		values[i].Mul(values[i], unit)
	}
	return lp.Rationals(values)
}
