// Package testgen holds the rapid generators that this module's tests share.
package testgen

import (
	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/spec"
)

// Instance draws a small instance with unit costs that has a cover. It may be
// empty, and have empty or repeated sets.
func Instance() *rapid.Generator[*spec.Instance] {
	return rapid.Custom(func(t *rapid.T) *spec.Instance {
		sets := make([][]int32, rapid.IntRange(0, 24).Draw(t, "sets"))
		var elements [][]int32
		if len(sets) > 0 {
			owners := rapid.SliceOfN(rapid.Int32Range(0, int32(len(sets)-1)), 1, 6)
			elements = rapid.SliceOfN(owners, 0, 80).Draw(t, "elements")
		}
		for element, owners := range elements {
			for _, s := range owners {
				sets[s] = append(sets[s], int32(element))
			}
		}
		if len(sets) > 0 && rapid.Bool().Draw(t, "repeat a set") {
			sets = append(sets, sets[0])
		}
		return Must(spec.New(len(elements), sets))
	})
}

// Request draws a valid request for any algorithm, which asks for the trace.
// Some requests for Algorithm 2 have costs.
func Request() *rapid.Generator[spec.Request] {
	schedules := []*spec.Schedule{
		Must(spec.FastSchedule(0.5)), Must(spec.PaperSchedule(0.5)), Must(spec.PaperSchedule(0.25)),
		Must(spec.FastSchedule(0.1)), Must(spec.PaperSchedule(0.1)),
	}
	cost := rapid.Map(rapid.SampledFrom([]string{"1", "2", "3", "0", "0.5", "1.1", "100", "0.003", "0.33333333333333333333"}),
		func(text string) spec.Cost { return Must(spec.ParseCost(text)) })
	return rapid.Custom(func(t *rapid.T) spec.Request {
		r := spec.Request{
			Instance:  Instance().Draw(t, "instance"),
			Algorithm: rapid.SampledFrom([]spec.Algorithm{spec.Log, spec.F, spec.Matching}).Draw(t, "algorithm"),
			Schedule:  schedules[rapid.IntRange(0, len(schedules)-1).Draw(t, "schedule")],
			Coins:     spec.SeededCoins(rapid.Uint64().Draw(t, "seed")),
			Trace:     true,
		}
		if n := r.Instance.NumSets(); r.Algorithm == spec.Log && rapid.Bool().Draw(t, "has costs") {
			r.Instance = Must(r.Instance.WithCosts(rapid.SliceOfN(cost, n, n).Draw(t, "costs")))
		}
		return r
	})
}

// Must returns the value of a call that cannot fail on a test's own arguments.
func Must[T any](value T, err error) T { return must.Get(value, err) }
