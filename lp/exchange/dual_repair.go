package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// RepairDual returns a feasible dual near y, for [lp.VerifyDual] to confirm. It
// negates y if most of its mass is negative, replaces negative values by 0, and
// then lowers the values in overloaded sets. The loss is the total of that
// lowering: at most the sum of the sets' excesses, apart from rounding down values
// that do not share a 64-bit denominator. A feasible y keeps its values.
func RepairDual(in *spec.Instance, y lp.Vector) (repaired lp.Vector, loss *big.Rat, err error) {
	if in == nil {
		return lp.Vector{}, nil, errors.New("there is no instance")
	}
	if y.Len() != in.NumElements() {
		return lp.Vector{}, nil, fmt.Errorf("there are %d values for %d elements", y.Len(), in.NumElements())
	}
	given, defined := onCommonGrid(y)
	if !defined {
		return lp.Vector{}, nil, errors.New("a value is undefined")
	}
	sums := given.sums()
	for t := range given.units {
		units := &given.units[t]
		if sums.flipped() {
			units.Neg(units)
		}
		if units.Sign() < 0 {
			units.SetInt64(0)
		}
	}
	if !slices.ContainsFunc(given.slacks(in), func(slack big.Int) bool { return slack.Sign() < 0 }) {
		return given.vector(), new(big.Rat), nil
	}
	target := given.regrid(in)
	slacks := target.slacks(in)
	best, bound := target, big.NewRat(-1, 1)
	for _, lower := range []func(*dualRepair){(*dualRepair).subtract, (*dualRepair).scale} {
		r := &dualRepair{in, dualGrid{cloneInts(target.units), target.denominator}, cloneInts(slacks)}
		lower(r)
		r.giveBack(target)
		if sum := r.sums().positive; sum.Cmp(bound) > 0 {
			best, bound = r.dualGrid, sum
		}
	}
	return best.vector(), bound.Sub(sums.usable(), bound), nil
}

// slacks returns each set's cost, rounded down to the grid, less its values.
func (g dualGrid) slacks(in *spec.Instance) []big.Int {
	slacks := make([]big.Int, in.NumSets())
	powers := map[int]*big.Int{}
	var product big.Int
	for s := range int32(len(slacks)) {
		digits, exponent, exact := in.Cost(s).Decimal()
		places := max(exponent, -exponent)
		if powers[places] == nil {
			powers[places] = numeric.PowerOfTen(places)
		}
		slack := &slacks[s]
		product.Mul(slack.SetUint64(digits), g.denominator)
		switch {
		case !exact:
			cost := in.Cost(s).Rat()
			slack.Quo(product.Mul(cost.Num(), g.denominator), cost.Denom())
		case exponent < 0:
			slack.Quo(&product, powers[places])
		default:
			slack.Mul(&product, powers[places])
		}
		for _, t := range in.Set(s) {
			slack.Sub(slack, &g.units[t])
		}
	}
	return slacks
}

// regrid rounds the values down to the finest grid on which a feasible dual fits
// 64 bits, where lp is fastest. That grid refines the given one if it can.
func (g dualGrid) regrid(in *spec.Instance) dualGrid {
	largest, ten := g.largestUseful(in), big.NewInt(10)
	finest := numeric.PowerOfTen(input.Limits{}.MaxDigits()) // so that a certificate can be read without a flag
	fits := func(denominator *big.Int) bool {
		return denominator.IsUint64() && new(big.Int).Quo(new(big.Int).Mul(largest.Num(), denominator), largest.Denom()).IsUint64()
	}
	// Tiny costs need a finer grid, to keep twelve digits of the largest value.
	coarse := func(denominator *big.Int) bool {
		return largest.Sign() > 0 && new(big.Rat).Mul(largest, new(big.Rat).SetInt(denominator)).Cmp(big.NewRat(1e12, 1)) < 0
	}
	denominator := big.NewInt(1)
	if fits(g.denominator) {
		denominator = g.denominator
	}
	for {
		finer := new(big.Int).Mul(denominator, ten)
		if !fits(finer) && !coarse(denominator) || finer.Cmp(finest) > 0 {
			break
		}
		denominator = finer
	}
	rounded := dualGrid{make([]big.Int, len(g.units)), denominator}
	var product big.Int
	for t := range g.units {
		rounded.units[t].Quo(product.Mul(&g.units[t], denominator), g.denominator)
	}
	return rounded
}

