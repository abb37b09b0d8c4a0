package ssp

import (
	"context"
	"fmt"

	"github.com/setcover/setcover/ref/internal/game"
)

// A Quantity is something that an adversary tries to make large.
type Quantity string

// The quantities that the sampling lemmas bound.
const (
	// Mean is E|R_z|, at most 1 + 4ε by Lemma 3.2.
	Mean Quantity = "mean"
	// NotAlone is P(|R_z| > 1 given a ∈ R_z), at most 6ε by Lemma 3.4. In the
	// adversary that [Process.Worst] returns, a is item 0.
	NotAlone Quantity = "not_alone"
	// MeanGivenStop is E|R_z| / P(z ≥ 0), at most 1 + 2ε for every b.
	MeanGivenStop Quantity = "mean_given_stop"
	// CrowdGivenStop is E[|R_z|; |R_z| > 1] / P(z ≥ 0), at most 2ε for every b.
	CrowdGivenStop Quantity = "crowd_given_stop"
)

var objectives = map[Quantity]game.Objective{
	Mean: game.Mean, NotAlone: game.NotAlone, MeanGivenStop: game.MeanGivenStop, CrowdGivenStop: game.CrowdGivenStop,
}

// A WorstCase encloses the largest value of a [Quantity]. Both ends allow for
// all rounding, so they are bounds and not estimates.
type WorstCase struct {
	// No adversary exceeds Upper, and Adversary reaches at least Lower.
	Lower, Upper float64
	// Adversary is a fixed one, which by Observation 5.1 is as good as any.
	Adversary Plan
}

// Worst maximises a quantity over all adversaries, adaptive and random ones
// included, by a dynamic program over step and size. It takes time O(n·k).
func (p *Process) Worst(ctx context.Context, quantity Quantity) (WorstCase, error) {
	if p == nil || p.schedule == nil {
		return WorstCase{}, errNoSchedule
	}
	objective, known := objectives[quantity]
	if !known {
		return WorstCase{}, fmt.Errorf("there is no quantity %q", quantity)
	}
	solution, err := game.Game{Schedule: p.schedule, N: p.n, K: p.k, Tolerance: 1e-9}.Solve(ctx, objective)
	if err != nil {
		return WorstCase{}, err
	}
	worst := WorstCase{Lower: solution.Value.Lo, Upper: solution.Value.Hi, Adversary: Plan{}}
	for _, move := range solution.Moves[1:] {
		worst.Adversary = append(worst.Adversary, Move(move))
	}
	return worst, nil
}
