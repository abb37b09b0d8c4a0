package lemma

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/internal/parallel"
	"github.com/setcover/setcover/internal/parallel/approxsum"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref/lemma/internal/pramcost"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

var costClaims = map[string]pramcost.Claim{
	"f-cover-has-linear-work":             fCoverWork,
	"f-cover-has-logarithmic-depth":       fCoverDepth,
	"log-cover-has-linear-work":           logCoverWork,
	"log-cover-depth-as-executed":         logCoverDepth,
	"log-cover-depth-assuming-cited-sums": logCoverCitedDepth,
	"f-cover-depth-with-binary-forking":   fCoverForkDepth,
	"log-cover-depth-with-binary-forking": logCoverForkDepth,
}

// costOfSlowSchedule takes log n times as many steps as it is asked to.
func costOfSlowSchedule(ctx context.Context, s pram.Solver, r spec.Request) (spec.Result, pram.Cost, error) {
	r.Schedule = must.Get(spec.NewSchedule(r.Schedule.Eps(), r.Schedule.B()*parallel.Log2(trial.InputSize(r.Instance))))
	return s.Measure(ctx, r)
}

// costOfRereading reads the whole instance at every step, as the pseudocode does.
func costOfRereading(ctx context.Context, s pram.Solver, r spec.Request) (spec.Result, pram.Cost, error) {
	r.Trace = true
	result, cost, err := s.Measure(ctx, r)
	cost.Work += int64(len(result.Trace) * r.Instance.NumMemberships())
	return result, cost, err
}

// costOfSerialLoops starts the items of its loops one after another.
func costOfSerialLoops(ctx context.Context, s pram.Solver, r spec.Request) (spec.Result, pram.Cost, error) {
	result, cost, err := s.Measure(ctx, r)
	cost.ForkDepth = cost.Work
	return result, cost, err
}

func costUncounted(ctx context.Context, s pram.Solver, r spec.Request) (spec.Result, pram.Cost, error) {
	result, err := s.Solve(ctx, r)
	return result, pram.Cost{}, err
}

// prefixChanged applies change to each exact prefix sum.
func prefixChanged(change func(grid approxsum.Grid, sum int64) int64) pramcost.PrefixSummer {
	return func(grid approxsum.Grid, pool *parallel.Pool, terms []int64) []int64 {
		sums := approxsum.Grid{}.Prefix(pool, terms)
		for i, sum := range sums {
			sums[i] = change(grid, sum)
		}
		return sums
	}
}

func init() {
	broken := map[string]pramcost.Meter{
		pramcost.Work.Name: costOfRereading, pramcost.Depth.Name: costOfSlowSchedule,
		pramcost.CitedDepth.Name: costOfSlowSchedule, pramcost.ForkDepth.Name: costOfSerialLoops,
	}
	for name, claim := range costClaims {
		sabotages = append(sabotages,
			sabotage{check: name, reason: "above the bound", run: claim.Check(broken[claim.Count.Name])},
			sabotage{check: name, reason: "no run takes less", run: claim.Check(costUncounted)})
	}
	for _, s := range []struct {
		reason string
		summer pramcost.PrefixSummer
	}{
		{"is estimated as", prefixChanged(func(_ approxsum.Grid, sum int64) int64 { return sum - sum/1000 })},
		{"is estimated as", prefixChanged(func(g approxsum.Grid, sum int64) int64 { return g.RoundUp(g.RoundUp(sum) + sum/1000) })},
		{"grew", prefixChanged(func(_ approxsum.Grid, sum int64) int64 { return sum + sum%2*(sum/pramcost.PrefixUnit) })},
		{"the work is", func(g approxsum.Grid, pool *parallel.Pool, terms []int64) []int64 {
			pool.Cost.Chains(len(terms), parallel.Log2(len(terms))) // a scan by doubling
			return g.Prefix(pool, terms)
		}},
	} {
		sabotages = append(sabotages, sabotage{check: "prefix-sums-are-close-and-monotone", reason: s.reason, run: prefixSumsAreClose(s.summer)})
	}
}

// The bounds are derived, so they must also hold where the small terms dominate.
func TestCostBoundsHoldOnTinyInstances(t *testing.T) {
	schedules := trial.BothSchedules(0.1, 0.25, 0.5)
	rapid.Check(t, func(r *rapid.T) {
		request := spec.Request{
			Instance: testgen.Instance().Draw(r, "instance").WithUnitCosts(),
			Schedule: schedules[rapid.IntRange(0, len(schedules)-1).Draw(r, "schedule")],
			Coins:    spec.SeededCoins(rapid.Uint64().Draw(r, "seed")),
		}
		for _, claim := range costClaims {
			if err := claim.HoldsOn(t.Context(), request); err != nil {
				r.Fatal(err)
			}
		}
	})
}

func TestCostChecksTakeAGivenInstance(t *testing.T) {
	in := must.Get(must.Get(spec.New(3, [][]int32{{0}, {1, 2}, {}})).WithCosts(make([]spec.Cost, 3)))
	for name, claim := range costClaims {
		if row := wantVerdict(t, Pass, name, Config{Instance: in}, nil); row.Premises != 2*len(claim.Cases) {
			t.Errorf("%s: %d runs, want two for each case", name, row.Premises)
		}
	}
}
