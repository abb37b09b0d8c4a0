package lp

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/setcover/setcover/spec"
)

// A Proof bounds the optimum by more than the LP can. It derives inequalities about
// variables that are 0 or 1, and calls them rows.
//
// For a cover, variable s says whether set s is chosen, and row t says that the sets of
// element t sum to at least 1. For a matching, variable t says whether edge t is chosen,
// row s says that minus the sum of vertex s's edges is at least −1, and each edge costs −1.
// Each step adds one more row. docs/reference/proofs.md has the rules, with an example.
type Proof struct {
	// Drops come before all steps. A matching's proof has none.
	Drops []Drop
	// Steps may each use the rows of the earlier ones.
	Steps []Step
	// Factor times the last step's left side may exceed the cost of no variable that
	// is left. Factor times its right side is then a bound on the cost.
	Factor *big.Rat
	// Values, if not empty, is a whole proof by itself: a dual, or for a matching a fractional
	// cover. It serves where costs have more digits than a step can hold.
	Values Vector
}

var errMixed = errors.New("a proof with values can have no drop, step or factor")

func (p Proof) isMixed() bool {
	return p.Values.Len() > 0 && (len(p.Drops)+len(p.Steps) > 0 || p.Factor != nil)
}

// A Drop fixes a set at 0, since another that is no dearer can stand in for it. The rows
// of those of its elements that the other lacks may no longer be used.
type Drop struct {
	// Set is dropped for Heir. Neither may have been dropped before.
	Set, Heir int32
}

// A Term is a multiple of a variable, or of a row.
type Term struct {
	// Index numbers the variable or the row, from 0.
	Index int
	// Times is the multiple. That of a row may not be negative.
	Times int64
}

// A Step claims that a sum of variables is at least some number.
type Step struct {
	// Left lists variables in ascending order.
	Left []Term
	// Right is the number.
	Right int64
	// Cases is a tree: a sum, or a split followed by the trees for 0 and for 1.
	Cases []Case
}

// A Case is a split if Divisor is 0, and otherwise a sum.
//
// A sum adds Rows and divides by Divisor. Whatever then differs from the step's left side
// is given its worst value. The result, rounded up, must reach the step's right side.
type Case struct {
	// Split is a variable that is neither dropped nor split on further up the tree.
	Split int
	// Rows are of the instance, or of earlier steps.
	Rows []Term
	// Divisor may not be negative.
	Divisor int64
}

// VerifyCoverProof checks a proof, and returns what every cover then costs at least.
func VerifyCoverProof(in *spec.Instance, p Proof) (lowerBound *big.Rat, err error) {
	switch {
	case in == nil:
		return nil, errNoInstance
	case p.isMixed():
		return nil, errMixed
	case p.Values.Len() > 0:
		return VerifyDual(in, p.Values)
	}
	c := newChecker(in.NumSets(), in.NumElements(), in.SetsOf, 1)
	for i, d := range p.Drops {
		if err := c.drop(in, d); err != nil {
			return nil, fmt.Errorf("drop %d: %w", i+1, err)
		}
	}
	return c.conclude(p, in.Cost)
}

// VerifyMatchingProof checks a proof, and returns the most edges that a matching can then have.
func VerifyMatchingProof(in *spec.Instance, p Proof) (upperBound *big.Rat, err error) {
	switch {
	case in == nil:
		return nil, errNoInstance
	case p.isMixed():
		return nil, errMixed
	case p.Values.Len() > 0:
		return VerifyFractionalCover(in, p.Values)
	case len(p.Drops) > 0:
		return nil, errors.New("a proof about matchings cannot drop anything")
	}
	least, err := newChecker(in.NumElements(), in.NumSets(), in.Set, -1).conclude(p, func(int32) spec.Cost { return spec.WholeCost(1) })
	if err != nil {
		return nil, err
	}
	return least.Neg(least), nil
}

// drop is sound because the heir can take the set's place in every row that is still in use.
func (c *checker) drop(in *spec.Instance, d Drop) error {
	if !c.isFree(int(d.Set)) || !c.isFree(int(d.Heir)) || d.Set == d.Heir {
		return fmt.Errorf("variables %d and %d are not two sets that are left", d.Set, d.Heir)
	}
	if own, heirs := in.Cost(d.Set), in.Cost(d.Heir); own != heirs && own.Rat().Cmp(heirs.Rat()) < 0 {
		return fmt.Errorf("set %s cannot stand in for set %s, which is cheaper", in.SetName(d.Heir), in.SetName(d.Set))
	}
	c.states[d.Set] = out
	for _, t := range in.Set(d.Set) {
		if _, inherited := slices.BinarySearch(in.Set(d.Heir), t); !inherited {
			c.struck[t] = true
		}
	}
	return nil
}

// conclude checks the steps, and returns a lower bound on the costs times the checker's sign.
func (c *checker) conclude(p Proof, costOf func(int32) spec.Cost) (*big.Rat, error) {
	if p.Factor == nil || p.Factor.Sign() < 0 {
		return nil, errors.New("the proof's factor is missing or negative")
	}
	if err := c.checkLength(p.Steps); err != nil {
		return nil, err
	}
	var last Step
	for i, step := range p.Steps {
		if err := c.derive(step); err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
		last = step
	}
	for _, term := range last.Left {
		c.left[term.Index] = term.Times
	}
	type pair struct {
		times int64
		cost  spec.Cost
	}
	fitting := map[pair]bool{}
	for v, times := range c.left {
		if own := (pair{times, costOf(int32(v))}); c.isFree(v) && !fitting[own] {
			share, cost := big.NewRat(times, 1), own.cost.Rat()
			if share.Mul(share, p.Factor).Cmp(cost.Mul(cost, big.NewRat(c.sign, 1))) > 0 {
				return nil, fmt.Errorf("the last step times the factor gives variable %d the share %s, above its cost %s", v, share.RatString(), cost.RatString())
			}
			fitting[own] = true
		}
	}
	return new(big.Rat).Mul(p.Factor, big.NewRat(last.Right, 1)), nil
}
