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
	"log-cover-depth-with-sampled-sizes":  logCoverSampledDepth,
	"log-cover-depth-as-executed":         logCoverDepth,
	"log-cover-depth-assuming-cited-sums": logCoverCitedDepth,
	"f-cover-depth-with-binary-forking":   fCoverForkDepth,
	"log-cover-depth-with-binary-forking": logCoverForkDepth,
}

// slowedBy takes that many times the steps that it is asked to. Faults in pram's charges are in internal/dev/mutation.
func slowedBy(factor func(*spec.Instance) int) pramcost.Meter {
	return func(s pram.Solver, ctx context.Context, r spec.Request) (spec.Result, pram.Cost, error) {
		r.Schedule = must.Get(spec.NewSchedule(r.Schedule.Eps(), r.Schedule.B()*factor(r.Instance)))
		return s.Measure(ctx, r)
	}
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
	for name, claim := range costClaims {
		sabotages = append(sabotages, sabotage{check: name, reason: "with ε = 0.25, b = 4", run: claim.Check(slowedBy(func(*spec.Instance) int { return 300 }))})
	}
	sabotages = append(sabotages, sabotage{check: "work-and-depth-grow-as-stated", reason: "times as fast as stated",
		run: countsGrowAsStated(slowedBy(func(in *spec.Instance) int { return 1 + in.NumMemberships()>>15 }))})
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
