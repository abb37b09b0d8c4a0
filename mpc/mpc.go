// Package mpc is the distributed implementation of Algorithms 3, 4 and 5:
// message-passing programs on machines whose space and traffic are metered. Its
// phases are not those of the paper's section 6, so neither are its rounds.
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
	// a whole round of Algorithm 5 (Theorem 6.3).
	NearLinear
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
	// NoCompression runs the non-empty steps one by one.
	NoCompression bool
	// SamplingConstant is the 100 in Algorithm 5's q_j. 0 means the paper's.
	SamplingConstant float64
	// Threads is the most goroutines that run this process's machines. 0 means
	// GOMAXPROCS.
	Threads int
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
}

// Solve makes one run on the local engine. [spec.Log] is Algorithm 5, which is
// for unit costs. The solution and the items of each batch are ascending.
func (s Solver) Solve(ctx context.Context, request spec.Request) (spec.Result, error) {
	result, _, err := s.Measure(ctx, request)
	return result, err
}

// Measure is [Solver.Solve] that also returns what the run used.
func (s Solver) Measure(ctx context.Context, request spec.Request) (spec.Result, Usage, error) {
	s, err := s.withDefaults()
	if err == nil {
		err = request.Validate()
	}
	if err == nil && request.Algorithm == spec.Log && request.Instance.HasCosts() {
		err = spec.ErrCosts
	}
	if err != nil {
		return spec.Result{}, Usage{}, err
	}
	j := newJob(s, wholePart(request.Instance), request)
	j.extent.memberships = request.Instance.NumMemberships()
	return j.execute(ctx, engine.Alone{})
}
