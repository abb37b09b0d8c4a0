package lemma

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/setcover/setcover/spec"
)

// A trial is one run of one check.
type trial struct {
	run      trialFunc
	ctx      context.Context
	solver   spec.Solver
	instance *spec.Instance // the user's, or nil
	// alpha is the check's share of the false-alarm budget. A check that makes
	// several tests divides it among them.
	alpha  float64
	random *rand.Rand
	shared *memo

	// The check fills in these, which become the fields of lemma.Row.
	Backend, Claimed, Measured, Detail string
	Premises                           int
	Plots                              []curvePlot

	// conduct fills in these.
	Outcome outcome
	Seconds float64
}

// A trialFunc is the code of a check. It returns nil for a pass, an error that wraps
// errUndecided if it cannot tell, and otherwise the counterexample.
type trialFunc func(*trial) error

// An outcome is how a trial ended.
type outcome int

// The outcomes.
const (
	unfinished outcome = iota
	passed
	failed
	unsettled
)

// errUndecided marks the error of a check that can neither pass nor fail.
var errUndecided = errors.New("undecided")

// undecided returns an error that wraps errUndecided.
func undecided(format string, args ...any) error {
	return fmt.Errorf("%w: %s", errUndecided, fmt.Sprintf(format, args...))
}
