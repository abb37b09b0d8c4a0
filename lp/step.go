package lp

import (
	"errors"
	"fmt"
	"math/bits"
)

const (
	// maxWeight bounds a sum's weight: the divisor times the step's size, plus each row's size
	// times its multiple. A size is 1 plus the absolute values of all numbers in an
	// inequality. No partial result exceeds the weight, so none overflows.
	maxWeight = 1 << 62
	// maxLength bounds the time: it is the most terms of all rows, counted as often as they are used.
	maxLength = 1 << 36
)

// The states of a variable.
const (
	free = iota
	out
	chosen
)

// A checker knows the rows so far, and the case that it is in.
type checker struct {
	given  func(int32) []int32 // the variables of a row of the instance
	sign   int64               // of all numbers in those rows
	struck []bool              // by row of the instance
	steps  []Step
	sizes  []uint64 // of the steps, the current one included

	states      []uint8
	left, loads []int64 // by variable; all 0 between steps, and between sums
	loaded      []int
}

func newChecker(variables, rows int, given func(int32) []int32, sign int64) *checker {
	return &checker{
		given: given, sign: sign, struck: make([]bool, rows),
		states: make([]uint8, variables), left: make([]int64, variables), loads: make([]int64, variables),
	}
}

func (c *checker) isFree(v int) bool { return v >= 0 && v < len(c.states) && c.states[v] == free }

// least returns the least value that a multiple of a variable can have in the current case.
func (c *checker) least(v int, times int64) int64 {
	if c.states[v] == chosen || c.states[v] == free && times < 0 {
		return times
	}
	return 0
}

// weigh returns weight + |times|·size, or maxWeight if that is less.
func weigh(weight uint64, times int64, size uint64) uint64 {
	high, low := bits.Mul64(uint64(max(times, -times)), size) // the least int64 becomes 2⁶³, which is right
	if high != 0 || low >= maxWeight {
		return maxWeight
	}
	return min(weight+low, maxWeight)
}

// checkLength also establishes that every sum names only rows that it may use.
func (c *checker) checkLength(steps []Step) error {
	var length int64
	for i, step := range steps {
		for _, k := range step.Cases {
			for _, row := range k.Rows {
				switch derived := row.Index - len(c.struck); {
				case row.Index < 0 || derived >= i:
					return fmt.Errorf("step %d: there is no row %d before it", i+1, row.Index)
				case row.Times < 0:
					return fmt.Errorf("step %d: row %d has the negative multiple %d", i+1, row.Index, row.Times)
				case derived >= 0:
					length += int64(len(steps[derived].Left))
				case c.struck[row.Index]:
					return fmt.Errorf("step %d: row %d was given up by a drop", i+1, row.Index)
				default:
					length += int64(len(c.given(int32(row.Index))))
				}
				if length > maxLength {
					return fmt.Errorf("step %d: the rows that are used have more than 2^36 terms in all", i+1)
				}
			}
		}
	}
	return nil
}

// derive checks a step, and adds its row.
func (c *checker) derive(step Step) error {
	size, previous := weigh(1, step.Right, 1), -1
	var floor int64 // the least value of the left side in the current case
	for _, term := range step.Left {
		if term.Index <= previous || term.Index >= len(c.left) {
			return fmt.Errorf("variable %d is out of order, or not below %d", term.Index, len(c.left))
		}
		if size = weigh(size, term.Times, 1); size == maxWeight {
			return errHeavy
		}
		c.left[term.Index], floor, previous = term.Times, floor+c.least(term.Index, term.Times), term.Index
	}
	c.sizes = append(c.sizes, size)
	if err := c.walk(step, floor); err != nil {
		return err
	}
	for _, term := range step.Left {
		c.left[term.Index] = 0
	}
	c.steps = append(c.steps, step)
	return nil
}

var errHeavy = errors.New("its numbers are too large: their weight must be below 2^62")

// walk goes through a step's tree, and leaves the variables as it found them.
func (c *checker) walk(step Step, floor int64) error {
	var path []int
	set := func(v int, state uint8) {
		floor -= c.least(v, c.left[v])
		c.states[v] = state
		floor += c.least(v, c.left[v])
	}
	for i, k := range step.Cases {
		if k.Divisor == 0 {
			if !c.isFree(k.Split) {
				return fmt.Errorf("case %d splits on variable %d, which is fixed or unknown", i+1, k.Split)
			}
			set(k.Split, out)
			path = append(path, k.Split)
			continue
		}
		if err := c.sum(k, floor, step.Right); err != nil {
			return fmt.Errorf("case %d: %w", i+1, err)
		}
		for ; len(path) > 0 && c.states[path[len(path)-1]] == chosen; path = path[:len(path)-1] {
			set(path[len(path)-1], free)
		}
		switch {
		case len(path) > 0:
			set(path[len(path)-1], chosen)
		case i+1 < len(step.Cases):
			return fmt.Errorf("case %d comes after the end of the tree", i+2)
		default:
			return nil
		}
	}
	return errors.New("a case is missing")
}

// sum checks that the left side reaches right in the current case. Divisor times the left side is
// the rows' left sides plus a rest. So it is at least their right sides plus the rest's least value.
func (c *checker) sum(k Case, floor, right int64) error {
	if k.Divisor < 0 {
		return fmt.Errorf("the divisor %d is negative", k.Divisor)
	}
	weight := weigh(0, k.Divisor, c.sizes[len(c.steps)])
	for _, row := range k.Rows {
		if derived := row.Index - len(c.struck); derived >= 0 {
			weight = weigh(weight, row.Times, c.sizes[derived])
		} else {
			weight = weigh(weight, row.Times, 2+uint64(len(c.given(int32(row.Index)))))
		}
	}
	if weight == maxWeight {
		return errHeavy
	}
	total := k.Divisor * floor
	for _, row := range k.Rows {
		total += c.add(row)
	}
	for _, v := range c.loaded {
		own := k.Divisor * c.left[v]
		total, c.loads[v] = total+(c.least(v, own-c.loads[v])-c.least(v, own)), 0
	}
	if c.loaded = c.loaded[:0]; total <= k.Divisor*(right-1) {
		return fmt.Errorf("its sum gives %d/%d, which does not round up to %d", total, k.Divisor, right)
	}
	return nil
}

// add puts a multiple of a row's left side on the loads, and returns that of its right side.
func (c *checker) add(row Term) int64 {
	load := func(v int, amount int64) {
		if c.loads[v] == 0 {
			c.loaded = append(c.loaded, v)
		}
		c.loads[v] += amount
	}
	if derived := row.Index - len(c.struck); derived >= 0 {
		for _, term := range c.steps[derived].Left {
			load(term.Index, row.Times*term.Times)
		}
		return row.Times * c.steps[derived].Right
	}
	for _, v := range c.given(int32(row.Index)) {
		load(int(v), row.Times*c.sign)
	}
	return row.Times * c.sign
}
