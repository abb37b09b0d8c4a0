package replay

import (
	"errors"
	"fmt"
	"slices"

	"github.com/setcover/setcover/spec"
)

// ErrNoTrace says that a result has no trace although the instance has elements.
// A solver need not give one, so this alone is no fault.
var ErrNoTrace = errors.New("the solver gives no trace")

// Check returns the first violation of what must hold in every run of Algorithms
// 1 to 4 with exact sizes: [Agrees], that some coins give these batches, and for
// [spec.Log] also [Ratio] within 1+ε and [Prices]. It may return [ErrNoTrace].
func Check(request spec.Request, result spec.Result) error {
	if err := Agrees(request, result); err != nil {
		return err
	}
	if err := scheduled(request, result); err != nil || request.Algorithm != spec.Log {
		return err
	}
	if _, err := Ratio(request, result, 1+request.Schedule.Eps()); err != nil {
		return err
	}
	_, err := Prices(request, result)
	return err
}

// Run is [Walk] for a whole run. It also refuses an invalid request, a missing
// trace, and a round or step that the run does not have, so visit may index by them.
func Run(request spec.Request, result spec.Result, visit func(batch spec.Batch, before *State) error) (*State, error) {
	if err := replayable(request, result); err != nil {
		return nil, err
	}
	k, top := request.K(), 0
	if request.Algorithm == spec.Log {
		top = spec.NewRounds(request.Instance, request.Schedule).Top()
	}
	return Walk(request.Instance, request.Algorithm, result.Trace, func(batch spec.Batch, before *State) error {
		switch {
		case batch.Round > top:
			return fmt.Errorf("the run starts at round %d", top)
		case batch.Step > k:
			return fmt.Errorf("the schedule starts at step %d", k)
		case visit == nil:
			return nil
		}
		return visit(batch, before)
	})
}

func replayable(request spec.Request, result spec.Result) error {
	if err := request.Validate(); err != nil {
		return err
	}
	if len(result.Trace) == 0 && request.Instance.NumElements() > 0 {
		return ErrNoTrace
	}
	return nil
}

// Agrees checks that the trace leaves no element uncovered and that the solution,
// in any order, is the one that the trace gives. It holds with estimated sizes too.
func Agrees(request spec.Request, result spec.Result) error {
	end, err := Run(request, result, nil)
	if err != nil {
		return err
	}
	in := request.Instance
	if t := slices.Index(end.covered, false); t >= 0 {
		return fmt.Errorf("the trace ends with element %d uncovered", t)
	}
	if request.Algorithm == spec.Matching {
		return sameItems("element", in.NumElements(), result.Solution, independent(in, end.Sampled()))
	}
	return sameItems("set", in.NumSets(), result.Solution, end.Chosen())
}

// independent returns the elements that share no set with another of them.
func independent(in *spec.Instance, elements []int32) []int32 {
	degree := make([]int32, in.NumSets())
	for _, t := range elements {
		for _, s := range in.SetsOf(t) {
			degree[s]++
		}
	}
	return slices.DeleteFunc(slices.Clone(elements), func(t int32) bool {
		return slices.ContainsFunc(in.SetsOf(t), func(s int32) bool { return degree[s] > 1 })
	})
}

func sameItems(kind string, count int, solution, traced []int32) error {
	wanted, listed := make([]bool, count), make([]bool, count)
	for _, item := range traced {
		wanted[item] = true
	}
	for _, item := range solution {
		switch {
		case item < 0 || int(item) >= count || !wanted[item]:
			return fmt.Errorf("the solution has %s %d, which the trace does not give", kind, item)
		case listed[item]:
			return fmt.Errorf("the solution has %s %d twice", kind, item)
		}
		listed[item] = true
	}
	for _, item := range traced {
		if !listed[item] {
			return fmt.Errorf("the trace gives %s %d, which the solution lacks", kind, item)
		}
	}
	return nil
}
