// Package shrink makes a failing instance as small as it can while it still fails.
package shrink

import (
	"iter"
	"slices"

	"github.com/setcover/setcover/spec"
)

// An Instance is a family of sets over the elements 0 to Elements−1. Its sets are
// shared between candidates, and never changed.
type Instance struct {
	Elements int         // how many there are
	Sets     [][]int32   // the members of each
	Costs    []spec.Cost // of each, or nil for unit costs
}

// Of returns the sets of an instance. None of them is nil.
func Of(in *spec.Instance) Instance {
	out := Instance{Elements: in.NumElements(), Sets: make([][]int32, in.NumSets())}
	for s := range out.Sets {
		out.Sets[s] = append([]int32{}, in.Set(int32(s))...)
		if in.HasCosts() {
			out.Costs = append(out.Costs, in.Cost(int32(s)))
		}
	}
	return out
}

// Build returns the instance in the form that solvers take.
func (in Instance) Build() (*spec.Instance, error) {
	built, err := spec.New(in.Elements, in.Sets)
	if err != nil || in.Costs == nil {
		return built, err
	}
	return built.WithCosts(in.Costs)
}

// memberships returns the total size of the sets.
func (in Instance) memberships() int {
	total := 0
	for _, set := range in.Sets {
		total += len(set)
	}
	return total
}

// Minimize returns the smallest instance that it reaches from start by steps that each
// still fail. Each candidate has an element, and every element is in a set. more is the
// budget: it is asked before each call of fails. fails must test one property only, or
// the result may show a different fault than start does.
func Minimize(start Instance, more func() bool, fails func(Instance) bool) Instance {
	// After a success the scan goes on from about the same place, since the cuts
	// before it have just been tried in vain. A last scan from the top confirms it.
	best, from := start, 0
	for {
		found := false
		for i, c := range cuts(best) {
			if i < from {
				continue
			}
			candidate := c()
			if candidate.Elements == 0 {
				continue
			}
			if !more() {
				return best
			}
			if found = fails(candidate); found {
				best, from = candidate, max(i-2, 0)
				break
			}
		}
		if !found && from == 0 {
			return best
		}
		if !found {
			from = 0
		}
	}
}

// Limits on the cuts of one instance, which keep their list short on a large one.
const (
	maxPieces  = 256
	fewPieces  = 8 // for an instance with more than manyItems, on which each attempt is dear
	manyItems  = 4096
	maxMerging = 12
)

// cuts lists the ways to make an instance smaller, the biggest cuts first.
func cuts(in Instance) []func() Instance {
	var list []func() Instance
	finest := maxPieces
	if max(len(in.Sets), in.Elements) > manyItems {
		finest = fewPieces
	}
	for pieces := 2; pieces <= finest; pieces *= 2 {
		for low, high := range ranges(len(in.Sets), pieces) {
			list = append(list, func() Instance { return in.withoutSets(low, high) })
		}
		for low, high := range ranges(in.Elements, pieces) {
			list = append(list, func() Instance { return in.withoutElements(low, high) })
		}
	}
	// The last items go in ever smaller cuts, to find the size at which a fault starts.
	for n := len(in.Sets) / finest; n > 0; n /= 2 {
		list = append(list, func() Instance { return in.withoutSets(len(in.Sets)-n, len(in.Sets)) })
	}
	for n := in.Elements / finest; n > 0; n /= 2 {
		list = append(list, func() Instance { return in.withoutElements(in.Elements-n, in.Elements) })
	}
	if in.memberships() <= maxPieces {
		for s, set := range in.Sets {
			for i := range set {
				list = append(list, func() Instance { return in.withoutMember(s, i) })
			}
		}
	}
	if len(in.Sets) <= maxMerging {
		for s := range in.Sets {
			for other := range s {
				list = append(list, func() Instance { return in.merged(other, s) })
			}
		}
	}
	if in.Costs != nil {
		return append(list, in.plainerCosts()...)
	}
	if !slices.IsSortedFunc(in.Sets, slices.Compare) { // no smaller, but easier to read
		list = append(list, func() Instance {
			return Instance{Elements: in.Elements, Sets: slices.SortedFunc(slices.Values(in.Sets), slices.Compare)}
		})
	}
	return list
}

// plainerCosts lists the ways to make all costs 1, or one of a few.
func (in Instance) plainerCosts() []func() Instance {
	one := spec.WholeCost(1)
	list := []func() Instance{func() Instance { return Instance{Elements: in.Elements, Sets: in.Sets} }}
	for s, cost := range in.Costs {
		if cost != one && len(in.Sets) <= maxMerging {
			list = append(list, func() Instance {
				return Instance{in.Elements, in.Sets, slices.Replace(slices.Clone(in.Costs), s, s+1, one)}
			})
		}
	}
	return list
}

// ranges splits n items into pieces, last first, unless half as many pieces were
// single items already.
func ranges(n, pieces int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		if pieces/2 >= n {
			return
		}
		count := min(pieces, n)
		for i := count; i > 0; i-- {
			if !yield((i-1)*n/count, i*n/count) {
				return
			}
		}
	}
}

func (in Instance) withoutSets(low, high int) Instance {
	in.Sets = slices.Concat(in.Sets[:low], in.Sets[high:])
	if in.Costs != nil {
		in.Costs = slices.Concat(in.Costs[:low], in.Costs[high:])
	}
	return in.withoutElements(0, 0)
}

func (in Instance) withoutMember(s, i int) Instance {
	in.Sets = slices.Clone(in.Sets)
	in.Sets[s] = slices.Delete(slices.Clone(in.Sets[s]), i, i+1)
	return in.withoutElements(0, 0)
}

func (in Instance) merged(into, from int) Instance {
	in.Sets = slices.Clone(in.Sets)
	in.Sets[into] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(in.Sets[into], in.Sets[from]))))
	return in.withoutSets(from, from+1)
}

// withoutElements drops a range of elements and those in no set, and renumbers the rest.
func (in Instance) withoutElements(low, high int) Instance {
	kept := make([]bool, in.Elements)
	for _, set := range in.Sets {
		for _, t := range set {
			kept[t] = int(t) < low || int(t) >= high
		}
	}
	out, ids := Instance{Sets: make([][]int32, len(in.Sets)), Costs: in.Costs}, make([]int32, in.Elements)
	for t := range ids {
		if kept[t] {
			ids[t] = int32(out.Elements)
			out.Elements++
		}
	}
	members := make([]int32, 0, in.memberships())
	for s, set := range in.Sets {
		start := len(members)
		for _, t := range set {
			if kept[t] {
				members = append(members, ids[t])
			}
		}
		out.Sets[s] = slices.Clip(members[start:])
	}
	return out
}
