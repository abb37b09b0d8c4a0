package worstcase

import (
	"fmt"
	"math/big"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// A Judge compares values with their limits.
type Judge struct{ *trial.Trial }

// atMost returns nil only if the value is certainly within the limit, and a
// refutation only if it is certainly beyond.
func (j *Judge) atMost(value, limit outward.Interval, where func() string) error {
	if j.See(value.Hi, limit.Lo); value.Hi <= limit.Lo {
		return nil
	}
	if value.Lo <= limit.Hi {
		return trial.Undecided("%s: a value from %v to %v is too close to the bound %v", where(), value.Lo, value.Hi, limit.Lo)
	}
	return fmt.Errorf("%s: %.9g exceeds the bound %.9g", where(), value.Lo, limit.Hi)
}

// exactlyAtMost is atMost for fractions, which may be equal.
func (j *Judge) exactlyAtMost(value, limit *big.Rat, where func() string) error {
	v, _ := value.Float64()
	l, _ := limit.Float64()
	if value.Cmp(limit) <= 0 {
		return j.atMost(outward.Exactly(v), outward.Exactly(l), where)
	}
	j.See(v, l)
	return fmt.Errorf("%s: %.9g exceeds the bound %.9g", where(), v, l)
}

// Worst bounds an objective over every adversary, from every size up to p.n and
// every first step that the size allows. Those starts are the premises.
func (j *Judge) Worst(p Point, objective game.Objective, limit outward.Interval) error {
	g := game.Game{Schedule: p, N: p.N, K: p.K(p.N), AnyStart: true, Tolerance: 1e-3}
	solution, err := g.Solve(j.Ctx, objective)
	if err != nil {
		return err
	}
	for i := range g.K + 1 {
		j.Premises += game.Capacity(p, i, p.N)
	}
	return j.atMost(solution.Value, limit, func() string {
		return fmt.Sprintf("the adversary with {step size} = %v", solution.Moves)
	})
}
