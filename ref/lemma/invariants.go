package lemma

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/spec"
)

const invariantNotes = "invariants.md"

func init() {
	everyRun := func(name, statement, part, says string) Check {
		return Check{Name: name, Statement: statement, Part: part, Says: says, Method: EveryRun, Notes: invariantNotes, OnInstance: true}
	}
	define(
		definition{run: takenSetsNearlyLargest, Check: everyRun("taken-sets-are-nearly-largest", "4.3", "a",
			"When Algorithm 2 takes a set, no set has more than 1+ε times its uncovered elements per cost.")},
		definition{run: pricesSumToCover, Check: everyRun("prices-sum-to-the-cover", "4.4", "",
			"The prices sum to the cover's cost, and the largest shares of a set's elements to at most (1+ε)·H_|s| times its cost.")},
		definition{run: traceGivesSolution, Check: everyRun("trace-gives-the-solution", "", "",
			"The trace is a possible run of the algorithm, and the solution is the one that it gives.")},
		definition{run: sameCoinsSameRun, Check: everyRun("same-coins-give-the-same-run", "", "",
			"With the same coins, the solver has the reference's solution and batches.")},
		definition{
			backend: "pram", run: roundedSizesKeepRatio(roundingSizes),
			Check: everyRun("rounded-sizes-keep-sets-large", "7.4", "a",
				"With sizes rounded up by at most 1+δ, no set has more than (1+ε)(1+δ) times the uncovered elements of one that is taken."),
		},
	)
}

// A closestCall is the measurement that came nearest to its bound.
type closestCall struct{ value, bound float64 }

func (c *closestCall) see(t *trial, value, bound float64) {
	if c.bound == 0 || value/bound > c.value/c.bound {
		*c = closestCall{value, bound}
		t.Measured = fmt.Sprintf("%.4g of %.4g", value, bound)
	}
}

var everyAlgorithm = []spec.Algorithm{spec.Log, spec.F, spec.Matching}

func (t *trial) allRunsAgreed(err error, detail string) error {
	switch {
	case err == nil:
		t.Measured, t.Detail = fmt.Sprintf("%d of %[1]d runs", t.Premises), detail
	case errors.Is(err, errUndecided) || errors.Is(err, errors.ErrUnsupported):
		t.Measured = ""
	}
	return err
}

func differenceFromReference(got, want spec.Result) error {
	same := func(items, ascending []int32) bool {
		return slices.Equal(slices.Sorted(slices.Values(items)), ascending)
	}
	for i := range min(len(got.Trace), len(want.Trace)) {
		g, w := got.Trace[i], want.Trace[i]
		if g.Round != w.Round || g.Step != w.Step || !same(g.Items, w.Items) {
			return fmt.Errorf("batch %d (round %d, step %d, %d items) differs from the reference's (round %d, step %d, %d items)",
				i, g.Round, g.Step, len(g.Items), w.Round, w.Step, len(w.Items))
		}
	}
	switch {
	case len(got.Trace) > 0 && len(got.Trace) != len(want.Trace):
		return fmt.Errorf("the trace (%d batches) differs from the reference's (%d)", len(got.Trace), len(want.Trace))
	case !same(got.Solution, want.Solution):
		return fmt.Errorf("the solution (%d items) differs from the reference's (%d)", len(got.Solution), len(want.Solution))
	}
	return nil
}

// takenBelowThreshold counts the sets that exact sizes would have kept out of
// their batch. The trace must have been replayed before.
func takenBelowThreshold(request spec.Request, result spec.Result) (count int) {
	rounds := spec.NewRounds(request.Instance, request.Schedule)
	must.Get(replay.Run(request, result, func(batch spec.Batch, before *replay.State) error {
		for _, s := range batch.Items {
			if !rounds.Eligible(batch.Round, s, before.Size(s)) {
				count++
			}
		}
		return nil
	}))
	return count
}
