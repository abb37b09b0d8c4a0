package lemma

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/properties/gen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma/internal/experiment"
	"github.com/setcover/setcover/spec"
)

func init() {
	hasty := Config{Solver: rescheduled(func(*spec.Schedule) *spec.Schedule { return must.Get(spec.FastSchedule(0.5)) })}
	fastForPaper := Config{Solver: rescheduled(func(s *spec.Schedule) *spec.Schedule { return must.Get(spec.FastSchedule(s.Eps())) })}
	paperForFast := Config{Solver: rescheduled(func(s *spec.Schedule) *spec.Schedule { return must.Get(spec.PaperSchedule(s.Eps())) })}
	fastForSmallEps := Config{Solver: rescheduled(func(s *spec.Schedule) *spec.Schedule {
		if s.Eps() < 0.5 {
			return must.Get(spec.FastSchedule(s.Eps()))
		}
		return s
	})}
	late := Config{Solver: spec.SolverFunc(startingLate)}
	sameCoins := func(coins spec.Coins, _ int) spec.Coins { return coins }
	offByOne := func(coins spec.Coins, schedule *spec.Schedule, k, round int) func(int32) int {
		step := experiment.AliasSteps(coins, schedule, k-1, round)
		return func(item int32) int { return step(item) + 1 }
	}
	oneRound := func(seed uint64, round int, item int32) (uint64, int, int32) { return seed, min(round, 1), item }
	shortIDs := func(seed uint64, round int, item int32) (uint64, int, int32) { return seed, round, item % (1 << 30) }
	const refuted = "refuted at level"
	sabotages = append(sabotages,
		sabotage{check: "vertices-have-few-sampled-edges", reason: refuted, config: late},
		sabotage{check: "sets-hold-few-samples", reason: refuted, config: late},
		sabotage{check: "sets-hold-few-samples", reason: "the trace ends with element", config: Config{Solver: spec.SolverFunc(hidingBatches)}},
		sabotage{check: "batches-rarely-overlap", reason: refuted, config: late},
		sabotage{check: "mean-prices-stay-harmonic", reason: "on twins", config: hasty},
		sabotage{check: "mean-matching-is-large", reason: refuted, config: hasty},
		sabotage{check: "stars-show-the-exact-law", reason: "b = 3", config: fastForPaper},
		sabotage{check: "stars-show-the-exact-law", reason: "b = 1", config: paperForFast},
		sabotage{check: "stars-show-the-exact-law", reason: "b = 8", config: fastForSmallEps},
		sabotage{check: "twins-show-the-exact-law", reason: "b = 8", config: fastForSmallEps},
		sabotage{check: "twins-show-the-exact-law", reason: "b = 3", config: fastForPaper},
		sabotage{check: "twins-show-the-exact-law", reason: "b = 1", config: paperForFast},
		sabotage{check: "alias-table-draws-the-step-law", reason: "share of steps", run: stepsHaveTheirLaw(offByOne)},
		sabotage{check: "coins-are-independent", reason: "round", run: coinsAreIndependent(oneRound)},
		sabotage{check: "coins-are-independent", reason: "items that differ in bit 30", run: coinsAreIndependent(shortIDs)},
		sabotage{check: "printed-algorithms-have-the-exact-law", reason: refuted, run: hasThePrintedLaw(tampered(halveSteps, disownCoins).Solver)},
		sabotage{check: "sampled-batches-rarely-overlap", reason: refuted, run: sampledBatchesRarelyOverlap(func(float64) spec.Solver { return late.Solver })},
		sabotage{check: "sampled-sizes-keep-the-ratio", reason: refuted, run: sampledPricesAreLow(overestimatingAtTheEnd)},
		sabotage{check: "sampled-edges-touch-few-vertices", reason: refuted, run: fewVerticesAreTouched(offByOne)},
		sabotage{check: "repeats-find-a-small-cover", reason: refuted, run: repeatsFindASmallCover(sameCoins)},
		sabotage{check: "repeats-find-a-large-matching", reason: refuted, run: repeatsFindALargeMatching(sameCoins)},
		sabotage{check: "estimated-batches-rarely-overlap", reason: refuted, run: estimatedBatchesRarelyOverlap(forgettingTheMinimum)},
		sabotage{check: "estimated-sizes-keep-the-ratio", reason: refuted, run: estimatedCoverIsNearOptimal(seeingEverySetAsLarge)},
		sabotage{check: "rounded-batches-rarely-overlap", reason: refuted, run: roundedBatchesRarelyOverlap(overestimatingAtTheEnd)},
		sabotage{check: "rounded-sizes-keep-the-ratio", reason: refuted, run: roundedCoverIsNearOptimal(overestimatingAtTheEnd)},
	)
}

