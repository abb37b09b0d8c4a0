package claims

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/setcover/setcover/internal/judge/stats"
)

const (
	// plannedRuns is the fewest for a file that was built to test a mean.
	plannedRuns = 40
	// mostRuns ends the runs in a row on a file whose average stays too high.
	mostRuns = 4000
	// slight is a lead that takes some 500 runs to prove. A file with less waits for the end of the
	// plan, which may have a worse one. Then the worst few get their runs.
	slight    = 0.05
	revisited = 3
)

// A sample is the runs on one file for one claim about the mean. A run's loss is its cost,
// or for a matching minus its size, on a scale from 0 for the best answer to 1 for the worst.
type sample struct {
	*subject
	claim    string
	matching bool
	planned  bool // its runs do not depend on how the first one looked
	ratio    *big.Rat
	label    string
	optimum  bracket

	best, span *big.Rat // the value of loss 0, and what loss 1 adds to it
	limit      float64  // the claim is false if the mean loss is above this
	alpha      float64
	test       *stats.Test // nil if no valid answer is above the limit

	seed            uint64 // of the first run; it fixes the others
	seeds           seeds
	losses          []float64
	excess, squares float64 // sums over the runs of loss − limit
}

// newSample sets the limit by a real solution, and so never below that of the true optimum.
func (s *search) newSample(ctx context.Context, sub *subject, claim string, seed uint64) (*sample, error) {
	x := &sample{subject: sub, claim: claim, matching: s.claims.matching(), seed: seed, seeds: newSeeds(seed)}
	var err error
	if x.ratio, x.label, err = sub.ratio(claim); err != nil {
		return nil, err
	}
	if x.optimum, err = sub.bracket(ctx, x.matching, x.matching && sub.shape == graph); err != nil {
		return nil, err
	}
	withLoops, err := sub.bracket(ctx, x.matching, false)
	if err != nil {
		return nil, err
	}
	worst, allowed := new(big.Rat), new(big.Rat).Quo(x.optimum.reached, x.ratio)
	if !x.matching {
		allowed.Mul(x.optimum.reached, x.ratio)
		for set := range int32(sub.in.NumSets()) {
			worst.Add(worst, sub.in.Cost(set).Rat())
		}
	}
	x.best, x.span, x.limit = withLoops.bound, worst.Sub(worst, withLoops.bound), 1
	if x.span.Sign() != 0 {
		x.limit = x.loss(allowed)
	}
	if x.limit < 1 {
		// Test k has the level α/(k(k+1)), and these add up to less than α.
		s.tests++
		x.alpha = s.config.Alpha / float64(s.tests) / float64(s.tests+1)
		x.test = stats.NewTest(stats.AtMost(x.limit, 1), x.alpha)
	}
	return x, nil
}

func (x *sample) loss(value *big.Rat) float64 {
	above := new(big.Rat).Sub(value, x.best)
	return approximate(above.Quo(above, x.span))
}

func (x *sample) value(loss float64) float64 { return approximate(x.best) + loss*approximate(x.span) }

func (x *sample) count() int { return len(x.losses) }

func (x *sample) average() float64 { return x.value(x.test.Mean()) }

// errors returns by how many standard errors the average is above the limit. It only
// steers the runs and the doubts, and refutes nothing.
func (x *sample) errors() float64 {
	if x.excess <= 0 {
		return 0
	}
	return x.excess / math.Sqrt(max(x.squares-x.excess*x.excess/float64(x.count()), 0))
}

// lead is about the evidence that a run adds: the average's excess, as a share of the limit.
func (x *sample) lead() float64 {
	if x.excess <= 0 {
		return 0
	}
	return x.excess / float64(x.count()) / x.limit
}

// promising says whether more runs may refute the claim. It gets stricter when their number has doubled.
func (x *sample) promising() bool {
	n := x.count()
	return n < 4 || x.excess > 0 && (n < 32 || n&(n-1) != 0 || x.errors() > 1)
}

// waits says that the sample is to get its further runs after the plan.
func (x *sample) waits() bool { return x.count() >= 32 && x.promising() && x.lead() < slight }

