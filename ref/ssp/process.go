// Package ssp is the set sampling process of the paper's section 3, which
// underlies the analysis of all its algorithms, and its worst adversary.
//
// The process runs from step k down to 0 on a set A_k of n items. Each step i
// samples R_i from A_i with probability p_i, and between steps an adversary
// removes items. The lemmas are about R_z, the first sample that is not empty.
// [Process.Run] plays against one adversary; [Process.Worst] bounds them all.
package ssp

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/setcover/setcover/spec"
)

// The limits keep [Process.Worst] to seconds, and to a bit of memory a cell.
const (
	maxItems = 1_000_000
	maxCells = 100_000_000
)

var errNoSchedule = errors.New("the process needs a schedule")

// A Process is the set sampling process on the items 0 to n−1. Make one with
// [New]. It is safe for concurrent use.
type Process struct {
	schedule *spec.Schedule
	n, k     int
}

// New returns the process on n items that starts at step k = schedule.K(n).
// It refuses n above 10⁶ and n·k above 10⁸.
func New(schedule *spec.Schedule, n int) (*Process, error) {
	if schedule == nil || schedule.B() == 0 {
		return nil, errNoSchedule
	}
	if n < 1 || n > maxItems {
		return nil, fmt.Errorf("n is %d, but must be from 1 to %d", n, maxItems)
	}
	k := schedule.K(n)
	if k > maxCells/n {
		return nil, fmt.Errorf("n = %d needs k = %d steps, and n·k may be at most %d: lower n or raise eps", n, k, maxCells)
	}
	return &Process{schedule, n, k}, nil
}

// K returns the first step, k = b⌈log_{1+ε}(n/ε)⌉.
func (p *Process) K() int { return p.k }

// A Step is one step of a run. Its slices are in rising order, and read-only.
type Step struct {
	Index   int     // i
	Held    []int32 // A_i
	Sampled []int32 // R_i
}

// A History is the steps of a run so far, from step k down.
type History []Step

// Stop returns z, the first step whose sample is not empty, and that sample R_z.
// If there is none, z is −1.
func (h History) Stop() (z int, sampled []int32) {
	for _, step := range h {
		if len(step.Sampled) > 0 {
			return step.Index, step.Sampled
		}
	}
	return -1, nil
}

// Run plays all steps, also those after z, with coins from random. It is an
// error for the adversary to return anything but a subset of the last set.
func (p *Process) Run(adversary Adversary, random *rand.Rand) (History, error) {
	if f, isFunc := adversary.(AdversaryFunc); adversary == nil || isFunc && f == nil || random == nil {
		return nil, errors.New("a run needs an adversary and a random generator")
	}
	if p == nil || p.schedule == nil {
		return nil, errNoSchedule
	}
	held := make([]int32, p.n)
	for item := range held {
		held[item] = int32(item)
	}
	history := make(History, 0, p.k+1)
	for i := p.k; i >= 0; i-- {
		if i < p.k {
			var err error
			if held, err = subset(held, adversary.Keep(slices.Clip(history))); err != nil {
				return nil, fmt.Errorf("step %d: %w", i, err)
			}
		}
		history = append(history, Step{i, held, sample(held, p.schedule.P(i), random)})
	}
	return history, nil
}

// subset returns kept in rising order, in memory that the adversary will not reuse.
func subset(held, kept []int32) ([]int32, error) {
	if slices.Equal(held, kept) {
		return held, nil
	}
	kept = slices.Sorted(slices.Values(kept))
	for j, item := range kept {
		if _, found := slices.BinarySearch(held, item); !found {
			return nil, fmt.Errorf("the adversary kept item %d, which is not in the set", item)
		}
		if j > 0 && item == kept[j-1] {
			return nil, fmt.Errorf("the adversary kept item %d twice", item)
		}
	}
	return kept, nil
}

func sample(items []int32, p float64, random *rand.Rand) []int32 {
	var sampled []int32
	for _, item := range items {
		if random.Float64() < p {
			sampled = append(sampled, item)
		}
	}
	return sampled
}
