package survey

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/ref/lemma/internal/fraction"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// coinTableRequests are small enough to run on every order of steps, in every round.
func coinTableRequests() []spec.Request {
	triangle := must.Get(spec.New(3, [][]int32{{0, 1}, {1, 2}, {0, 2}}))
	path := must.Get(spec.New(4, [][]int32{{0}, {0, 1}, {1, 2}, {2, 3}, {3}}))
	star := must.Get(spec.New(4, [][]int32{{0, 1, 2}, {0}, {1}, {2, 3}}))
	ladder := must.Get(spec.New(3, [][]int32{{0, 1}, {1, 2}, {2}}))
	requests := []spec.Request{
		{Algorithm: spec.Log, Instance: triangle},
		{Algorithm: spec.Log, Instance: ladder},
		{Algorithm: spec.Log, Instance: must.Get(spec.New(2, [][]int32{{0}, {0}, {0}, {1}}))},
		{Algorithm: spec.Log, Instance: must.Get(spec.New(4, [][]int32{{0, 1, 2}, {0, 1, 3}}))},
		{Algorithm: spec.Log, Instance: must.Get(ladder.WithCosts([]spec.Cost{spec.WholeCost(2), spec.WholeCost(2), spec.WholeCost(1)}))},
	}
	for _, in := range []*spec.Instance{triangle, path, star} {
		requests = append(requests, spec.Request{Algorithm: spec.F, Instance: in}, spec.Request{Algorithm: spec.Matching, Instance: in})
	}
	return requests
}

// SolverHasLaw runs the solver under test on every table of coins for some tiny
// instances, and compares the law of its output with the printed algorithm's.
func SolverHasLaw(t *trial.Trial, printed ExactForm) error {
	var unsupported error
	compared := 0
	for i, request := range coinTableRequests() {
		request.Schedule = must.Get(spec.NewSchedule(0.5, 1+i%3))
		switch err := runEveryCoinTable(t, request, printed); {
		case err == nil:
			compared++
		case errors.Is(err, spec.ErrCosts) && request.Instance.HasCosts(): // costs are not in the paper, so a solver may refuse them
		case errors.Is(err, errors.ErrUnsupported): // the other algorithms can still fail
			unsupported = err
		default:
			return fmt.Errorf("on %s: %w", spellOut(request.Instance), err)
		}
	}
	t.Detail = fmt.Sprintf("Run once on each of %d orders of the steps, and weighted by their chances, the solver gives %d laws on tiny instances at ε = 0.5, "+
		"each equal in fractions to the printed algorithm's.", t.Premises, compared)
	return unsupported
}

func runEveryCoinTable(t *trial.Trial, request spec.Request, printed ExactForm) error {
	in, k := request.Instance, request.K()
	rounds, items := 1, in.NumElements()
	if request.Algorithm == spec.Log {
		rounds, items = spec.NewRounds(in, request.Schedule).Top()+1, in.NumSets()
	}
	var outcomes []exact.Outcome[*big.Rat]
	for _, orders := range everyTuple(rounds, everyStepOrder(request.Schedule, k, items)) {
		table, chance := make([][]int32, rounds), big.NewRat(1, 1)
		for j, order := range orders {
			table[j] = order.someSteps(t, k)
			chance.Mul(chance, order.chance)
		}
		request.Coins = spec.TableCoins(table)
		result, err := t.Solve(t.Solver, request)
		if err != nil {
			return fmt.Errorf("with the steps %v: %w", table, err)
		}
		if !result.FollowsCoins {
			return trial.Undecided("the solver does not follow the coins that it is given")
		}
		t.Premises++
		outcomes = append(outcomes, exact.Outcome[*big.Rat]{Solution: slices.Clone(result.Solution), Probability: chance})
	}
	law, err := printed(t.Ctx, in, request.Algorithm, request.Schedule)
	if err != nil {
		return err
	}
	if err := hasExactLaw(outcomes, law); err != nil {
		return fmt.Errorf("%s with ε = %v and b = %d: %w", request.Algorithm, request.Schedule.Eps(), request.Schedule.B(), err)
	}
	return nil
}

// A stepOrder stands for all rounds of coins in which the items' steps compare
// as their ranks do, ties included. They all give the same run.
type stepOrder struct {
	ranks  []int // each of 0 to some maximum occurs
	chance *big.Rat
}

func everyStepOrder(schedule *spec.Schedule, k, items int) []stepOrder {
	ranks := make([]int, min(items, k+1))
	for rank := range ranks {
		ranks[rank] = rank
	}
	var orders []stepOrder
	chances := map[string]*big.Rat{}
	for _, tuple := range everyTuple(items, ranks) {
		ties := make([]int, slices.Max(tuple)+1)
		for _, rank := range tuple {
			ties[rank]++
		}
		if slices.Contains(ties, 0) {
			continue
		}
		key := fmt.Sprint(ties)
		if chances[key] == nil {
			chances[key] = chanceOfTies(schedule, k, ties)
		}
		orders = append(orders, stepOrder{tuple, chances[key]})
	}
	return orders
}

// chanceOfTies returns the sum of ∏_r p̃(i_r)^ties[r] over all steps i_0 < i_1 < ….
func chanceOfTies(schedule *spec.Schedule, k int, ties []int) *big.Rat {
	placed := make([]big.Rat, len(ties)+1) // placed[r]: the ranks from r on have their steps
	placed[len(ties)].SetInt64(1)
	unsampled := big.NewRat(1, 1)
	for i := k; i >= 0; i-- {
		step := fraction.Product(unsampled, schedule.ExactP(i))
		unsampled.Sub(unsampled, step)
		for r, count := range ties {
			placed[r].Add(&placed[r], fraction.Product(&placed[r+1], slices.Repeat([]*big.Rat{step}, count)...))
		}
	}
	return &placed[0]
}

// someSteps draws one of the order's rounds of coins, so that all steps get used.
func (o stepOrder) someSteps(t *trial.Trial, k int) []int32 {
	byRank := t.Random.Perm(k + 1)[:slices.Max(o.ranks)+1]
	slices.Sort(byRank)
	steps := make([]int32, len(o.ranks))
	for item, rank := range o.ranks {
		steps[item] = int32(byRank[rank])
	}
	return steps
}
