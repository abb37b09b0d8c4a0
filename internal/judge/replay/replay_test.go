package replay_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

func TestReferenceRunsPassAndStatesMatchARecount(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		request := testgen.Request().Draw(rt, "request")
		for _, solver := range []spec.Solver{ref.Solver{}, ref.Printed{}} {
			result := testgen.Must(solver.Solve(t.Context(), request))
			if err := replay.Check(request, result); err != nil {
				rt.Fatal(err)
			}
			testgen.Must(replay.Run(request, result, func(_ spec.Batch, before *replay.State) error {
				recount(rt, request.Instance, before)
				return nil
			}))
		}
	})
}

func recount(t *rapid.T, in *spec.Instance, state *replay.State) {
	largest := 0
	for s := range int32(in.NumSets()) {
		size := len(slices.DeleteFunc(slices.Clone(in.Set(s)), func(e int32) bool {
			return slices.ContainsFunc(in.SetsOf(e), func(owner int32) bool { return slices.Contains(state.Chosen(), owner) })
		}))
		if largest = max(largest, size); state.Size(s) != size {
			t.Fatalf("set %d has size %d, want %d", s, state.Size(s), size)
		}
	}
	if state.MaxSize() != largest {
		t.Fatalf("the largest size is %d, want %d", state.MaxSize(), largest)
	}
}

// Check is complete: whatever it accepts, the reference does for some coins.
func TestAnAcceptedTraceIsARunOfTheReference(t *testing.T) {
	accepted, refused := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		request := testgen.Request().Draw(rt, "request")
		for range 10 {
			result := spec.Result{Trace: damage(rt, testgen.Must(ref.Solver{}.Solve(t.Context(), request)).Trace)}
			replayed := request
			if _, err := replay.Run(request, result, nil); err == nil {
				replayed.Coins = coinsOf(request, result.Trace)
			}
			want := testgen.Must(ref.Solver{}.Solve(t.Context(), replayed))
			result.Solution = want.Solution
			err := replay.Check(request, result)
			if possible := slices.EqualFunc(result.Trace, want.Trace, sameBatch); possible != (err == nil) {
				rt.Fatalf("trace %v gives %v, and the reference runs %v", result.Trace, err, want.Trace)
			}
			if err == nil {
				accepted++
			} else {
				refused++
			}
		}
	})
	if accepted == 0 || refused == 0 {
		t.Errorf("%d accepted and %d refused, want some of each", accepted, refused)
	}
}

func sameBatch(a, b spec.Batch) bool {
	return a.Round == b.Round && a.Step == b.Step && slices.Equal(slices.Sorted(slices.Values(a.Items)), b.Items)
}

func damage(t *rapid.T, trace spec.Trace) spec.Trace {
	if len(trace) == 0 {
		return spec.Trace{batch(0, 0, 0)}
	}
	i, number := rapid.IntRange(0, len(trace)-1).Draw(t, "batch"), rapid.IntRange(-1, 12).Draw(t, "number")
	switch b := &trace[i]; rapid.IntRange(0, 4).Draw(t, "damage") {
	case 0:
		b.Round = number
	case 1:
		b.Step = number
	case 2:
		b.Items = append(b.Items, int32(number))
	case 3:
		b.Items = b.Items[1:]
	default:
		return slices.Delete(trace, i, i+1)
	}
	return trace
}

// coinsOf puts each item of the trace at its step, and all others at step 0.
func coinsOf(request spec.Request, trace spec.Trace) spec.Coins {
	rounds, items := 1, request.Instance.NumElements()
	if request.Algorithm == spec.Log {
		rounds, items = spec.NewRounds(request.Instance, request.Schedule).Top()+1, request.Instance.NumSets()
	}
	table := make([][]int32, rounds)
	for j := range table {
		table[j] = make([]int32, items)
	}
	for _, b := range trace {
		for _, item := range b.Items {
			table[b.Round][item] = int32(b.Step)
		}
	}
	return spec.TableCoins(table)
}

func batch(round, step int, items ...int32) spec.Batch {
	return spec.Batch{Round: round, Step: step, Items: items}
}

