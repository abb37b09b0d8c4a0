package firstorder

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
	// MaxUnits bounds every capacity and value on a grid.
	MaxUnits = 1 << 63
	// maxScaledPlaces is the most places at which a grid's denominator fits 64 bits.
	maxScaledPlaces = 13
)

// A Grid measures costs and duals in whole units of 1/(divisible·10^places).
type Grid struct{ places int }

// NewGrid returns a grid that holds the costs exactly and has about 10¹¹ units
// in the greatest possible value, unless a dual could then sum to over MaxUnits.
// An element's value is at most the cost of its cheapest set, so sets that are
// too dear to matter do not coarsen the grid.
//
// It takes the greatest and the sum of those cheapest costs, and the most places of any cost.
func NewGrid(greatest, total float64, places int) Grid {
	if total == 0 {
		return Grid{}
	}
	for greatest*math.Pow10(places) < 1e5 {
		places++
	}
	for total*math.Pow10(places)*divisible > MaxUnits {
		places--
	}
	return Grid{places}
}

// UnitsInOne returns the number of units in a cost of 1, roughly.
func (g Grid) UnitsInOne() float64 { return float64(divisible * math.Pow10(g.places)) }

// Capacities returns each set's cost in units, rounded down exactly.
func (g Grid) Capacities(sets int, costOf func(int32) spec.Cost) []uint64 {
	capacities := make([]uint64, sets)
	powers, units, factor := map[int]*big.Int{}, new(big.Int), big.NewInt(divisible)
	for s := range int32(sets) {
		if s > 0 && costOf(s) == costOf(s-1) {
			capacities[s] = capacities[s-1]
			continue
		}
		digits, exponent, _ := costOf(s).Decimal()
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
		capacities[s] = MaxUnits
		if units.IsInt64() {
			capacities[s] = units.Uint64()
		}
	}
	return capacities
}

// Vector returns the exact values of numbers of units.
func (g Grid) Vector(units []uint64) lp.Vector {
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

// RoughCosts returns the costs as floats, and the most decimal places of any.
func RoughCosts(sets int, costOf func(int32) spec.Cost) (costs []float64, places int) {
	costs = make([]float64, sets)
	for s := range costs {
		digits, exponent, _ := costOf(int32(s)).Decimal()
		costs[s] = float64(digits) * math.Pow10(exponent)
		places = max(places, -exponent)
	}
	return costs, places
}
