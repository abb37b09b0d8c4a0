package properties

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/timebox"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

// A search is one call of [Check].
type search struct {
	Config
	examiner *trial.Examiner
	start    time.Time
	stage    int  // the one that is running
	planned  bool // the whole plan has been run,
	spared   int  // with no statistics for this many algorithms, which followed coins
}

// run returns the first finding, and its file if it came from one.
func (s *search) run(ctx context.Context) (*trial.Finding, string, error) {
	if s.Replay != "" {
		finding, err := s.replay(ctx, s.Replay)
		return finding, s.Replay, err
	}
	timed, stop := timebox.Start(ctx, s.Time)
	defer stop()
	finding, path, err := s.prepare(timed)
	if finding == nil && err == nil {
		if finding, err = s.explore(timed); finding != nil {
			s.progress(1, "shrinking")
			finding = s.examiner.Shrink(ctx, finding)
		}
	}
	if timebox.Ended(timed, err) {
		err = nil
	}
	return finding, path, err
}

// prepare probes the solver and runs the saved cases. What these find needs no shrinking.
func (s *search) prepare(ctx context.Context) (finding *trial.Finding, path string, err error) {
	if s.Algorithms, finding, err = s.examiner.Probe(ctx, s.Algorithms); finding != nil || err != nil || s.Out == "" {
		return finding, "", err
	}
	saved, err := casefile.List(s.Out)
	if err != nil {
		return nil, "", err
	}
	for _, path := range saved {
		if finding, err = s.replay(ctx, path); finding != nil || err != nil {
			return finding, path, err
		}
	}
	return nil, "", nil
}

// replay runs a saved case: first for its own property, then for any. Unless it is
// the one asked for, a case for another algorithm or kind of program is passed over.
func (s *search) replay(ctx context.Context, path string) (*trial.Finding, error) {
	c, err := casefile.Load(path)
	if err != nil {
		return nil, err
	}
	if c.Algorithm == "" || len(s.Algorithms) > 0 && !slices.Contains(s.Algorithms, c.Algorithm) {
		if s.Replay == "" {
			return nil, nil
		}
		return nil, fmt.Errorf("%s: the case is for %s%s, which is not under test", path, c.Algorithm, c.Input)
	}
	t, err := trial.FromCase(c)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if s.Replay != "" {
		if _, finding, err := s.examiner.Probe(ctx, []spec.Algorithm{c.Algorithm}); finding != nil || err != nil {
			return finding, err
		}
	}
	if !s.examiner.Tally(t.Algorithm).Follows {
		if s.Replay != "" && c.Property == trial.Coins {
			return nil, fmt.Errorf("%s: the case is about following given coins, which the solver does not claim to do", path)
		}
		t.Steps = nil
	}
	s.progress(0, "saved cases")
	if finding, err := s.examiner.Examine(ctx, t, c.Property); finding != nil || err != nil {
		return finding, err
	}
	return s.examiner.Examine(ctx, t, "")
}

// explore runs the plan and then, while there is time, the plan again with new
// instances and more runs.
func (s *search) explore(ctx context.Context) (*trial.Finding, error) {
	random := rand.New(rand.NewPCG(s.Seed, 0))
	for effort := 1; !s.complete() || s.Time > 0; effort = min(2*effort, maxEffort) {
		followers := s.followers()
		for s.stage = range plan {
			for _, algorithm := range s.Algorithms {
				if finding, err := s.runStage(ctx, algorithm, effort, random.Int64()); finding != nil || err != nil {
					return finding, err
				}
			}
		}
		s.planned, s.spared = true, followers
	}
	return nil, nil
}

// complete reports whether all that a pass needs has been run. A solver that has
// stopped following coins was spared statistics that it needs.
func (s *search) complete() bool { return s.planned && s.followers() == s.spared }

func (s *search) followers() (count int) {
	for _, algorithm := range s.Algorithms {
		if s.examiner.Tally(algorithm).Follows {
			count++
		}
	}
	return count
}

// runStage lets gopter draw and try the stage's trials. Shrinking is left to the
// examiner, since gopter's would drift from one property to another.
func (s *search) runStage(ctx context.Context, algorithm spec.Algorithm, effort int, seed int64) (finding *trial.Finding, err error) {
	stage, drawn := plan[s.stage], 0
	if stage.only != "" && stage.only != algorithm {
		return nil, nil
	}
	parameters := gopter.DefaultTestParametersWithSeed(seed)
	parameters.MinSuccessfulTests = stage.trials
	trials := func(p *gopter.GenParameters) *gopter.GenResult {
		d := draw{Rand: rand.New(rand.NewPCG(p.NextUint64(), 0)), algorithm: algorithm, index: drawn, effort: effort}
		t := stage.draw(d)
		t.Seed = d.Uint64N(trial.SeedLimit)
		if s.examiner.Tally(algorithm).Follows {
			t = forFollower(t)
		}
		drawn++
		return gopter.NewGenResult(t, gopter.NoShrinker)
	}
	result := prop.ForAllNoShrink(func(t trial.Trial) bool {
		s.progress((float64(s.stage)+float64(drawn)/float64(stage.trials))/float64(len(plan)), string(algorithm)+": "+stage.name)
		finding, err = s.examiner.Examine(ctx, t, "")
		return finding == nil && err == nil
	}, trials).Check(parameters)
	if result.Error != nil {
		return nil, fmt.Errorf("stage %q: %w\n%s", stage.name, result.Error, result.ErrorStack)
	}
	return finding, err
}

func (s *search) progress(share float64, activity string) {
	if s.Progress == nil {
		return
	}
	if s.Time > 0 {
		share = float64(time.Since(s.start)) / float64(s.Time)
	}
	s.Progress(min(share, 1), activity)
}
