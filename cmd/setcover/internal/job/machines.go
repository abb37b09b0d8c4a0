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
	Compression    string
	NoCompression  bool
}

func (m *Machines) compression() string {
	if m.NoCompression {
		return "none"
	}
	return m.Compression
}

func (m *Machines) solver(threads int) mpc.Solver {
	solver := mpc.Solver{Delta: m.Delta, MachineWords: m.MachineWords, TotalWords: m.TotalWords, NoCompression: m.compression() == "none", Threads: threads}
	if m.Regime == "near-linear" {
		solver.Regime = mpc.NearLinear
	}
	if m.compression() == "windows" {
		solver.Compression = mpc.Windows
	}
	return solver
}

// metered returns the solver with the usage of each of its runs added to r.
func metered(solver mpc.Solver, r *summary.MPC) spec.Solver {
	return spec.SolverFunc(func(ctx context.Context, request spec.Request) (spec.Result, error) {
		result, profile, err := solver.Profile(ctx, request)
		if err == nil {
			r.Add(profile)
		}
		return result, err
	})
}
