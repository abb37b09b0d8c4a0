// Package trial is one run of one check: its solver, coins and share of the
// false-alarm budget, and what it found. Every harness builds on it.
package trial

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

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
	Backend, Claimed, Detail string
	Premises                 int
	Plots                    []Plot
	Tables                   []Table

	Closest Closest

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

// Closest is the measurement that came nearest to its bound, or went furthest beyond.
type Closest struct {
	Seen   bool    // false for a claim that has no bound, such as an equality
	Share  float64 // of the bound: above 1 is beyond it
	Values string  // the two numbers, if they say more than the share
}

// See notes a value that is claimed to be at most the bound.
func (t *Trial) See(value, bound float64) {
	if value > t.Closest.Share*bound || !t.Closest.Seen && bound > 0 {
		t.SeeShare(value/bound, fmt.Sprintf("%.4g against at most %.4g", value, bound))
	}
}

// SeeShare notes how much of its bound a measurement used.
func (t *Trial) SeeShare(share float64, values string) {
	if share > t.Closest.Share || !t.Closest.Seen {
		t.Closest = Closest{true, share, values}
	}
}

// Together returns the check that has several parts, which share its budget. The
// premise of each must hold.
func Together(parts ...Func) Func {
	return func(t *Trial) error {
		var details []string
		var premises int
		t.Alpha /= float64(len(parts))
		for _, part := range parts {
			t.Premises = 0
			if err := part(t); err != nil || t.Premises == 0 {
				return err
			}
			details, premises = append(details, t.Detail), premises+t.Premises
		}
		t.Premises = premises
		t.Detail = strings.Join(details, " ")
		return nil
	}
}
