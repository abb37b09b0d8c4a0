// Package worstcase is the harness for claims about the set sampling process and
// about binomial tails. It bounds the worst case, with no rounding in its favour.
package worstcase

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/internal/outward"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A Schedule is a spec.Schedule, or a broken one in a test.
type Schedule interface {
	game.Schedule
	Eps() float64
	ExactEps() *big.Rat
	B() int
	ExactP(i int) *big.Rat
}

// A Point stands for all processes on up to n items under one schedule.
type Point struct {
	Schedule
	N int
}

func (p Point) String() string { return fmt.Sprintf("ε = %v, b = %d", p.Eps(), p.B()) }

// Linear returns constant + slope·ε.
func (p Point) Linear(constant, slope float64) outward.Interval {
	return outward.Exactly(constant).Add(outward.Exactly(slope).Mul(outward.Around(p.Eps())))
}

// A Grid lists the points of a check. It is a function so that no schedule
// is built before a check runs.
type Grid func() []Point

func gridOf(schedule func(float64) (*spec.Schedule, error)) []Point {
	return []Point{
		{must.Get(schedule(0.05)), 1000}, {must.Get(schedule(0.1)), 10_000}, {must.Get(schedule(0.25)), 10_000}, {must.Get(schedule(0.5)), 10_000},
	}
}

// PaperGrid has the paper's schedule at four values of ε.
func PaperGrid() []Point { return gridOf(spec.PaperSchedule) }

// BothGrids adds the fast schedule.
func BothGrids() []Point { return append(PaperGrid(), gridOf(spec.FastSchedule)...) }

// EverySize reaches the largest size that an instance can have.
func EverySize() []Point {
	points := BothGrids()
	for i := range points {
		points[i].N = math.MaxInt32 - 1
	}
	return points
}

// Over returns the check that examines each point, and so establishes what.
func Over(grid Grid, claimed, what string, examine func(*Judge, Point) error) trial.Func {
	return func(t *trial.Trial) error {
		t.Claimed = claimed
		judge := &Judge{Trial: t}
		var covered []string
		for _, point := range grid() {
			if err := t.Ctx.Err(); err != nil {
				return err
			}
			if err := examine(judge, point); err != nil {
				return fmt.Errorf("%v: %w", point, err)
			}
			covered = append(covered, fmt.Sprintf("(%v, %d, %d)", point.Eps(), point.B(), point.N))
		}
		t.Detail = fmt.Sprintf("%s, for every n up to N, at (ε, b, N) = %s.", what, strings.Join(covered, ", "))
		return nil
	}
}

// EveryAdversary is what a check establishes if it covers every adversary.
const EveryAdversary = "Bounded over every adversary with outward rounding"
