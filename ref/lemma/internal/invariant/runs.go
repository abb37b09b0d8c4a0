// Package invariant is the harness for claims about every run, or almost every
// run. It replays the traces of a solver.
package invariant

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// replayInstances returns the user's instance or the built-in ones. Each that
// has costs is there without them too.
func replayInstances(t *trial.Trial) []*spec.Instance {
	switch {
	case t.Instance == nil:
	case t.Instance.HasCosts():
		return []*spec.Instance{t.Instance.WithUnitCosts(), t.Instance}
	default:
		return []*spec.Instance{t.Instance}
	}
	uniform, powerLaw := must.Get(gen.Uniform(t.Random.Uint64(), 80, 1500, 120)), must.Get(gen.PowerLaw(t.Random.Uint64(), 500, 1500))
	return []*spec.Instance{
		uniform, powerLaw, withSpreadCosts(t, uniform), withSpreadCosts(t, powerLaw),
		must.Get(gen.Hypergraph(t.Random.Uint64(), 200, 800, 3)), must.Get(gen.GreedyTrap(7)), must.Get(gen.Twins(10, 12, 5)),
	}
}

// withSpreadCosts draws costs from 0.01 to 99, and makes one set free.
func withSpreadCosts(t *trial.Trial, in *spec.Instance) *spec.Instance {
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = must.Get(spec.ParseCost(fmt.Sprintf("%de-%d", 1+t.Random.IntN(99), t.Random.IntN(3))))
	}
	costs[t.Random.IntN(len(costs))] = spec.Cost{}
	return must.Get(in.WithCosts(costs))
}

// replayRequests returns a request for each instance and schedule, but only one
// for a large instance. Costs are for Algorithm 2 alone.
func replayRequests(t *trial.Trial, instances []*spec.Instance, algorithm spec.Algorithm) []spec.Request {
	const large = 200_000 // memberships
	all := trial.BothSchedules(0.25, 0.5, 0.1)
	var requests []spec.Request
	for _, in := range instances {
		schedules := all
		if algorithm == spec.Log {
			schedules = exactSizeSchedules(in, all)
		} else if in.HasCosts() {
			continue
		}
		if in.NumMemberships() > large {
			schedules = schedules[:1]
		}
		for _, schedule := range schedules {
			requests = append(requests, t.Request(in, algorithm, schedule))
		}
	}
	return requests
}

// exactSizeSchedules keeps the schedules under which the paper's Algorithm 5
// estimates no size, and halves ε if there is none. A solver may run it for
// Algorithm 2, and would otherwise be blamed for its estimates.
func exactSizeSchedules(in *spec.Instance, schedules []*spec.Schedule) []*spec.Schedule {
	estimates := func(s *spec.Schedule) bool {
		return trial.SamplesOfRound(in, s, spec.PaperSamplingConstant, s.Round(in.MaxSetSize())).Rate() < 1
	}
	if kept := slices.DeleteFunc(slices.Clone(schedules), estimates); len(kept) > 0 {
		return kept
	}
	return exactSizeSchedules(in, []*spec.Schedule{must.Get(spec.FastSchedule(schedules[len(schedules)-1].Eps() / 2))})
}

// Runs examines runs of the solver under test, and says in words what they
// were. It leaves out an algorithm, or costs, that the solver does not have.
func Runs(
	t *trial.Trial, solve func(spec.Solver, spec.Request) (spec.Result, error), algorithms []spec.Algorithm, examine func(spec.Request, spec.Result) error,
) (scope string, err error) {
	var ran []spec.Algorithm
	var refusal error
	instances, runs, withCosts := replayInstances(t), 0, 0
	for _, algorithm := range algorithms {
		for _, request := range replayRequests(t, instances, algorithm) {
			result, err := solve(t.Solver, request)
			if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, spec.ErrCosts) && request.Instance.HasCosts() {
				refusal = err
				continue
			}
			if err != nil {
				return "", err
			}
			if err := examine(request, result); err != nil {
				return "", fmt.Errorf("%s: %w", trial.Describe(request), err)
			}
			runs, ran = runs+1, append(ran, algorithm)
			if request.Instance.HasCosts() {
				withCosts++
			}
		}
	}
	if runs == 0 {
		return "", trial.Undecided("%v", refusal)
	}
	return fmt.Sprintf("%d runs of %s, %d of them with costs", runs, slices.Compact(ran), withCosts), nil
}

// DifferenceFromReference compares two results, and their traces if got has one.
func DifferenceFromReference(got, want spec.Result) error {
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
