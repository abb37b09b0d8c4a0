//go:build coq

package exact_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/dev/coqtest"
	"github.com/setcover/setcover/internal/dev/testgen"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// A table of steps is given by round and item, as to spec.TableCoins.
const coqFixedPreamble = coqPreamble + `
From SetCover Require Import Rules.
Definition numbered (steps : list nat) : table := combine (seq 0 (length steps)) steps.
Definition by_elements eps b I steps := let t := numbered (hd [] steps) in
  map of_nat (fixed_elements eps b I t ++ fixed_cover eps b I t ++ fixed_matching eps b I t).
Definition play eps b I eligible n steps := map of_nat (play_rounds eps b I eligible (rev (map numbered (firstn n steps))) []).
Definition by_sizes eps b I := play eps b I (large eps I) (round_count eps I).
Definition at_index (values : list Q) i := nth i values 0.
Definition with_costs {A} (f : rule -> nat -> A) eps I costs densities :=
  let density s := at_index (nth s densities []) in
  f (dense eps I (at_index costs) density) (weighted_round_count eps I (at_index costs) density).
Definition by_costs eps b I := with_costs (play eps b I) eps I.
Definition weighted_law eps b I := with_costs (fun eligible n => law (rounds eps b I eligible n [])) eps I.
Definition mean {A} (d : dist A) f := fold_right (fun x total => Qred (Qred (fst x) * f (snd x) + total)) 0 d.
Definition overlaps_and_prices eps b I costs := with_costs (fun eligible n =>
  let runs := all_rounds eps b I (by_rule eligible) n [] in
  map (fun t => mean runs (fun r => sum (fun j => of_nat (times_covered I j t r)) (seq 0 n))) (elements I) ++
  map (fun t => mean runs (fun r => price I (at_index costs) r t)) (elements I)) eps I costs.`

// A comparison collects Coq terms, each with the value that Go gives.
type comparison struct {
	terms []string
	want  [][]*big.Rat
}

func (c *comparison) add(want []*big.Rat, format string, arguments ...any) {
	c.terms, c.want = append(c.terms, fmt.Sprintf(format, arguments...)), append(c.want, want)
}

func (c *comparison) check(t *testing.T, project coqtest.Project, preamble string) {
	t.Helper()
	for i, got := range project.Eval(preamble, c.terms) {
		if !equalFractions(got, c.want[i]) {
			t.Fatalf("%s is\n%v, want\n%v", c.terms[i], got, c.want[i])
		}
	}
	t.Logf("%d values agree", len(c.terms))
}

func coqArguments(in *spec.Instance, s *spec.Schedule) string {
	return fmt.Sprintf("%s %d %s", coqtest.Q(s.ExactEps()), s.B(), coqtest.Instance(in))
}

func asFractions(lists ...[]int32) []*big.Rat {
	var all []*big.Rat
	for _, id := range slices.Concat(lists...) {
		all = append(all, big.NewRat(int64(id), 1))
	}
	return all
}

// inOrderTaken lists the items of a run's batches.
func inOrderTaken(result spec.Result) []int32 {
	var items []int32
	for _, batch := range result.Trace {
		items = append(items, batch.Items...)
	}
	return items
}

// crowdedSteps draws each round's steps from three values, so that items often meet in a step.
func crowdedSteps(random *rand.Rand, rounds, items, k int) [][]int32 {
	steps := make([][]int32, rounds)
	for j := range steps {
		choices := []int{0, random.IntN(k + 1), k}
		for range items {
			steps[j] = append(steps[j], int32(choices[random.IntN(len(choices))]))
		}
	}
	return steps
}

