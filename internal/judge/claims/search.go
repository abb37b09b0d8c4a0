package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand"
	"os"
	"slices"
	"time"

	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/timebox"
	"github.com/setcover/setcover/properties"
)

const (
	runLimit = 10 * time.Second
	// exactLimit is for an exact solver on a file that is not small, where running
	// out of time is expected and must leave time for the rest.
	exactLimit = 4 * time.Second
)

// A task is a file to try.
type task struct {
	file
	seed     uint64 // of a saved run, or 0 for a fresh one
	runs     int    // the fewest for a claim about the mean; at 0, one must look bad first
	answered *file  // the neighbour of a saved cliff
}

// A search runs files until one fails, or under KeepGoing to its end, and then shrinks what failed.
type search struct {
	solver  Solver
	dialect dialect
	claims  claimSet
	config  properties.Config
	start   time.Time
	seeds   seeds

	tasks []task // what a pass needs: saved cases, then the plan
	saved int
	waits timebox.Waits
	tally

	samples []*sample // those that get more runs after the plan
	tests   int       // of a mean, begun so far

	findings  []*finding // no two of the same fault
	hungTwice bool
}

func newSearch(solver Solver, input string, names []string, config properties.Config) (*search, error) {
	d, err := parseDialect(input)
	if err != nil {
		return nil, err
	}
	if solver.inGo {
		d.noCount, d.vector = false, false
	}
	claims, err := parseClaims(names)
	if err != nil {
		return nil, err
	}
	if err := d.suits(claims, config.Costs); err != nil {
		return nil, err
	}
	if means := claims.means(); len(means) > 0 && !solver.seeded {
		return nil, fmt.Errorf("claim %s needs fresh coins on each run: put %s in the command where the program takes its seed", means[0], SeedMark)
	}
	return &search{
		solver: solver, dialect: d, claims: claims, config: config, start: time.Now(), seeds: newSeeds(config.Seed),
		tally: tally{confirmed: map[string]int{}},
	}, nil
}

func (s *search) run(ctx context.Context) (*properties.Report, error) {
	timed, stop := timebox.Start(ctx, s.config.Time)
	defer stop()
	err := s.search(ctx, timed)
	if err != nil && (!timebox.Ended(timed, err) || ctx.Err() != nil) {
		return nil, err
	}
	for i := 0; i < len(s.findings) && s.config.Replay == ""; i++ {
		if s.findings[i], err = s.shrink(ctx, s.findings[i]); err != nil {
			return nil, err
		}
	}
	return s.report()
}

