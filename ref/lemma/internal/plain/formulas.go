// Package plain works out again what spec and lp compute, in the plainest way and
// with none of their code. Every other check relies on those two packages.
package plain

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// Formulas are the paper's, for a whole-number logarithm to the base 1+ε.
type Formulas struct {
	B func(eps float64) int
	// K takes ⌈log_{1+ε}(n/ε)⌉.
	K func(b, log int) int
	// Exponent returns the c of p_i = (1+ε)^−c.
	Exponent func(i, b int) int
	// Q takes (1+ε)^j.
	Q func(constant, eps, n, power float64, j int) float64
}

// A ladder is the powers of 1+ε, exactly.
type ladder struct {
	eps    *big.Rat
	powers []*big.Rat
}

func newLadder(hundredths int64) ladder {
	l := ladder{big.NewRat(hundredths, 100), []*big.Rat{big.NewRat(1, 1)}}
	for top := big.NewRat(100<<32, hundredths); l.powers[len(l.powers)-1].Cmp(top) < 0; {
		l.powers = append(l.powers, new(big.Rat).Mul(l.powers[len(l.powers)-1], big.NewRat(100+hundredths, 100)))
	}
	return l
}

func (l ladder) ceilLog(x *big.Rat) int {
	return sort.Search(len(l.powers), func(c int) bool { return l.powers[c].Cmp(x) >= 0 })
}

func (l ladder) floorLog(x *big.Rat) int {
	return sort.Search(len(l.powers), func(c int) bool { return l.powers[c].Cmp(x) > 0 }) - 1
}

