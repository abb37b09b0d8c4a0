package cluster

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// Each constraint of the two linear programs is one row: an element's for a cover,
// a set's for a matching or a dual. A rank holds its rows whole, and pulls each
// variable from its one owner. So lp passes every part just if it would pass the whole.

// A vector is this rank's values, in units of 1/unit.
type vector struct {
	values []int64
	unit   int64
}

// collect takes a solution's items to their ranks, and returns 1 for each chosen.
func (p problem) collect(solution []int32) ([]int64, error) {
	items := p.items()
	var err error
	if i := slices.IndexFunc(solution, func(id int32) bool { return id < 0 || int(id) >= items.Count }); i >= 0 {
		err = fmt.Errorf("there is no index %d: the instance has %d, indexed from 0", solution[i], items.Count)
	}
	if err := p.Group.Agree(err); err != nil {
		return nil, err
	}
	chosen := make([]int64, items.Len())
	items.Deliver(solution, func(int) int64 { return 1 }, func(row int, _ int64) {
		if chosen[row]++; chosen[row] > 1 {
			err = fmt.Errorf("index %d is listed twice", int(items.First)+row)
		}
	})
	return chosen, p.Group.Agree(err)
}

// verifySolution returns the solution's size.
func (p problem) verifySolution(chosen []int64) (int, error) {
	var err error
	if p.matching() {
		err = lp.VerifyMatching(partOf(p.Sets).Transpose(), listed(p.Sets.Pull(chosen), 0))
	} else {
		_, err = lp.VerifyCover(partOf(p.Elements), listed(p.Elements.Pull(chosen), 0))
	}
	return int(p.Group.Sum(int64(len(listed(chosen, 0))))), p.Group.Agree(err)
}

// verifyBound returns the sum of a feasible dual or, for a matching, fractional cover.
func (p problem) verifyBound(v vector) (*big.Rat, error) {
	err := p.checkForm(v)
	if err != nil {
		return nil, err
	}
	if p.matching() {
		_, err = lp.VerifyFractionalCover(partOf(p.Elements), v.exact(p.Elements.Pull(v.values)))
	} else {
		_, err = lp.VerifyDual(partOf(p.Sets).Transpose(), v.exact(p.Sets.Pull(v.values)))
	}
	if err := p.Group.Agree(err); err != nil {
		return nil, err
	}
	return p.total(v), nil
}

// checkForm establishes what lp cannot see in one part: that the ranks' values
// make one non-negative vector, with a value for each variable and no more.
func (p problem) checkForm(v vector) (err error) {
	variables := p.Elements
	if p.matching() {
		variables = p.Sets
	}
	switch unit := p.Group.Max(v.unit); {
	case len(v.values) != variables.Len():
		err = fmt.Errorf("rank %d needs %d values, but has %d", p.Group.Rank, variables.Len(), len(v.values))
	case v.unit <= 0 || v.unit != unit:
		err = fmt.Errorf("a denominator is %d, but all must be positive and equal", v.unit)
	case slices.ContainsFunc(v.values, func(value int64) bool { return value < 0 }):
		err = errors.New("a value is negative")
	}
	return p.Group.Agree(err)
}

func (v vector) exact(values []int64) lp.Vector {
	numerators := make([]uint64, len(values))
	for i, value := range values {
		numerators[i] = uint64(value)
	}
	return lp.Scaled(numerators, uint64(v.unit))
}

// total adds the values by halves, which fewer than 2³¹ values cannot overflow.
func (p problem) total(v vector) *big.Rat {
	var high, low int64
	for _, value := range v.values {
		high, low = high+value>>32, low+int64(uint32(value))
	}
	sum := big.NewInt(p.Group.Sum(high))
	sum.Lsh(sum, 32).Add(sum, big.NewInt(p.Group.Sum(low)))
	return new(big.Rat).SetFrac(sum, big.NewInt(v.unit))
}

// listed returns the places of the non-zero marks, counted from first.
func listed(marks []int64, first int32) (places []int32) {
	for i, mark := range marks {
		if mark != 0 {
			places = append(places, first+int32(i))
		}
	}
	return places
}

// partOf returns the instance whose elements are this rank's rows, and whose sets
// are their neighbours.
func partOf(side *spread.Side) *spec.Instance {
	rows, neighbours := side.Local()
	in, err := spec.FromElements(len(neighbours), slices.Clone(rows.Offsets), slices.Clone(rows.Members))
	if err != nil {
		panic(err) // Local's rows are well formed by construction
	}
	return in.WithNames(indexNames(func(i int32) int32 { return neighbours[i] }), indexNames(func(i int32) int32 { return side.First + i }))
}

// indexNames names a row by its index in the whole, since its id may be on another rank.
type indexNames func(int32) int32

// Name returns "#" and the index.
func (index indexNames) Name(item int32) string { return "#" + strconv.Itoa(int(index(item))) }
