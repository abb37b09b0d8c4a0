package lemma

import (
	"cmp"
	"fmt"
	"sort"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
)

// heavy returns ε(1+ε)^c.
func (p sspPoint) heavy(c int) outward.Interval { return p.linear(0, 1).Mul(p.linear(1, 1).Pow(c)) }

// rare returns (2+2ε)^−c.
func (p sspPoint) rare(c int) outward.Interval { return outward.Exactly(1).Div(p.linear(2, 2)).Pow(c) }

// Fewer items miss more often, so the worst adversary for step i holds, through
// all b steps before it, the least size that meets the premise.
func sspReachCheck(grid sspGrid) func(*trial) error {
	return sspOver(grid, "P(b misses) ≤ 1/(2+2ε)", sspEveryone, func(j *sspJudge, p sspPoint) error {
		for i := 0; i <= p.K(p.n)-p.B(); i++ {
			n := 1 + sort.Search(p.n, func(below int) bool { return game.At(p, i, below+1).X.Hi >= p.heavy(1).Lo })
			if n > p.n {
				continue
			}
			j.Premises += p.n - n + 1
			miss := outward.Exactly(1)
			for step := i + 1; step <= i+p.B(); step++ {
				miss = miss.Mul(game.At(p, step, n).Miss)
			}
			if err := j.atMost(miss, p.rare(1), func() string { return fmt.Sprintf("the misses before step %d with n = %d", i, n) }); err != nil {
				return err
			}
		}
		return nil
	})
}

// The worst adversary that has n items at step i had n all along, and started
// as late as n allows. The premise counts from c = 1, as c = 0 claims nothing.
func sspTailCheck(grid sspGrid) func(*trial) error {
	return sspOver(grid, "P(z ≤ j) ≤ (2+2ε)^−c", sspEveryone, func(j *sspJudge, p sspPoint) error {
		heavy, rare := []outward.Interval{p.heavy(0)}, []outward.Interval{p.rare(0)}
		for c := 1; heavy[c-1].Lo <= float64(2*p.n); c++ {
			heavy, rare = append(heavy, p.heavy(c)), append(rare, p.rare(c))
		}
		for n := 1; n <= p.n; n++ {
			if err := cmp.Or(j.ctx.Err(), j.tailOfSize(p, n, heavy, rare)); err != nil {
				return err
			}
		}
		return nil
	})
}
