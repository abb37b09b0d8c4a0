package trial

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/shrink"
	"github.com/setcover/setcover/spec"
)

// The budget for shrinking one finding.
const (
	shrinkWork     = 150_000_000 // in the units of [Trial.effort]
	shrinkAttempts = 3000
	crashAttempts  = 400 // each may restart a program
	hangAttempts   = 4
	attemptWork    = 4_000_000
	largeWork      = 400_000_000 // for an attempt on a large instance, where a race needs several runs
	maxRuns        = 100_000
	setupCost      = 10 // for each set and membership of a candidate: to cut, build, send and judge it
)

// A shrinker keeps the smallest finding of one property.
type shrinker struct {
	*Examiner
	best           *Finding
	origin         Trial
	attempts, work int
	share          int // the work for one attempt
	runs           func(candidate Trial) int
	passed         []int // the sizes of the candidates that did
}

// size counts sets, elements and memberships.
func size(in *spec.Instance) int { return in.NumSets() + in.NumElements() + in.NumMemberships() }

// effort is [Trial.Cost], but linear on a large instance: a solver that got there does not flip every coin.
func (t Trial) effort() int { return min(t.Cost(), 2_000_000+40*size(t.Instance)) }

// Shrink returns a finding of the same property on an instance as small as its budget
// reaches. Each statistical attempt is a trial with fresh runs and a level of its own,
// so the result is refuted as soundly as the start was.
func (e *Examiner) Shrink(ctx context.Context, f *Finding) *Finding {
	s := &shrinker{Examiner: e, best: f, origin: f.Trial, attempts: shrinkAttempts, work: shrinkWork, share: attemptWork}
	if f.IsLarge() {
		s.share = max(attemptWork, min(16*f.effort(), max(3*f.effort(), largeWork)))
	}
	if f.Property == Answers {
		s.attempts = crashAttempts
	}
	switch {
	case f.hang:
		s.attempts, s.runs = hangAttempts, func(Trial) int { return f.Runs }
	case f.Statistics:
		s.runs = s.runsForEvidence
	default:
		s.calibrate(ctx)
	}
	if f.part != nil && f.part.NumSets() < f.Instance.NumSets() {
		s.fails(ctx, f.part)
	}
	if s.best.IsLarge() && f.Resize != nil {
		s.resize(ctx)
	}
	if s.work = shrinkWork; !s.best.IsLarge() {
		s.share = attemptWork
	}
	more := func() bool { return s.attempts > 0 && s.work > 0 && ctx.Err() == nil }
	shrink.Minimize(shrink.Of(s.best.Instance), more, func(in shrink.Instance) bool { return s.fails(ctx, must.Get(in.Build())) })
	s.noteSize()
	s.noteTiming(ctx)
	return s.best
}

// runsForEvidence aims at three times the evidence needed, supposing that the fault
// shows as much in each membership of the candidate as in the best finding's.
func (s *shrinker) runsForEvidence(candidate Trial) int {
	ratio := float64(s.best.Instance.NumMemberships()) / float64(candidate.Instance.NumMemberships())
	aimed := int(float64(s.best.Runs) * ratio * max(3/s.best.strength, 0.25))
	floor := min(4000, attemptWork/4/candidate.effort()) // a smaller instance may show it less
	return min(max(aimed, floor, min(s.origin.Runs, 2)), maxRuns, max(3*s.share/candidate.effort(), 2*s.origin.Runs))
}

// calibrate finds how many runs meet the fault reliably, so that a certain fault is
// shrunk cheaply and a rare one is not lost.
func (s *shrinker) calibrate(ctx context.Context) {
	runs := 1
	s.runs = func(candidate Trial) int { return max(min(runs, s.share/candidate.effort()), 1) }
	for ; runs < 4096 && runs*s.origin.effort() < s.share; runs *= 4 {
		streak := 0
		for streak < 3 && s.fails(ctx, s.origin.Instance) {
			streak++
		}
		if streak == 3 {
			break
		}
	}
	enough := 4 * runs
	s.runs = func(candidate Trial) int {
		cheap := min(256, s.share/64/candidate.effort())
		if s.best.Property == Answers && runs > 1 { // it may depend on the number of runs
			return max(s.origin.Runs, min(enough, s.share/candidate.effort()))
		}
		return max(min(enough, s.share/candidate.effort()), cheap, 1)
	}
}

