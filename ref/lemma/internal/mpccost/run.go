// Package mpccost is the harness for claims about the phases, rounds and space that
// package mpc counts.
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

// Delta is the δ of machines with N^δ words.
const Delta = 0.7

// A Meter is [mpc.Solver.Profile], or that with other options or coins.
type Meter func(mpc.Solver, context.Context, spec.Request) (spec.Result, mpc.Profile, error)

// A Run is one case as mpc ran it. Its solution and batches are the reference's.
type Run struct {
	Case
	mpc.Profile
	Request spec.Request
	trace   spec.Trace
}

// run solves a case. The solver's size of machine, if it has one, overrides the case's.
func run(t *trial.Trial, meter Meter, solver mpc.Solver, c Case, request spec.Request) (r Run, err error) {
	if solver.MachineWords == 0 {
		solver.MachineWords = c.Words
	}
	solver.Delta, solver.SamplingConstant, solver.Threads = Delta, c.Constant, 1
	if c.chain != nil {
		request.Coins = spec.TableCoins(c.chain)
	}
	r = Run{Case: c, Request: request}
	result, err := t.Solve(spec.SolverFunc(func(ctx context.Context, request spec.Request) (result spec.Result, err error) {
		result, r.Profile, err = meter(solver, ctx, request)
		return result, err
	}), request)
	if err != nil {
		return r, err
	}
	var reference spec.Solver = ref.Solver{}
	if r.estimates(c.Schedule.Round(c.In.MaxSetSize())) {
		reference = ref.Estimating{Constant: c.Constant}
	}
	want, err := reference.Solve(t.Ctx, request)
	if r.trace = want.Trace; err == nil {
		err = r.fault(invariant.DifferenceFromReference(result, want))
	}
	t.Premises++
	return r, err
}

// estimates reports whether q_j < 1.
func (r Run) estimates(j int) bool {
	return r.Request.Algorithm == spec.Log && trial.SamplesOfRound(r.In, r.Schedule, r.Constant, j).Rate() < 1
}

func (r Run) fault(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s, Δ = %d, f = %d: %w", trial.Describe(r.Request), r.In.MaxSetSize(), r.In.MaxFrequency(), err)
}

// RoundsJ returns the number of rounds j, which is 1 outside Algorithm 5.
func (r Run) RoundsJ() int {
	if r.Request.Algorithm != spec.Log {
		return 1
	}
	return r.Schedule.Round(r.In.MaxSetSize()) + 1
}

// TreeRounds returns T = 2⌈log_{S/18} M⌉. No wave on a tree takes longer, since
// every tree's fan-in is at least S/18, and no funnel does.
func (r Run) TreeRounds() int {
	return 2 * int(math.Ceil(math.Log(float64(r.Usage.Machines))/math.Log(float64(r.Usage.MachineWords/18))))
}

// LayoutRounds bounds the rounds that load and sort the input.
func (r Run) LayoutRounds() int {
	passes := max(1, int(math.Ceil(math.Log(float64(r.In.NumSets()))/math.Log(float64(r.Usage.MachineWords/8)))))
	return 3 + r.TreeRounds() + passes*(r.TreeRounds()+2)
}

// A Bound limits one count of a run.
type Bound struct {
	Formula string
	Of      func(Run) float64
}

// A gauge holds counts against their bounds, and keeps the largest share.
type gauge struct{ closest float64 }

func (g *gauge) within(unit string, count int, bound float64) error {
	if g.closest = max(g.closest, float64(count)/bound); float64(count) > bound {
		return fmt.Errorf("%d %s, above the bound %.0f", count, unit, math.Floor(bound))
	}
	return nil
}

func (g gauge) String() string { return fmt.Sprintf("%.0f%%", math.Ceil(100*g.closest)) }

// Limits bounds a run's rounds and space.
type Limits struct {
	Rounds, MachineWords Bound

	rounds, machine, total gauge
}

// provisioned bounds all machines' words. Each side has a machine for at most
// every (S−55)/24 memberships, and the relays add a twenty-fifth.
var provisioned = Bound{"64·m + 8·S", func(r Run) float64 { return float64(64*r.In.NumMemberships() + 8*r.Usage.MachineWords) }}

func (l *Limits) examine(r Run) error {
	u := r.Usage
	if u.PeakMachineWords > u.MachineWords || u.PeakTotalWords > u.ProvisionedWords || u.ProvisionedWords != int64(u.Machines)*int64(u.MachineWords) {
		return r.fault(fmt.Errorf("the machines hold more than they have: %+v", u))
	}
	return r.fault(errors.Join(
		l.rounds.within("rounds", u.Rounds, l.Rounds.Of(r)),
		l.machine.within("words on one machine", u.MachineWords, l.MachineWords.Of(r)),
		l.total.within("words in total", int(u.ProvisionedWords), provisioned.Of(r)),
	))
}

func (l *Limits) summary(runs []Run) string {
	delta, f := 0, 0
	for _, r := range runs {
		delta, f = max(delta, r.In.MaxSetSize()), max(f, r.In.MaxFrequency())
	}
	return fmt.Sprintf("In %d runs, with Δ up to %d and f up to %d, the solution was the reference's. "+
		"Rounds came to at most %s of %s. A machine had at most %s words, and all machines %s of %s.",
		len(runs), delta, f, l.rounds, l.Rounds.Formula, l.MachineWords.Formula, l.total, provisioned.Formula)
}

// sampled returns an error unless some set was taken in a round with q_j < 1.
func sampled(runs []Run) error {
	for _, r := range runs {
		if len(r.trace) > 0 && r.estimates(r.trace[0].Round) {
			return nil
		}
	}
	return trial.Undecided("no set was taken in a round with q_j < 1")
}
