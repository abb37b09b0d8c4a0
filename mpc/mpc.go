// Package mpc is the distributed implementation of Algorithms 3, 4 and 5:
// message-passing programs on machines whose space and traffic are metered.
// [Windows] runs the phases of the paper's section 6, and [Sweeps] takes fewer rounds.
//
// [Solver.Solve] hosts all machines in this process. [Solver.SolvePart] runs the
// same programs over a [Network] of processes, each of which holds only a part
// of the instance. Either way the answer is the reference's for the same coins.
package mpc

import (
	"context"

	"github.com/setcover/setcover/mpc/internal/engine"
	"github.com/setcover/setcover/spec"
)

// A Regime says how the space of a machine relates to the input.
type Regime int

const (
	// Sublinear machines hold N^δ words of an input of N (Theorems 6.2, 6.8, 6.9).
	Sublinear Regime = iota
	// NearLinear machines hold the room of Lemma 6.5, so that one of them can run
	// a whole round of Algorithm 5 (Theorem 6.3). That is for unit costs.
	NearLinear
)

// A Compression is a way to run many steps of an algorithm in the same rounds.
type Compression int

const (
	// Sweeps decides each item as soon as the earlier items around it allow,
	// whatever its step and its round j. It takes the fewest rounds.
	Sweeps Compression = iota
	// Windows is the paper's way. A phase takes a window of steps, and the items
	// that are sampled in it collect their ancestors by graph exponentiation.
	Windows
)

// MinMachineWords is the size of the smallest machine.
const MinMachineWords = 256

// ErrTotalSpace is wrapped by the error of a run that passed its total space.
var ErrTotalSpace = engine.ErrTotalSpace

// A Solver is a [spec.Solver]. The zero value is ready, and safe for concurrent
// use. Only SamplingConstant has a bearing on the solution and the trace.
type Solver struct {
	// Regime is [Sublinear] by default.
	Regime Regime
	// Delta is the δ in (0, 1] that sizes a machine. 0 means 0.5.
	Delta float64
	// MachineWords sets the size of a machine outright, in words of 32 bits, from
	// [MinMachineWords] up. 0 means the size that Regime and Delta give.
	MachineWords int
	// TotalWords limits the words that all machines together hold in one round.
	// 0 means no limit but that of each machine.
	TotalWords int64
	// NoCompression runs the non-empty steps one by one, whatever Compression says.
	NoCompression bool
	// SamplingConstant is the 100 in Algorithm 5's q_j. 0 means the paper's.
	SamplingConstant float64
	// Threads is the most goroutines that run this process's machines. 0 means
	// GOMAXPROCS.
	Threads int
	// Compression is [Sweeps] by default.
	Compression Compression
}

// Usage is what the meter counted in one run. It does not depend on the number
// of threads or ranks.
type Usage struct {
	// Rounds counts every synchronous round, from loading to deciding to stop.
	Rounds int
	// Machines is the number of machines, and MachineWords the limit on each.
	Machines, MachineWords int
	// PeakMachineWords is the most that one machine held, sent or received in a round.
	PeakMachineWords int
	// PeakTotalWords is the most that all machines together held in a round.
	PeakTotalWords int64
	// SentWords is the traffic of the whole run.
	SentWords int64
	// InputWords is N, the size of the input.
	InputWords int64
	// Phases counts the times that items fired and sent their marks: once a step
	// without compression, and once for many steps with it.
	Phases int
	// ProvisionedWords is the space of all machines, used or not.
	ProvisionedWords int64
	// PublicWords is the size of the tables that every machine reads and none is
	// charged for: the alias table of Lemma 3.3, and the thresholds of the rounds j.
	PublicWords int64
}

// A Phase is what one phase of [Windows] did. An item is an element and a resource
// is a set, or the other way round for [spec.Log]. H is the undecided items whose
// step is in the window, with their unmarked resources.
type Phase struct {
	// Round is Algorithm 5's j, and FirstStep the earliest step of the window.
	Round, FirstStep int
	// Window is the number of its steps, and Steps the number that were committed.
	Window, Steps int
	// MaxDegree is the most undecided items on an unmarked resource, at the start.
	MaxDegree int
	// SampledDegree is the most items of H on one resource.
	SampledDegree int
	// SampledVertices is the number of resources that have an item of H.
	SampledVertices int
	// LargestCone is the most items that one item had collected at a time, with itself.
	LargestCone int
	// DoublingRounds and DoublingWords are the rounds and the traffic of graph
	// exponentiation. One doubling takes two rounds.
	DoublingRounds int
	DoublingWords  int64
}

// A Profile is all that was measured in one run.
type Profile struct {
	// Usage is what the meter counted.
	Usage Usage
	// Phases lists those of [Windows], in order.
	Phases []Phase
}

// Solve makes one run on the local engine. [spec.Log] is Algorithm 5, or with costs
// Algorithm 2. The solution and the items of each batch are ascending.
func (s Solver) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	result, _, err := s.Profile(ctx, request)
	return result, err
}

// Measure is [Solver.Solve] that also returns what the run used.
func (s Solver) Measure(ctx context.Context, request spec.Request) (spec.Result, Usage, error) {
	result, profile, err := s.Profile(ctx, request)
	return result, profile.Usage, err
}

// Profile is [Solver.Measure] that also returns the phases.
func (s Solver) Profile(ctx context.Context, request spec.Request) (spec.Result, Profile, error) {
	j, err := s.wholeJob(request)
	if err != nil {
		return spec.Result{}, Profile{}, err
	}
	return j.execute(ctx, engine.Alone{})
}
