package spec

import (
	"fmt"
	"slices"
)

// Coins fixes every random choice of a run in advance (section 3.1): for each
// round and item, the first step at which the item would be sampled. The same
// coins give the same solution on every back end. The zero value is seed 0.
type Coins struct {
	seed  uint64
	table [][]int32
}

// SeededCoins returns coins that are a hash of seed, round and item. They can be
// looked up in any order, from any thread or machine.
func SeededCoins(seed uint64) Coins { return Coins{seed: seed} }

// TableCoins returns the coins that give an item the step steps[round][item].
// Algorithms 1 and 4 read only round 0. Algorithm 5's samples are those of seed 0.
func TableCoins(steps [][]int32) Coins {
	table := make([][]int32, len(steps))
	for j := range steps {
		table[j] = slices.Clone(steps[j])
	}
	return Coins{table: table}
}

// Seed returns the seed, which is 0 for a table.
func (c Coins) Seed() uint64 { return c.seed }

// Repeat returns the coins of one of several independent runs (section 6.5).
// Run 0 has c itself.
func (c Coins) Repeat(run int) Coins {
	if run == 0 {
		return c
	}
	return SeededCoins(c.key(repeatStream, run))
}

// Fit reports why a table of coins cannot serve a run with that many rounds and
// items and the first step k. Seeded coins fit every run. It is the part of
// [Request.Validate] for a solver that never holds the whole instance.
func (c Coins) Fit(rounds, items, k int) error {
	if c.table == nil {
		return nil
	}
	if len(c.table) < rounds {
		return fmt.Errorf("the table of coins has %d rounds, but the run has %d", len(c.table), rounds)
	}
	for j := range rounds {
		if len(c.table[j]) != items {
			return fmt.Errorf("round %d of the table of coins has %d steps for %d items", j, len(c.table[j]), items)
		}
		for item, step := range c.table[j] {
			if step < 0 || int(step) > k {
				return fmt.Errorf("round %d of the table of coins gives item %d step %d, outside 0 to %d", j, item, step, k)
			}
		}
	}
	return nil
}

// Steps returns the steps of one round, for a run whose first step is k, which
// is some [Schedule.K] or less. A table must [Coins.Fit] the run.
func (c Coins) Steps(schedule *Schedule, k, round int) Steps {
	if c.table != nil {
		return Steps{table: c.table[round]}
	}
	return Steps{key: c.key(stepStream, round), alias: schedule.alias(k)}
}

// Steps holds one round of [Coins].
type Steps struct {
	key   uint64
	alias *aliasTable
	table []int32
}

// Of returns the item's step: i with probability p_i·∏_{j>i}(1−p_j), up to an
// error of 2⁻⁶² for each step from k to i.
func (s Steps) Of(item int32) int {
	if s.alias == nil {
		return int(s.table[item])
	}
	return s.alias.draw(hash(s.key, uint64(item)))
}

// Fill sets steps[i] to the step of items[i], faster than [Steps.Of] on each.
// There must be room for as many steps as items.
func (s Steps) Fill(steps, items []int32) {
	steps = steps[:len(items)]
	if s.alias == nil {
		for i, item := range items {
			steps[i] = s.table[item]
		}
		return
	}
	alias := *s.alias
	for i, item := range items {
		steps[i] = int32(alias.draw(hash(s.key, uint64(item))))
	}
}

// Each use of a seed has a stream of its own.
const (
	stepStream = iota
	sampleStream
	repeatStream
)

func (c Coins) key(stream uint64, index int) uint64 {
	return hash(hash(hash(0, c.seed), stream), uint64(index))
}

// hash returns output number counter of the SplitMix64 generator (Steele, Lea
// and Flood, 2014) started from key.
func hash(key, counter uint64) uint64 {
	x := key + (counter+1)*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
