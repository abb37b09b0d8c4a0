package exact

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

var errNoInstance = errors.New("there is no instance")

// MinimumCover returns a cover of least cost, in ascending order. The instance
// may have up to 64 elements, and any number of sets. If it has no cover, the
// error is a [*spec.UncoverableError].
func MinimumCover(ctx context.Context, in *spec.Instance) ([]int32, error) {
	if in == nil {
		return nil, errNoInstance
	}
	if err := cmp.Or(in.Coverable(), fitsMask(in.NumElements(), "elements")); err != nil {
		return nil, err
	}
	search := coverSearch{meter: meter{ctx: ctx}, target: math.Inf(1)}
	search.costs, search.unitsInOne = wholeCosts(in)
	candidates := make([]candidate, in.NumSets())
	for s, set := range members(in) {
		candidates[s] = candidate{id: int32(s), set: set, cost: in.Cost(int32(s)).Float64()}
	}
	if err := search.extend(nil, 0, firstIDs(in.NumElements()), candidates); err != nil {
		return nil, err
	}
	slices.Sort(search.best)
	return search.best, nil
}

// A coverSearch prunes in floating point, with a margin, and compares whole
// covers exactly.
type coverSearch struct {
	meter
	costs      []*big.Int
	unitsInOne *big.Int
	best       []int32
	bestCost   *big.Int
	target     float64 // a branch whose bound is above this holds no better cover
}

// pruningMargin is far above the relative error of a bound, which is a sum of a
// few thousand rounded terms.
const pruningMargin = 1e-9

// A candidate is a set that a branch may still choose.
type candidate struct {
	id          int32
	set         mask
	cost, slack float64 // slack is the cost less the dual values of its elements
}

// extend tries each way to cover the uncovered element that has the fewest.
func (c *coverSearch) extend(chosen []int32, cost float64, uncovered mask, allowed []candidate) error {
	if err := c.spend(maskWidth + 16*len(allowed)); err != nil {
		return err
	}
	if uncovered == 0 {
		c.offer(chosen)
		return nil
	}
	candidates := restrict(allowed, uncovered)
	bound := cost + c.dualAscent(uncovered, candidates)
	if bound > c.target {
		return nil
	}
	// Any cover that holds a set costs at least the bound plus that set's slack.
	candidates = slices.DeleteFunc(candidates, func(s candidate) bool { return bound+s.slack > c.target })
	scarcest := mask(1) << byScarcity(uncovered, candidates)[0]
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.set&scarcest, a.set&scarcest), cmp.Compare(a.slack, b.slack), cmp.Compare(b.set.size(), a.set.size()))
	})
	for i, s := range candidates {
		if s.set&scarcest == 0 || bound+s.slack > c.target {
			break
		}
		if err := c.extend(append(chosen, s.id), cost+s.cost, uncovered&^s.set, candidates[i+1:]); err != nil {
			return err
		}
	}
	return nil
}

func (c *coverSearch) offer(cover []int32) {
	cost := new(big.Int)
	for _, s := range cover {
		cost.Add(cost, c.costs[s])
	}
	if c.bestCost == nil || cost.Cmp(c.bestCost) < 0 {
		c.best, c.bestCost = slices.Clone(cover), cost
		// A better cover is better by a whole unit.
		target, _ := new(big.Rat).SetFrac(new(big.Int).Sub(cost, one), c.unitsInOne).Float64()
		c.target = target * (1 + pruningMargin)
	}
}

func restrict(allowed []candidate, uncovered mask) []candidate {
	candidates := make([]candidate, 0, len(allowed))
	for _, s := range allowed {
		if s.set &= uncovered; s.set != 0 {
			s.slack = s.cost
			candidates = append(candidates, s)
		}
	}
	return candidates
}

func byScarcity(elements mask, candidates []candidate) []int32 {
	var frequency [maskWidth]int
	for _, s := range candidates {
		for t := range s.set.all() {
			frequency[t]++
		}
	}
	return slices.SortedStableFunc(elements.all(), func(a, b int32) int { return cmp.Compare(frequency[a], frequency[b]) })
}

// dualAscent returns the value of a maximal feasible dual, and leaves the slacks
// in the candidates. It raises all elements together, and stops each as soon as
// one of its sets is full. An element in no set rises without end.
func (c *coverSearch) dualAscent(rising mask, candidates []candidate) float64 {
	value := 0.0
	for rising != 0 {
		c.work += int64(2 * len(candidates))
		rise, full := math.Inf(1), rising
		for _, s := range candidates {
			if n := float64((s.set & rising).size()); n > 0 && s.slack < rise*n {
				rise, full = s.slack/n, s.set
			}
		}
		if math.IsInf(rise, 1) {
			return rise
		}
		for i := range candidates {
			s := &candidates[i]
			if s.slack = max(0, s.slack-rise*float64((s.set&rising).size())); s.slack == 0 {
				full |= s.set
			}
		}
		value, rising = value+rise*float64(rising.size()), rising&^full
	}
	return value
}
