package claims

import (
	"context"
	"errors"
	"slices"

	classic "github.com/setcover/setcover/internal/search/greedy"
	"github.com/setcover/setcover/ref/exact"
	"github.com/setcover/setcover/spec"
)

// A bracket holds the optimum between the size of a real solution and a bound
// that no solution passes. It comes from the instance alone, not from what a
// generator planted, so that it survives shrinking and saving.
type bracket struct{ reached, bound int }

func bracketOptimum(ctx context.Context, in *spec.Instance, forMatching bool) (bracket, error) {
	forced, rest, err := reduce(in)
	if err != nil || rest.NumElements() == 0 {
		return bracket{forced, forced}, err
	}
	solve := exact.MinimumCover
	if forMatching {
		solve = exact.MaximumMatching
	}
	best, err := solve(ctx, rest)
	if !errors.Is(err, exact.ErrTooLarge) {
		return bracket{forced + len(best), forced + len(best)}, err
	}
	// No matching is larger than any cover.
	covered, matched := len(classic.Cover(rest)), len(extendMatching(rest, nil))
	if forMatching {
		return bracket{forced + matched, forced + covered}, nil
	}
	counted := (rest.NumElements() + rest.MaxSetSize() - 1) / rest.MaxSetSize()
	return bracket{forced + covered, forced + max(matched, counted)}, nil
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

// reduce returns an instance whose smallest cover and largest matching are both
// smaller by exactly forced. Three rules hold for both problems. A set within
// another can go. Of elements in the same sets one is enough. And an element in
// one set only puts that set in the cover, or itself in the matching, which
// settles all of the set's elements.
func reduce(in *spec.Instance) (forced int, rest *spec.Instance, err error) {
	const maxPasses = 8 // a long path would take a pass for every few vertices
	for range maxPasses {
		owners := essentialOwners(in)
		settled := make([]bool, len(owners))
		for t, sets := range owners {
			if len(sets) == 1 && !settled[t] {
				forced++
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
		rest, err = fromOwners(in.NumSets(), distinct(open), 0)
		if err != nil || rest.NumMemberships() == in.NumMemberships() {
			break
		}
		in = rest
	}
	return forced, rest, err
}

// essentialOwners lists each element's sets, without those that lie within another.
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
			return other != s && !dropped[other] && within(set, in.Set(other))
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