func (s *shrinker) fails(ctx context.Context, in *spec.Instance) bool {
	if s.attempts <= 0 {
		return false
	}
	t := s.origin
	t.Instance, t.Steps, t.Optimum, t.Seed = in, nil, 0, s.origin.seed(-s.attempts)
	t.Runs = s.runs(t)
	if t.Requests == s.origin.Runs { // a seed for each run
		t.Runs = min(t.Runs, 2*s.origin.Runs)
		t.Requests = t.Runs
	} else if t.Requests > 1 {
		t.Runs += t.Requests - 1 - (t.Runs-1)%t.Requests
	}
	tally := s.Tally(t.Algorithm)
	before := tally.Runs
	found, err := s.examine(ctx, t, s.best.Property)
	s.attempts--
	s.work -= (tally.Runs-before)*t.effort() + setupCost*(in.NumMemberships()+in.NumSets())
	if err != nil || found != nil && found.Property != s.best.Property {
		return false
	}
	if found == nil {
		s.passed = append(s.passed, size(in))
		return false
	}
	if found.hang {
		s.attempts = min(s.attempts, hangAttempts)
	}
	s.best = found
	return true
}

// resize bisects for the size at which a fault begins. Instances that are made anew keep the
// structure that showed it, where cutting a large one at random would not.
func (s *shrinker) resize(ctx context.Context) {
	const fewest, closeEnough = 16, 0.96
	passes, fails := 0.0, float64(s.origin.Items)
	for fails > fewest && passes < closeEnough*fails && s.attempts > 0 && ctx.Err() == nil {
		items := fails / 4
		if passes > 0 {
			items = math.Sqrt(passes * fails)
		}
		if in := s.origin.Resize(int(items)); size(in) < size(s.best.Instance) && s.fails(ctx, in) {
			fails = items
		} else {
			passes = items
		}
	}
}

// noteSize says that the failure needs its size, if a candidate that was nearly as large has passed.
func (s *shrinker) noteSize() {
	f := s.best
	sets, elements, whole := f.Instance.NumSets(), f.Instance.NumElements(), size(f.Instance)
	if !f.IsLarge() || !slices.ContainsFunc(s.passed, func(other int) bool { return whole/2 <= other && other < whole }) {
		return
	}
	var counts []string
	if 10*sets >= elements {
		counts = append(counts, roughly(sets)+" sets")
	}
	if 10*elements >= sets {
		counts = append(counts, roughly(elements)+" elements")
	}
	f.Message += fmt.Sprintf("\nIt fails from about %s, passes below: no smaller instance that was tried shows the fault.", strings.Join(counts, " and "))
	f.Hints = append(f.Hints, needsSize)
}

// roughly rounds to two digits.
func roughly(n int) string {
	unit := 1
	for n/unit >= 100 {
		unit *= 10
	}
	return Grouped((n + unit/2) / unit * unit)
}

// noteTiming repeats the very requests that failed, to see whether the seed decides it.
func (s *shrinker) noteTiming(ctx context.Context) {
	const repeats = 4
	f := s.best
	if !f.IsLarge() || f.Statistics || f.hang {
		return
	}
	failures := 0
	for range repeats {
		found, err := s.Examine(ctx, f.Trial, f.Property)
		if err != nil {
			return
		}
		if found != nil {
			failures++
		}
	}
	if failures < repeats {
		f.Hints = append(f.Hints, fmt.Sprintf("the same request failed in %d of %d repeats, %s", failures, repeats, needsBadLuck))
	}
}
