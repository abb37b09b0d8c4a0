package invariant

import (
	"fmt"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// sharedBatch is how many members a batch needs before pram's threads mark it together.
// Every other threaded path begins earlier.
const sharedBatch = 1 << 19

// SameOnThreads compares a solver on several threads with the reference, on a million
// memberships. Most items get the first step, so that one batch is large enough.
func SameOnThreads(t *trial.Trial, solver spec.Solver) error {
	const items, resources, length = 1 << 18, 1 << 19, 4
	schedule := must.Get(spec.FastSchedule(0.5))
	hypergraph := must.Get(gen.Hypergraph(t.Random.Uint64(), 4*resources, items, length))
	for algorithm, in := range []*spec.Instance{must.Get(gen.Uniform(t.Random.Uint64(), items, resources, length)), hypergraph, hypergraph} {
		request := t.Request(in, trial.EveryAlgorithm[algorithm], schedule)
		table, k, row := make([][]int32, 1), request.K(), in.SetsOf
		if request.Algorithm == spec.Log {
			table, row = make([][]int32, schedule.Round(in.MaxSetSize())+1), in.Set
		}
		for j := range table {
			table[j] = make([]int32, items)
			for item := range table[j] {
				table[j][item] = int32(min(t.Random.IntN(4*k), k))
			}
		}
		request.Coins = spec.TableCoins(table)
		got, err := t.Traced(solver, request)
		if err != nil {
			return err
		}
		want, err := ref.Solver{}.Solve(t.Ctx, request)
		if err == nil {
			err = DifferenceFromReference(got, want)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", trial.Describe(request), err)
		}
		if largestBatch(want.Trace, row) < sharedBatch {
			return trial.Undecided("%s: no batch is large enough for the threads to share", trial.Describe(request))
		}
		t.Premises++
	}
	t.Detail = "On 2²⁰ memberships, each algorithm gave the reference's solution and batches. Each run had a batch large enough for the threads to mark it together."
	return nil
}

func largestBatch(trace spec.Trace, row func(int32) []int32) (most int) {
	for _, batch := range trace {
		members := 0
		for _, item := range batch.Items {
			members += len(row(item))
		}
		most = max(most, members)
	}
	return most
}
