package worstcase

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"sort"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
)

func exactProbabilities(p Point) []*big.Rat {
	exact := make([]*big.Rat, p.K(p.N)+1)
	for i := range exact {
		exact[i] = p.ExactP(i)
	}
	return exact
}

// FirstSamplesAtMost holds p·n to limit in the first window steps. It tries each
// step with the largest size that can have it among them.
func (j *Judge) FirstSamplesAtMost(p Point, window int, limit *big.Rat) error {
	for i, probability := range exactProbabilities(p) {
		n := game.Capacity(p, i+window-1, p.N)
		if n == 0 {
			continue
		}
		j.Premises++
		x := new(big.Rat).Mul(probability, big.NewRat(int64(n), 1))
		if err := j.exactlyAtMost(x, limit, func() string { return fmt.Sprintf("p·n at step %d with n = %d", i, n) }); err != nil {
			return err
		}
	}
	return nil
}

// RiseAtMost holds to limit the ratio of each probability to the least of the
// window steps before it.
func (j *Judge) RiseAtMost(p Point, window int, limit *big.Rat) error {
	exact := exactProbabilities(p)
	for i := range len(exact) - 1 {
		before := exact[i+1 : min(i+1+window, len(exact))]
		j.Premises += len(before)
		rise := new(big.Rat).Quo(exact[i], slices.MinFunc(before, (*big.Rat).Cmp))
		if err := j.exactlyAtMost(rise, limit, func() string { return fmt.Sprintf("the rise of p up to step %d", i) }); err != nil {
			return err
		}
	}
	return nil
}

// RoundsToNearest ties the float64 probabilities, which the dynamic program reads,
// to the exact ones.
func (p Point) RoundsToNearest() error {
	for i, probability := range exactProbabilities(p) {
		if nearest, _ := probability.Float64(); nearest != p.P(i) {
			return fmt.Errorf("p_%d is %v, but its exact value rounds to %v", i, p.P(i), nearest)
		}
	}
	return nil
}

// MissesAtMost holds to limit the chance that the b steps before one with
// p·n ≥ heavy all miss.
//
// Fewer items miss more often, so the worst adversary for step i holds, through
// all b steps before it, the least size that meets the premise.
func (j *Judge) MissesAtMost(p Point, heavy, limit outward.Interval) error {
	for i := 0; i <= p.K(p.N)-p.B(); i++ {
		n := 1 + sort.Search(p.N, func(below int) bool { return game.At(p, i, below+1).X.Hi >= heavy.Lo })
		if n > p.N {
			continue
		}
		j.Premises += p.N - n + 1
		miss := outward.Exactly(1)
		for step := i + 1; step <= i+p.B(); step++ {
			miss = miss.Mul(game.At(p, step, n).Miss)
		}
		if err := j.atMost(miss, limit, func() string { return fmt.Sprintf("the misses before step %d with n = %d", i, n) }); err != nil {
			return err
		}
	}
	return nil
}

// ReachAtMost holds to limitAt(c) the chance of reaching a step with p·n ≥ heavyAt(c).
//
// The worst adversary that has n items at step i had n all along, and started
// as late as n allows. The premise counts from c = 1, as c = 0 claims nothing.
func (j *Judge) ReachAtMost(p Point, heavyAt, limitAt func(p Point, c int) outward.Interval) error {
	heavy, rare := []outward.Interval{heavyAt(p, 0)}, []outward.Interval{limitAt(p, 0)}
	for c := 1; heavy[c-1].Lo <= float64(2*p.N); c++ {
		heavy, rare = append(heavy, heavyAt(p, c)), append(rare, limitAt(p, c))
	}
	for n := 1; n <= p.N; n++ {
		if err := cmp.Or(j.Ctx.Err(), j.tailOfSize(p, n, heavy, rare)); err != nil {
			return err
		}
	}
	return nil
}

func (j *Judge) tailOfSize(p Point, n int, heavy, rare []outward.Interval) error {
	reach, c := outward.Exactly(1), 0
	// Reach only falls, so once it is below the last limit, all later steps hold.
	for i := p.K(n); i >= 0 && reach.Hi > rare[len(rare)-1].Lo; {
		cell, first := game.At(p, i, n), i
		for cell.X.Hi >= heavy[c+1].Lo {
			c++
		}
		if c > 0 {
			j.Premises++
			if err := j.atMost(reach, rare[c], func() string { return fmt.Sprintf("reaching step %d with n = %d, c = %d", i, n, c) }); err != nil {
				return err
			}
		}
		// Further steps with this probability have the same c, and less reach.
		for probability := p.P(i); i >= 0 && p.P(i) == probability; {
			i--
		}
		reach = reach.Mul(cell.Miss.Pow(first - i))
	}
	return nil
}

// AtEveryStep holds a value to its limit, for every probability and every size.
func (j *Judge) AtEveryStep(p Point, sides func(*game.Cell) (value, limit outward.Interval)) error {
	var err error
	for i := 0; i <= p.K(p.N) && err == nil; i++ {
		if i > 0 && p.P(i) == p.P(i-1) {
			continue
		}
		j.Premises += p.N
		game.Row(p, i, p.N, func(n int, c *game.Cell) {
			if err == nil {
				value, limit := sides(c)
				err = j.atMost(value, limit, func() string { return fmt.Sprintf("step %d with n = %d", i, n) })
			}
		})
	}
	return err
}
