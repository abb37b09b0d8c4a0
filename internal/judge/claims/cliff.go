package claims

import (
	"context"
	"fmt"
	"slices"
	"time"
)

// A cliff is a file that gets no answer, next to one that is a step smaller and gets a quick
// one. A step multiplies the time of a slow solver by a few at most, even an exponential one.
const (
	quick       = time.Second // the longest that the smaller file may take
	cliffFactor = 20          // the larger one gets this many times as long, and at least runLimit
	// cliffTime ends the look for a cliff, but for the wait on a file that seems to be one.
	cliffTime = 30 * time.Second
)

// A ladder is a row of files that differ in size alone.
type ladder struct {
	step func(n int) file
	top  int
}

// ladders returns the rows in which to look for the reason that f got no answer. One more
// edge can make a file far harder for an exact solver, so the parts of f itself are only
// for a solver that has been seen to give answers that are not optimal.
func (s *search) ladders(f file) []ladder {
	m, top := maker{dialect: f.dialect}, max(f.vertices, len(f.edges))
	list := []ladder{
		{func(n int) file { return m.fit(m.star(n)) }, top},
		{func(n int) file { return m.fit(file{f.dialect, n, [][]int32{{int32(n - 1), int32(n)}}, nil}) }, f.vertices},
		{func(n int) file { return m.fit(file{f.dialect, 2, [][]int32{{1, 2}}, nil}).copies(n) }, min(len(f.edges), f.vertices/2)},
	}
	if s.inexact {
		list = append(list, ladder{func(n int) file { return f.withoutEdges(n, len(f.edges)).legal() }, len(f.edges)})
	}
	return list
}

// findCliff returns a cliff or another fault that it meets, or nil if the solver may only be slow.
func (s *search) findCliff(ctx context.Context, silence *finding) (*finding, error) {
	if s.oneFile() {
		return nil, nil
	}
	c := &climb{search: s, seed: silence.seed, until: time.Now().Add(cliffTime)}
	for _, l := range s.ladders(silence.on.file) {
		for l.top > firstStep && !s.allows(l.step(l.top)) {
			l.top -= l.top/8 + 1
		}
		if err := c.climb(ctx, l); err != nil || c.found != nil {
			return c.found, err
		}
	}
	return nil, nil
}

const firstStep = 4

// A climb narrows down the step of a ladder at which the answers stop.
type climb struct {
	*search
	seed  uint64
	until time.Time
	found *finding

	low, high int // the highest step that was answered, and the lowest that was not
	answered  file
	took      time.Duration // on that file
}

func (c *climb) climb(ctx context.Context, l ladder) error {
	c.low, c.high, c.took = 0, l.top+1, 0
	err := c.probe(ctx, l, l.top)
	// Doubling keeps each wait in proportion to a time that was measured.
	for n := firstStep; n < c.high && err == nil; n *= 2 {
		err = c.probe(ctx, l, n)
	}
	if c.low == 0 || c.high > l.top {
		return err
	}
	// Most cliffs are at a power of two, or just past one.
	for _, n := range []int{c.high - 1, c.low + 1} {
		if err == nil {
			err = c.probe(ctx, l, n)
		}
	}
	for c.high-c.low > 1 && err == nil && c.goesOn() {
		err = c.probe(ctx, l, (c.low+c.high)/2)
	}
	if err != nil || c.high-c.low > 1 || c.took > quick || c.found != nil {
		return err
	}
	sub, err := l.step(c.high).prepare()
	if err != nil {
		return err
	}
	result, err := c.overCliff(ctx, c.answered, c.took, sub, c.claims[:1], c.seed)
	if len(result.findings) > 0 {
		c.found = result.findings[0]
	}
	return err
}

func (c *climb) goesOn() bool { return c.found == nil && c.took <= quick && time.Now().Before(c.until) }

// probe moves low or high to step n, if that lies between them.
func (c *climb) probe(ctx context.Context, l ladder, n int) error {
	if n <= c.low || n >= c.high || n < firstStep || !c.goesOn() {
		return nil
	}
	f := l.step(n)
	c.progress(fmt.Sprintf("looking for the size at which the answers stop, now with %v", f))
	sub, err := f.prepare()
	if err != nil {
		return err
	}
	result, err := c.attempt(ctx, sub, c.claims[:1], c.seed, max(quick, 4*c.took))
	switch {
	case err != nil:
	case result.value != nil:
		c.low, c.answered, c.took = n, f, result.took
	case result.findings[0].kind == hung:
		c.high = n
	default:
		c.found = result.findings[0]
	}
	return err
}

// overCliff runs the larger file of a pair, the smaller of which took so long.
func (s *search) overCliff(ctx context.Context, answered file, took time.Duration, sub *subject, claims claimSet, seed uint64) (outcome, error) {
	s.progress(fmt.Sprintf("waiting for an answer on %v", sub.file))
	result, err := s.attempt(ctx, sub, claims, seed, max(runLimit, cliffFactor*took).Round(time.Second))
	if i := slices.IndexFunc(result.findings, func(f *finding) bool { return f.kind == hung }); i >= 0 {
		found := result.findings[i]
		found.answered = &answered
		found.message = fmt.Sprintf("a file with %v was answered at once, but on one with %v, %s", answered, sub.file, found.message)
		found.expected = fmt.Sprintf("an answer in about the %.2f s that the smaller file took", took.Seconds())
	}
	return result, err
}

// retryCliff runs a saved pair. Unless the smaller file still gets a quick answer, the larger is like any other.
func (s *search) retryCliff(ctx context.Context, answered file, sub *subject, seed uint64) (outcome, error) {
	smaller, err := answered.prepare()
	if err != nil {
		return outcome{}, err
	}
	result, err := s.attempt(ctx, smaller, s.claims[:1], seed, quick)
	if err != nil {
		return outcome{}, err
	}
	if result.value == nil {
		return s.attempt(ctx, sub, s.open(), seed, s.limit(sub.file))
	}
	return s.overCliff(ctx, answered, result.took, sub, s.open(), seed)
}
