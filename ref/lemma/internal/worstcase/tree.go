package worstcase

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/setcover/setcover/ref/internal/game"
	"github.com/setcover/setcover/ref/lemma/internal/trial"
	"github.com/setcover/setcover/spec"
)

// FirstSample returns R_z. Sets are bit masks, and item a is bit 0.
func FirstSample(samples []uint) uint {
	if z := slices.IndexFunc(samples, func(r uint) bool { return r != 0 }); z >= 0 {
		return samples[z]
	}
	return 0
}

// A gameTree is the whole game tree of a tiny process. It merges no histories
// and plays on after the first sample, so it assumes nothing that 5.1 proves.
type gameTree struct {
	chances [][][]*big.Rat // of one given sample, by depth, set size and sample size
	payoff  func(samples []uint) *big.Rat
	leaves  int
}

func newTree(s *spec.Schedule, n, k int) *gameTree {
	tree := &gameTree{}
	for i := k; i >= 0; i-- {
		p := s.ExactP(i)
		q := new(big.Rat).Sub(big.NewRat(1, 1), p)
		bySize := [][]*big.Rat{{big.NewRat(1, 1)}}
		for size := range n {
			var next []*big.Rat
			for _, chance := range bySize[size] {
				next = append(next, new(big.Rat).Mul(chance, q))
			}
			bySize = append(bySize, append(next, new(big.Rat).Mul(bySize[size][size], p)))
		}
		tree.chances = append(tree.chances, bySize)
	}
	return tree
}

func subsetsOf(set uint) []uint {
	subsets := []uint{set}
	for subset := set; subset != 0; {
		subset = (subset - 1) & set
		subsets = append(subsets, subset)
	}
	return subsets
}

// value returns the expected payoff of sampling from held next. The adversary
// follows plan if there is one, and otherwise picks the best subset for each history.
func (tree *gameTree) value(held uint, samples, plan []uint) *big.Rat {
	depth, sum := len(samples), new(big.Rat)
	for _, sample := range subsetsOf(held) {
		chance := tree.chances[depth][bits.OnesCount(held)][bits.OnesCount(sample)]
		if chance.Sign() != 0 {
			sum.Add(sum, new(big.Rat).Mul(chance, tree.after(held, append(samples, sample), plan)))
		}
	}
	return sum
}

func (tree *gameTree) after(held uint, samples, plan []uint) *big.Rat {
	switch {
	case len(samples) == len(tree.chances):
		tree.leaves++
		return tree.payoff(samples)
	case plan != nil:
		return tree.value(plan[len(samples)], samples, plan)
	}
	return bestSubset(held, func(kept uint) *big.Rat { return tree.value(kept, samples, nil) })
}

// bestPlan returns the value of the best fixed sequence that starts with plan.
func (tree *gameTree) bestPlan(plan []uint) *big.Rat {
	if len(plan) == len(tree.chances) {
		return tree.value(plan[0], nil, plan)
	}
	return bestSubset(plan[len(plan)-1], func(kept uint) *big.Rat { return tree.bestPlan(append(plan, kept)) })
}

func bestSubset(set uint, value func(uint) *big.Rat) *big.Rat {
	var values []*big.Rat
	for _, subset := range subsetsOf(set) {
		values = append(values, value(subset))
	}
	return slices.MaxFunc(values, (*big.Rat).Cmp)
}

// A stake is an objective together with its numerator and denominator for one outcome.
type stake struct {
	name      string
	objective game.Objective
	of        func(size, hasA int) (gain, per int)
}

var stakes = []stake{
	{"3.2", game.Mean, func(size, _ int) (int, int) { return size, 1 }},
	{"3.4", game.NotAlone, func(size, hasA int) (int, int) { return hasA * min(size/2, 1), hasA }},
	{"the stronger mean", game.MeanGivenStop, func(size, _ int) (int, int) { return size, min(size, 1) }},
	{"the stronger second part", game.CrowdGivenStop, func(size, _ int) (int, int) { return size * min(size/2, 1), min(size, 1) }},
}

// EveryGameTree gives equal the values of the best adaptive and the best fixed
// adversary, on whole game trees. counted picks, from a run, the sample that counts.
func EveryGameTree(t *trial.Trial, counted func(samples []uint) uint, equal func(adaptive, fixed *big.Rat) bool) error {
	// The argument works for any k, so k is cut to what can be enumerated.
	for _, s := range trial.BothSchedules(0.5) {
		for _, size := range [][2]int{{1, 6}, {2, 4}, {3, 2}} {
			for _, stake := range stakes {
				g := game.Game{Schedule: s, N: size[0], K: size[1], Tolerance: 1e-9}
				if err := stake.compare(t, g, newTree(s, g.N, g.K), counted, equal); err != nil {
					return fmt.Errorf("%s with ε = %v, b = %d, n = %d, k = %d: %w", stake.name, s.Eps(), s.B(), g.N, g.K, err)
				}
			}
		}
	}
	t.Detail = "On whole game trees in exact arithmetic, the best adaptive adversary equals the best fixed one and agrees with " +
		"the dynamic program, for four objectives, both schedules at ε = 0.5, and (n, k) = (1, 6), (2, 4), (3, 2)."
	return nil
}

// compare plays for gain − λ·per, with λ the lower end from the dynamic program.
// As per ≤ 1, the best value must then lie between 0 and the interval's width.
func (stake stake) compare(t *trial.Trial, g game.Game, tree *gameTree, counted func([]uint) uint, equal func(adaptive, fixed *big.Rat) bool) error {
	solution, err := g.Solve(t.Ctx, stake.objective)
	if err != nil {
		return err
	}
	lambda, all := new(big.Rat).SetFloat64(solution.Value.Lo), uint(1)<<g.N-1
	payoffs := make([]*big.Rat, all+1)
	for sample := range payoffs {
		gain, per := stake.of(bits.OnesCount(uint(sample)), sample&1)
		payoffs[sample] = new(big.Rat).Sub(big.NewRat(int64(gain), 1), new(big.Rat).Mul(lambda, big.NewRat(int64(per), 1)))
	}
	tree.payoff = func(samples []uint) *big.Rat { return payoffs[counted(samples)] }
	adaptive := tree.value(all, nil, nil)
	t.Premises += tree.leaves
	if fixed := tree.bestPlan([]uint{all}); !equal(adaptive, fixed) {
		return fmt.Errorf("adapting reaches %s, but the best fixed sequence %s", adaptive.FloatString(9), fixed.FloatString(9))
	}
	if adaptive.Sign() < 0 || adaptive.Add(adaptive, lambda).Cmp(new(big.Rat).SetFloat64(solution.Value.Hi)) > 0 {
		return fmt.Errorf("the game tree disagrees with the dynamic program's %v", solution.Value)
	}
	return nil
}
