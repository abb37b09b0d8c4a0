package properties

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

// largeTries is how often a large case is run when it is asked for, since a race comes and goes.
const largeTries = 8

// replayAsked runs the case that the config names.
func (s *search) replayAsked(ctx context.Context) error {
	c, err := casefile.Load(s.Replay)
	if err != nil {
		return err
	}
	if !s.tests(c.Algorithm) {
		return fmt.Errorf("%s: the case is for %s%s, which is not under test", s.Replay, c.Algorithm, c.Input)
	}
	t, err := trial.FromCase(c)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Replay, err)
	}
	if err := s.probe(ctx, []spec.Algorithm{c.Algorithm}); err != nil {
		for i := range s.found {
			s.found[i].path = s.Replay
		}
		return err
	}
	if c.Property == trial.Coins && !s.examiner.Tally(t.Algorithm).Follows {
		return fmt.Errorf("%s: the case is about following given coins, which the solver does not claim to do", s.Replay)
	}
	if !t.Instance.HasCosts() {
		t.SamplingConstant = cmp.Or(s.SamplingConstant, t.SamplingConstant)
	}
	tries := 1
	if t.IsLarge() && !t.Statistics {
		tries = largeTries
	}
	return s.replay(ctx, t, c.Property, s.Replay, tries)
}

// replaySaved runs the cases in the folder, but for those of another algorithm, kind of program or aim.
func (s *search) replaySaved(ctx context.Context) error {
	if s.Out == "" || s.Instance != nil {
		return nil
	}
	saved, err := casefile.List(s.Out)
	if err != nil {
		return err
	}
	for _, path := range saved {
		c, err := casefile.Load(path)
		if err != nil {
			return err
		}
		if !s.tests(c.Algorithm) {
			continue
		}
		t, err := trial.FromCase(c)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if !s.admits(t) || t.SamplingConstant != 0 && s.SamplingConstant == 0 {
			continue
		}
		t.SamplingConstant = s.SamplingConstant
		if err := s.replay(ctx, t, c.Property, path, 1); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) tests(algorithm spec.Algorithm) bool {
	return algorithm != "" && (len(s.Algorithms) == 0 || slices.Contains(s.Algorithms, algorithm))
}

// replay runs a saved case: first for its own property, then for any.
func (s *search) replay(ctx context.Context, t trial.Trial, property, path string, tries int) error {
	if !s.examiner.Tally(t.Algorithm).Follows {
		t.Steps = nil
	}
	s.progress(0, "saved cases")
	for _, only := range append(slices.Repeat([]string{property}, tries), "") {
		if finding, err := s.examiner.Examine(ctx, t, only); finding != nil || err != nil {
			return cmp.Or(err, s.note(found{finding, path, true}))
		}
	}
	return nil
}
