package lemma

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/spec"
)

// tampered is pram with a change to each request before the run, or to each result after it.
func tampered(before func(*spec.Request), after func(spec.Request, *spec.Result)) Config {
	return Config{Solver: spec.SolverFunc(func(ctx context.Context, request spec.Request) (spec.Result, error) {
		if before != nil {
			before(&request)
		}
		result, err := pram.Solver{}.Solve(ctx, request)
		if after != nil {
			after(request, &result)
		}
		return result, err
	})}
}

func disownCoins(_ spec.Request, result *spec.Result) { result.FollowsCoins = false }

// halveSteps makes a solver sample with about the square of each probability.
func halveSteps(request *spec.Request) {
	in := request.Instance
	rounds, items := 1, in.NumElements()
	if request.Algorithm == spec.Log {
		rounds, items = request.Schedule.Round(in.MaxSetSize())+1, in.NumSets()
	}
	table := make([][]int32, rounds)
	for j := range table {
		steps := request.Coins.Steps(request.Schedule, request.K(), j)
		for item := range int32(items) {
			table[j] = append(table[j], int32(steps.Of(item)/2))
		}
	}
	request.Coins = spec.TableCoins(table)
}

func init() {
	extraSet := tampered(nil, func(request spec.Request, result *spec.Result) {
		for s := range int32(request.Instance.NumSets()) {
			if !slices.Contains(result.Solution, s) {
				result.Solution = append(result.Solution, s)
				return
			}
		}
	})
	costBlind := tampered(func(r *spec.Request) { r.Instance = r.Instance.WithUnitCosts() }, nil)
	otherCoins := tampered(func(r *spec.Request) { r.Coins = r.Coins.Repeat(1) }, nil)
	late := tampered(halveSteps, disownCoins)
	tinySamples := func(float64) spec.Solver { return ref.Estimating{Constant: 0.1} }
	sabotages = append(sabotages,
		sabotage{check: "taken-sets-are-nearly-largest", reason: "times as good", config: Config{Solver: pram.Solver{SizeError: 0.5}}},
		sabotage{check: "taken-sets-are-nearly-largest", reason: "cost 0) is +Inf times as good", config: costBlind},
		sabotage{check: "prices-sum-to-the-cover", reason: "the prices sum to", config: extraSet},
		sabotage{check: "prices-sum-to-the-cover", reason: "is charged", config: costBlind},
		sabotage{check: "trace-gives-the-solution", reason: "the trace does not give", config: extraSet},
		sabotage{check: "same-coins-give-the-same-run", reason: "differs from the reference", config: otherCoins},
		sabotage{check: "same-coins-give-the-same-run", reason: "the solution (", config: extraSet},
		sabotage{check: "rounded-sizes-keep-sets-large", reason: "times as good",
			run: roundedSizesKeepRatio(func(float64) spec.Solver { return pram.Solver{SizeError: 1} })},
		sabotage{check: "sampled-sizes-keep-sets-large", reason: "times as good", run: sampledSizesKeepRatio(func(float64) spec.Solver { return costBlind.Solver })},
		sabotage{check: "threads-give-the-same-run", reason: "differs from the reference", run: threadsGiveTheSameRun(otherCoins.Solver)},
		sabotage{check: "schedule-has-the-papers-formulas", reason: "b is 1, but should be 3", run: scheduleHasTheFormulas(spec.FastSchedule)},
		sabotage{check: "verifier-agrees-with-plain-sums", reason: "the verdict on", run: verifierAgrees((*spec.Instance).WithUnitCosts)},
		sabotage{check: "sets-shrink-as-probability-rises", reason: "where the threshold is", config: late},
		sabotage{check: "elements-lose-their-large-sets", reason: "where the threshold is", config: late},
		sabotage{check: "estimates-leave-no-large-set", reason: "must leave fewer than", run: roundsLeaveNoLargeSet(tinySamples)},
		sabotage{check: "estimates-keep-taken-sets-large", reason: "is taken", run: estimatesKeepRatio(tinySamples)},
	)
}

func TestInvariantsAreInconclusiveWithoutTheirPremise(t *testing.T) {
	wantVerdict(t, Inconclusive, "trace-gives-the-solution", tampered(func(r *spec.Request) { r.Trace = false }, nil), nil)
	wantVerdict(t, Inconclusive, "same-coins-give-the-same-run", tampered(nil, disownCoins), nil)
	wantVerdict(t, Inconclusive, "rounded-sizes-keep-sets-large", Config{}, roundedSizesKeepRatio(func(float64) spec.Solver { return pram.Solver{} }))
	wantVerdict(t, Inconclusive, "estimates-leave-no-large-set", Config{}, roundsLeaveNoLargeSet(func(float64) spec.Solver { return pram.Solver{} }))
}

func TestInvariantsOnADegenerateInstance(t *testing.T) {
	config := Config{Instance: must.Get(must.Get(spec.New(1, [][]int32{{0}, {}})).WithCosts([]spec.Cost{{}, spec.WholeCost(3)}))}
	for _, d := range definitions {
		if d.Notes == "invariants.md" && d.OnInstance {
			wantVerdict(t, Pass, d.Name, config, nil)
		}
	}
	config.Alpha = 1e-200 // which lifts every threshold above 1
	wantVerdict(t, Inconclusive, "sets-shrink-as-probability-rises", config, nil)
	wantVerdict(t, Inconclusive, "elements-lose-their-large-sets", config, nil)
}

func TestAlgorithm5IsNotBlamedForEstimatesOrCosts(t *testing.T) {
	wantVerdict(t, Pass, "trace-gives-the-solution", Config{Solver: ref.Estimating{}}, nil)
}

func TestDropThresholdsAreTheLeastThatTheUnionBoundAllows(t *testing.T) {
	const items, alpha = 100, 1e-6
	schedule := must.Get(spec.PaperSchedule(0.25))
	k, survival := schedule.K(1000), 1.0
	thresholds, each := dropThresholds(schedule, k, items, alpha), alpha/float64(items*(k+1))
	for i := k; i >= 0; i-- {
		survival *= 1 - schedule.P(i)
		if tau := float64(thresholds[i]); math.Pow(survival, tau) > each || math.Pow(survival, tau-1) <= each {
			t.Errorf("step %d has threshold %v, at a survival of %v for one neighbour", i, tau, survival)
		}
	}
}
