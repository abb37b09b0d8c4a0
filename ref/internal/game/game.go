// Package game finds the worst adversary of the set sampling process by dynamic
// programming, with all rounding outward.
//
// By Observation 5.1 an adversary is a falling sequence of sizes. The most that
// it can gain from step i on, holding n items, is
//
//	V_i(n) = gain_i(n) + (1−p_i)ⁿ · max over n′ ≤ n of V_{i−1}(n′),
//
// with V_i(0) = V_{−1}(n) = 0. A ratio of two expectations is at most λ for all
// adversaries exactly if V ≤ 0 for the gain "numerator − λ·denominator".
package game

import (
	"context"
	"errors"
	"math"
	"sort"

	"github.com/setcover/setcover/ref/internal/outward"
)

// A Schedule is what a game needs of a spec.Schedule. P must return the
// probability to the nearest float64.
type Schedule interface {
	K(n int) int
	P(i int) float64
}

// A Game is the process on N ≥ 1 items from step K down to 0.
type Game struct {
	Schedule Schedule // gives p_i for the steps K to 0
	N, K     int      // the items at the start, and the first step
	// AnyStart lets the adversary start with any size n ≤ N, at any step from
	// Schedule.K(n) to K. One solution then bounds all those processes.
	AnyStart bool
	// Tolerance is the relative width, above 0, to which a ratio is narrowed.
	Tolerance float64
}

// A Move says that the set has Size items from Step on.
type Move struct{ Step, Size int }

// A Solution encloses the worst value of an objective.
type Solution struct {
	// Value.Hi bounds every adversary, and Moves reaches at least Value.Lo.
	Value outward.Interval
	Moves []Move // the start, then each change of size
}

// Solve maximises the objective over all adversaries. It takes time and bits of
// memory in proportion to N·K.
func (g Game) Solve(ctx context.Context, o Objective) (Solution, error) {
	if o.Per != nil {
		return g.solveRatio(ctx, o)
	}
	upper, moves, err := g.sweep(ctx, func(c *Cell) float64 { return o.Gain(c).Hi })
	if err != nil {
		return Solution{}, err
	}
	return Solution{outward.Interval{Lo: g.Evaluate(o, moves).Lo, Hi: upper}, moves}, nil
}

// maxSweeps is far more than Dinkelbach's method needs; it converges superlinearly.
const maxSweeps = 64

// solveRatio is Dinkelbach's method. It tries a λ just above the best ratio
// known, and the sweep either proves λ or yields an adversary that beats it.
func (g Game) solveRatio(ctx context.Context, o Objective) (Solution, error) {
	best := Solution{Moves: []Move{{g.K, g.N}}}
	best.Value.Lo = g.Evaluate(o, best.Moves).Lo
	tolerance := g.Tolerance
	for range maxSweeps {
		lambda := best.Value.Lo + float64(tolerance*max(best.Value.Lo, 1e-4))
		upper, moves, err := g.sweep(ctx, func(c *Cell) float64 {
			return outward.Up(o.Gain(c).Hi - outward.Down(float64(lambda*o.Per(c).Lo)))
		})
		if err != nil {
			return Solution{}, err
		}
		reached := g.Evaluate(o, moves).Lo
		if reached > best.Value.Lo {
			best.Value.Lo, best.Moves = reached, moves
		}
		if upper <= 0 {
			best.Value.Hi = lambda
			return best, nil
		}
		if reached < lambda {
			tolerance *= 4 // only rounding kept V above 0
		}
	}
	return Solution{}, errors.New("the search for the worst ratio did not converge")
}

// Evaluate encloses the objective's value for one adversary.
func (g Game) Evaluate(o Objective, moves []Move) outward.Interval {
	var gain, per outward.Interval
	reach, size := outward.Exactly(1), 0
	for i := moves[0].Step; i >= 0; i-- {
		if len(moves) > 0 && moves[0].Step == i {
			size, moves = moves[0].Size, moves[1:]
		}
		if size == 0 {
			break
		}
		c := At(g.Schedule, i, size)
		gain = gain.Add(reach.Mul(o.Gain(&c)))
		if o.Per != nil {
			per = per.Add(reach.Mul(o.Per(&c)))
		}
		reach = reach.Mul(c.Miss)
	}
	if o.Per == nil {
		return gain
	}
	return gain.Div(per)
}

// sweep returns an upper bound on V at the best start, and the moves that the
// recurrence chose. gain must round up. Upper ends suffice throughout, because
// the maximum in the recurrence is never negative.
func (g Game) sweep(ctx context.Context, gain func(*Cell) float64) (float64, []Move, error) {
	gains, misses := make([]float64, g.N+1), make([]float64, g.N+1)
	ahead := make([]float64, g.N+1) // the maximum in the recurrence
	kept := newChoices(g.K+1, g.N+1)
	upper, start := math.Inf(-1), Move{}
	for i := 0; i <= g.K; i++ {
		if err := ctx.Err(); err != nil {
			return 0, nil, err
		}
		if i == 0 || g.Schedule.P(i) != g.Schedule.P(i-1) {
			Row(g.Schedule, i, g.N, func(n int, c *Cell) { gains[n], misses[n] = gain(c), c.Miss.Hi })
		}
		least, most := g.starts(i)
		best, row := 0.0, kept.row(i)
		for n := 1; n <= g.N; n++ {
			v := outward.Up(gains[n] + outward.Up(float64(misses[n]*ahead[n])))
			if v >= best {
				best = v
				row[n>>6] |= 1 << (n & 63)
			}
			ahead[n] = best
			if n <= most && n >= least && v >= upper {
				upper, start = v, Move{i, n}
			}
		}
	}
	return upper, kept.follow(start), nil
}

// starts returns the range of sizes with which the process may start at step i.
func (g Game) starts(i int) (least, most int) {
	switch {
	case g.AnyStart:
		return 1, Capacity(g.Schedule, i, g.N)
	case i == g.K:
		return g.N, g.N
	}
	return 1, 0
}

// Capacity returns the largest n ≤ most that may start at step i, or 0.
func Capacity(s Schedule, i, most int) int {
	return sort.Search(most, func(below int) bool { return s.K(below+1) > i })
}

// choices has a bit for each step and size: whether no smaller size is better.
type choices struct {
	bits  []uint64
	width int
}

func newChoices(steps, sizes int) choices {
	width := (sizes + 63) / 64
	return choices{make([]uint64, steps*width), width}
}

func (c choices) row(i int) []uint64 { return c.bits[i*c.width : (i+1)*c.width] }

func (c choices) follow(start Move) []Move {
	moves, n := []Move{start}, start.Size
	for i := start.Step - 1; i >= 0; i-- {
		for n > 0 && c.row(i)[n>>6]>>(n&63)&1 == 0 {
			n--
		}
		if n != moves[len(moves)-1].Size {
			moves = append(moves, Move{i, n})
		}
	}
	return moves
}
