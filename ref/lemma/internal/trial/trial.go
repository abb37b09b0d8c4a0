// Package trial is one run of one check: its solver, coins and share of the
// false-alarm budget, and what it found. Every harness builds on it.
package trial

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/setcover/setcover/spec"
)

// A Trial is one run of one check.
type Trial struct {
	Run      Func
	Ctx      context.Context
	Solver   spec.Solver
	Instance *spec.Instance // the user's, or nil
	// Alpha is the check's share of the false-alarm budget. A check that makes
	// several tests divides it among them.
	Alpha  float64
	Random *rand.Rand
	Shared *Memo

	// The check fills in these, which become the fields of lemma.Row.
	Backend, Claimed, Measured, Detail string
	Premises                           int
	Plots                              []Plot
	Tables                             []Table

	// Conduct fills in these.
	Outcome Outcome
	Seconds float64
}

// A Func is the code of a check. It returns nil for a pass, an error that wraps
// ErrUndecided if it cannot tell, and otherwise the counterexample.
type Func func(*Trial) error

// An Outcome is how a trial ended.
type Outcome int

// The outcomes.
const (
	unfinished Outcome = iota
	Passed
	Failed
	Unsettled
)

// ErrUndecided marks the error of a check that can neither pass nor fail.
var ErrUndecided = errors.New("undecided")

// Undecided returns an error that wraps ErrUndecided.
func Undecided(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUndecided, fmt.Sprintf(format, args...))
}
