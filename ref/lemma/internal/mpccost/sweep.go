package mpccost

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// Seed fixes the coins. A fitted bound has no proved chance of failing that
// could be charged to the false-alarm budget, so its verdict must not be random.
const Seed = 1

// A Meter is [mpc.Solver.Measure], or a broken one.
type Meter func(mpc.Solver, context.Context, spec.Request) (spec.Result, mpc.Usage, error)

// A sweep is one check of a claim.
type sweep struct {
	*trial.Trial
	claim Claim
	meter Meter
	coins spec.Coins
	// The largest shares of the three bounds.
	rounds, machine, total float64
	sampledBatches         int
}

// Check returns the check of the claim, as counted by meter.
func (claim Claim) Check(meter Meter) trial.Func {
	return func(t *trial.Trial) error {
		return (&sweep{Trial: t, claim: claim, meter: meter, coins: spec.SeededCoins(Seed)}).sweep()
	}
}

// Shares runs the claim's cases on other coins, and returns the largest share of
// each of its bounds.
func (claim Claim) Shares(ctx context.Context, coins spec.Coins) (rounds, machine, total float64, err error) {
	s := sweep{Trial: &trial.Trial{Ctx: ctx}, claim: claim, meter: mpc.Solver.Measure, coins: coins}
	for _, c := range claim.Cases() {
		_, failure := s.examine(c)
		err = errors.Join(err, failure)
	}
	return s.rounds, s.machine, s.total, err
}

func (s *sweep) sweep() error {
	s.Claimed = s.claim.Claimed
	cases, plot := s.claim.Cases(), s.emptyPlot()
	for _, c := range cases {
		usage, err := s.examine(c)
		if err == nil && c.plotted {
			err = s.addPoints(plot, c, usage)
		}
		if err != nil {
			return err
		}
	}
	if s.claim.Algorithm == spec.Log && s.sampledBatches == 0 {
		return trial.Undecided("no set was taken in a round with q_j < 1")
	}
	s.Plots, s.Detail = []trial.Plot{plot}, s.summary(cases)
	return nil
}

func (s *sweep) measure(c Case, noCompression bool) (result spec.Result, usage mpc.Usage, err error) {
	solver := mpc.Solver{Regime: s.claim.Regime, Delta: Delta, SamplingConstant: c.Constant, NoCompression: noCompression, Threads: 1}
	if s.claim.Regime == mpc.NearLinear {
		solver.MachineWords = s.claim.MachineWords.Of(c) // the default is larger, as it does not know f
	}
	result, err = s.Solve(spec.SolverFunc(func(ctx context.Context, r spec.Request) (result spec.Result, err error) {
		result, usage, err = s.meter(solver, ctx, r)
		return result, err
	}), s.requestFor(c))
	return result, usage, err
}

func (s *sweep) requestFor(c Case) spec.Request {
	return spec.Request{Instance: c.In, Algorithm: s.claim.Algorithm, Schedule: c.Schedule, Coins: s.coins, Trace: true}
}

// examine holds one run against the bounds and the reference.
func (s *sweep) examine(c Case) (mpc.Usage, error) {
	result, usage, err := s.measure(c, false)
	if err != nil {
		return usage, err
	}
	s.Premises++
	if err = s.withinBounds(c, usage); err == nil {
		err = s.sameAsReference(c, result)
	}
	if err != nil {
		return usage, fmt.Errorf("%s, Δ = %d, f = %d: %w", trial.Describe(s.requestFor(c)), c.In.MaxSetSize(), c.In.MaxFrequency(), err)
	}
	return usage, nil
}

func (s *sweep) withinBounds(c Case, usage mpc.Usage) error {
	// A run must at least load and answer, and hold its input, so a dead counter fails.
	m := float64(c.In.NumMemberships())
	err := errors.Join(
		within("rounds", float64(usage.Rounds), 2, s.claim.Rounds.on(c), &s.rounds),
		within("words on one machine", float64(usage.PeakMachineWords), m/float64(usage.Machines), float64(s.claim.MachineWords.Of(c)), &s.machine),
		within("words in total", float64(usage.PeakTotalWords), m, float64(s.claim.TotalWords*trial.InputSize(c.In)), &s.total),
	)
	s.Measured = percent(s.rounds) + " of bound"
	if s.claim.OfRoom {
		s.Measured = percent(s.machine) + " of bound"
	}
	return err
}

func within(unit string, count, least, bound float64, closest *float64) error {
	*closest = max(*closest, count/bound)
	switch {
	case count > bound:
		return fmt.Errorf("%.0f %s, above the bound %.0f", count, unit, math.Floor(bound))
	case count < least:
		return fmt.Errorf("%.0f %s are counted, but no run takes fewer than %.0f", count, unit, math.Ceil(least))
	}
	return nil
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", math.Ceil(100*share)) }

func (s *sweep) sameAsReference(c Case, result spec.Result) error {
	var reference spec.Solver = ref.Solver{}
	if s.claim.Algorithm == spec.Log {
		reference = ref.Estimating{Constant: c.Constant}
	}
	want, err := reference.Solve(s.Ctx, s.requestFor(c))
	if err != nil {
		return err
	}
	if err := invariant.DifferenceFromReference(result, want); err != nil {
		return err
	}
	if s.claim.Algorithm == spec.Log {
		s.sampledBatches += c.sampledBatches(want.Trace)
	}
	return nil
}

// emptyPlot has three series: the count, its bound, and the count without the
// idea that the statement is about.
func (s *sweep) emptyPlot() trial.Plot {
	title, unit, with, without := "Rounds of "+string(s.claim.Algorithm), "rounds", "compressed", "without compression"
	if s.claim.OfRoom {
		title, unit, with, without = "The fullest machine", "words", "sampled", "all memberships"
	}
	return trial.Plot{
		Title: fmt.Sprintf("%s (f = 2, δ = %v)", title, Delta), XLabel: "Δ", YLabel: unit, LogX: true, LogY: true,
		Series: []trial.Series{{Name: with}, {Name: with + ", bound", Bound: true}, {Name: without}},
	}
}

func (s *sweep) addPoints(plot trial.Plot, c Case, usage mpc.Usage) error {
	points := []float64{float64(usage.PeakMachineWords), float64(s.claim.MachineWords.Of(c)), float64(c.In.NumMemberships())}
	if !s.claim.OfRoom {
		_, stepwise, err := s.measure(c, true)
		if err != nil {
			return err
		}
		points = []float64{float64(usage.Rounds), s.claim.Rounds.on(c), float64(stepwise.Rounds)}
	}
	for i, y := range points {
		plot.Series[i].Add(float64(c.In.MaxSetSize()), y)
	}
	return nil
}

func (s *sweep) summary(cases []Case) string {
	delta, f := 0, 0
	for _, c := range cases {
		delta, f = max(delta, c.In.MaxSetSize()), max(f, c.In.MaxFrequency())
	}
	sampling := ""
	if s.claim.Algorithm == spec.Log {
		sampling = fmt.Sprintf(" %d batches came from rounds with q_j < 1, at c = %v.", s.sampledBatches, cases[len(cases)-1].Constant)
	}
	return fmt.Sprintf("In %d runs with fixed coins, Δ up to %d and f up to %d, the solution was the reference's. "+
		"Rounds came to at most %s of %s; one machine to %s of %s words; all machines to %s of %d·N.%s %s",
		len(cases), delta, f, percent(s.rounds), s.claim.Rounds.Formula, percent(s.machine), s.claim.MachineWords.Formula, percent(s.total), s.claim.TotalWords, sampling, s.claim.Caveat)
}
