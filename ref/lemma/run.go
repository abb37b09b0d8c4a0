package lemma

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/internal/judge/paper"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// minAlpha keeps each test's share of the budget from underflowing to 0.
const minAlpha = 1e-300

// Config configures a [Run]. The zero value runs every check on package pram.
type Config struct {
	// Solver is the implementation under test; nil means package pram's. It is
	// called from several goroutines. A check fails if it panics, and is
	// inconclusive if it lacks what the check needs, such as a trace.
	Solver spec.Solver
	// Backend is Solver's name in the report, by default "solver". It selects
	// nothing. Rows with another name there do not examine Solver.
	Backend string
	// Names selects checks by name or by number, such as "4.3", "4.3(a)" or "Lemma 4.3".
	// With none, all checks run.
	Names []string
	// Instance, if set, replaces the built-in instances, and only the checks that
	// can use it are run.
	Instance *spec.Instance
	// Seed fixes the instances and the coins, and so the report but for its times.
	Seed uint64
	// Alpha is the false-alarm budget of the whole run, from 10⁻³⁰⁰ to below 1;
	// 0 means 10⁻⁶.
	Alpha float64
	// Progress, if set, is called at the start and after each check, one call at a time.
	Progress func(done, total int)
}

// Run runs the checks, several at a time. Its error is for a bad configuration
// or an ended context; a failing check is in the report.
func Run(ctx context.Context, config Config) (*Report, error) {
	config, err := config.withDefaults()
	if err != nil {
		return nil, err
	}
	selected, err := config.selection()
	if err != nil {
		return nil, err
	}
	trials, shared := make([]*trial.Trial, len(selected)), &trial.Memo{}
	for i, d := range selected {
		trials[i] = newTrial(ctx, d, config, shared)
	}
	if err := cmp.Or(trial.ConductAll(trials, config.Progress), ctx.Err()); err != nil {
		return nil, err
	}
	report := &Report{Verdict: Pass, Seed: config.Seed, Alpha: config.Alpha, Rows: make([]Row, len(selected))}
	for i, d := range selected {
		report.Rows[i] = rowOf(d.Check, trials[i])
		report.Verdict = worse(report.Verdict, report.Rows[i].Verdict)
	}
	return report, nil
}

func (c Config) withDefaults() (Config, error) {
	if c.Solver == nil {
		if c.Backend != "" && c.Backend != "pram" {
			return c, fmt.Errorf("the back end is named %q, but there is no solver to check under that name", c.Backend)
		}
		c.Solver, c.Backend = pram.Solver{}, "pram"
	}
	if c.Progress == nil {
		c.Progress = func(int, int) {}
	}
	c.Backend, c.Alpha = cmp.Or(c.Backend, "solver"), cmp.Or(c.Alpha, 1e-6)
	if !(c.Alpha >= minAlpha && c.Alpha < 1) {
		return c, fmt.Errorf("the false-alarm budget is %v, but must be at least %v and below 1", c.Alpha, minAlpha)
	}
	if c.Instance == nil {
		return c, nil
	}
	if c.Instance.NumElements() == 0 {
		return c, errors.New("the instance has no elements, so there is nothing to check")
	}
	return c, c.Instance.Coverable()
}

func (c Config) selection() ([]definition, error) {
	applies := func(d definition) bool { return c.Instance == nil || d.OnInstance }
	for _, name := range c.Names {
		switch {
		case !slices.ContainsFunc(definitions, func(d definition) bool { return d.answersTo(name) }):
			return nil, fmt.Errorf("no check has the name or number %q", name)
		case !slices.ContainsFunc(definitions, func(d definition) bool { return d.answersTo(name) && applies(d) }):
			return nil, fmt.Errorf("check %s does not apply to a given instance", name)
		}
	}
	return slices.DeleteFunc(slices.Clone(definitions), func(d definition) bool {
		return !applies(d) || len(c.Names) > 0 && !slices.ContainsFunc(c.Names, d.answersTo)
	}), nil
}

func (c Check) answersTo(name string) bool {
	name = paper.Number(name)
	return name != "" && slices.Contains([]string{c.Name, c.Statement, c.Number(), c.Statement + c.Part}, name)
}

// A check's seed and budget do not depend on which other checks run, so running
// it alone repeats its row.
func newTrial(ctx context.Context, d definition, config Config, shared *trial.Memo) *trial.Trial {
	name := fnv.New64a()
	fmt.Fprint(name, d.Name)
	return &trial.Trial{
		Backend: cmp.Or(d.backend, config.Backend),
		Ctx:     ctx, Run: d.run, Solver: config.Solver, Instance: config.Instance, Shared: shared,
		Alpha:  config.Alpha / float64(len(definitions)),
		Random: rand.New(rand.NewPCG(config.Seed, name.Sum64())),
	}
}
