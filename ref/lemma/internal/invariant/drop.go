package invariant

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// A degreeDrop is the claim that an item does not last long while it has many
// neighbours, any of which removes it by being sampled.
type degreeDrop struct {
	algorithm    spec.Algorithm
	item, degree string
	watch        func(spec.Request) degreeWatch
}

var (
	// SetSizes are the uncovered elements of each set, in Algorithm 1.
	SetSizes = degreeDrop{algorithm: spec.F, item: "set", degree: "uncovered elements", watch: watchSetSizes}
	// LargeSetsOfElements are the large sets of each uncovered element, in a round of Algorithm 2.
	LargeSetsOfElements = degreeDrop{algorithm: spec.Log, item: "element", degree: "large sets", watch: watchElementDegrees}
)

// A thresholdRule gives τ_0 … τ_k for so many items and a chance alpha of failing.
type thresholdRule func(schedule *spec.Schedule, k int, items, alpha float64) []int

// A degreeWatch is called before each batch. It returns the largest degree and,
// if a round has just begun, how many items have a degree of at least high.
type degreeWatch func(batch spec.Batch, before *replay.State, high int) (largest, premises int)

// FallBelow checks that every degree is below τ_i after each step i.
func (d degreeDrop) FallBelow(t *trial.Trial, rule thresholdRule) error {
	requests := replayRequests(t, d.instances(t), d.algorithm)
	for i, request := range requests {
		result, err := t.Traced(t.Solver, request)
		if err != nil {
			return err
		}
		plot, err := d.examine(t, rule, request, result, t.Alpha/float64(len(requests)))
		// Of the first instance, show the run with the most points, or else the failure.
		if len(plot.Series) > 0 && (err != nil || i == 0 ||
			request.Instance == requests[0].Instance && len(plot.Series[0].X) > len(t.Plots[0].Series[0].X)) {
			t.Plots = []trial.Plot{plot}
		}
		if err != nil {
			return fmt.Errorf("%s: %w", trial.Describe(request), err)
		}
	}
	if len(t.Plots[0].Series[0].X) == 0 {
		t.Plots = nil
	}
	if t.Premises == 0 {
		return trial.Undecided("no %s has enough %s to be above a threshold before the last step", d.item, d.degree)
	}
	t.Detail = fmt.Sprintf("In %d runs, %d %ss began above a threshold, and each fell below it in time. A correct solver fails with probability at most %.1g.",
		len(requests), t.Premises, d.item, t.Alpha)
	return nil
}

func (d degreeDrop) examine(t *trial.Trial, rule thresholdRule, request spec.Request, result spec.Result, alpha float64) (trial.Plot, error) {
	if err := replay.Check(request, result); err != nil { // it settles the steps after a round's last batch
		return trial.Plot{}, err
	}
	in, schedule, k := request.Instance, request.Schedule, request.K()
	items := float64(in.NumSets())
	if d.algorithm == spec.Log {
		items = float64(in.NumElements()) * float64(schedule.Round(in.MaxSetSize())+1)
	}
	thresholds, watch := rule(schedule, k, items, alpha), d.watch(request)
	measured, bound := trial.Series{Name: "largest degree"}, trial.Series{Name: "threshold τ", Bound: true}
	_, err := replay.Run(request, result, func(batch spec.Batch, before *replay.State) error {
		largest, premises := watch(batch, before, thresholds[1])
		t.Premises += premises
		i := batch.Step + 1 // the last step, and so the lowest threshold, that left this state
		if i > k {
			return nil
		}
		t.See(float64(largest), float64(thresholds[i]))
		if batch.Round == result.Trace[0].Round {
			measured.Add(schedule.P(i), float64(largest))
			bound.Add(schedule.P(i), float64(thresholds[i]))
		}
		if largest >= thresholds[i] {
			return fmt.Errorf("some %s has %d %s after step %d, where the threshold is %d", d.item, largest, d.degree, i, thresholds[i])
		}
		return nil
	})
	return trial.Plot{
		Title:   fmt.Sprintf("Most %s of any %s (ε = %v, b = %d)", d.degree, d.item, schedule.Eps(), schedule.B()),
		Caption: "One run, from left to right. As the probability rises, the largest degree falls about as 1/p. It must stay under the dashed threshold of the proof.",
		XLabel:  "sampling probability p", YLabel: d.degree, LogX: true, LogY: true, Series: []trial.Series{measured, bound},
	}, err
}

// instances begins with disjoint sets of all sizes up to 500, or their
// transpose. There nothing but its own neighbours can remove an item, which is
// the worst case of the claim.
func (d degreeDrop) instances(t *trial.Trial) []*spec.Instance {
	if t.Instance != nil {
		return []*spec.Instance{t.Instance.WithUnitCosts()}
	}
	var line intervals.Builder
	for size := 500; size > 0; size = size * 4 / 5 {
		for range 4 {
			line.Add(size, 0)
		}
	}
	ladder, overlapping := line.Instance(), must.Get(gen.Uniform(t.Random.Uint64(), 60, 1200, 100))
	if d.algorithm == spec.Log {
		return []*spec.Instance{ladder.Transpose(), must.Get(gen.Uniform(t.Random.Uint64(), 600, 60, 10)), must.Get(gen.Twins(5, 200, 4))}
	}
	return []*spec.Instance{ladder, overlapping}
}

func watchSetSizes(request spec.Request) degreeWatch {
	return func(_ spec.Batch, before *replay.State, high int) (largest, premises int) {
		if len(before.Sampled()) == 0 {
			premises = setsOfAtLeast(request.Instance, before, high)
		}
		return before.MaxSize(), premises
	}
}

func setsOfAtLeast(in *spec.Instance, state *replay.State, size int) (count int) {
	for s := range int32(in.NumSets()) {
		if state.Size(s) >= size {
			count++
		}
	}
	return count
}

// elementDegrees follows, through one round, the large sets of each element.
type elementDegrees struct {
	spec.Request
	round          int
	degree         []int
	large, touched []int32 // the large sets, and the uncovered elements in them
}

func watchElementDegrees(request spec.Request) degreeWatch {
	e := &elementDegrees{Request: request, round: -1, degree: make([]int, request.Instance.NumElements())}
	return func(batch spec.Batch, before *replay.State, high int) (largest, premises int) {
		begins := batch.Round != e.round
		if begins {
			e.begin(batch.Round, before)
		}
		e.update(before)
		for _, t := range e.touched {
			largest = max(largest, e.degree[t])
			if begins && e.degree[t] >= high {
				premises++
			}
		}
		return largest, premises
	}
}

func (e *elementDegrees) begin(round int, state *replay.State) {
	e.round, e.large, e.touched = round, nil, nil
	clear(e.degree)
	for s := range int32(e.Instance.NumSets()) {
		if state.Size(s) < e.Schedule.MinSize(round) {
			continue
		}
		e.large = append(e.large, s)
		for _, t := range e.Instance.Set(s) {
			if e.degree[t]++; e.degree[t] == 1 {
				e.touched = append(e.touched, t)
			}
		}
	}
}

func (e *elementDegrees) update(state *replay.State) {
	e.large = slices.DeleteFunc(e.large, func(s int32) bool {
		if state.Size(s) >= e.Schedule.MinSize(e.round) {
			return false
		}
		for _, t := range e.Instance.Set(s) {
			e.degree[t]--
		}
		return true
	})
	e.touched = slices.DeleteFunc(e.touched, func(t int32) bool { return state.Covered(t) || e.degree[t] == 0 })
}