// largestUseful is the lesser of the greatest value and the greatest cost.
func (g dualGrid) largestUseful(in *spec.Instance) *big.Rat {
	greatest := new(big.Int)
	for t := range g.units {
		if g.units[t].Cmp(greatest) > 0 {
			greatest = &g.units[t]
		}
	}
	value, dearest := g.value(greatest), new(big.Rat)
	for s := int32(0); int(s) < in.NumSets() && dearest.Cmp(value) < 0; s++ {
		if s > 0 && in.Cost(s) == in.Cost(s-1) {
			continue
		}
		if cost := in.Cost(s).Rat(); cost.Cmp(dearest) > 0 {
			dearest = cost
		}
	}
	return slices.MinFunc([]*big.Rat{value, dearest}, (*big.Rat).Cmp)
}

// A dualRepair keeps the sets' slacks in step with the values.
type dualRepair struct {
	in *spec.Instance
	dualGrid
	slack []big.Int
}

func (r *dualRepair) lower(t int32, amount *big.Int) {
	if amount.Sign() == 0 {
		return
	}
	r.units[t].Sub(&r.units[t], amount)
	for _, s := range r.in.SetsOf(t) {
		r.slack[s].Add(&r.slack[s], amount)
	}
}

// subtract takes each set's excess from its elements, first from those that
// relieve the most sets. It never rounds, so duals from a model with x ≤ 1, whose
// excesses are the bounds' duals, come out at the optimum exactly.
func (r *dualRepair) subtract() {
	overloads := make([]int32, len(r.units))
	for s := range r.slack {
		if r.slack[s].Sign() < 0 {
			for _, t := range r.in.Set(int32(s)) {
				overloads[t]++
			}
		}
	}
	var members []int32
	var amount big.Int
	for s := range r.slack {
		if r.slack[s].Sign() >= 0 {
			continue
		}
		members = append(members[:0], r.in.Set(int32(s))...)
		slices.SortStableFunc(members, func(a, b int32) int { return cmp.Compare(overloads[b], overloads[a]) })
		for _, t := range members {
			if amount.Neg(&r.slack[s]).Cmp(&r.units[t]) > 0 {
				amount.Set(&r.units[t])
			}
			r.lower(t, &amount)
		}
	}
}

// scale shrinks each value by the worst ratio of cost to load among its sets,
// which is better than subtracting where the excesses are large and overlap.
func (r *dualRepair) scale() {
	cuts := make([]big.Int, len(r.units))
	var load, product, cut, remainder big.Int
	for s := range r.slack {
		if r.slack[s].Sign() >= 0 {
			continue
		}
		load.SetInt64(0)
		for _, t := range r.in.Set(int32(s)) {
			load.Add(&load, &r.units[t])
		}
		for _, t := range r.in.Set(int32(s)) {
			cut.DivMod(product.Mul(&r.units[t], &r.slack[s]), &load, &remainder) // rounds the negative share down
			if cut.Neg(&cut).Cmp(&cuts[t]) > 0 {
				cuts[t].Set(&cut)
			}
		}
	}
	for t := range cuts {
		r.lower(int32(t), &cuts[t])
	}
}

// giveBack raises each value towards its target as far as its sets have room.
func (r *dualRepair) giveBack(target dualGrid) {
	var room big.Int
	for t := range int32(len(r.units)) {
		room.Sub(&target.units[t], &r.units[t])
		for _, s := range r.in.SetsOf(t) {
			if r.slack[s].Cmp(&room) < 0 {
				room.Set(&r.slack[s])
			}
		}
		r.lower(t, room.Neg(&room))
	}
}
