// Package layout spreads the memberships of an instance over machines, twice:
// grouped as the input has them, and on other machines grouped the other way. Each
// copy of a membership knows where its twin is, so one round takes a word from
// every set to its elements or back, and no machine gets more messages than it
// has records.
package layout

import "math"

// FixedWords of each machine are kept for its spans, an all-reduce and a few counters.
const FixedWords = 32

// maxBlock keeps every message below the engine's limit.
const maxBlock = 1 << 21

// A Budget says how a program divides a machine, in multiples of B, the number of
// memberships that the machine is dealt. A machine ends up with at most B rows and
// 1.5 B slots. Building the layout needs 12 B words.
type Budget struct {
	// Machine is all the words beside the fixed ones.
	Machine int
	// Rows is the most that rows and slots take, with their state and their mail.
	// The rest is for the mail of a [Tree].
	Rows float64
	// SlotHolds is what one slot holds and receives, and SlotSends what it sends.
	SlotHolds, SlotSends int
}

// A Plan is the public geometry of a run. The machines are, in order, the blocks
// of the given side, those of the sorted side, any that the program has for
// itself, and the relays of the all-reduce.
type Plan struct {
	// Machines counts all, and Informed all but the relays.
	Machines, Informed int
	// Words is S, and Block is B.
	Words, Block int

	budget        Budget
	blocks        int
	radix, passes int
}

// NewPlan returns the plan for memberships whose members are below keys.
func NewPlan(words int, budget Budget, memberships int64, keys, ownMachines int) Plan {
	p := Plan{Words: words, Block: min((words-FixedWords)/budget.Machine, maxBlock), budget: budget}
	p.blocks = int(max(1, (memberships+int64(p.Block)-1)/int64(p.Block)))
	p.Informed = 2*p.blocks + ownMachines
	p.passes = max(1, depthFor(keys, min(words/8, maxBlock)))
	p.radix = fanInFor(keys, p.passes)
	p.Machines = max(p.Informed+p.allReduceShape().relays(p.Informed), p.blocks+p.counters().machines)
	return p
}

// Blocks returns the number of machines on each side.
func (p Plan) Blocks() int { return p.blocks }

// Addressable reports whether the number of every machine fits a word.
func (p Plan) Addressable() bool { return p.Machines < math.MaxInt32 }

// An Address names a machine and a slot on it.
type Address struct{ Machine, Slot int32 }

// home returns the blocks of the row that has the given positions. A row of up to
// half a block stays whole, in the block where it starts.
func (p *Plan) home(start int64, length int) (first, last int) {
	if first = int(start / int64(p.Block)); length <= p.Block/2 {
		return first, first
	}
	return first, int((start + int64(length) - 1) / int64(p.Block))
}

// Widest returns the most machines that a row of that length can have.
func (p *Plan) Widest(length int) int {
	if length <= p.Block/2 {
		return 1
	}
	return min(ceilDiv(length-1, p.Block)+1, p.blocks)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// depthFor returns ⌈log_fanIn leaves⌉.
func depthFor(leaves, fanIn int) (depth int) {
	for ; leaves > 1; leaves = ceilDiv(leaves, fanIn) {
		depth++
	}
	return depth
}

// fanInFor returns the least fan-in, from 2, that reaches the leaves in that depth.
func fanInFor(leaves, depth int) int {
	fanIn := max(2, int(math.Pow(float64(leaves), 1/float64(max(depth, 1))))-1)
	for depthFor(leaves, fanIn) > depth {
		fanIn++
	}
	return fanIn
}
