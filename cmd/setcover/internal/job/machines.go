package job

import (
	"context"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// Machines are those of --backend mpc.
type Machines struct {
	Engine, Regime string
	Delta          float64
	MachineWords   int
	TotalWords     int64
	NoCompression  bool
}

func (m *Machines) solver(threads int) mpc.Solver {
	solver := mpc.Solver{Delta: m.Delta, MachineWords: m.MachineWords, TotalWords: m.TotalWords, NoCompression: m.NoCompression, Threads: threads}
	if m.Regime == "near-linear" {
		solver.Regime = mpc.NearLinear
	}
	return solver
}

// metered returns the solver with the usage of each of its runs added to r.
func metered(solver mpc.Solver, r *summary.MPC) spec.Solver {
	return spec.SolverFunc(func(ctx context.Context, request spec.Request) (spec.Result, error) {
		result, usage, err := solver.Measure(ctx, request)
		if err == nil {
			r.Add(usage)
		}
		return result, err
	})
}
