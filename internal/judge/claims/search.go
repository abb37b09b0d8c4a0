package claims

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/timebox"
	"github.com/setcover/setcover/properties"
)

const (
	runLimit = 10 * time.Second
	// exactLimit is for an exact solver on a file that is not small, where running
	// out of time is expected and must leave time for the rest.
	exactLimit = 4 * time.Second

	// A run for shrinking costs 1, more on a large file, and hangCost if it hangs.
	shrinkBudget = 1000
	sizePerCost  = 5000
	hangCost     = 500
	// shrinkTime bounds the shrinking after a search by the clock.
	shrinkTime = 30 * time.Second
)

// A search runs files until one fails, and then shrinks that one.
type search struct {
	solve  solver
	input  string
	claims claimSet
	config properties.Config
	start  time.Time

	files []file // what a pass needs: saved cases, then the plan
	saved int
	waits timebox.Waits
	tally

	failed   file
	finding  *finding
	foundAt  time.Time
	budget   int
	rejected map[[sha256.Size]byte]bool // candidates that shrinking has tried
}

func newSearch(solve solver, input string, names []string, config properties.Config) (*search, error) {
	if problemWords[input] == "" {
		return nil, fmt.Errorf("unknown input format %q: the formats are pace-hs, pace-ds and pace-vc", input)
	}
	claims, err := parseClaims(names)
	if err != nil {
		return nil, err
	}
	return &search{
		solve: solve, input: input, claims: claims, config: config, start: time.Now(),
		tally:  tally{confirmed: map[string]int{}},
		budget: shrinkBudget, rejected: map[[sha256.Size]byte]bool{},
	}, nil
}

func (s *search) run(ctx context.Context) (*properties.Report, error) {
	timed, stop := timebox.Start(ctx, s.config.Time)
	defer stop()
	var fatal error
	shrink := shrinker(func() bool { return fatal == nil && s.mayShrink() })
	generate := func(p *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(s.draw(maker{s.input, p.Rng}), shrink)
	}
	property := prop.ForAll1(generate, func(value any) (any, error) {
		var holds bool
		if s.finding == nil {
			holds, fatal = s.try(timed, value.(file))
		} else {
			holds, fatal = s.tryShrunk(ctx, value.(file))
		}
		return holds, nil
	})
	// One file a call, since gopter can stop at a count but not at a time. The
	// complement keeps its stream apart from the plan's.
	parameters := gopter.DefaultTestParametersWithSeed(^int64(s.config.Seed))
	parameters.MinSuccessfulTests = 1
	for fatal == nil && s.finding == nil && s.maySearch() {
		if result := property.Check(parameters); result.Error != nil {
			return nil, result.Error
		}
	}
	if timebox.Ended(timed, fatal) && ctx.Err() == nil {
		s.drawn-- // the file that was cut counts neither way
	} else if fatal != nil {
		return nil, fatal
	}
	return s.report()
}

func (s *search) maySearch() bool {
	if s.config.Time == 0 {
		return s.drawn < len(s.files)
	}
	return time.Since(s.start) < s.config.Time
}

func (s *search) mayShrink() bool {
	return s.config.Replay == "" && s.budget > 0 && (s.config.Time == 0 || time.Since(s.foundAt) < shrinkTime)
}

func (s *search) draw(m maker) file {
	if s.drawn++; s.drawn <= len(s.files) {
		return s.files[s.drawn-1]
	}
	return m.next()
}

func (s *search) progress(activity string) {
	if s.config.Progress == nil {
		return
	}
	share := float64(s.drawn) / float64(len(s.files))
	if s.config.Time > 0 {
		share = time.Since(s.start).Seconds() / s.config.Time.Seconds()
	}
	s.config.Progress(min(share, 1), activity)
}

// try tests all claims on a new file. Running out of time is a fault on a small
// file only: on another the solver may just be slow, and gets no more of that kind.
func (s *search) try(ctx context.Context, f file) (holds bool, err error) {
	if s.tooSlow != nil && !f.small() {
		return true, nil
	}
	s.progress(fmt.Sprintf("file %d, with %v", s.tried+1, f))
	result, err := s.attempt(ctx, f, s.claims)
	switch {
	case err != nil:
		return false, err
	case result.finding == nil:
		s.count(f, result.confirmed)
	case result.finding.kind == hung && !f.small():
		s.tooSlow, s.slowInPlan = &f, s.drawn <= len(s.files)
	default:
		s.failed, s.finding, s.foundAt = f, result.finding, time.Now()
	}
	return s.finding == nil, nil
}

// tryShrunk counts only the fault that was found, so that shrinking cannot drift
// to another.
func (s *search) tryShrunk(ctx context.Context, f file) (holds bool, err error) {
	key := sha256.Sum256(f.text())
	if s.rejected[key] {
		return true, nil
	}
	s.rejected[key] = true
	s.progress(fmt.Sprintf("shrinking a failure of %s, now with %v", s.finding.claim, s.failed))
	s.budget -= 1 + f.size()/sizePerCost
	result, err := s.attempt(ctx, f, s.claims.only(s.finding.claim))
	found := result.finding
	if found != nil && found.kind == hung {
		s.budget -= hangCost
	}
	if found == nil || found.claim != s.finding.claim || found.kind != s.finding.kind {
		return true, err
	}
	s.failed, s.finding = f, found
	return false, nil
}

func (s *search) limit(f file) time.Duration {
	if s.exact() && !f.small() {
		return exactLimit
	}
	return runLimit
}

func (s *search) exact() bool { return slices.Contains(s.claims, optimal) }

// attempt runs the solver once. An error is ours or the user's, not the solver's.
func (s *search) attempt(ctx context.Context, f file, claims claimSet) (outcome, error) {
	if err := timebox.Begin(ctx); err != nil {
		return outcome{}, err
	}
	s.runs++
	start := time.Now()
	output, err := s.solve(ctx, f.text(), s.limit(f))
	if f.small() { // on another file, a long wait is no sign of a hang
		s.waits.Note(ctx, start)
	}
	if s.runs == 1 {
		err = child.FirstError(err)
	}
	if ctx.Err() != nil || errors.Is(err, child.ErrCannotStart) {
		return outcome{}, cmp.Or(ctx.Err(), err)
	}
	if err == nil {
		return judgeOutput(ctx, f, claims, output)
	}
	found := &finding{claim: answers, kind: crashed, message: err.Error(), expected: "a solution on standard output, and exit status 0"}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, os.ErrDeadlineExceeded) {
		found.kind = hung
	}
	return outcome{finding: found}, nil
}