// search has two contexts, since the look for a cliff goes on when the time is up.
func (s *search) search(ctx, timed context.Context) error {
	for ; s.done < len(s.tasks) && s.goesOn(); s.done++ {
		if err := s.try(ctx, timed, s.tasks[s.done]); err != nil {
			return err
		}
	}
	if err := s.revisit(ctx, timed); err != nil {
		return err
	}
	// The complement keeps this stream apart from the plan's.
	m := maker{s.dialect, rand.New(rand.NewSource(^int64(s.config.Seed)))}
	for turn := 0; s.goesOn() && time.Since(s.start) < s.config.Time; turn++ {
		var err error
		switch sample := s.nextSample(turn); {
		case sample != nil:
			err = s.pursue(ctx, timed, sample, sample.count()+1)
		case s.config.Instance == nil:
			if f := m.next(s.scope()); f.validate() == nil {
				err = s.try(ctx, timed, task{file: f})
			}
		case s.solver.seeded && s.tooSlow == nil:
			err = s.try(ctx, timed, task{file: s.tasks[0].file})
		default:
			return nil // the same command would only get the same file again
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *search) scope() scope {
	return scope{memberships: s.config.MaxMemberships, costs: s.config.Costs, means: len(s.claims.means()) > 0}
}

func (s *search) goesOn() bool { return len(s.findings) == 0 || s.config.KeepGoing && !s.hungTwice }

// open returns the claims that have not failed, and the one that they presuppose.
func (s *search) open() claimSet {
	return slices.DeleteFunc(slices.Clone(s.claims), func(claim string) bool { return claim != s.claims[0] && s.failed(claim) })
}

func (s *search) failed(claim string) bool {
	return slices.ContainsFunc(s.findings, func(f *finding) bool { return f.claim == claim })
}

func (s *search) progress(activity string) {
	if s.config.Progress == nil {
		return
	}
	share := float64(s.done) / float64(len(s.tasks))
	if s.config.Time > 0 {
		share = time.Since(s.start).Seconds() / s.config.Time.Seconds()
	}
	s.config.Progress(min(share, 1), activity)
}

func (s *search) skips(f file) bool { return s.tooSlow != nil && !f.small() }

// try tests all open claims on a file.
func (s *search) try(ctx, timed context.Context, t task) error {
	if s.skips(t.file) {
		return nil
	}
	s.progress(fmt.Sprintf("file %d, with %v", s.tried+1, t.file))
	sub, err := t.prepare()
	if err != nil {
		return err
	}
	seed := cmp.Or(t.seed, s.seeds.next())
	var result outcome
	if t.answered != nil {
		result, err = s.retryCliff(ctx, *t.answered, sub, seed)
	} else {
		result, err = s.attempt(timed, sub, s.open(), seed, s.limit(t.file))
	}
	if err != nil {
		return err
	}
	if result.value != nil {
		s.count(sub, result)
	}
	if err := s.note(ctx, result.findings...); err != nil || result.value == nil {
		return err
	}
	return s.tryMeans(ctx, timed, t, sub, result)
}

// note keeps the findings that are new. Running out of time is a fault on a small file,
// or at a cliff. Elsewhere the solver may just be slow, and gets no more large files.
func (s *search) note(ctx context.Context, findings ...*finding) (err error) {
	for _, found := range findings {
		if found.kind == hung && !found.on.small() {
			s.tooSlow, s.slowInPlan = &found.on.file, s.done < len(s.tasks)
			if found.answered == nil {
				if found, err = s.findCliff(ctx, found); found == nil {
					return err
				}
			}
		}
		switch {
		case slices.ContainsFunc(s.findings, found.sameFault):
			s.hungTwice = s.hungTwice || found.kind == hung
		case s.goesOn():
			s.findings = append(s.findings, found)
		}
	}
	return nil
}

func (s *search) limit(f file) time.Duration {
	switch {
	case f.small():
		return runLimit
	case s.config.Instance != nil:
		return max(runLimit, s.config.Time)
	case s.exact():
		return exactLimit
	}
	return runLimit
}

func (s *search) exact() bool { return slices.Contains(s.claims, optimal) }

// attempt runs the solver once. An error is ours or the user's, not the solver's.
func (s *search) attempt(ctx context.Context, sub *subject, claims claimSet, seed uint64, limit time.Duration) (result outcome, err error) {
	if err := timebox.Begin(ctx); err != nil {
		return outcome{}, err
	}
	s.runs++
	start := time.Now()
	output, err := s.solver.solve(ctx, request{sub, claims.matching(), seed, limit})
	took := time.Since(start)
	if sub.small() { // on another file, a long wait is no sign of a hang
		s.waits.Note(ctx, start)
	}
	if s.runs == 1 {
		err = child.FirstError(err)
	}
	if ctx.Err() != nil || errors.Is(err, child.ErrCannotStart) {
		return outcome{}, cmp.Or(ctx.Err(), err)
	}
	if err != nil {
		found := &finding{claim: answers, kind: crashed, message: err.Error(), expected: "a solution on standard output, and exit status 0"}
		if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, os.ErrDeadlineExceeded) {
			found.kind = hung
		}
		result.findings = []*finding{found}
	} else if result, err = judgeOutput(ctx, sub, claims, output); err != nil {
		return outcome{}, err
	}
	for _, found := range result.findings {
		found.on, found.seed = sub, seed
	}
	result.took = took
	return result, nil
}
