package properties

import (
	"fmt"
	"strings"

	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

// A Report is the result of a [Check].
type Report struct {
	// Verdict is a pass only if the whole plan, or the case to replay, has been run.
	Verdict lemma.Verdict `json:"verdict"`
	// Failures is never nil. It has at most one, unless the config says to keep going.
	Failures []Failure `json:"failures"`
	// Established says in sentences what a pass means and at what resolution, or
	// what is missing for one.
	Established []string `json:"established"`
	// LargestTested is the largest instance on which the law or the ratio was tested and
	// nothing failed. Of several algorithms, it is that of the one that got least far.
	LargestTested struct {
		// Memberships is the total size of its sets, or 0 if there was none.
		Memberships int `json:"memberships"`
	} `json:"largest_tested"`
	// Runs counts the solver's runs, those for shrinking included.
	Runs int `json:"runs"`
	// Seed is the config's.
	Seed uint64 `json:"seed"`
	// Alpha bounds the probability that a correct solver fails.
	Alpha float64 `json:"alpha"`
}

// A Failure is a property that does not hold, on the smallest instance found.
type Failure struct {
	// Property is its name in docs/reference/properties.md, such as "valid" or "exact-law".
	Property string `json:"property"`
	// Message says what is wrong, for people.
	Message string `json:"message"`
	// Elements is the number of the instance's elements.
	Elements int `json:"elements"`
	// Sets lists the elements of each set, with ids from 0.
	Sets [][]int32 `json:"sets"`
	// Costs has an exact decimal for each set, or nothing for unit costs.
	Costs []string `json:"costs,omitempty"`
	// Case is the file that replays the failure, if one was saved.
	Case string `json:"case"`
	// Expected says for people what the output should be, if there was one.
	Expected string `json:"expected,omitempty"`
	// Got says what it was instead.
	Got string `json:"got,omitempty"`
	// Hints name, for people, the mistakes that fit what was seen.
	Hints []string `json:"hints,omitempty"`

	// Algorithm is the request's.
	Algorithm spec.Algorithm `json:"algorithm,omitempty"`
	// Eps is the schedule's ε.
	Eps float64 `json:"eps,omitempty"`
	// B is the number of steps for which the schedule keeps each probability.
	B int `json:"b,omitempty"`
	// Seed is that of the first request, and fixes those of any others. It is 0 if the
	// coins were a table.
	Seed uint64 `json:"seed,omitempty"`
	// Runs is the number of runs that show the failure.
	Runs int `json:"runs,omitempty"`
	// Requests is the number of a [BatchSolver]'s calls that shared the runs, if more than one.
	Requests int `json:"requests,omitempty"`
	// Steps holds the coins of a single run, by round and item, if the solver follows coins.
	Steps [][]int32 `json:"steps,omitempty"`
}

// String describes the report for people.
func (r *Report) String() string {
	var b strings.Builder
	for _, failure := range r.Failures {
		fmt.Fprintln(&b, failure)
	}
	for _, sentence := range r.Established {
		fmt.Fprintln(&b, sentence)
	}
	fmt.Fprintf(&b, "%s after %d runs (seed %d)", r.Verdict, r.Runs, r.Seed)
	return b.String()
}

// String describes the failure for people. A large instance is abbreviated.
func (f Failure) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "property %q fails: %s", f.Property, f.Message)
	line := func(label, value string) {
		if value != "" {
			fmt.Fprintf(&b, "\n  %-9s %s", label, value)
		}
	}
	if f.Algorithm != "" {
		request := fmt.Sprintf("algorithm %s, eps %v, b %d, seed %d, runs %d", f.Algorithm, f.Eps, f.B, f.Seed, f.Runs)
		if f.Requests > 1 {
			request += fmt.Sprintf(" in all, over %d requests of which the first has this seed", f.Requests)
		}
		line("request", request)
	}
	line("elements", fmt.Sprint(f.Elements))
	line("sets", trial.Abbreviate(f.Sets, trial.IDs))
	if f.Costs != nil {
		line("costs", trial.Abbreviate(f.Costs, func(cost string) string { return cost }))
	}
	if len(f.Steps) == 1 && f.Algorithm != spec.Log { // only Algorithm 2 has rounds
		line("steps", trial.IDs(f.Steps[0]))
	} else if f.Steps != nil {
		line("steps", trial.Abbreviate(f.Steps, trial.IDs))
	}
	line("expected", f.Expected)
	line("got", f.Got)
	line("case", f.Case)
	for _, hint := range f.Hints {
		line("hint", hint)
	}
	return b.String()
}
