package lemma

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/spec"
)

// An sspSchedule is a spec.Schedule, or a broken one in a test.
type sspSchedule interface {
	game.Schedule
	Eps() float64
	ExactEps() *big.Rat
	B() int
	ExactP(i int) *big.Rat
}

// An sspPoint stands for all processes on up to n items under one schedule.
type sspPoint struct {
	sspSchedule
	n int
}

func (p sspPoint) String() string { return fmt.Sprintf("ε = %v, b = %d", p.Eps(), p.B()) }

// linear returns constant + slope·ε.
func (p sspPoint) linear(constant, slope float64) outward.Interval {
	return outward.Exactly(constant).Add(outward.Exactly(slope).Mul(outward.Around(p.Eps())))
}

// An sspGrid lists the points of a check. It is a function so that no schedule
// is built before a check runs.
type sspGrid func() []sspPoint

func sspGridOf(schedule func(float64) (*spec.Schedule, error)) []sspPoint {
	return []sspPoint{
		{must.Get(schedule(0.05)), 1000}, {must.Get(schedule(0.1)), 10_000}, {must.Get(schedule(0.25)), 10_000}, {must.Get(schedule(0.5)), 10_000},
	}
}

func sspPaperGrid() []sspPoint { return sspGridOf(spec.PaperSchedule) }

func sspBothGrids() []sspPoint { return append(sspPaperGrid(), sspGridOf(spec.FastSchedule)...) }

// sspOver returns the check that examines each point, and so establishes what.
func sspOver(grid sspGrid, claimed, what string, examine func(*sspJudge, sspPoint) error) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = claimed
		judge := &sspJudge{trial: t}
		var covered []string
		for _, point := range grid() {
			if err := t.ctx.Err(); err != nil {
				return err
			}
			if err := examine(judge, point); err != nil {
				return fmt.Errorf("%v: %w", point, err)
			}
			covered = append(covered, fmt.Sprintf("(%v, %d, %d)", point.Eps(), point.B(), point.n))
		}
		t.Detail = fmt.Sprintf("%s, for every n up to N, at (ε, b, N) = %s.", what, strings.Join(covered, ", "))
		return nil
	}
}

// An sspJudge compares values with their limits, and reports the closest as Measured.
type sspJudge struct {
	*trial
	closest float64 // the largest value/limit so far
}

// atMost returns nil only if the value is certainly within the limit, and a
// refutation only if it is certainly beyond.
func (j *sspJudge) atMost(value, limit outward.Interval, where func() string) error {
	if value.Hi <= limit.Lo {
		if value.Hi > j.closest*limit.Lo {
			j.closest, j.Measured = value.Hi/limit.Lo, fmt.Sprintf("%.4g ≤ %.4g", value.Hi, limit.Lo)
		}
		return nil
	}
	if value.Lo <= limit.Hi {
		j.Measured = fmt.Sprintf("%.4g ≈ %.4g", value.Hi, limit.Lo)
		return undecided("%s: a value from %v to %v is too close to the bound %v", where(), value.Lo, value.Hi, limit.Lo)
	}
	j.Measured = fmt.Sprintf("%.4g > %.4g", value.Lo, limit.Hi)
	return fmt.Errorf("%s: %.9g exceeds the bound %.9g", where(), value.Lo, limit.Hi)
}

// exactlyAtMost is atMost for fractions, which may be equal.
func (j *sspJudge) exactlyAtMost(value, limit *big.Rat, where func() string) error {
	v, _ := value.Float64()
	l, _ := limit.Float64()
	if value.Cmp(limit) <= 0 {
		return j.atMost(outward.Exactly(v), outward.Exactly(l), where)
	}
	j.Measured = fmt.Sprintf("%.4g > %.4g", v, l)
	return fmt.Errorf("%s: %.9g exceeds the bound %.9g", where(), v, l)
}

// worst bounds an objective over every adversary, from every size up to p.n and
// every first step that the size allows. Those starts are the premises.
func (j *sspJudge) worst(p sspPoint, objective game.Objective, limit outward.Interval) error {
	g := game.Game{Schedule: p, N: p.n, K: p.K(p.n), AnyStart: true, Tolerance: 1e-3}
	solution, err := g.Solve(j.ctx, objective)
	if err != nil {
		return err
	}
	for i := range g.K + 1 {
		j.Premises += game.Capacity(p, i, p.n)
	}
	return j.atMost(solution.Value, limit, func() string {
		return fmt.Sprintf("the adversary with {step size} = %v", solution.Moves)
	})
}
