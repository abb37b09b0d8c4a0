package lemma

import (
	"fmt"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
)

func sspNonEmptyCheck(grid sspGrid, slope float64) func(*trial) error {
	return sspOver(grid, "E[|R| given R≠∅] ≤ 1+pn", "Holds with outward rounding at every step", func(j *sspJudge, p sspPoint) error {
		var err error
		for i := 0; i <= p.K(p.n) && err == nil; i++ {
			if i > 0 && p.P(i) == p.P(i-1) {
				continue
			}
			j.Premises += p.n
			game.Row(p, i, p.n, func(n int, c *game.Cell) {
				if err == nil {
					limit := outward.Exactly(1).Add(c.X.Mul(outward.Exactly(slope)))
					err = j.atMost(c.X.Div(c.Miss.Complement()), limit, func() string { return fmt.Sprintf("step %d with n = %d", i, n) })
				}
			})
		}
		return err
	})
}

// A step that is reached adds p·n to E|R_z| and p·n·(1 − miss) to E[p_z·n_z].
func sspStoppingCheck(grid sspGrid, limit float64) func(*trial) error {
	difference := game.Objective{Gain: func(c *game.Cell) outward.Interval { return c.X.Mul(c.Miss) }}
	return sspOver(grid, "E|R_z| − E[p_z·n_z] ≤ 1", sspEveryone, func(j *sspJudge, p sspPoint) error {
		return j.worst(p, difference, outward.Exactly(limit))
	})
}

func sspChargingCheck(grid sspGrid) func(*trial) error {
	return sspOver(grid, "all/light ≤ 2/(1−ε)", sspEveryone, func(j *sspJudge, p sspPoint) error {
		heavy := p.heavy(1)
		all := func(c *game.Cell) outward.Interval { return c.P.Mul(c.X) }
		light := func(c *game.Cell) outward.Interval {
			switch {
			case c.X.Lo >= heavy.Hi:
				return outward.Exactly(0)
			case c.X.Hi < heavy.Lo:
				return all(c)
			}
			return outward.Interval{Hi: all(c).Hi} // rounding hides which side the step is on
		}
		return j.worst(p, game.Objective{Gain: all, Per: light}, outward.Exactly(2).Div(p.linear(0, 1).Complement()))
	})
}