// coqCosts spells the costs and the float64 densities of each set at each size.
// It checks that they meet rounds_densities, the theorem's premise, with an error of 2⁻⁵⁰.
func coqCosts(t *testing.T, in *spec.Instance) string {
	t.Helper()
	costs, dearest := make([]*big.Rat, in.NumSets()), spec.Cost{}
	for s := range costs {
		cost := in.Cost(int32(s))
		if costs[s] = cost.Rat(); costs[s].Cmp(dearest.Rat()) > 0 {
			dearest = cost
		}
	}
	densities := make([][]*big.Rat, len(costs))
	for s, cost := range costs {
		if cost.Sign() == 0 {
			continue
		}
		densities[s] = []*big.Rat{new(big.Rat)}
		for size := 1; size <= len(in.Set(int32(s))); size++ {
			density := new(big.Rat).SetFloat64(float64(size) * (dearest.Float64() / in.Cost(int32(s)).Float64()))
			one, off := big.NewRat(1, 1), new(big.Rat).Mul(density, cost)
			off.Quo(off, dearest.Rat()).Quo(off, big.NewRat(int64(size), 1)).Sub(off, one).Abs(off)
			if off.Cmp(big.NewRat(1, 1<<50)) > 0 || density.Cmp(one) < 0 || density.Cmp(densities[s][size-1]) < 0 {
				t.Fatalf("the density %v of size %d and cost %v is outside the theorem", density, size, cost)
			}
			densities[s] = append(densities[s], density)
		}
	}
	spell := func(values []*big.Rat) string { return coqtest.List(values, coqtest.Q) }
	return spell(costs) + " " + coqtest.List(densities, spell)
}

func TestCoqAgreesOnFixedCoinsCostsAndEstimates(t *testing.T) {
	project := coqtest.Compile(t, "Estimates")
	t.Run("runs", func(t *testing.T) { compareFixedRuns(t, project) })
	t.Run("laws", func(t *testing.T) { compareLaws(t, project) })
	t.Run("estimates", func(t *testing.T) { compareEstimatingRuns(t, project) })
}

func compareFixedRuns(t *testing.T, project coqtest.Project) {
	random := rand.New(rand.NewPCG(3, 1))
	schedules := []*spec.Schedule{coarse, testgen.Must(spec.PaperSchedule(0.5)), testgen.Must(spec.FastSchedule(0.2))}
	var c comparison
	solve := func(request spec.Request, rounds, items int) (spec.Result, string) {
		steps := crowdedSteps(random, rounds, items, request.K())
		request.Coins, request.Trace = spec.TableCoins(steps), true
		return testgen.Must(ref.Solver{}.Solve(t.Context(), request)), coqtest.List(steps, coqtest.IDs)
	}
	for i := range 150 {
		in, schedule := randomInstance(random, 1+random.IntN(6), 1+random.IntN(9), 1+random.IntN(3)), schedules[i%len(schedules)]
		arguments := coqArguments(in, schedule)

		request := spec.Request{Instance: in, Algorithm: spec.F, Schedule: schedule}
		steps := crowdedSteps(random, 1, in.NumElements(), request.K())
		request.Coins, request.Trace = spec.TableCoins(steps), true
		cover := testgen.Must(ref.Solver{}.Solve(t.Context(), request))
		request.Algorithm = spec.Matching
		matching := testgen.Must(ref.Solver{}.Solve(t.Context(), request))
		kept := slices.DeleteFunc(inOrderTaken(matching), func(e int32) bool { return !slices.Contains(matching.Solution, e) })
		c.add(asFractions(inOrderTaken(cover), cover.Solution, kept), "by_elements %s %s", arguments, coqtest.List(steps, coqtest.IDs))

		// Coq may start one round higher, in which nothing happens.
		request.Algorithm = spec.Log
		result, table := solve(request, spec.NewRounds(in, schedule).Top()+2, in.NumSets())
		c.add(asFractions(inOrderTaken(result)), "by_sizes %s %s", arguments, table)

		// These costs put densities on the thresholds of rounds, and a rounding away from them.
		request.Instance = withCosts(random, in, "0", "0.3", "0.36", "0.45", "1", "1.2", "1.5", "2.25")
		result, table = solve(request, spec.NewRounds(request.Instance, schedule).Top()+2, in.NumSets())
		c.add(asFractions(inOrderTaken(result)), "by_costs %s %s %s", arguments, coqCosts(t, request.Instance), table)
	}
	c.check(t, project, coqFixedPreamble)
}

