// Package claims tests what an existing solver of PACE files is said to do. The
// solver is run unchanged, once for each file, and every failure is exact.
package claims

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand"
	"slices"
	"time"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/properties"
)

// A solver answers one PACE file within a limit of time.
type solver func(ctx context.Context, text []byte, limit time.Duration) ([]byte, error)

// Check runs the program argv on files of the format input (pace-hs, pace-ds or
// pace-vc), and tests its answers against the claims. With config.Replay, input and
// claims may be empty, and are then those of the case. An error means that the
// test could not be made; what the program does wrong is in the report. If only
// the saving of a case fails, the report is returned with the error.
func Check(ctx context.Context, argv []string, input string, claims []string, config properties.Config, copies child.Copies) (*properties.Report, error) {
	if len(argv) == 0 {
		return nil, errors.New("there is no program to test")
	}
	run := func(ctx context.Context, text []byte, limit time.Duration) ([]byte, error) {
		return child.RunOnce(ctx, argv, text, limit, copies)
	}
	return check(ctx, run, input, claims, config, math.MaxInt)
}

// check is Check for any solver, with the plan's files up to a size.
func check(ctx context.Context, solve solver, input string, claims []string, config properties.Config, largest int) (*properties.Report, error) {
	if config.Time < 0 {
		return nil, fmt.Errorf("the time to search is negative: %v", config.Time)
	}
	if config.Replay != "" {
		return replay(ctx, solve, input, claims, config)
	}
	s, err := newSearch(solve, input, claims, config)
	if err != nil {
		return nil, err
	}
	saved, err := savedFiles(config.Out, input)
	if err != nil {
		return nil, err
	}
	plan, err := maker{input, rand.New(rand.NewSource(int64(config.Seed)))}.plan(largest)
	if err != nil {
		return nil, err
	}
	s.files, s.saved = slices.Concat(saved, plan), len(saved)
	return s.run(ctx)
}

func replay(ctx context.Context, solve solver, input string, claims []string, config properties.Config) (*properties.Report, error) {
	c, err := casefile.Load(config.Replay)
	switch {
	case err != nil:
		return nil, err
	case c.Input == "":
		return nil, fmt.Errorf("%s: the case is for algorithm %q, not for a solver of PACE files", config.Replay, c.Algorithm)
	case input != "" && input != c.Input:
		return nil, fmt.Errorf("%s: the case is a %s file, not %s", config.Replay, c.Input, input)
	case len(claims) == 0:
		claims = c.Claims
	}
	config.Time = 0
	s, err := newSearch(solve, c.Input, claims, config)
	if err != nil {
		return nil, fmt.Errorf("replaying %s: %w", config.Replay, err)
	}
	f, err := fileOf(c, config.Replay)
	if err != nil {
		return nil, err
	}
	s.files, s.saved = []file{f}, 1
	return s.run(ctx)
}

// savedFiles returns the files of the cases in dir that have this format.
func savedFiles(dir, input string) (files []file, err error) {
	if dir == "" {
		return nil, nil
	}
	paths, err := casefile.List(dir)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		c, err := casefile.Load(path)
		if err != nil {
			return nil, err
		}
		if c.Input != input {
			continue
		}
		f, err := fileOf(c, path)
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
}

func fileOf(c casefile.Case, path string) (file, error) {
	f := file{c.Input, c.Vertices, c.Edges}
	if err := f.validate(); err != nil {
		return file{}, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}
