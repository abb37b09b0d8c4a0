package trial

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// A judge checks the properties of single runs.
type judge struct {
	only  string
	tally *Tally
	sound map[string]bool // solutions already found valid and possible
	key   []byte
}

func newJudge(only string, tally *Tally) *judge {
	return &judge{only: only, tally: tally, sound: map[string]bool{}}
}

func (j *judge) wants(property string) bool { return j.tally.counts(property, j.only) }

// screen finds, on all cores, the results that are valid and possible, so that run need not.
func (j *judge) screen(t Trial, results []spec.Result) {
	keys, seen, sound := make([]string, len(results)), map[string]bool{}, make([]bool, len(results))
	for i, result := range results {
		if key := string(appendKey(nil, result.Solution...)); !seen[key] {
			keys[i], seen[key] = key, true
		}
	}
	t.eachRun(len(results), func(i int) {
		if keys[i] != "" {
			_, err := t.verify(results[i].Solution)
			sound[i] = err == nil && t.possible(results[i].Solution) == nil
		}
	})
	for i, key := range keys {
		if sound[i] {
			j.sound[key] = true
		}
	}
}

// eachRun calls do for each of n runs: on all cores if the instance is large, while the solver is idle.
func (t Trial) eachRun(n int, do func(run int)) {
	workers := 1
	if t.IsLarge() {
		workers = min(runtime.GOMAXPROCS(0), n)
	}
	share := func(worker int) {
		for run := worker; run < n; run += workers {
			do(run)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { share(worker) })
	}
	share(0)
	group.Wait()
}

// run judges a result whose solution is sorted.
func (j *judge) run(ctx context.Context, t Trial, request spec.Request, result spec.Result) (*Finding, error) {
	fault := func(property, message, expected string, hints ...string) (*Finding, error) {
		return &Finding{Trial: t, Property: property, Message: message, Expected: expected, Got: IDs(result.Solution), Hints: hints}, nil
	}
	j.key = appendKey(j.key[:0], result.Solution...)
	fresh := !j.sound[string(j.key)]
	if fresh {
		if expected, err := t.verify(result.Solution); err != nil {
			return fault(Valid, err.Error(), expected)
		}
	}
	if result.FollowsCoins && j.wants(Coins) {
		want, err := t.reference().Solve(ctx, request)
		if err != nil {
			return nil, err
		}
		if !slices.Equal(want.Solution, result.Solution) {
			return fault(Coins, "with the same coins, the reference returns other "+t.noun()+"s", IDs(want.Solution))
		}
		j.tally.Compared++
		if t.Steps != nil {
			j.tally.Tables++
		}
	}
	if fresh && j.wants(Possible) {
		if err := t.possible(result.Solution); err != nil {
			return fault(Possible, "no run of the algorithm returns this: "+err.Error(), "an output that some coins give", impossibleHints(err)...)
		}
	}
	if fresh {
		j.sound[string(j.key)] = true
	}
	if request.Trace && j.wants(Trace) {
		switch err := replay.Check(request, result); {
		case err == nil:
			j.tally.Traced++
		case !errors.Is(err, replay.ErrNoTrace):
			return fault(Trace, err.Error(), "a trace that keeps the algorithm's invariants")
		}
	}
	return nil, nil
}

// verify checks a sorted solution, and says what it should be.
func (t Trial) verify(solution []int32) (expected string, err error) {
	if t.Algorithm == spec.Matching {
		expected, err = "a matching", lp.VerifyMatching(t.Instance, solution)
	} else {
		expected = "a cover"
		_, err = lp.VerifyCover(t.Instance, solution)
	}
	for i := 1; i < len(solution) && err == nil; i++ {
		if solution[i] == solution[i-1] {
			err = fmt.Errorf("%s %d is listed twice", t.noun(), solution[i])
		}
	}
	return expected, err
}

func appendKey(key []byte, ids ...int32) []byte {
	key = slices.Grow(key, 4*len(ids))
	for _, id := range ids {
		key = binary.LittleEndian.AppendUint32(key, uint32(id))
	}
	return key
}
