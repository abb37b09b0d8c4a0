package lemma

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/judge/replay"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma/internal/intervals"
	"github.com/setcover/setcover/ref/lemma/internal/invariant"
	"github.com/setcover/setcover/spec"
)

// These tests show the findings of proofs-notes/gaps.md.

func gapRequest(in *spec.Instance, seed uint64) spec.Request {
	return spec.Request{Instance: in, Algorithm: spec.Log, Schedule: must.Get(spec.PaperSchedule(0.5)), Coins: spec.SeededCoins(seed), Trace: true}
}

// Each element has f large sets of its own, so the elements are covered independently.
func TestGapTheLastElementCoveredExceedsTheMean(t *testing.T) {
	const f, elements = 1000, 1e15
	schedule := must.Get(spec.PaperSchedule(0.5))
	mean, waiting, allCovered := 0.0, 1.0, 0.0
	for i := schedule.K(f); i >= 0; i-- {
		miss := math.Pow(1-schedule.P(i), f)
		waiting *= miss
		byNow := math.Exp(elements * math.Log1p(-waiting))
		mean += (byNow - allCovered) * f * schedule.P(i) / (1 - miss)
		allCovered = byNow
	}
	if t.Logf("mean %.3f", mean); mean <= 1+4*schedule.Eps() {
		t.Errorf("the last element is covered by %v sets on average, want more than 1+4ε", mean)
	}
}

func TestGapTheSizeBoundsOfAlgorithm5AllowMoreThanTheStatedRatio(t *testing.T) {
	var line intervals.Builder
	for _, size := range []int{129, 129, 50, 50, 50} { // round 11 may leave 129, and round 10 may take 50
		line.Add(size, 0)
	}
	s := invariant.SizeSampling{In: line.Instance(), Constant: 0.5, Slack: 1.5}
	for seed := range uint64(5000) {
		request := gapRequest(s.In, seed)
		result := must.Get(ref.Estimating{Constant: s.Constant}.Solve(t.Context(), request))
		_, _, tooLarge := s.Leftovers(request, result)
		_, tooSmall := s.TakenAboveFloor(request, result)
		if tooLarge != nil || tooSmall != nil {
			continue
		}
		ratio, err := replay.Ratio(request, result, 1.5*1.5*1.5)
		if err != nil {
			t.Fatal(err)
		}
		if ratio > 1+3*0.5 {
			t.Logf("seed %d has ratio %.3f", seed, ratio)
			return
		}
	}
	t.Error("no run within both size bounds had a ratio above 1+3ε")
}

func TestGapTheDualOfOneRunIsInfeasible(t *testing.T) {
	in := must.Get(spec.New(2, [][]int32{{0, 1}}))
	request := spec.Request{Instance: in, Algorithm: spec.F, Schedule: must.Get(spec.PaperSchedule(0.1)), Coins: spec.TableCoins([][]int32{{5, 5}}), Trace: true}
	y := make([]uint64, 2)
	for _, e := range must.Get(replay.Run(request, must.Get(ref.Solver{}.Solve(t.Context(), request)), nil)).Sampled() {
		y[e] = 10 // over 14, which is 1/(1+4ε)
	}
	if bound, err := lp.VerifyDual(in, lp.Scaled(y, 14)); err == nil {
		t.Errorf("the dual proves %v, want it refused", bound)
	}
}

// twinsTaken runs Algorithm 2 as printed on f identical sets, from the given round
// on and with the given estimate of their size at each step.
func twinsTaken(random *rand.Rand, f, round int, estimate func(step int) float64) (taken int) {
	schedule := must.Get(spec.PaperSchedule(0.5))
	for j := round; taken == 0; j-- {
		for i := schedule.K(f); i >= 0 && taken == 0; i-- {
			for range f {
				if estimate(i) >= math.Pow(1.5, float64(j)) && random.Float64() < schedule.P(i) {
					taken++
				}
			}
		}
	}
	return taken
}

// The twins have 57 elements, just under round 10's 57.67, which a larger set opens.
func TestGapEstimatesThatGrowTakeEveryTwin(t *testing.T) {
	const f, size, round, delta, runs = 40, 57, 10, 0.1, 100
	var line intervals.Builder
	line.Add(size+1, 0)
	line.Add(size, 0)
	for range f - 1 {
		line.Add(size, size)
	}
	in, random := line.Instance(), rand.New(rand.NewPCG(1, 2))
	steady := func(int) float64 { return size * (1 + delta) }
	growing := func(step int) float64 {
		if step > 0 {
			return size
		}
		return steady(step)
	}
	var withGrowing, withSteady, withPram int
	for seed := range uint64(runs) {
		withGrowing += twinsTaken(random, f, round, growing)
		withSteady += twinsTaken(random, f, round, steady)
		withPram += len(must.Get(pram.Solver{SizeError: delta}.Solve(t.Context(), gapRequest(in, seed))).Solution) - 1
	}
	if withGrowing != runs*f || max(withSteady, withPram) > runs*(1+4*0.5) {
		t.Errorf("in %d runs growing estimates take %d twins, want all; steady ones %d and pram %d, want at most 1+4ε a run",
			runs, withGrowing, withSteady, withPram)
	}
}

func TestGapAlgorithm5NeedsItsConstant(t *testing.T) {
	const runs = 60
	s := invariant.SizeSampling{In: invariant.ThresholdRungs(8, 11), Constant: 0.1, Slack: 1.5}
	var failures [2]int
	for seed := range uint64(runs) {
		request := gapRequest(s.In, seed)
		result := must.Get(ref.Estimating{Constant: s.Constant}.Solve(t.Context(), request))
		if _, _, err := s.Leftovers(request, result); err != nil {
			failures[0]++
		}
		if _, err := replay.Ratio(request, result, 1.5*1.5*1.5); err != nil {
			failures[1]++
		}
	}
	if t.Logf("failures of 6.4 and 6.6(a) in %d runs: %v", runs, failures); slices.Min(failures[:]) < runs/10 {
		t.Error("want each to fail in at least a tenth of the runs")
	}
}