// doubtful says that the claim looks false, although that has not been shown.
func (x *sample) doubtful() bool { return x.count() >= 32 && x.errors() > 5 }

// observe makes one more run, and judges it by the other claims too.
func (s *search) observe(ctx context.Context, x *sample, claims claimSet) ([]*finding, error) {
	seed := x.seed
	if x.count() > 0 {
		seed = x.seeds.next()
	}
	result, err := s.attempt(ctx, x.subject, claims, seed, s.limit(x.file))
	if err != nil || result.value == nil {
		return result.findings, err
	}
	loss := x.loss(result.value)
	x.losses = append(x.losses, loss)
	x.excess, x.squares = x.excess+loss-x.limit, x.squares+(loss-x.limit)*(loss-x.limit)
	if x.test.Add(loss); x.test.Decision() == stats.Refuted {
		return append(result.findings, x.refutation()), nil
	}
	return result.findings, nil
}

func (x *sample) refutation() *finding {
	measure, kind, reached := x.measure(), cover, decimal(x.optimum.reached)
	expected := fmt.Sprintf("a mean %s of at most %s × %s", measure, reached, x.label)
	if x.matching {
		kind, expected = matching, fmt.Sprintf("a mean size of at least %s / %s", reached, x.label)
	}
	return &finding{
		claim: x.claim, on: x.subject, seed: x.seed, runs: x.count(), expected: expected,
		message: fmt.Sprintf("the answers have an average %s of %.4g over %d runs, but there is a %s of %[1]s %[5]s", measure, x.average(), x.count(), kind, reached),
		got:     fmt.Sprintf("an average of %.4g; a true claim gives such runs with a probability below %.2g", x.average(), x.alpha),
	}
}

