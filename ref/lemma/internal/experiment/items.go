package experiment

import (
	"slices"

	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/internal/judge/stats"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// An ItemValue is a value that each run gives to each set, or to each element.
type ItemValue struct {
	what      string // the value
	item      string // "set" or "element"
	algorithm spec.Algorithm
	// ceilings returns, by item, the most that the value can be in any run.
	ceilings func(Setting) []float64
	// tally adds one batch's part to the items' values.
	tally func(s Setting, batch spec.Batch, before *replay.State, values []float64)
	// premise, if set, counts the cases in a batch that put the statement to the
	// test. Otherwise every run is one.
	premise BatchPremise
}

// A BatchPremise counts the cases in a batch that put a statement to the test.
type BatchPremise func(s Setting, batch spec.Batch, before *replay.State) int

// WithPremise makes premise count the cases of the statement's premise.
func (v ItemValue) WithPremise(premise BatchPremise) ItemValue {
	v.premise = premise
	return v
}

// MeanAtMost tests that the value's mean is at most limit(ε) for every item.
//
// It decides that for the item with the highest ceiling, and for the average
// over the items with at least half of that ceiling. Both are chosen
// before any run: the bound does not hold for items picked by their outcome.
func (v ItemValue) MeanAtMost(t *trial.Trial, solver spec.Solver, settings []Setting, limit func(eps float64) float64) error {
	var experiments []experiment
	for _, s := range settings {
		ceilings, bound := v.ceilings(s), limit(s.Schedule.Eps())
		high := slices.Max(ceilings)
		if high <= bound {
			return trial.Undecided("%s, %s cannot exceed %.4g, so the bound cannot fail", s, v.what, bound)
		}
		first, watched := slices.Index(ceilings, high), []int{}
		for item, ceiling := range ceilings {
			if 2*ceiling >= high {
				watched = append(watched, item)
			}
		}
		// The runs needed grow with the range, which a given instance can make huge.
		capped := s.given && high > 3*bound
		if capped {
			high = 3 * bound
		}
		claim, byItem := stats.AtMost(bound, high), make([]float64, len(ceilings))
		experiments = append(experiments, experiment{
			on: s.String(), maxRuns: s.maxRuns(),
			quantities: []quantity{
				{v.what + " of the most exposed " + v.item, claim, capped},
				{v.what + " over the more exposed " + v.item + "s", claim, capped},
			},
			observe: func(values []float64) error {
				err := v.run(t, solver, s, byItem)
				values[0], values[1] = byItem[first], averageOf(byItem, watched)
				return err
			},
		})
	}
	return decide(t, experiments...)
}

func (v ItemValue) run(t *trial.Trial, solver spec.Solver, s Setting, byItem []float64) error {
	request := t.Request(s.In, v.algorithm, s.Schedule)
	result, err := t.Traced(solver, request)
	if err != nil {
		return err
	}
	if v.premise == nil {
		t.Premises++
	}
	clear(byItem)
	_, err = replay.Walk(s.In, v.algorithm, result.Trace, func(batch spec.Batch, before *replay.State) error {
		v.tally(s, batch, before, byItem)
		if v.premise != nil {
			t.Premises += v.premise(s, batch, before)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return replay.Agrees(request, result) // or a solver could pass by leaving batches out of its trace
}

func averageOf(values []float64, items []int) float64 {
	sum := 0.0
	for _, item := range items {
		sum += values[item]
	}
	return sum / float64(len(items))
}

func rowLengths(rows int, row func(int32) []int32) []float64 {
	lengths := make([]float64, rows)
	for i := range lengths {
		lengths[i] = float64(len(row(int32(i))))
	}
	return lengths
}