func TestEachFaultIsNamed(t *testing.T) {
	unit := testgen.Must(spec.New(5, [][]int32{{0, 1, 2, 3}, {0}, {4}, {4}, {1}, {2}, {3}}))
	free := testgen.Must(unit.WithCosts(append([]spec.Cost{{}}, slices.Repeat([]spec.Cost{spec.WholeCost(2)}, 6)...)))
	ratio := func(r spec.Request, x spec.Result) error { _, err := replay.Ratio(r, x, 1.5); return err }
	prices := func(r spec.Request, x spec.Result) error { _, err := replay.Prices(r, x); return err }
	claiming := func(r spec.Request, x spec.Result) error { x.FollowsCoins = true; return replay.Check(r, x) }
	good, singletons := spec.Trace{batch(3, 1, 0), batch(0, 1, 2)}, spec.Trace{batch(0, 1, 1, 2, 4, 5, 6)}
	for _, c := range []struct {
		want      string
		check     func(spec.Request, spec.Result) error
		in        *spec.Instance
		algorithm spec.Algorithm
		trace     spec.Trace
		solution  []int32
	}{
		{"no instance", replay.Check, nil, spec.Log, good, nil},
		{"no trace", replay.Check, unit, spec.Log, nil, nil},
		{"never negative", replay.Check, unit, spec.Log, spec.Trace{batch(3, -1, 0)}, nil},
		{"only round 0", replay.Check, unit, spec.F, good, nil},
		{"count down", replay.Check, unit, spec.Log, spec.Trace{good[1], good[0]}, nil},
		{"is empty", replay.Check, unit, spec.Log, spec.Trace{batch(3, 1)}, nil},
		{"no set 7", replay.Check, unit, spec.Log, spec.Trace{batch(3, 1, 7)}, nil},
		{"sampled twice", replay.Check, unit, spec.Log, spec.Trace{batch(3, 1, 0, 0)}, nil},
		{"already covered", replay.Check, unit, spec.F, spec.Trace{batch(0, 2, 0), batch(0, 1, 1)}, nil},
		{"starts at round 3", replay.Check, unit, spec.Log, spec.Trace{batch(4, 1, 0)}, nil},
		{"starts at step 4", replay.Check, unit, spec.Log, spec.Trace{batch(3, 5, 0)}, nil},
		{"element 4 uncovered", replay.Check, unit, spec.Log, good[:1], []int32{0}},
		{"set -1, which the trace does not give", replay.Check, unit, spec.Log, good, []int32{0, 2, -1}},
		{"set 2 twice", replay.Check, unit, spec.Log, good, []int32{0, 2, 2}},
		{"which the solution lacks", replay.Check, unit, spec.Log, good, []int32{0}},
		{"element 0, which the trace does not give", replay.Check, unit, spec.Matching, spec.Trace{batch(0, 1, 0, 1, 4)}, []int32{0, 4}},
		{"too few", replay.Check, unit, spec.Log, spec.Trace{batch(3, 1, 0, 2)}, []int32{0, 2}},
		{"round 3 should have taken it", replay.Check, unit, spec.Log, spec.Trace{batch(2, 1, 0), good[1]}, []int32{0, 2}},
		{"set 3 is large enough", replay.Check, unit, spec.Log, spec.Trace{good[0], batch(0, 0, 2)}, []int32{0, 2}},
		{"element 1 is uncovered", replay.Check, unit, spec.F, spec.Trace{batch(0, 0, 0, 4)}, []int32{0, 1, 2, 3}},
		{"follow the coins", claiming, unit, spec.Log, spec.Trace{batch(3, 0, 0), batch(0, 0, 2, 3)}, []int32{0, 2, 3}},
		{"is 4 times as good", ratio, unit, spec.Log, singletons, nil},
		{"cost 0) is +Inf times", ratio, free, spec.Log, singletons, nil},
		{"covers nothing new", ratio, unit, spec.Log, append(good[:2:2], batch(0, 0, 3)), nil},
		{"only algorithm log", ratio, unit, spec.F, good, nil},
		{"covers nothing new", prices, unit, spec.Log, append(good[:2:2], batch(0, 0, 3)), nil},
		{"sum to 2, but the solution costs 3", prices, unit, spec.Log, good, []int32{0, 2, 3}},
		{"has set 9", prices, unit, spec.Log, good, []int32{9}},
		{"charged 1.92 times H_4", prices, unit, spec.Log, singletons, singletons[0].Items},
	} {
		request := spec.Request{Instance: c.in, Algorithm: c.algorithm, Schedule: testgen.Must(spec.FastSchedule(0.5))}
		err := c.check(request, spec.Result{Solution: c.solution, Trace: c.trace})
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, replay.ErrNoTrace) != (c.trace == nil) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
