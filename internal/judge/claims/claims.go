// Package claims tests what an existing solver is said to do. The solver is run
// unchanged, once for each answer. Every failure is exact, but for those of a claim
// about the mean, which share one budget of false alarms.
package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/properties"
)

// Check runs the solver on files, and tests its answers against the claims. input is
// the name of a format, and then any words such as [NoLoops]. With config.Replay, input
// and claims may be empty, and are then those of the case. An error means that the
// test could not be made; what the solver does wrong is in the report. If only
// the saving of a case fails, the report is returned with the error.
func Check(ctx context.Context, solver Solver, input string, claims []string, config properties.Config) (*properties.Report, error) {
	return check(ctx, solver, input, claims, config, math.MaxInt)
}

// check is Check with the plan's files up to a size.
func check(ctx context.Context, solver Solver, input string, claims []string, config properties.Config, largest int) (*properties.Report, error) {
	config.Alpha = cmp.Or(config.Alpha, 1e-6)
	if err := validateConfig(config); err != nil {
		return nil, err
	}
	if config.Replay != "" {
		return replay(ctx, solver, input, claims, config)
	}
	s, err := newSearch(solver, input, claims, config)
	if err != nil {
		return nil, err
	}
	if config.Instance != nil {
		err = s.planInstance()
	} else {
		err = s.planFiles(largest)
	}
	if err != nil {
		return nil, err
	}
	return s.run(ctx)
}

func validateConfig(config properties.Config) error {
	switch {
	case config.Time < 0:
		return fmt.Errorf("the time to search is negative: %v", config.Time)
	case !(0 < config.Alpha && config.Alpha < 1):
		return fmt.Errorf("alpha is %v, but must be between 0 and 1", config.Alpha)
	case config.MaxMemberships < 0:
		return fmt.Errorf("the limit on memberships is negative: %d", config.MaxMemberships)
	case config.Algorithms != nil || config.Eps != 0 || config.Schedule != "" || config.SamplingConstant != 0:
		return errors.New("an algorithm, ε, schedule or sampling constant is for the paper's algorithms, and not for claims")
	case config.Instance != nil && config.Instance.HasCosts() && !config.Costs:
		return errors.New("the instance has costs, but the config does not ask for costs")
	}
	return nil
}

func (s *search) planInstance() error {
	f, err := s.dialect.fileOfInstance(s.config.Instance)
	if err != nil {
		return fmt.Errorf("the instance cannot be given to the solver as %s: %w", s.dialect.format, err)
	}
	if !s.allows(f) {
		return fmt.Errorf("the instance has %d memberships, above the limit of %d", f.memberships(), s.config.MaxMemberships)
	}
	s.tasks = []task{{file: f, runs: plannedRuns}}
	return nil
}

func (s *search) planFiles(largest int) error {
	if err := s.loadSaved(); err != nil {
		return err
	}
	m := maker{s.dialect, rand.New(rand.NewSource(int64(s.config.Seed)))}
	plan, err := m.plan(scope{largest, s.config.MaxMemberships, s.config.Costs, len(s.claims.means()) > 0})
	if err != nil {
		return err
	}
	if len(plan) == 0 && s.config.MaxMemberships > 0 {
		return fmt.Errorf("no %s file has as few as %d memberships", s.dialect.format, s.config.MaxMemberships)
	}
	s.saved, s.tasks = len(s.tasks), append(s.tasks, plan...)
	return nil
}

func replay(ctx context.Context, solver Solver, input string, claims []string, config properties.Config) (*properties.Report, error) {
	c, err := casefile.Load(config.Replay)
	words := strings.Fields(input)
	switch {
	case err != nil:
		return nil, err
	case c.Input == "":
		return nil, fmt.Errorf("%s: the case is for algorithm %q, not for a solver's claims", config.Replay, c.Algorithm)
	case len(words) > 0 && words[0] != c.Input:
		return nil, fmt.Errorf("%s: the case is a %s file, not %s", config.Replay, c.Input, words[0])
	case len(claims) == 0:
		claims = c.Claims
	}
	config.Time, config.Instance, config.Costs = 0, nil, c.Costs != nil
	s, err := newSearch(solver, strings.Join(slices.Concat([]string{c.Input}, c.Options, words[min(1, len(words)):]), " "), claims, config)
	if err != nil {
		return nil, fmt.Errorf("replaying %s: %w", config.Replay, err)
	}
	t, err := s.dialect.taskOf(c, config.Replay)
	if err != nil {
		return nil, err
	}
	t.runs = max(t.runs, plannedRuns)
	s.tasks, s.saved = []task{t}, 1
	return s.run(ctx)
}

// loadSaved adds the saved cases that this solver can be given.
func (s *search) loadSaved() error {
	if s.config.Out == "" {
		return nil
	}
	paths, err := casefile.List(s.config.Out)
	if err != nil {
		return err
	}
	for _, path := range paths {
		c, err := casefile.Load(path)
		if err != nil {
			return err
		}
		if c.Input != s.dialect.format || slices.Contains(c.Options, AsDominatingSet) != slices.Contains(s.dialect.options(), AsDominatingSet) {
			continue
		}
		t, err := s.dialect.taskOf(c, path)
		if err != nil {
			return err
		}
		if s.allows(t.file) {
			s.tasks = append(s.tasks, t)
		}
	}
	return nil
}

func (s *search) allows(f file) bool {
	return f.isLegal() && (f.costs == nil || s.config.Costs) && (s.config.MaxMemberships == 0 || f.memberships() <= s.config.MaxMemberships)
}

func (d dialect) taskOf(c casefile.Case, path string) (task, error) {
	in, err := c.Instance()
	if err != nil {
		return task{}, fmt.Errorf("%s: %w", path, err)
	}
	t := task{file: file{d, c.Vertices, c.Edges, costsOf(in)}, seed: c.Seed, runs: c.Runs}
	files := []file{t.file}
	if c.Answered != nil {
		t.answered = &file{d, c.Answered.Vertices, c.Answered.Edges, t.costs}
		files = append(files, *t.answered)
	}
	for _, f := range files {
		if err = f.validate(); err == nil {
			_, err = f.write()
		}
		if err != nil {
			return task{}, fmt.Errorf("%s: %w", path, err)
		}
	}
	return t, nil
}
