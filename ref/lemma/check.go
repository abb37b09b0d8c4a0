// Package lemma turns the statements of the paper into named checks, and runs
// them against a solver.
//
// Each check names its [Method], counts how often its premise held, and is
// inconclusive if that was never. All checks of one [Run] share one false-alarm budget.
//
// The source follows the paper: the claims of Lemma 4.3 are in 4.3_batches.go,
// and so on. Each claim calls the harness that runs it, from a package under internal.
package lemma

import (
	"cmp"
	"fmt"
	"path"
	"runtime"
	"slices"

	"github.com/setcover/setcover/internal/judge/paper"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// A Verdict is the result of a check, or of all checks.
type Verdict string

// The verdicts.
const (
	// Pass says that the claim was established, as far as the check's method
	// can; not merely that nothing was found.
	Pass Verdict = "pass"
	// Fail says that the claim was refuted, or that the solver gave no valid answer.
	Fail Verdict = "fail"
	// Inconclusive says that the premise never held, that the solver lacks what
	// the check needs, or that the evidence decided nothing.
	Inconclusive Verdict = "inconclusive"
)

// A Method is the way in which a check gets its verdict.
type Method string

// The methods, strongest first.
const (
	// AllAdversaries bounds the worst case over every adversary, with no rounding error in its favour.
	AllAdversaries Method = "exact, all adversaries"
	// AllCoins sums over every outcome of the coins, in exact arithmetic or rounded outward.
	AllCoins Method = "exact, all coins"
	// EveryRun checks a fact that must hold in each run.
	EveryRun Method = "invariant"
	// AlmostEveryRun checks a fact whose small chance of failing is charged to the false-alarm budget.
	AlmostEveryRun Method = "invariant, whp"
	// Statistical tests an expectation or a probability on independent runs.
	Statistical Method = "statistical"
	// Counted compares counted work, depth, rounds or space with a bound that has stated constants.
	Counted Method = "counted"
)

// A Basis says what stands behind the bound that a check tests.
type Basis string

// The bases.
const (
	// Derived is a theorem: of the paper, or of proofs-notes.
	Derived Basis = "theorem"
	// Cited rests on a result that the paper cites and does not prove.
	Cited Basis = "cited"
	// Regression is fitted to this program, and says nothing of the paper.
	Regression Basis = "regression"
)

// A Check describes one executable statement.
type Check struct {
	// Name says what is claimed, and is unique.
	Name string `json:"name"`
	// Statement is the paper's number, such as "3.2", and empty for an unnumbered one.
	Statement string `json:"statement"`
	Part      string `json:"part,omitempty"` // such as "a"
	Says      string `json:"says"`           // the claim in one sentence
	Method    Method `json:"method"`         // how the verdict is reached
	Notes     string `json:"notes"`          // its page in proofs-notes
	// Theorem, if set, is the statement in proofs-notes/coq that proves the claim
	// for the mathematics. It says nothing of a solver.
	Theorem string `json:"theorem,omitempty"`
	// OnInstance says that the check can run on [Config.Instance].
	OnInstance bool `json:"on_instance"`
	// Basis says whether the bound is a theorem, is cited, or is only fitted.
	Basis Basis `json:"basis"`
	// Source is the Go file and line of the claim, such as "ref/lemma/4.3_batches.go:16".
	Source string `json:"source"`
}

// Number returns the statement with its part, such as "4.3(a)".
func (c Check) Number() string {
	if c.Part == "" {
		return c.Statement
	}
	return c.Statement + "(" + c.Part + ")"
}

// A definition is a check with the code that runs it.
type definition struct {
	Check
	// backend names what is examined: one of the constants below, or for a check
	// that is tied to one implementation its package's name.
	backend string
	run     trial.Func
}

const (
	solverUnderTest = ""
	mathematics     = "none" // no implementation at all
)

// definitions is filled by define, from the file of each statement.
var definitions []definition

func define(check Check, backend string, run trial.Func) {
	_, file, line, _ := runtime.Caller(1)
	check.Basis, check.Source = cmp.Or(check.Basis, Derived), fmt.Sprintf("ref/lemma/%s:%d", path.Base(file), line)
	definitions = append(definitions, definition{check, backend, run})
	slices.SortFunc(definitions, func(a, b definition) int {
		return cmp.Or(cmp.Compare(paper.Place(a.Statement, a.Name), paper.Place(b.Statement, b.Name)), cmp.Compare(a.Part, b.Part), cmp.Compare(a.Name, b.Name))
	})
}

// Checks returns the checks with the given names or numbers, as in
// [Config.Names], in the paper's order. With no names it returns them all.
func Checks(names ...string) ([]Check, error) {
	selected, err := Config{Names: names}.selection()
	var checks []Check
	for _, d := range selected {
		checks = append(checks, d.Check)
	}
	return checks, err
}
