package lemma

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/parallel/approxsum"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/spec"
)

func init() {
	define(definition{
		Check: Check{
			Name: "prefix-sums-are-close-and-monotone", Statement: "7.3", Method: EveryRun, Notes: costNotes,
			Says: "Approximate prefix sums lie between the true ones and 1+δ times them, never grow when a term shrinks, and take linear work. The cited O(log log n) depth is neither reached nor checked.",
		},
		backend: "pram",
		run:     prefixCheck(approxsum.Grid.Prefix),
	})
}

func prefixCheck(summer prefixSummer) func(*trial) error {
	const longest = 1 << 16
	return func(t *trial) error {
		t.Claimed = "≤ 1+δ; depth not checked"
		p := &prefixTrial{trial: t, summer: summer}
		for n := 1; n <= longest; n *= 4 {
			for _, units := range []int64{1, 13, 32, prefixUnit} {
				for _, draw := range prefixTerms {
					terms := make([]int64, n)
					for i := range terms {
						terms[i] = draw(t.random)
					}
					if err := p.shrink(terms, units); err != nil {
						return fmt.Errorf("%d terms with δ = %d/%d: %w", n, units, prefixUnit, err)
					}
				}
			}
		}
		t.Detail = fmt.Sprintf("%d sequences of up to %d terms, with δ from 1/%d to 1: every prefix was within its bounds, none grew when terms shrank, "+
			"and the work was at most %d a term. The depth is Θ(log n): Goldberg and Zwick's O(log log n) is assumed, not checked.",
			t.Premises, longest, prefixUnit, prefixWork)
		return nil
	}
}

func roundingSizes(delta float64) spec.Solver { return pram.Solver{SizeError: delta} }

func roundedSizesKeepRatio(solver func(delta float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "size ratio ≤ (1+ε)(1+δ)"
		var closest closestCall
		taken, tooSmall := 0, 0
		for _, delta := range []float64{0.1, 0.5} {
			for _, request := range t.replayRequests(t.replayInstances(), spec.Log) {
				result, err := t.traced(solver(delta), request)
				if err != nil {
					return err
				}
				bound := (1 + request.Schedule.Eps()) * (1 + delta)
				worst, err := replay.Ratio(request, result, bound)
				closest.see(t, worst, bound)
				if err == nil {
					err = replay.Agrees(request, result)
				}
				if err != nil {
					return fmt.Errorf("%s, δ = %v: %w", describe(request), delta, err)
				}
				taken, tooSmall = taken+len(result.Solution), tooSmall+takenBelowThreshold(request, result)
			}
		}
		t.Premises = tooSmall
		if t.instance != nil { // the bound is established for it whether or not the rounding mattered
			t.Premises = taken
		}
		t.Detail = fmt.Sprintf("Held at δ = 0.1 and 0.5 for all %d sets taken, of which %d were large enough only by their estimate.", taken, tooSmall)
		return nil
	}
}

// checkedSizeError is the δ of the checks: it rounds sizes from 33 to 39 up to 40.
const checkedSizeError = 0.25

func testRoundedOverlap(solver func(delta float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = multiplicityClaim
		bound := coverMultiplicity
		bound.premise = takenOnAnOverestimate
		// The first round needs 36 elements, so one neighbour takes a set just under.
		chain := chainOfTwins(must.Get(spec.FastSchedule(0.25)), 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{6, 37})
		return bound.test(t, solver(checkedSizeError), []setting{chain})
	}
}

func testRoundedRatio(solver func(delta float64) spec.Solver) func(*trial) error {
	return func(t *trial) error {
		t.Claimed = "≤ (1+ε)(1+δ)(1+2ε)·H_Δ"
		fast := must.Get(spec.FastSchedule(0.1))
		// The first round needs 38 elements, and the many twins are just under.
		chain := chainOfTwins(fast, 4, chainLink{1, 38}, chainLink{1, 38}, chainLink{60, 37})
		slack := (1 + fast.Eps()) * (1 + checkedSizeError)
		return t.decide(
			coverRatio(t, solver(checkedSizeError), chain, slack, takenOnAnOverestimate),
			coverRatio(t, solver(checkedSizeError), trapWithCrumbs(fast, 5, 8), slack, takenOnAnOverestimate))
	}
}
