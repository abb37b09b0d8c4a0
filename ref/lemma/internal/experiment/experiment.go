// Package experiment is the harness for claims about a mean or a probability. It
// makes independent runs until a sequential test decides.
package experiment

import (
	"fmt"
	"math"
	"strings"

	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
)

// An experiment tests claims about the means of quantities that one run yields.
// A run gives each quantity one observation, so nothing is assumed about how
// the parts of a run depend on each other.
type experiment struct {
	on         string // the instance and schedule
	quantities []quantity
	maxRuns    int
	// observe makes a run with fresh coins, and writes one value a quantity.
	observe func(values []float64) error
}

type quantity struct {
	name string
	stats.Claim
	// capped says that values above High count as High. That keeps a true upper
	// bound true, but a pass then speaks of the capped mean only.
	capped bool
}

// enoughRuns is several times what a correct solver needs in any built-in experiment.
const enoughRuns = 20_000

// A finding is a quantity with its test.
type finding struct {
	quantity
	*stats.Test
}

// decide runs each experiment until all its claims are established, one is
// refuted, or its runs are spent. The claims share the trial's budget equally.
func decide(t *trial.Trial, experiments ...experiment) error {
	claims := 0
	for _, e := range experiments {
		claims += len(e.quantities)
	}
	level := t.Alpha / float64(claims)
	var established, open []string
	for _, e := range experiments {
		f, err := pursue(t, e, level)
		if err != nil {
			return err
		}
		summary := fmt.Sprintf("%s, %s", e.on, f)
		if t.SeeShare(f.strain(), ""); f.Decision() == stats.Refuted {
			return fmt.Errorf("refuted at level %.1e: %s", level, summary)
		}
		if f.Decision() == stats.Established {
			established = append(established, summary)
		} else {
			open = append(open, summary)
		}
	}
	if len(open) > 0 {
		return trial.Undecided("neither established nor refuted at level %.1e: %s", level, strings.Join(open, "; "))
	}
	t.Detail = fmt.Sprintf("The runs confirm every bound that was tested (%d in all). For each, the chance of a wrong verdict is at most %.1e. The closest call in each experiment: %s.",
		claims, level, strings.Join(established, "; "))
	return nil
}

// pursue runs one experiment, and returns the finding that speaks for it.
func pursue(t *trial.Trial, e experiment, level float64) (finding, error) {
	const lookEvery = 8 // a look costs more than a small run
	findings, values := make([]finding, len(e.quantities)), make([]float64, len(e.quantities))
	for i, q := range e.quantities {
		findings[i] = finding{q, stats.NewTest(q.Claim, level)}
	}
	for run := 1; run <= e.maxRuns; run++ {
		if err := t.Ctx.Err(); err != nil {
			return finding{}, err
		}
		if err := e.observe(values); err != nil {
			return finding{}, err
		}
		for i, f := range findings {
			if f.capped {
				values[i] = min(values[i], f.High)
			}
			if !(f.Low <= values[i] && values[i] <= f.High) {
				return finding{}, fmt.Errorf("%s, %s is %v in run %d, outside %v to %v", e.on, f.name, values[i], run, f.Low, f.High)
			}
			f.Add(values[i])
		}
		if run%lookEvery == 0 && gravest(findings).Decision() != stats.Undecided {
			break
		}
	}
	return gravest(findings), nil
}

// gravest returns a refuted finding, else an undecided one, else the one with the least room.
func gravest(findings []finding) finding {
	gravity := [...]int{stats.Established: 0, stats.Undecided: 1, stats.Refuted: 2}
	var worst finding
	highest := -1
	for _, f := range findings {
		if g := gravity[f.Decision()]; g > highest || g == highest && f.strain() > worst.strain() {
			worst, highest = f, g
		}
	}
	return worst
}

// strain is the share of the claim's room that the measured mean takes up.
func (f finding) strain() float64 {
	switch {
	case f.Least == f.Most:
		return math.Abs(f.Mean()-f.Most) / f.Resolution
	case f.Most < f.High:
		return f.Mean() / (f.Most + f.Resolution)
	}
	return f.Least / f.Mean()
}

func (f finding) limit() (relation string, value float64) {
	switch {
	case f.Least == f.Most:
		return "exactly", f.Most
	case f.Most < f.High:
		return "at most", f.Most
	}
	return "at least", f.Least
}

func (f finding) String() string {
	relation, limit := f.limit()
	text := fmt.Sprintf("%s averages %.4g over %d runs, against %s %.4g", f.name, f.Mean(), f.Count(), relation, limit)
	if f.Resolution > 0 {
		text += fmt.Sprintf(" (resolution %.2g)", f.Resolution)
	}
	if f.capped {
		text += fmt.Sprintf(" (values capped at %.3g)", f.High)
	}
	return text
}
