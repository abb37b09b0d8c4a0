package replay

import (
	"fmt"
	"slices"

	"github.com/setcover/setcover/spec"
)

// scheduled checks that some coins would make the algorithm with exact sizes
// give these batches: a set is taken only in a round for which it is large
// enough, and as p_0 = 1, step 0 leaves out nothing that could be sampled. If the
// result claims to follow the request's coins, each item must be at their step.
// Whether the trace goes on to the end is for [Agrees].
func scheduled(request spec.Request, result spec.Result) error {
	if err := replayable(request, result); err != nil {
		return err
	}
	visit := lastStepTakesAll
	if request.Algorithm == spec.Log {
		visit = newQueue(request).visit
	}
	k := request.K()
	_, err := Run(request, result, func(batch spec.Batch, before *State) error {
		if err := visit(batch, before); err != nil || !result.FollowsCoins {
			return err
		}
		steps := request.Coins.Steps(request.Schedule, k, batch.Round)
		for _, item := range batch.Items {
			if step := steps.Of(item); step != batch.Step {
				return fmt.Errorf("the solver claims to follow the coins, but they give %s %d step %d", sampledKind(request.Algorithm), item, step)
			}
		}
		return nil
	})
	return err
}

func lastStepTakesAll(batch spec.Batch, before *State) error {
	if batch.Step > 0 {
		return nil
	}
	has := membership(batch)
	for t := range int32(len(before.covered)) {
		if !before.Covered(t) && !has(t) {
			return fmt.Errorf("element %d is uncovered and not sampled, although step 0 has probability 1", t)
		}
	}
	return nil
}

func membership(batch spec.Batch) func(int32) bool {
	sorted := slices.Sorted(slices.Values(batch.Items))
	return func(item int32) bool {
		_, found := slices.BinarySearch(sorted, item)
		return found
	}
}

// A queue holds each set at the round that its last known size allows, so that
// a round looks only at the sets that can take part in it.
type queue struct {
	rounds  *spec.Rounds
	waiting [][]int32 // by round, for the rounds that are not over
}

func newQueue(request spec.Request) *queue {
	in, rounds := request.Instance, spec.NewRounds(request.Instance, request.Schedule)
	q := &queue{rounds: rounds, waiting: make([][]int32, rounds.Top()+1)}
	for s := range int32(in.NumSets()) {
		q.add(s, len(in.Set(s)))
	}
	return q
}

func (q *queue) add(s int32, size int) {
	if j := q.rounds.Of(s, size); j >= 0 {
		q.waiting[j] = append(q.waiting[j], s)
	}
}

func (q *queue) visit(batch spec.Batch, before *State) error {
	if err := q.endRoundsAbove(batch.Round, before); err != nil {
		return err
	}
	large := func(s int32) bool { return q.rounds.Eligible(batch.Round, s, before.Size(s)) }
	for _, s := range batch.Items {
		if !large(s) {
			return fmt.Errorf("set %d is taken with %d uncovered elements, too few for this round", s, before.Size(s))
		}
	}
	if batch.Step > 0 {
		return nil
	}
	has := membership(batch)
	for _, s := range q.waiting[batch.Round] {
		if large(s) && !has(s) {
			return fmt.Errorf("set %d is large enough and not sampled, although step 0 has probability 1", s)
		}
	}
	return nil
}

func (q *queue) endRoundsAbove(round int, state *State) error {
	for j := len(q.waiting) - 1; j > round; j-- {
		for _, s := range q.waiting[j] {
			if q.rounds.Eligible(j, s, state.Size(s)) {
				return fmt.Errorf("set %d still has %d uncovered elements, so round %d should have taken it", s, state.Size(s), j)
			}
			q.add(s, state.Size(s))
		}
		q.waiting = q.waiting[:j]
	}
	return nil
}
