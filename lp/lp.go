// Package lp is the trusted core: it alone says that a cover, a matching or a
// bound is valid. It uses no floating point, and no sum in it can overflow.
//
// The bounds rest on weak duality between the two linear programs
//
//	minimise Σ c(s)·x(s)  with x ≥ 0 and Σ_{s∋t} x(s) ≥ 1    for each element t,
//	maximise Σ y(t)       with y ≥ 0 and Σ_{t∈s} y(t) ≤ c(s) for each set s.
//
// A cover is a whole x. With unit costs, a matching is a whole y.
//
// The functions accept any argument and change none. Every error is a
// refutation, and names sets and elements by the user's ids.
package lp

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

var errNoInstance = errors.New("there is no instance")

// VerifyCover checks that the sets are distinct and contain every element, and
// returns their total cost.
func VerifyCover(in *spec.Instance, sets []int32) (cost *big.Rat, err error) {
	if in == nil {
		return nil, errNoInstance
	}
	if err := checkIDs(sets, "set", in.NumSets(), in.SetName); err != nil {
		return nil, err
	}
	covered := make([]bool, in.NumElements())
	setsByCost := map[spec.Cost]int64{}
	for _, s := range sets {
		setsByCost[in.Cost(s)]++
		for _, t := range in.Set(s) {
			covered[t] = true
		}
	}
	if t := slices.Index(covered, false); t >= 0 {
		return nil, fmt.Errorf("element %s is not covered", in.ElementName(int32(t)))
	}
	cost = new(big.Rat)
	for each, count := range setsByCost {
		cost.Add(cost, new(big.Rat).Mul(each.Rat(), big.NewRat(count, 1)))
	}
	return cost, nil
}

// VerifyMatching checks that the elements (a hypergraph's edges) are distinct
// and that no set (vertex) contains two of them.
func VerifyMatching(in *spec.Instance, elements []int32) error {
	if in == nil {
		return errNoInstance
	}
	if err := checkIDs(elements, "element", in.NumElements(), in.ElementName); err != nil {
		return err
	}
	matchedBy := slices.Repeat([]int32{-1}, in.NumSets())
	for _, t := range elements {
		for _, s := range in.SetsOf(t) {
			if other := matchedBy[s]; other >= 0 {
				return fmt.Errorf("edges %s and %s share vertex %s", in.ElementName(other), in.ElementName(t), in.SetName(s))
			}
			matchedBy[s] = t
		}
	}
	return nil
}

func checkIDs(ids []int32, kind string, count int, name func(int32) string) error {
	listed := make([]bool, count)
	for _, id := range ids {
		if id < 0 || int(id) >= count {
			return fmt.Errorf("there is no %s with index %d: the instance has %d, indexed from 0", kind, id, count)
		}
		if listed[id] {
			return fmt.Errorf("%s %s is listed twice", kind, name(id))
		}
		listed[id] = true
	}
	return nil
}

// An OverloadError says that the dual values of a set's elements sum to more
// than its cost. Of all such sets it names the first with the greatest excess.
type OverloadError struct {
	Set    int32    // the index of the overloaded set
	Name   string   // the user's id of Set
	Excess *big.Rat // the sum less the cost
}

// Error names the set by the user's id, and gives the excess exactly.
func (e *OverloadError) Error() string {
	return fmt.Sprintf("set %s is overloaded: its elements' values exceed its cost by %s", e.Name, e.Excess.RatString())
}

// VerifyDual checks that y has a non-negative value for each element, and that
// the values in each set sum to at most its cost; if they sum to more, the error
// is an [*OverloadError]. It returns Σ y, which no cover can cost less than.
func VerifyDual(in *spec.Instance, y Vector) (lowerBound *big.Rat, err error) {
	if in == nil {
		return nil, errNoInstance
	}
	if err := y.check("element", in.NumElements(), in.ElementName); err != nil {
		return nil, err
	}
	var worst *OverloadError
	var room scratch
	for s := range int32(in.NumSets()) {
		if y.sumAtMost(in.Set(s), in.Cost(s), &room) {
			continue
		}
		excess := new(big.Rat).Sub(y.sum(in.Set(s)), in.Cost(s).Rat())
		if excess.Sign() > 0 && (worst == nil || excess.Cmp(worst.Excess) > 0) {
			worst = &OverloadError{Set: s, Name: in.SetName(s), Excess: excess}
		}
	}
	if worst != nil {
		return nil, worst
	}
	return y.total(), nil
}

// VerifyFractionalCover checks that x has a non-negative value for each set, and
// that the values of each element's sets sum to at least 1. It returns Σ x, which
// no matching can have more edges than. Costs play no part.
func VerifyFractionalCover(in *spec.Instance, x Vector) (upperBound *big.Rat, err error) {
	if in == nil {
		return nil, errNoInstance
	}
	if err := x.check("set", in.NumSets(), in.SetName); err != nil {
		return nil, err
	}
	var room scratch
	for t := range int32(in.NumElements()) {
		if !x.sumReachesOne(in.SetsOf(t), &room) {
			return nil, fmt.Errorf("element %s is not covered: its sets' values sum to %s, which is less than 1",
				in.ElementName(t), x.sum(in.SetsOf(t)).RatString())
		}
	}
	return x.total(), nil
}