func float(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

func floor(x *big.Rat) int { return int(new(big.Int).Quo(x.Num(), x.Denom()).Int64()) }

// A comparison keeps the first difference.
type comparison struct {
	*trial.Trial
	where string
	err   error
}

func (c *comparison) equal(got, want any, format string, args ...any) {
	if c.Premises++; got != want && c.err == nil {
		c.err = fmt.Errorf("%s, %s is %v, but should be %v", c.where, fmt.Sprintf(format, args...), got, want)
	}
}

func (c *comparison) near(got, want float64, format string, args ...any) {
	if math.Abs(got-want) <= 1e-12*want+0x1p-62 {
		got = want
	}
	c.equal(got, want, format, args...)
}

// Check holds the schedules that build makes, and all that derives from them, against the formulas.
func (f Formulas) Check(t *trial.Trial, build func(eps float64) (*spec.Schedule, error)) error {
	c := &comparison{Trial: t}
	for _, hundredths := range []int64{50, 37, 25, 10, 5} {
		l := newLadder(hundredths)
		eps := float(l.eps)
		for i, schedule := range []*spec.Schedule{must.Get(build(eps)), must.Get(spec.FastSchedule(eps))} {
			b := []int{f.B(eps), 1}[i]
			c.where = fmt.Sprintf("at ε = %v with b = %d", eps, b)
			c.equal(schedule.B(), b, "b")
			c.equal(schedule.Eps(), eps, "ε")
			c.equal(schedule.ExactEps().String(), l.eps.String(), "ε as a fraction")
			if c.err != nil {
				return c.err
			}
			f.compareSteps(c, l, schedule, b)
			f.compareRounds(c, l, schedule)
			f.compareInstance(c, l, schedule, b)
		}
	}
	t.Detail = "b, k, p_i, q_j and the rounds of sizes and of densities equal the formulas, worked out in exact fractions. " +
		"That is for five values of ε, both schedules, and every size up to 2³¹ at which one of them changes."
	return c.err
}

func (f Formulas) k(l ladder, b, n int) int {
	return f.K(b, l.ceilLog(new(big.Rat).Quo(big.NewRat(int64(n), 1), l.eps)))
}

func (f Formulas) compareSteps(c *comparison, l ladder, s *spec.Schedule, b int) {
	sizes := []int{math.MaxInt32 - 1}
	for _, power := range l.powers {
		most := floor(new(big.Rat).Mul(power, l.eps))
		sizes = append(sizes, most, most+1)
	}
	for _, n := range sizes {
		if n > 0 && n < math.MaxInt32 {
			c.equal(s.K(n), f.k(l, b, n), "k for %d items", n)
		}
	}
	inverses := make([]float64, len(l.powers))
	for i, power := range l.powers {
		inverses[i] = float(new(big.Rat).Inv(power))
	}
	for i := range f.k(l, b, math.MaxInt32-1) + 1 {
		if c.equal(s.P(i), inverses[f.Exponent(i, b)], "p_%d", i); i < 50 {
			c.equal(s.ExactP(i).String(), new(big.Rat).Inv(l.powers[f.Exponent(i, b)]).String(), "p_%d as a fraction", i)
		}
	}
}

func (f Formulas) compareRounds(c *comparison, l ladder, s *spec.Schedule) {
	c.equal(s.Round(0), -1, "the round of size 0")
	for j, power := range l.powers[:l.floorLog(big.NewRat(math.MaxInt32-2, 1))+1] {
		least := floor(power)
		if !power.IsInt() {
			least++
		}
		c.equal(s.MinSize(j), least, "the least size in round %d", j)
		for _, size := range []int{least - 1, least} {
			c.equal(s.Round(size), l.floorLog(big.NewRat(int64(size), 1)), "the round of size %d", size)
		}
		for _, constant := range []float64{100, 0.01} {
			n := 2 + c.Random.IntN(1<<c.Random.IntN(31))
			q, samples := f.Q(constant, s.Eps(), float64(n), float(power), j), spec.Coins{}.Samples(s, constant, n, j)
			c.near(samples.Rate(), q, "q_%d for n = %d and c = %v", j, n, constant)
			// The least count whose estimate, count/q_j, reaches (1+ε)^j.
			if needed := q * float(power); q == 1 {
				c.equal(samples.MinCount(), least, "the count that round %d needs", j)
			} else if math.Abs(needed-math.Round(needed)) > 1e-6 {
				c.equal(samples.MinCount(), int(math.Ceil(needed)), "the count that round %d needs for n = %d and c = %v", j, n, constant)
			}
		}
	}
}

// compareInstance has a set of each size, with and without costs. One set is free.
func (f Formulas) compareInstance(c *comparison, l ladder, s *spec.Schedule, b int) {
	const count, dearest = 12, 997
	sets, costs, prices := make([][]int32, count), make([]spec.Cost, count), []int64{dearest, 0}
	for len(prices) < count {
		prices = append(prices, 1+c.Random.Int64N(dearest))
	}
	for i := range sets {
		for element := range int32(5*i + 1) {
			sets[i] = append(sets[i], element)
		}
		costs[i] = must.Get(spec.ParseCost(fmt.Sprintf("%d.%02d", prices[i]/100, prices[i]%100)))
	}
	delta := len(sets[count-1])
	in := must.Get(spec.New(delta, sets))
	for _, algorithm := range trial.EveryAlgorithm {
		competing := map[spec.Algorithm]int{spec.Log: count, spec.F: delta, spec.Matching: delta}[algorithm]
		c.equal(spec.Request{Instance: in, Algorithm: algorithm, Schedule: s}.K(), f.k(l, b, competing), "k of %s with Δ = %d and f = %d", algorithm, delta, count)
	}
	unit, weighted := spec.NewRounds(in, s), spec.NewRounds(must.Get(in.WithCosts(costs)), s)
	c.equal(unit.Top(), l.floorLog(big.NewRat(int64(delta), 1)), "the first round")
	var tops []int
	for set, elements := range sets {
		for size := range len(elements) + 1 {
			compareRound(c, unit, int32(set), size, l.floorLog(big.NewRat(int64(size), 1)))
			if density := big.NewRat(int64(size)*dearest, max(prices[set], 1)); prices[set] > 0 || size == 0 {
				compareRound(c, weighted, int32(set), size, l.floorLog(density))
				tops = append(tops, l.floorLog(density))
			}
		}
	}
	c.equal(weighted.Top(), slices.Max(tops)+1, "the first round with a free set")
	compareRound(c, weighted, 1, 1, slices.Max(tops)+1)
}

func compareRound(c *comparison, rounds *spec.Rounds, set int32, size, want int) {
	c.equal(rounds.Of(set, size), want, "the round of set %d with %d elements", set, size)
	for j := max(want, 0); j <= min(want+1, rounds.Top()); j++ {
		c.equal(rounds.Eligible(j, set, size), j <= want, "the eligibility of set %d with %d elements in round %d", set, size, j)
	}
}
