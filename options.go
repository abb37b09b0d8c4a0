package setcover

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

// Options configures [Solve] and [Match]. The zero value is ready to use. The
// same instance and options give the same answer, whatever Threads is, unless
// Improve or Prove is set.
type Options struct {
	// Algorithm is the one that [Solve] runs: [spec.Log], the default, or [spec.F].
	Algorithm spec.Algorithm
	// Solver makes the runs. Nil means [pram.Solver] on Threads.
	Solver spec.Solver
	// Schedule holds ε and the sampling probabilities. Nil means the paper's, with ε = 0.1.
	Schedule *spec.Schedule
	// Seed fixes every random choice. 0 is a seed like any other; the command's default is 1.
	Seed uint64
	// Threads is the most goroutines for the default Solver, the bound, Improve and Prove.
	// 0 means GOMAXPROCS.
	Threads int
	// Repeat is the number of independent runs, of which the best is kept
	// (section 6.5). 0 means 1.
	Repeat int
	// Raw keeps the algorithm's output untouched. Otherwise it is polished by a short
	// search, which never makes it worse. A polished matching is maximal.
	Raw bool
	// Improve is how long the search for a better solution goes on once there is a
	// bound: for a cover on all Threads, and for a matching on one. It stops early if
	// the solution is known to be optimal.
	Improve time.Duration
	// Bound is the effort for the certificate. Empty means [BoundAuto].
	Bound Bound
	// Progress, if not nil, is called now and then during long stages, on the
	// caller's goroutine. It cannot change the answer.
	Progress func(Progress)
	// Prove is how long the solution and the bound are then improved together, after any
	// Improve. It stops early if they meet. The answer gets a proof that goes beyond the LP.
	Prove time.Duration
	// NoDominance makes that proof without drops, so that it can be written as VIPR.
	NoDominance bool
}

// A Progress is the state of a long stage. Its figures are not yet verified.
type Progress struct {
	// Stage is the one under way.
	Stage Stage
	// Done is an estimate of the stage's share that is done, from 0 to 1.
	Done float64
	// Lower and Upper enclose what the stage approaches: for [StageBound], the
	// optimum of the linear relaxation; for the others, the least cost of a cover,
	// or the most edges of a matching.
	Lower, Upper float64
}

// A Stage names a part of the work. More may be added.
type Stage string

const (
	// StageBound is the search for a certificate.
	StageBound Stage = "bound"
	// StageImprove is the search for a better solution under [Options.Improve].
	StageImprove Stage = "improve"
	// StageProve is the search for a better solution and bound under [Options.Prove].
	StageProve Stage = "prove"
)

// A Bound says how much work goes into the certificate, by its name in the command line.
type Bound string

const (
	// BoundNone gives no certificate.
	BoundNone Bound = "none"
	// BoundQuick scales the run's own prices to feasibility, in linear time.
	BoundQuick Bound = "quick"
	// BoundAuto spends a fixed amount of work, about a second at most, on
	// improving the quick bound.
	BoundAuto Bound = "auto"
	// BoundTight improves the quick bound until it has converged to the optimum of
	// the linear relaxation, within the limits of package lp/bound.
	BoundTight Bound = "tight"
)

func (o Options) withDefaults() (Options, error) {
	switch {
	case o.Threads < 0 || o.Repeat < 0:
		return o, fmt.Errorf("threads (%d) and repeat (%d) cannot be negative", o.Threads, o.Repeat)
	case o.Improve < 0:
		return o, fmt.Errorf("the time to improve (%v) cannot be negative", o.Improve)
	case o.Improve > 0 && o.Raw:
		return o, errors.New("only a polished solution can be improved, not a raw one")
	case o.Prove < 0:
		return o, fmt.Errorf("the time to prove (%v) cannot be negative", o.Prove)
	case o.Prove > 0 && (o.Raw || o.Bound == BoundNone):
		return o, errors.New("a proof starts from a polished solution and a bound, not from a raw solution or no bound")
	case !slices.Contains([]Bound{"", BoundNone, BoundQuick, BoundAuto, BoundTight}, o.Bound):
		return o, fmt.Errorf("unknown bound %q: choose %s, %s, %s or %s", o.Bound, BoundNone, BoundQuick, BoundAuto, BoundTight)
	}
	o.Algorithm, o.Repeat = cmp.Or(o.Algorithm, spec.Log), max(o.Repeat, 1)
	if o.Solver == nil {
		o.Solver = pram.Solver{Threads: o.Threads}
	}
	var err error
	if o.Schedule == nil {
		o.Schedule, err = spec.PaperSchedule(0.1)
	}
	return o, err
}
