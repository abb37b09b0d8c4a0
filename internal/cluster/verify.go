package cluster

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/setcover/setcover/internal/base/lists"
	"github.com/setcover/setcover/internal/base/must"
	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// Each constraint of the two linear programs is one row: an element's for a cover,
// a set's for a matching or a dual. A rank holds its rows whole, and pulls each
// variable from its one owner. So lp passes every part just if it would pass the whole.

// A vector is this rank's values in whole units, and their meaning.
type vector struct {
	values []int64
	exact  func(units []uint64) lp.Vector
}

func (v vector) unit() *big.Rat { return v.exact([]uint64{1}).At(0) }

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

// verifySolution returns the solution's size, and its cost or again its size.
func (p problem) verifySolution(chosen []int64) (size int, value *big.Rat, err error) {
	if p.matching() {
		err = p.inBatches(p.Sets, chosen, func(b batch) error { return lp.VerifyMatching(b.Transpose(), listed(b.values, 0)) })
	} else {
		err = p.inBatches(p.Elements, chosen, func(b batch) error {
			_, err := lp.VerifyCover(b.Instance, listed(b.values, 0))
			return err
		})
	}
	own := listed(chosen, 0)
	size = int(p.Group.Sum(int64(len(own))))
	if value = big.NewRat(int64(size), 1); p.HasCosts && !p.matching() {
		value = p.costOfAll(own)
	}
	return size, value, err
}

func (p problem) costOfAll(sets []int32) *big.Rat {
	own, all := new(big.Rat), new(big.Rat)
	for _, s := range sets {
		own.Add(own, p.Cost(s).Rat())
	}
	for _, text := range p.Group.Texts(own.String()) {
		own.SetString(text)
		all.Add(all, own)
	}
	return all
}

// verifyBound returns the sum of a feasible dual or, for a matching, fractional cover.
func (p problem) verifyBound(v vector) (*big.Rat, error) {
	err := p.checkForm(v)
	switch {
	case err != nil:
	case p.matching():
		err = p.inBatches(p.Elements, v.values, func(b batch) error {
			_, err := lp.VerifyFractionalCover(b.Instance, v.exact(convert(b.values, unsigned)))
			return err
		})
	default:
		err = p.inBatches(p.Sets, v.values, func(b batch) (err error) {
			in := b.Transpose()
			if p.HasCosts {
				in = must.Get(in.WithCosts(p.Costs[b.first:][:in.NumSets()]))
			}
			_, err = lp.VerifyDual(in, v.exact(convert(b.values, unsigned)))
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	total := new(big.Rat).SetInt(p.total(v.values))
	return total.Mul(total, v.unit()), nil
}

// checkForm establishes what lp cannot see in one part: that the ranks' values
// make one non-negative vector, with a value for each variable and no more.
func (p problem) checkForm(v vector) (err error) {
	variables, unit := p.Elements, fmt.Sprint(v.unit())
	if p.matching() {
		variables = p.Sets
	}
	switch units := p.Group.Texts(unit); {
	case len(v.values) != variables.Len():
		err = fmt.Errorf("rank %d needs %d values, but has %d", p.Group.Rank, variables.Len(), len(v.values))
	case v.unit() == nil || v.unit().Sign() <= 0 || unit != units[0]:
		err = fmt.Errorf("a unit is %s, but all must be positive and equal", unit)
	case slices.ContainsFunc(v.values, func(value int64) bool { return value < 0 }):
		err = errors.New("a value is negative")
	}
	return p.Group.Agree(err)
}

// total adds all ranks' values by halves, which fewer than 2³¹ values cannot overflow.
func (p problem) total(values []int64) *big.Int {
	var high, low int64
	for _, value := range values {
		high, low = high+value>>32, low+int64(uint32(value))
	}
	sum := big.NewInt(p.Group.Sum(high))
	return sum.Lsh(sum, 32).Add(sum, big.NewInt(p.Group.Sum(low)))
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

// A batch is an instance whose elements are some of this rank's rows, from the first
// on. Each of their members is a set of its own, with the value of the variable that it is.
type batch struct {
	*spec.Instance
	first  int
	values []int64
}

// batchMembers keeps the verifier's copies small.
var batchMembers int32 = 1 << 14

// inBatches verifies all rows of a side. The values are of this rank's rows of the other side.
func (p problem) inBatches(side *spread.Side, values []int64, verify func(batch) error) (err error) {
	rows, _ := side.Local()
	all := side.Pull(values)
	for first, end := 0, 0; first < rows.Len() && err == nil; first = end {
		start, offsets := rows.Offsets[first], []int32{0}
		for ; end < rows.Len() && rows.Offsets[end]-start < batchMembers; end++ {
			offsets = append(offsets, rows.Offsets[end+1]-start)
		}
		members := rows.Members[start:rows.Offsets[end]]
		in := must.Get(spec.FromElements(len(members), offsets, lists.UpTo(len(members)))).WithNames(
			indexNames(func(i int32) int32 { return side.Members[start+i] }), indexNames(func(i int32) int32 { return side.First + int32(first) + i }))
		err = verify(batch{in, first, convert(members, func(m int32) int64 { return all[m] })})
	}
	return p.Group.Agree(err)
}

// indexNames names a row by its index in the whole, since its id may be on another rank.
type indexNames func(int32) int32

// Name returns "#" and the index.
func (index indexNames) Name(item int32) string { return "#" + strconv.Itoa(int(index(item))) }
