package lemma

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/spec"
)

// replayInstances returns the user's instance or the built-in ones. Each that
// has costs is there without them too.
func (t *trial) replayInstances() []*spec.Instance {
	switch {
	case t.instance == nil:
	case t.instance.HasCosts():
		return []*spec.Instance{t.instance.WithUnitCosts(), t.instance}
	default:
		return []*spec.Instance{t.instance}
	}
	uniform, powerLaw := must.Get(gen.Uniform(t.random.Uint64(), 80, 1500, 120)), must.Get(gen.PowerLaw(t.random.Uint64(), 500, 1500))
	return []*spec.Instance{
		uniform, powerLaw, t.withSpreadCosts(uniform), t.withSpreadCosts(powerLaw),
		must.Get(gen.Hypergraph(t.random.Uint64(), 200, 800, 3)), must.Get(gen.GreedyTrap(7)), must.Get(gen.Twins(10, 12, 5)),
	}
}

// withSpreadCosts draws costs from 0.01 to 99, and makes one set free.
func (t *trial) withSpreadCosts(in *spec.Instance) *spec.Instance {
	costs := make([]spec.Cost, in.NumSets())
	for s := range costs {
		costs[s] = must.Get(spec.ParseCost(fmt.Sprintf("%de-%d", 1+t.random.IntN(99), t.random.IntN(3))))
	}
	costs[t.random.IntN(len(costs))] = spec.Cost{}
	return must.Get(in.WithCosts(costs))
}

// replayRequests returns a request for each instance and schedule, but only one
// for a large instance. Costs are for Algorithm 2 alone.
func (t *trial) replayRequests(instances []*spec.Instance, algorithm spec.Algorithm) []spec.Request {
	const large = 200_000 // memberships
	all := bothSchedules(0.25, 0.5, 0.1)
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
			requests = append(requests, t.request(in, algorithm, schedule))
		}
	}
	return requests
}

// exactSizeSchedules keeps the schedules under which the paper's Algorithm 5
// estimates no size, and halves ε if there is none. A solver may run it for
// Algorithm 2, and would otherwise be blamed for its estimates.
func exactSizeSchedules(in *spec.Instance, schedules []*spec.Schedule) []*spec.Schedule {
	estimates := func(s *spec.Schedule) bool {
		return samplesOfRound(in, s, spec.PaperSamplingConstant, s.Round(in.MaxSetSize())).Rate() < 1
	}
	if kept := slices.DeleteFunc(slices.Clone(schedules), estimates); len(kept) > 0 {
		return kept
	}
	return exactSizeSchedules(in, []*spec.Schedule{must.Get(spec.FastSchedule(schedules[len(schedules)-1].Eps() / 2))})
}

// replayRuns examines runs of the solver under test, and says in words what they
// were. It leaves out an algorithm, or costs, that the solver does not have.
func (t *trial) replayRuns(
	solve func(spec.Solver, spec.Request) (spec.Result, error), algorithms []spec.Algorithm, examine func(spec.Request, spec.Result) error,
) (scope string, err error) {
	var ran []spec.Algorithm
	var refusal error
	instances, runs, withCosts := t.replayInstances(), 0, 0
	for _, algorithm := range algorithms {
		for _, request := range t.replayRequests(instances, algorithm) {
			result, err := solve(t.solver, request)
			if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, spec.ErrCosts) && request.Instance.HasCosts() {
				refusal = err
				continue
			}
			if err != nil {
				return "", err
			}
			if err := examine(request, result); err != nil {
				return "", fmt.Errorf("%s: %w", describe(request), err)
			}
			runs, ran = runs+1, append(ran, algorithm)
			if request.Instance.HasCosts() {
				withCosts++
			}
		}
	}
	if runs == 0 {
		return "", undecided("%v", refusal)
	}
	return fmt.Sprintf("%d runs of %s, %d of them with costs", runs, slices.Compact(ran), withCosts), nil
}
