package plain

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A problem is an instance as plain lists and fractions.
type problem struct {
	sets, elements [][]int32
	costs          []*big.Rat
	in             *spec.Instance
}

func randomProblem(random *rand.Rand) problem {
	p := problem{sets: make([][]int32, 1+random.IntN(5)), elements: make([][]int32, 1+random.IntN(5))}
	var costs []spec.Cost
	for s := range p.sets {
		for t := range p.elements {
			if random.IntN(2) == 0 || s == t%len(p.sets) {
				p.sets[s], p.elements[t] = append(p.sets[s], int32(t)), append(p.elements[t], int32(s))
			}
		}
		text := []string{
			"1", "0", fmt.Sprint(random.IntN(3000)), fmt.Sprintf("%d.%03d", random.IntN(3), random.IntN(1000)),
			fmt.Sprintf("%de%d", random.Uint64()>>random.IntN(64), random.IntN(61)-30), fmt.Sprintf("0.%d%d", random.Uint64(), random.Uint64()),
		}[random.IntN(6)]
		cost, _ := new(big.Rat).SetString(text)
		p.costs, costs = append(p.costs, cost), append(costs, must.Get(spec.ParseCost(text)))
	}
	p.in = must.Get(must.Get(spec.New(len(p.elements), p.sets)).WithCosts(costs))
	return p
}

func sumOf(values []*big.Rat, items []int32) *big.Rat {
	sum := new(big.Rat)
	for _, i := range items {
		sum.Add(sum, values[i])
	}
	return sum
}

// verdict words a verifier's answer.
func verdict(value *big.Rat, err error) string {
	if err != nil {
		return "refused"
	}
	return value.RatString()
}

// accepted is the verdict on values whose rows all hold.
func accepted(values []*big.Rat, rows [][]int32, holds func(row int, sum *big.Rat) bool) string {
	total := new(big.Rat)
	for _, value := range values {
		if total.Add(total, value); value.Sign() < 0 {
			return "refused"
		}
	}
	for row, items := range rows {
		if !holds(row, sumOf(values, items)) {
			return "refused"
		}
	}
	return total.RatString()
}

// nearMiss returns multiples of 1/unit that make one row as tight as it can be, or miss by one.
func nearMiss(random *rand.Rand, count int, row []int32, limit *big.Rat, unit, others *big.Int) []*big.Int {
	units := slices.Repeat([]*big.Int{others}, count)
	left := new(big.Int).Quo(new(big.Int).Mul(limit.Num(), unit), limit.Denom())
	left.Add(left, big.NewInt(random.Int64N(3)-1))
	for i, item := range row {
		units[item] = new(big.Int).Quo(left, big.NewInt(int64(len(row)-i)))
		left.Sub(left, units[item])
	}
	return units
}

// vectors returns the values, and each form in which lp can hold them.
func vectors(units []*big.Int, unit *big.Int) (values []*big.Rat, forms []lp.Vector) {
	var words []uint64
	for _, n := range units {
		if values = append(values, new(big.Rat).SetFrac(n, unit)); n.IsUint64() {
			words = append(words, n.Uint64())
		}
	}
	if forms = append(forms, lp.Rationals(values)); unit.IsUint64() && len(words) == len(units) {
		forms = append(forms, lp.Scaled(words, unit.Uint64()))
	}
	return values, forms
}

func randomUnit(random *rand.Rand) *big.Int {
	unit := new(big.Int).SetUint64([]uint64{1000, 1 + random.Uint64()>>(1+random.IntN(63)), 1<<63 | random.Uint64()}[random.IntN(3)])
	return unit.Lsh(unit, []uint{0, 0, 0, 70, 440, 600}[random.IntN(6)]).Add(unit, big.NewInt(random.Int64N(2)))
}

func (p problem) compareBounds(c *comparison) {
	unit, s, t, one := randomUnit(c.Random), c.Random.IntN(len(p.sets)), c.Random.IntN(len(p.elements)), big.NewRat(1, 1)
	values, forms := vectors(nearMiss(c.Random, len(p.elements), p.sets[s], p.costs[s], unit, new(big.Int)), unit)
	for _, form := range forms {
		want := accepted(values, p.sets, func(s int, load *big.Rat) bool { return load.Cmp(p.costs[s]) <= 0 })
		c.equal(verdict(lp.VerifyDual(p.in, form)), want, "the verdict on the dual %v", values)
	}
	values, forms = vectors(nearMiss(c.Random, len(p.sets), p.elements[t], one, unit, unit), unit)
	for _, form := range forms {
		want := accepted(values, p.elements, func(_ int, weight *big.Rat) bool { return weight.Cmp(one) >= 0 })
		c.equal(verdict(lp.VerifyFractionalCover(p.in, form)), want, "the verdict on the fractional cover %v", values)
	}
	c.equal(verdict(lp.VerifyFractionalCover(p.in, lp.Rationals(append(values, one)))), "refused", "the verdict on one value too many")
	c.equal(verdict(lp.VerifyDual(p.in, lp.Scaled(make([]uint64, len(p.elements)), 0))), "refused", "the verdict on a denominator of 0")
}

// someIDs returns a list that may have a repeat or an id out of range, and whether it does not.
func someIDs(random *rand.Rand, count int) (ids []int32, sound bool) {
	for _, id := range random.Perm(count)[:random.IntN(count+1)] {
		ids = append(ids, int32(id))
	}
	if len(ids) == 0 || random.IntN(4) > 0 {
		return ids, true
	}
	return append(ids, []int32{-1, int32(count), ids[0]}[random.IntN(3)]), false
}

func (p problem) compareSolutions(c *comparison) {
	meets := func(row, ids []int32) int {
		return len(slices.DeleteFunc(slices.Clone(row), func(id int32) bool { return !slices.Contains(ids, id) }))
	}
	sets, valid := someIDs(c.Random, len(p.sets))
	want := "refused"
	if valid && !slices.ContainsFunc(p.elements, func(row []int32) bool { return meets(row, sets) == 0 }) {
		want = sumOf(p.costs, sets).RatString()
	}
	c.equal(verdict(lp.VerifyCover(p.in, sets)), want, "the verdict on the cover %v", sets)
	elements, valid := someIDs(c.Random, len(p.elements))
	valid = valid && !slices.ContainsFunc(p.sets, func(row []int32) bool { return meets(row, elements) > 1 })
	c.equal(lp.VerifyMatching(p.in, elements) == nil, valid, "the acceptance of the matching %v", elements)
}

// SameVerdicts compares lp with sums of fractions. Spoil may change the instance that lp is given.
func SameVerdicts(t *trial.Trial, spoil func(*spec.Instance) *spec.Instance) error {
	const problems = 1500
	c := &comparison{Trial: t}
	for range problems {
		p := randomProblem(t.Random)
		p.in, c.where = spoil(p.in), ""
		p.compareSolutions(c)
		if p.compareBounds(c); c.err != nil {
			return fmt.Errorf("on the sets %v with costs %v%w", p.sets, p.costs, c.err)
		}
	}
	t.Detail = fmt.Sprintf("On %d random instances, lp gave the verdict and the value of plain sums of fractions. The bounds were tight or off by one unit, "+
		"in units from 10⁻³ to 2⁻⁶⁶⁴, and the costs had up to 40 digits.", problems)
	return nil
}
