package lemma

import (
	"fmt"
	"math"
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

// sspPaperGrid has the paper's schedule at four values of ε.
func sspPaperGrid() []sspPoint { return sspGridOf(spec.PaperSchedule) }

// sspBothGrids adds the fast schedule.
func sspBothGrids() []sspPoint { return append(sspPaperGrid(), sspGridOf(spec.FastSchedule)...) }

// sspEverySize reaches the largest size that an instance can have.
func sspEverySize() []sspPoint {
	points := sspBothGrids()
	for i := range points {
		points[i].n = math.MaxInt32 - 1
	}
	return points
}

// sspOver returns the check that examines each point, and so establishes what.
func sspOver(grid sspGrid, claimed, what string, examine func(*sspJudge, sspPoint) error) trialFunc {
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

// sspEveryone is what a check establishes if it covers every adversary.
const sspEveryone = "Bounded over every adversary with outward rounding"
