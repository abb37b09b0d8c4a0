package lemma

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// mpcSeed fixes the coins. A fitted bound has no proved chance of failing that
// could be charged to the false-alarm budget, so its verdict must not be random.
const mpcSeed = 1

// An mpcMeter is [mpc.Solver.Measure], or a broken one.
type mpcMeter func(mpc.Solver, context.Context, spec.Request) (spec.Result, mpc.Usage, error)

// An mpcSweep is one check of a claim.
type mpcSweep struct {
	*trial
	claim mpcClaim
	meter mpcMeter
	coins spec.Coins
	// The largest shares of the three bounds.
	rounds, machine, total float64
	sampledBatches         int
}

// check returns the check of the claim, as counted by meter.
func (claim mpcClaim) check(meter mpcMeter) trialFunc {
	return func(t *trial) error {
		return (&mpcSweep{trial: t, claim: claim, meter: meter, coins: spec.SeededCoins(mpcSeed)}).sweep()
	}
}

// shares runs the claim's cases on other coins, and returns the largest share of
// each of its bounds.
func (claim mpcClaim) shares(ctx context.Context, coins spec.Coins) (rounds, machine, total float64, err error) {
	s := mpcSweep{trial: &trial{ctx: ctx}, claim: claim, meter: mpc.Solver.Measure, coins: coins}
	for _, c := range claim.cases() {
		_, failure := s.examine(c)
		err = errors.Join(err, failure)
	}
	return s.rounds, s.machine, s.total, err
}

func (s *mpcSweep) sweep() error {
	s.Claimed = s.claim.claimed
	cases, plot := s.claim.cases(), s.emptyPlot()
	for _, c := range cases {
		usage, err := s.examine(c)
		if err == nil && c.plotted {
			err = s.addPoints(plot, c, usage)
		}
		if err != nil {
			return err
		}
	}
	if s.claim.algorithm == spec.Log && s.sampledBatches == 0 {
		return undecided("no set was taken in a round with q_j < 1")
	}
	s.Plots, s.Detail = []curvePlot{plot}, s.summary(cases)
	return nil
}

func (s *mpcSweep) measure(c mpcCase, noCompression bool) (result spec.Result, usage mpc.Usage, err error) {
	solver := mpc.Solver{Regime: s.claim.regime, Delta: mpcDelta, SamplingConstant: c.constant, NoCompression: noCompression, Threads: 1}
	if s.claim.regime == mpc.NearLinear {
		solver.MachineWords = s.claim.machineWords(c) // the default is larger, as it does not know f
	}
	result, err = s.solve(spec.SolverFunc(func(ctx context.Context, r spec.Request) (result spec.Result, err error) {
		result, usage, err = s.meter(solver, ctx, r)
		return result, err
	}), s.requestFor(c))
	return result, usage, err
}

func (s *mpcSweep) requestFor(c mpcCase) spec.Request {
	return spec.Request{Instance: c.in, Algorithm: s.claim.algorithm, Schedule: c.schedule, Coins: s.coins, Trace: true}
}

// examine holds one run against the bounds and the reference.
func (s *mpcSweep) examine(c mpcCase) (mpc.Usage, error) {
	result, usage, err := s.measure(c, false)
	if err != nil {
		return usage, err
	}
	s.Premises++
	if err = s.withinBounds(c, usage); err == nil {
		err = s.sameAsReference(c, result)
	}
	if err != nil {
		return usage, fmt.Errorf("%s, Δ = %d, f = %d: %w", describe(s.requestFor(c)), c.in.MaxSetSize(), c.in.MaxFrequency(), err)
	}
	return usage, nil
}

func (s *mpcSweep) withinBounds(c mpcCase, usage mpc.Usage) error {
	// A run must at least load and answer, and hold its input, so a dead counter fails.
	m := float64(c.in.NumMemberships())
	err := errors.Join(
		mpcWithin("rounds", float64(usage.Rounds), 2, s.claim.rounds.on(c), &s.rounds),
		mpcWithin("words on one machine", float64(usage.PeakMachineWords), m/float64(usage.Machines), float64(s.claim.machineWords(c)), &s.machine),
		mpcWithin("words in total", float64(usage.PeakTotalWords), m, float64(s.claim.totalWords*costSize(c.in)), &s.total),
	)
	s.Measured = mpcPercent(s.rounds) + " of bound"
	if s.claim.ofRoom {
		s.Measured = mpcPercent(s.machine) + " of bound"
	}
	return err
}