func compareLaws(t *testing.T, project coqtest.Project) {
	var c comparison
	for _, in := range []*spec.Instance{instance([]int32{0}, []int32{0}), instance([]int32{0, 1}), instance([]int32{0}, []int32{0, 1})} {
		for algorithm, name := range map[spec.Algorithm]string{spec.F: "algorithm3", spec.Matching: "fixed_algorithm4"} {
			c.add(coded(testgen.Must(exact.Fixed(t.Context(), in, algorithm, coarse))), "law (%s %s)", name, coqArguments(in, coarse))
		}
	}
	twins := instance([]int32{0}, []int32{0})
	c.add(coded(testgen.Must(exact.Fixed(t.Context(), twins, spec.Log, coarse))), "law (fixed_algorithm2 %s)", coqArguments(twins, coarse))

	random := rand.New(rand.NewPCG(3, 2))
	for range 10 {
		in := withCosts(random, randomInstance(random, 3, 3, 2), "0", "1", "1", "1.2", "1.5", "2")
		law, arguments := testgen.Must(exact.Printed(t.Context(), in, spec.Log, coarse)), coqArguments(in, coarse)+" "+coqCosts(t, in)
		c.add(coded(law), "weighted_law %s", arguments)
		c.add(slices.Concat(law.Samples, law.Prices), "overlaps_and_prices %s", arguments)
	}
	c.check(t, project, coqFixedPreamble)
}

// Each round has its rate, its samples X_0 … X_k and its steps.
const coqEstimatingPreamble = coqFixedPreamble + `
From SetCover Require Import Estimates.
Definition by_estimates eps (b : nat) I rates samples steps :=
  map of_nat (play_algorithm5 eps I (at_index rates) (rev (combine (map (@rev _) samples) (map numbered steps))) []).`

func compareEstimatingRuns(t *testing.T, project coqtest.Project) {
	const constant = 0.2 // so small that sets of 3 elements are estimated
	random := rand.New(rand.NewPCG(3, 3))
	var c comparison
	misled := 0
	for seed := range uint64(100) {
		in, coins := randomInstance(random, 2+random.IntN(4), 4+random.IntN(12), 2), spec.SeededCoins(seed)
		request := spec.Request{Instance: in, Algorithm: spec.Log, Schedule: coarse, Coins: coins, Trace: true}
		var rates []*big.Rat
		var samples []string
		var steps [][]int32
		for j := range coarse.Round(in.MaxSetSize()) + 1 {
			drawn, X := coins.Samples(coarse, constant, in.NumSets()+in.NumElements(), j), make([][]int32, request.K()+1)
			for i := range X {
				for element := range int32(in.NumElements()) {
					if drawn.Contains(i, element) {
						X[i] = append(X[i], element)
					}
				}
			}
			row := make([]int32, in.NumSets())
			for s := range row {
				row[s] = int32(coins.Steps(coarse, request.K(), j).Of(int32(s)))
			}
			rates, samples, steps = append(rates, new(big.Rat).SetFloat64(drawn.Rate())), append(samples, coqtest.List(X, coqtest.IDs)), append(steps, row)
		}
		taken := inOrderTaken(testgen.Must(ref.Estimating{Constant: constant}.Solve(t.Context(), request)))
		if !slices.Equal(taken, inOrderTaken(testgen.Must(ref.Solver{}.Solve(t.Context(), request)))) {
			misled++
		}
		c.add(asFractions(taken), "by_estimates %s %s [%s] %s", coqArguments(in, coarse),
			coqtest.List(rates, coqtest.Q), strings.Join(samples, "; "), coqtest.List(steps, coqtest.IDs))
	}
	c.check(t, project, coqEstimatingPreamble)
	if t.Logf("estimates changed %d runs", misled); misled < 20 {
		t.Error("too few runs differ from those with exact sizes")
	}
}