// tryMeans follows a file's first run with more, if they are planned or that run was above
// the limit. They have fresh seeds, since the first one has been looked at.
func (s *search) tryMeans(ctx, timed context.Context, t task, sub *subject, first outcome) error {
	for _, claim := range s.open().means() {
		if !s.goesOn() || t.runs == 0 && !slices.Contains(first.above, claim) {
			continue
		}
		seed := s.seeds.next()
		if s.config.Replay != "" && t.seed != 0 {
			seed = t.seed
		}
		x, err := s.newSample(timed, sub, claim, seed)
		if err != nil {
			return err
		}
		x.planned, s.samples = t.runs > 0, append(s.samples, x)
		if x.test != nil {
			err = s.pursue(ctx, timed, x, t.runs)
		}
		if !x.planned && !x.doubtful() && !x.waits() {
			s.samples = slices.DeleteFunc(s.samples, func(other *sample) bool { return other == x })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// revisit runs the samples that have waited, the worst first.
func (s *search) revisit(ctx, timed context.Context) error {
	slices.SortStableFunc(s.samples, func(a, b *sample) int { return cmp.Compare(b.lead(), a.lead()) })
	waiting := slices.DeleteFunc(slices.Clone(s.samples), func(x *sample) bool { return !x.waits() || s.skips(x.file) || s.failed(x.claim) })
	for _, x := range waiting[:min(revisited, len(waiting))] {
		if err := s.pursue(ctx, timed, x, 0); err != nil {
			return err
		}
	}
	return nil
}

// pursue brings a sample to so many runs, and goes on while that is promising.
func (s *search) pursue(ctx, timed context.Context, x *sample, least int) error {
	s.progress(fmt.Sprintf("the mean on a file with %v", x.file))
	most := max(least, mostRuns/(1+x.size()/sizePerCost))
	wanted := func() bool { return x.count() < least || x.promising() && (s.done == len(s.tasks) || !x.waits()) }
	for x.count() < most && s.goesOn() && !s.failed(x.claim) && wanted() {
		before := x.count()
		findings, err := s.observe(timed, x, s.open())
		if err != nil {
			return err
		}
		if x.count() == before { // without this run, the others are no fair sample
			s.samples = slices.DeleteFunc(s.samples, func(other *sample) bool { return other == x })
			return s.note(ctx, findings...)
		}
		if err := s.note(ctx, findings...); err != nil {
			return err
		}
	}
	return nil
}

// nextSample gives every other turn after the plan to a sample: a doubtful one, or else the one with the fewest runs.
func (s *search) nextSample(turn int) (next *sample) {
	if turn%2 == 0 && s.config.Instance == nil {
		return nil
	}
	for _, x := range s.samples {
		switch {
		case x.test == nil || s.failed(x.claim) || s.skips(x.file):
		case x.doubtful():
			return x
		case next == nil || x.count() < next.count():
			next = x
		}
	}
	return next
}

// share returns the ratio that a mean value has at worst, as a share of the claimed ratio.
func (x *sample) share(value float64) float64 {
	bound := approximate(x.optimum.bound)
	switch {
	case x.matching && bound == 0 || !x.matching && value == 0:
		return 0
	case x.matching:
		return bound / max(value, 0) / approximate(x.ratio)
	}
	return value / bound / approximate(x.ratio)
}

// worstShare returns a share that the true mean exceeds with probability at most alpha.
// The evidence for a limit grows with the limit, so the search through them costs no confidence.
func (x *sample) worstShare(alpha float64) float64 {
	if x.span.Sign() == 0 {
		return 0
	}
	low, high := 0.0, 1.0
	for range 16 {
		middle := (low + high) / 2
		test := stats.NewTest(stats.AtMost(middle, 1), alpha)
		for _, loss := range x.losses {
			test.Add(loss)
		}
		if test.Decision() == stats.Established {
			high = middle
		} else {
			low = middle
		}
	}
	return x.share(x.value(high))
}

// describeMean says what the runs have established of a claim that they did not refute.
func (s *search) describeMean(claim string, say sayer) {
	var sampled []*sample
	trivial := 0
	for _, x := range s.samples {
		switch {
		case x.claim != claim:
		case x.doubtful():
			say(false, "Claim %s looks false on a file with %v, but %d runs did not prove it: allow more time. The average %s was %.4g, and the best known is %s.",
				claim, x.file, x.count(), x.measure(), x.average(), decimal(x.optimum.reached))
			return
		case x.test == nil && (x.optimum.exact() || x.worstShare(s.config.Alpha) <= 1):
			trivial++
		case x.planned && x.count() >= plannedRuns && (x.optimum.exact() || x.share(x.average()) <= 1):
			sampled = append(sampled, x)
		}
	}
	if len(sampled) == 0 {
		if trivial > 0 {
			say(s.oneFile(), "Claim %s could not fail where the mean is tested, since every valid answer meets it there.", claim)
		} else {
			say(false, "Claim %s was never decided.", claim)
		}
		return
	}
	fewest, average, worst, proved := math.MaxInt, 0.0, 0.0, 0
	for _, x := range sampled {
		share := x.worstShare(s.config.Alpha / float64(len(s.samples)))
		if share <= 1 {
			proved++
		}
		s.largestRated = max(s.largestRated, x.in.NumMemberships())
		fewest, average, worst = min(fewest, x.count()), max(average, x.share(x.average())), max(worst, share)
	}
	say(true, "Claim %s was not refuted. Files with %d or more runs each: %d. On the worst, the ratio of the average was %.2f times the claimed one.",
		claim, fewest, len(sampled), average)
	confidence := fmt.Sprintf("With a confidence of 1 − %g, the claim is true on %d of those files", s.config.Alpha, proved)
	switch {
	case proved == len(sampled):
		say(true, "%s.", confidence)
	case math.IsInf(worst, 1):
		say(true, "%s. The others had too few runs to rule out a rare bad answer.", confidence)
	default:
		say(true, "%s. On the others a rare bad answer may have been missed, and the true ratio is at most %.2f times the claimed one.", confidence, math.Ceil(100*worst)/100)
	}
	if trivial > 0 {
		say(true, "Files that needed no such runs, since every valid answer meets the claim there: %d.", trivial)
	}
}

func approximate(r *big.Rat) float64 {
	value, _ := r.Float64()
	return value
}
