// Package spec is the vocabulary that every implementation and check shares:
// the [Instance], the [Schedule] of sampling probabilities, the [Coins] that fix
// all random choices, the [Trace] of a run and the [Solver] interface.
//
// It follows Dhulipala, Dinitz, Łącki and Mitrović, "Parallel Set Cover and
// Hypergraph Matching via Uniform Random Sampling" (DISC 2024). Every rounding
// decision is taken here, in arithmetic that is the same on all platforms, so
// that back ends can be compared exactly.
//
// Constructors and [Request.Validate] report bad input as an error. What has no
// error to return is a look-up for inner loops, and like a slice it panics when
// it is given a set, element, step or round that the run does not have, or a
// nil or unmade [Schedule]. A solver validates its request first.
package spec

import (
	"fmt"
	"slices"
)

// An Instance is a family of sets over elements, both numbered from 0. Read as
// a hypergraph, the sets are its vertices and the elements its edges.
//
// An Instance is immutable and safe for concurrent use. The slices that its
// methods return are views, which the caller must not change. The zero value
// has no sets and no elements.
type Instance struct {
	sets, elements         rows
	costs                  []Cost // nil when every cost is 1
	setNames, elementNames Names
}

// New returns the instance with the given sets over the elements 0 to
// elements−1. Sets may be empty or repeated; an element listed twice in one set
// counts once.
func New(elements int, sets [][]int32) (*Instance, error) {
	offsets := make([]int32, 1, len(sets)+1)
	var members []int32
	for _, set := range sets {
		if len(members)+len(set) > maxCount {
			return nil, fmt.Errorf("more than %d memberships", maxCount)
		}
		members = append(members, set...)
		offsets = append(offsets, int32(len(members)))
	}
	return FromSets(elements, offsets, members)
}

// FromSets is [New] for flat arrays: set s is members[offsets[s]:offsets[s+1]].
// The instance takes the arrays over, so the caller must not use them again.
// Large ones are sorted and transposed on up to GOMAXPROCS threads.
func FromSets(elements int, offsets, members []int32) (*Instance, error) {
	sets, err := newRows(offsets, members, elements, "set", "element")
	if err != nil {
		return nil, err
	}
	return &Instance{sets: sets, elements: sets.transpose(elements)}, nil
}

// FromElements is [FromSets] seen from the other side: element t is in the sets
// owners[offsets[t]:offsets[t+1]]. It is the natural form for a hypergraph.
func FromElements(sets int, offsets, owners []int32) (*Instance, error) {
	elements, err := newRows(offsets, owners, sets, "element", "set")
	if err != nil {
		return nil, err
	}
	return &Instance{sets: elements.transpose(sets), elements: elements}, nil
}

// NumSets returns |S|.
func (in *Instance) NumSets() int { return in.sets.count() }

// NumElements returns |T|.
func (in *Instance) NumElements() int { return in.elements.count() }

// NumMemberships returns m, the total size of all sets.
func (in *Instance) NumMemberships() int { return len(in.sets.items) }

// MaxSetSize returns Δ.
func (in *Instance) MaxSetSize() int { return in.sets.longest }

// MaxFrequency returns f, the most sets that share one element. For a
// hypergraph it is the rank h.
func (in *Instance) MaxFrequency() int { return in.elements.longest }

// Set returns the elements of set s in ascending order.
func (in *Instance) Set(s int32) []int32 { return in.sets.row(s) }

// SetsOf returns the sets that contain element t in ascending order.
func (in *Instance) SetsOf(t int32) []int32 { return in.elements.row(t) }

// HasCosts reports whether some set costs other than 1.
func (in *Instance) HasCosts() bool { return in.costs != nil }

// HasWholeCosts reports whether every cost is a whole number, as the optimum then is.
func (in *Instance) HasWholeCosts() bool {
	return !slices.ContainsFunc(in.costs, func(c Cost) bool { return !c.isWhole() })
}

// Cost returns the cost of set s.
func (in *Instance) Cost(s int32) Cost {
	if in.costs == nil {
		return unitCost
	}
	return in.costs[s]
}

// WithCosts returns the instance with one cost for each set.
func (in *Instance) WithCosts(costs []Cost) (*Instance, error) {
	if len(costs) != in.NumSets() {
		return nil, fmt.Errorf("%d costs for %d sets", len(costs), in.NumSets())
	}
	out := in.WithUnitCosts()
	if slices.ContainsFunc(costs, func(c Cost) bool { return c != unitCost }) {
		out.costs = slices.Clone(costs)
	}
	return out, nil
}

// WithUnitCosts returns the instance in which every set costs 1.
func (in *Instance) WithUnitCosts() *Instance {
	out := *in
	out.costs = nil
	return &out
}

// Transpose returns the instance in which sets and elements, and their names,
// have changed places. Costs belong to the old sets, so it has unit costs.
func (in *Instance) Transpose() *Instance {
	return &Instance{sets: in.elements, elements: in.sets, setNames: in.elementNames, elementNames: in.setNames}
}

// An UncoverableError says that an element is in no set, so no cover exists.
type UncoverableError struct {
	Element int32  // the first such element
	Name    string // the user's id of Element
}

// Error names the element by the user's id.
func (e *UncoverableError) Error() string {
	return fmt.Sprintf("element %s is in no set, so no cover exists", e.Name)
}

// Coverable returns an [*UncoverableError] for the first element that is in no
// set, or nil if there is none.
func (in *Instance) Coverable() error {
	if t := in.elements.firstEmpty; in.elements.anyEmpty {
		return &UncoverableError{Element: t, Name: in.ElementName(t)}
	}
	return nil
}
