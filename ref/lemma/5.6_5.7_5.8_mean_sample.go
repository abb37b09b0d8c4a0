package lemma

import (
	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/ref/lemma/internal/worstcase"
)

func init() {
	define(Check{
		Statement: "5.6", Name: "non-empty-sample-is-small",
		Says:   "A step's sample has a mean size of at most 1 + p·n, given that it is not empty.",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "a_non_empty_sample_is_small",
	}, mathematics, nonEmptySampleIsSmall(worstcase.PaperGrid, 1))
}

// In a cell, X is p·n and Miss is the chance of an empty sample.
func nonEmptySampleIsSmall(grid worstcase.Grid, slope float64) trial.Func {
	return worstcase.Over(grid, "E[|R| given R≠∅] ≤ 1+pn", "Holds with outward rounding at every step", func(j *worstcase.Judge, p worstcase.Point) error {
		return j.AtEveryStep(p, func(c *game.Cell) (mean, limit outward.Interval) {
			return c.X.Div(c.Miss.Complement()), outward.Exactly(1).Add(c.X.Mul(outward.Exactly(slope)))
		})
	})
}

func init() {
	define(Check{
		Statement: "5.7", Name: "mean-is-bounded-by-stopping-step",
		Says:   "The first non-empty sample has a mean size of at most 1 + E[p_z·n_z].",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "the_first_sample_follows_its_mean",
	}, mathematics, stoppingStepBoundsTheMean(worstcase.PaperGrid, 1))
}

// A step that is reached adds p·n to E|R_z| and p·n·(1 − miss) to E[p_z·n_z].
func stoppingStepBoundsTheMean(grid worstcase.Grid, limit float64) trial.Func {
	difference := game.Objective{Gain: func(c *game.Cell) outward.Interval { return c.X.Mul(c.Miss) }}
	return worstcase.Over(grid, "E|R_z| − E[p_z·n_z] ≤ 1", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		return j.Worst(p, difference, outward.Exactly(limit))
	})
}

func init() {
	define(Check{
		Statement: "5.8", Name: "light-steps-pay-for-heavy-ones",
		Says:   "The sum of P(z ≤ i)·p²·n is at most 2/(1−ε) times its part from steps with p·n < ε(1+ε).",
		Method: AllAdversaries, Notes: "sampling-process.md", Theorem: "small_samples_carry_the_sum",
	}, mathematics, lightStepsPayForHeavyOnes(worstcase.PaperGrid))
}

func lightStepsPayForHeavyOnes(grid worstcase.Grid) trial.Func {
	return worstcase.Over(grid, "all/light ≤ 2/(1−ε)", worstcase.EveryAdversary, func(j *worstcase.Judge, p worstcase.Point) error {
		threshold := heavy(p, 1)
		all := func(c *game.Cell) outward.Interval { return c.P.Mul(c.X) }
		light := func(c *game.Cell) outward.Interval {
			switch {
			case c.X.Lo >= threshold.Hi:
				return outward.Exactly(0)
			case c.X.Hi < threshold.Lo:
				return all(c)
			}
			return outward.Interval{Hi: all(c).Hi} // rounding hides which side the step is on
		}
		return j.Worst(p, game.Objective{Gain: all, Per: light}, outward.Exactly(2).Div(p.Linear(0, 1).Complement()))
	})
}