func rescheduled(replace func(*spec.Schedule) *spec.Schedule) spec.Solver {
	var replaced sync.Map
	return spec.SolverFunc(func(ctx context.Context, r spec.Request) (spec.Result, error) {
		schedule, known := replaced.Load(r.Schedule)
		if !known {
			schedule, _ = replaced.LoadOrStore(r.Schedule, replace(r.Schedule))
		}
		r.Schedule = schedule.(*spec.Schedule)
		return pram.Solver{}.Solve(ctx, r)
	})
}

// startingLate leaves the ε out of k = b⌈log(n/ε)⌉.
func startingLate(ctx context.Context, r spec.Request) (spec.Result, error) {
	eps := r.Schedule.Eps()
	k := r.K() - r.Schedule.B()*int(math.Ceil(-math.Log(eps)/math.Log1p(eps)))
	table := make([][]int32, spec.NewRounds(r.Instance, r.Schedule).Top()+1)
	items := r.Instance.NumElements()
	if r.Algorithm == spec.Log {
		items = r.Instance.NumSets()
	}
	for round := range table {
		steps := r.Coins.Steps(r.Schedule, k, round)
		for item := range int32(items) {
			table[round] = append(table[round], int32(steps.Of(item)))
		}
	}
	r.Coins = spec.TableCoins(table)
	return pram.Solver{}.Solve(ctx, r)
}

func hidingBatches(ctx context.Context, r spec.Request) (spec.Result, error) {
	result, err := pram.Solver{}.Solve(ctx, r)
	result.Trace = result.Trace[:1]
	return result, err
}

// A sizeTest says whether a set with these uncovered elements counts as large at a step.
type sizeTest func(r spec.Request, round, step int, uncovered []int32) bool

// Solve is Algorithm 2 as printed, with the size test in place of the exact one.
func (large sizeTest) Solve(_ context.Context, r spec.Request) (result spec.Result, _ error) {
	in, random := r.Instance, rand.New(rand.NewPCG(r.Coins.Seed(), 0))
	covered := make([]bool, in.NumElements())
	for round := r.Schedule.Round(in.MaxSetSize()); round >= 0 && slices.Contains(covered, false); round-- {
		for step := r.K(); step >= 0; step-- {
			var batch []int32
			for set := range int32(in.NumSets()) {
				if random.Float64() >= r.Schedule.P(step) {
					continue
				}
				uncovered := slices.DeleteFunc(slices.Clone(in.Set(set)), func(t int32) bool { return covered[t] })
				if len(uncovered) > 0 && large(r, round, step, uncovered) {
					batch = append(batch, set)
				}
			}
			for _, set := range batch {
				for _, t := range in.Set(set) {
					covered[t] = true
				}
			}
			if len(batch) > 0 {
				result.Solution = append(result.Solution, batch...)
				result.Trace = append(result.Trace, spec.Batch{Round: round, Step: step, Items: batch})
			}
		}
	}
	return result, nil
}

// forgettingTheMinimum is Algorithm 5 with each step's own estimate.
func forgettingTheMinimum(constant float64) spec.Solver {
	return sizeTest(func(r spec.Request, round, step int, uncovered []int32) bool {
		samples := r.Coins.Samples(r.Schedule, constant, r.Instance.NumSets()+r.Instance.NumElements(), round)
		return len(slices.DeleteFunc(uncovered, func(t int32) bool { return !samples.Contains(step, t) })) >= samples.MinCount()
	})
}

func seeingEverySetAsLarge(float64) spec.Solver {
	return sizeTest(func(spec.Request, int, int, []int32) bool { return true })
}

// overestimatingAtTheEnd keeps every estimate within 1+δ, as Lemma 7.4 asks, but is not monotone.
func overestimatingAtTheEnd(delta float64) spec.Solver {
	return sizeTest(func(r spec.Request, round, step int, uncovered []int32) bool {
		estimate := float64(len(uncovered))
		if step == 0 {
			estimate *= 1 + delta
		}
		return estimate >= float64(r.Schedule.MinSize(round))
	})
}

func TestMeansOnAGivenInstance(t *testing.T) {
	single := must.Get(spec.New(1, [][]int32{{0}, {}}))
	for _, name := range []string{"sets-hold-few-samples", "batches-rarely-overlap", "mean-prices-stay-harmonic"} {
		wantVerdict(t, Inconclusive, name, Config{Instance: single}, nil)
		if row := wantVerdict(t, Pass, name, Config{Instance: must.Get(gen.PowerLaw(1, 100, 200))}, nil); !strings.Contains(row.Detail, "capped") {
			t.Errorf("%s does not admit its cap: %s", name, row.Detail)
		}
	}
}

func TestExactSizesLeaveTheChecksOfEstimatesInconclusive(t *testing.T) {
	exact := func(float64) spec.Solver { return ref.Solver{} }
	wantVerdict(t, Inconclusive, "rounded-sizes-keep-the-ratio", Config{}, roundedCoverIsNearOptimal(exact))
}