func mpcWithin(unit string, count, least, bound float64, closest *float64) error {
	*closest = max(*closest, count/bound)
	switch {
	case count > bound:
		return fmt.Errorf("%.0f %s, above the bound %.0f", count, unit, math.Floor(bound))
	case count < least:
		return fmt.Errorf("%.0f %s are counted, but no run takes fewer than %.0f", count, unit, math.Ceil(least))
	}
	return nil
}

func mpcPercent(share float64) string { return fmt.Sprintf("%.0f%%", math.Ceil(100*share)) }

func (s *mpcSweep) sameAsReference(c mpcCase, result spec.Result) error {
	var reference spec.Solver = ref.Solver{}
	if s.claim.algorithm == spec.Log {
		reference = ref.Estimating{Constant: c.constant}
	}
	want, err := reference.Solve(s.ctx, s.requestFor(c))
	if err != nil {
		return err
	}
	if err := differenceFromReference(result, want); err != nil {
		return err
	}
	if s.claim.algorithm == spec.Log {
		s.sampledBatches += c.sampledBatches(want.Trace)
	}
	return nil
}

// emptyPlot has three series: the count, its bound, and the count without the
// idea that the statement is about.
func (s *mpcSweep) emptyPlot() curvePlot {
	title, unit, with, without := "Rounds of "+string(s.claim.algorithm), "rounds", "compressed", "without compression"
	if s.claim.ofRoom {
		title, unit, with, without = "The fullest machine", "words", "sampled", "all memberships"
	}
	return curvePlot{
		Title: fmt.Sprintf("%s (f = 2, δ = %v)", title, mpcDelta), XLabel: "Δ", YLabel: unit, LogX: true, LogY: true,
		Series: []curveSeries{{Name: with}, {Name: with + ", bound", Bound: true}, {Name: without}},
	}
}

func (s *mpcSweep) addPoints(plot curvePlot, c mpcCase, usage mpc.Usage) error {
	points := []float64{float64(usage.PeakMachineWords), float64(s.claim.machineWords(c)), float64(c.in.NumMemberships())}
	if !s.claim.ofRoom {
		_, stepwise, err := s.measure(c, true)
		if err != nil {
			return err
		}
		points = []float64{float64(usage.Rounds), s.claim.rounds.on(c), float64(stepwise.Rounds)}
	}
	for i, y := range points {
		plot.Series[i].add(float64(c.in.MaxSetSize()), y)
	}
	return nil
}

func (s *mpcSweep) summary(cases []mpcCase) string {
	delta, f := 0, 0
	for _, c := range cases {
		delta, f = max(delta, c.in.MaxSetSize()), max(f, c.in.MaxFrequency())
	}
	room, sampling := fmt.Sprintf("N^%v", mpcDelta), ""
	if s.claim.regime == mpc.NearLinear {
		room += " + 4|S| + min(m, 2|S|(k+1)(1+ε)²·c·ln n/ε²)"
	}
	if s.claim.algorithm == spec.Log {
		sampling = fmt.Sprintf(" %d batches came from rounds with q_j < 1, at c = %v.", s.sampledBatches, cases[len(cases)-1].constant)
	}
	return fmt.Sprintf("In %d runs with fixed coins, Δ up to %d and f up to %d, the solution was the reference's. "+
		"Rounds came to at most %s of %s; one machine to %s of %s words; all machines to %s of %d·N.%s "+
		"The shapes and the machine's size are the paper's; the constants for rounds and total space are fitted. Finite sizes cannot confirm an asymptotic bound.",
		len(cases), delta, f, mpcPercent(s.rounds), s.claim.rounds.formula, mpcPercent(s.machine), room, mpcPercent(s.total), s.claim.totalWords, sampling)
}
