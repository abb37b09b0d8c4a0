package properties

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/setcover/setcover/internal/judge/timebox"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/spec"
)

// A search is one call of [Check].
type search struct {
	Config
	schedules []*spec.Schedule
	plan      []stage
	examiner  *trial.Examiner
	start     time.Time
	found     []found
	stage     int           // the one that is running
	planned   bool          // the whole plan has been run,
	spared    int           // with no statistics for this many algorithms, which followed coins
	onPlan    time.Duration // spent on the plan and its repeats
}

// A found failure is shrunk unless it is a probe's, or came from the file at path.
type found struct {
	*trial.Finding
	path    string
	minimal bool
}

// errEnough ends the search at a failure.
var errEnough = errors.New("a failure was found")

// run fills s.found.
func (s *search) run(ctx context.Context) error {
	var err error
	if s.Replay != "" {
		err = s.replayAsked(ctx)
	} else {
		timed, stop := timebox.Start(ctx, s.Time)
		defer stop()
		if err = s.prepare(timed); err == nil {
			err = s.explore(timed)
		}
		if timebox.Ended(timed, err) {
			err = nil
		}
	}
	if interrupted := ctx.Err() != nil && len(s.found) > 0; err != nil && !errors.Is(err, errEnough) && !interrupted {
		return err
	}
	for i, f := range s.found {
		if !f.minimal {
			s.progress(1, "shrinking")
			s.found[i].Finding = s.examiner.Shrink(ctx, f.Finding)
		}
	}
	return nil
}

// note keeps a failure, if it is one and is new. A hang ends any search, since each further one would take as long.
func (s *search) note(f found) error {
	if f.Finding == nil {
		return nil
	}
	if tally := s.examiner.Tally(f.Algorithm); !slices.Contains(tally.Failed, f.Property) {
		s.found, tally.Failed = append(s.found, f), append(tally.Failed, f.Property)
	}
	if !s.KeepGoing || f.Hangs() {
		return errEnough
	}
	return nil
}

// probe settles the algorithms. A solver that fails here cannot be tested further.
func (s *search) probe(ctx context.Context, algorithms []spec.Algorithm) error {
	supported, finding, err := s.examiner.Probe(ctx, algorithms)
	if finding != nil {
		s.found = append(s.found, found{Finding: finding, minimal: true})
		return errEnough
	}
	s.Algorithms = supported
	return err
}

// prepare probes the solver and runs the saved cases.
func (s *search) prepare(ctx context.Context) error {
	if err := s.probe(ctx, s.Algorithms); err != nil {
		return err
	}
	if (s.Costs || s.SamplingConstant != 0) && !slices.Contains(s.Algorithms, spec.Log) {
		return errors.New("costs and a sampling constant are only for the algorithm log, which the solver lacks")
	}
	return s.replaySaved(ctx)
}

func (s *search) draw(algorithm spec.Algorithm, seed uint64) draw {
	return draw{Rand: rand.New(rand.NewPCG(seed, 0)), config: &s.Config, schedules: s.schedules, algorithm: algorithm}
}

// explore runs the plan. While there is time it then rises in size, and in between
// runs the plan again with new instances and more runs.
func (s *search) explore(ctx context.Context) error {
	random := rand.New(rand.NewPCG(s.Seed, 0))
	var climbs []*climb
	for _, algorithm := range s.Algorithms {
		climbs = append(climbs, newClimb(s.draw(algorithm, ^s.Seed)))
	}
	for effort := 1; !s.complete() || s.Time > 0; effort = min(2*effort, maxEffort) {
		followers := s.followers()
		for s.stage = range s.plan {
			if err := s.rise(ctx, climbs); err != nil {
				return err
			}
			start := time.Now()
			for _, algorithm := range s.Algorithms {
				if err := s.runStage(ctx, algorithm, effort, random.Int64()); err != nil {
					return err
				}
			}
			s.onPlan += time.Since(start) + time.Millisecond // so that a coarse clock moves too
		}
		s.planned, s.spared = true, followers
	}
	return nil
}

// rise tests large instances until they have had their share of the time.
func (s *search) rise(ctx context.Context, climbs []*climb) error {
	for s.complete() && s.Instance == nil {
		c := slices.MinFunc(climbs, func(a, b *climb) int {
			_, x := a.neediest()
			_, y := b.neediest()
			return cmp.Compare(x, y)
		})
		rung, enoughFor := c.neediest()
		if enoughFor*float64(len(climbs)) > s.onPlan.Seconds()/planShare {
			break
		}
		allowed := min(time.Duration(trialShare*float64(s.Time)), s.Time-time.Since(s.start))
		err := c.step(rung, allowed, s.examiner.Tally(c.algorithm).Follows, func(t trial.Trial) error {
			s.progress(1, fmt.Sprintf("%s: %s, %s sets", t.Algorithm, t.Kind, trial.Grouped(t.Instance.NumSets())))
			return s.try(ctx, c.draw, t)
		})
		if err := cmp.Or(err, timebox.Begin(ctx)); err != nil {
			return err
		}
	}
	return nil
}

// try runs a trial that was drawn, if the config admits it.
func (s *search) try(ctx context.Context, d draw, t trial.Trial) error {
	if t.Instance == nil || !s.admits(t) {
		return timebox.Begin(ctx)
	}
	if t.Seed = d.Uint64N(trial.SeedLimit); t.Algorithm == spec.Log {
		t.SamplingConstant = s.SamplingConstant
	}
	if s.examiner.Tally(t.Algorithm).Follows {
		if s.Instance == nil && !t.FitsTable() {
			return timebox.Begin(ctx)
		}
		t = forFollower(t)
	}
	finding, err := s.examiner.Examine(ctx, t, "")
	return cmp.Or(err, s.note(found{Finding: finding}))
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
func (s *search) runStage(ctx context.Context, algorithm spec.Algorithm, effort int, seed int64) (err error) {
	stage, drawn := s.plan[s.stage], 0
	if stage.only != "" && stage.only != algorithm {
		return nil
	}
	parameters := gopter.DefaultTestParametersWithSeed(seed)
	parameters.MinSuccessfulTests = stage.trials
	draws := func(p *gopter.GenParameters) *gopter.GenResult {
		d := s.draw(algorithm, p.NextUint64())
		d.index, d.effort = drawn, effort
		drawn++
		return gopter.NewGenResult(d, gopter.NoShrinker)
	}
	result := prop.ForAllNoShrink(func(d draw) bool {
		s.progress((float64(s.stage)+float64(drawn)/float64(stage.trials))/float64(len(s.plan)), string(algorithm)+": "+stage.name)
		err = s.try(ctx, d, stage.draw(d))
		return err == nil
	}, draws).Check(parameters)
	if result.Error != nil {
		return fmt.Errorf("stage %q: %w\n%s", stage.name, result.Error, result.ErrorStack)
	}
	return err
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
