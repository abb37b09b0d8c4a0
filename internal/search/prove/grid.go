package prove

import (
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/search/firstorder"
	"github.com/setcover/setcover/spec"
)

// mostUnits bounds the sum of all costs on a grid, which leaves room for a sum's weight.
const mostUnits = 1 << 50

// A grid has each set's cost in whole units, rounded down. That is exact unless the costs
// have very many digits. A set that is too dear to matter gets a lower cost.
type grid struct {
	costs []int64
	unit  *big.Rat
}

func newGrid(in *spec.Instance, cover []int32) grid {
	rough, places := firstorder.RoughCosts(in.NumSets(), in.Cost)
	var enough, total float64
	for _, s := range cover {
		enough += 2 * rough[s]
	}
	if !in.HasCosts() {
		enough = 1
	}
	for _, cost := range rough {
		total += min(cost, enough)
	}
	for total*math.Pow10(places) > mostUnits {
		places--
	}
	g := grid{make([]int64, len(rough)), new(big.Rat).SetFrac(numeric.PowerOfTen(max(-places, 0)), numeric.PowerOfTen(max(places, 0)))}
	most, known := big.NewRat(int64(min(enough*math.Pow10(places), mostUnits)), 1), map[spec.Cost]int64{}
	for s := range g.costs {
		cost := in.Cost(int32(s))
		units, ok := known[cost]
		if !ok {
			exact := new(big.Rat).Quo(cost.Rat(), g.unit)
			if exact.Cmp(most) > 0 {
				exact = most
			}
			units = numeric.Floor(exact).Num().Int64()
			known[cost] = units
		}
		g.costs[s] = units
	}
	return g
}

// rough returns a number of units as a cost.
func (g grid) rough(units int64) float64 {
	unit, _ := g.unit.Float64()
	return unit * float64(units)
}
