package claims

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// A bracket holds the optimum between the cost of a real solution and a bound
// that no solution passes. It comes from the instance alone, not from what a
// generator planted, so that it survives shrinking and saving.
type bracket struct{ reached, bound *big.Rat }

func (b bracket) exact() bool { return b.reached.Cmp(b.bound) == 0 }

// bracketOptimum needs unit costs for a matching.
func bracketOptimum(ctx context.Context, in *spec.Instance, forMatching bool) (bracket, error) {
	forced, rest, err := reduce(in)
	if err != nil {
		return bracket{}, err
	}
	parts, err := components(rest)
	if err != nil {
		return bracket{}, err
	}
	sum := bracket{forced, new(big.Rat).Set(forced)}
	for _, part := range parts {
		b, err := bracketConnected(ctx, part, forMatching)
		if err != nil {
			return bracket{}, err
		}
		sum.reached.Add(sum.reached, b.reached)
		sum.bound.Add(sum.bound, b.bound)
	}
	return sum, nil
}

func bracketConnected(ctx context.Context, in *spec.Instance, forMatching bool) (bracket, error) {
	if forMatching {
		best, err := exact.MaximumMatching(ctx, in)
		if errors.Is(err, exact.ErrTooLarge) { // no matching is larger than any cover
			return bracket{whole(len(extendMatching(in, nil))), whole(len(greedyCover(in)))}, nil
		}
		return bracket{whole(len(best)), whole(len(best))}, err
	}
	best, err := exact.MinimumCover(ctx, in)
	if errors.Is(err, exact.ErrTooLarge) {
		return bracket{costOf(in, greedyCover(in)), lowerBound(in)}, nil
	}
	return bracket{costOf(in, best), costOf(in, best)}, err
}

func costOf(in *spec.Instance, sets []int32) *big.Rat {
	if !in.HasCosts() {
		return whole(len(sets))
	}
	sum := new(big.Rat)
	for _, s := range sets {
		sum.Add(sum, in.Cost(s).Rat())
	}
	return sum
}

// lowerBound returns the better of two ways to charge the elements so that no set pays more
// than it costs: each in turn as much as its sets have left, or all the same.
func lowerBound(in *spec.Instance) *big.Rat {
	left, inTurn := make([]*big.Rat, in.NumSets()), new(big.Rat)
	var prices []*big.Rat
	for s := range int32(in.NumSets()) {
		left[s] = new(big.Rat).Set(in.Cost(s).Rat())
		prices = append(prices, new(big.Rat).Quo(left[s], whole(len(in.Set(s)))))
	}
	for t := range int32(in.NumElements()) {
		poorest := slices.MinFunc(in.SetsOf(t), func(a, b int32) int { return left[a].Cmp(left[b]) })
		if charge := new(big.Rat).Set(left[poorest]); charge.Sign() > 0 {
			inTurn.Add(inTurn, charge)
			for _, s := range in.SetsOf(t) {
				left[s].Sub(left[s], charge)
			}
		}
	}
	even := new(big.Rat).Mul(slices.MinFunc(prices, (*big.Rat).Cmp), whole(in.NumElements()))
	if in.HasWholeCosts() && !even.IsInt() {
		even.Add(new(big.Rat).SetInt(new(big.Int).Quo(even.Num(), even.Denom())), whole(1))
	}
	return slices.MaxFunc([]*big.Rat{inTurn, even}, (*big.Rat).Cmp)
}

// components returns the connected parts of an instance, without its empty sets.
func components(in *spec.Instance) (parts []*spec.Instance, err error) {
	seen, names := make([]bool, in.NumElements()), make([]int32, in.NumSets())
	for first := range int32(in.NumElements()) {
		if seen[first] {
			continue
		}
		seen[first] = true
		var owners [][]int32
		var costs []spec.Cost
		for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
			var sets []int32
			for _, s := range in.SetsOf(queue[0]) {
				if names[s] == 0 {
					costs = append(costs, in.Cost(s))
					names[s] = int32(len(costs))
					for _, t := range in.Set(s) {
						if !seen[t] {
							seen[t], queue = true, append(queue, t)
						}
					}
				}
				sets = append(sets, names[s])
			}
			owners = append(owners, sets)
		}
		sets := len(costs)
		if !in.HasCosts() {
			costs = nil
		}
		part, err := fromOwners(sets, owners, 1, costs)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// extendMatching returns the elements that, added in order, make a matching maximal.
func extendMatching(in *spec.Instance, matched []int32) (added []int32) {
	used := make([]bool, in.NumSets())
	use := func(t int32) {
		for _, s := range in.SetsOf(t) {
			used[s] = true
		}
	}
	for _, t := range matched {
		use(t)
	}
	for t := range int32(in.NumElements()) {
		if !slices.ContainsFunc(in.SetsOf(t), func(s int32) bool { return used[s] }) {
			use(t)
			added = append(added, t)
		}
	}
	return added
}

// reduce returns an instance whose cheapest cover and largest matching are both
// smaller by exactly forced. Three rules hold for both problems. A set within
// another that costs no more can go. Of elements in the same sets one is enough. And an element in
// one set only puts that set in the cover, or itself in the matching, which
// settles all of the set's elements.
func reduce(in *spec.Instance) (forced *big.Rat, rest *spec.Instance, err error) {
	const maxPasses = 8 // a long path would take a pass for every few vertices
	forced = new(big.Rat)
	for range maxPasses {
		owners := essentialOwners(in)
		settled := make([]bool, len(owners))
		for t, sets := range owners {
			if len(sets) == 1 && !settled[t] {
				forced.Add(forced, in.Cost(sets[0]).Rat())
				for _, other := range in.Set(sets[0]) {
					settled[other] = true
				}
			}
		}
		var open [][]int32
		for t, sets := range owners {
			if !settled[t] {
				open = append(open, sets)
			}
		}
		rest, err = fromOwners(in.NumSets(), distinct(open), 0, costsOf(in))
		if err != nil || rest.NumMemberships() == in.NumMemberships() {
			break
		}
		in = rest
	}
	return forced, rest, err
}

// essentialOwners lists each element's sets, without those that lie within another that costs no more.
func essentialOwners(in *spec.Instance) [][]int32 {
	owners, dropped := make([][]int32, in.NumElements()), make([]bool, in.NumSets())
	for s := range int32(in.NumSets()) {
		set := in.Set(s)
		if len(set) == 0 {
			continue
		}
		// Looking through a hub's sets for each of its neighbours would be quadratic.
		rarest := slices.MinFunc(set, func(a, b int32) int { return len(in.SetsOf(a)) - len(in.SetsOf(b)) })
		dropped[s] = slices.ContainsFunc(in.SetsOf(rarest), func(other int32) bool {
			return other != s && !dropped[other] && within(set, in.Set(other)) &&
				(in.Cost(other) == in.Cost(s) || in.Cost(other).Rat().Cmp(in.Cost(s).Rat()) < 0)
		})
		if !dropped[s] {
			for _, t := range set {
				owners[t] = append(owners[t], s)
			}
		}
	}
	return owners
}

func within(set, other []int32) bool {
	return len(set) <= len(other) && !slices.ContainsFunc(set, func(t int32) bool {
		_, found := slices.BinarySearch(other, t)
		return !found
	})
}
