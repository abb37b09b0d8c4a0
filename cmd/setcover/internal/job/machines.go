package job

import (
	"context"
	"fmt"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/cluster/checkpoint"
	"github.com/setcover/setcover/internal/cluster/collective"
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
	Checkpoint     string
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

// openCheckpoint binds the checkpoint, if one is asked for, to the input and to every
// flag that bears on the answer. Those that say how to read are in the input's digest.
func (m *Method) openCheckpoint(g *collective.Group, share checkpoint.Share) (err error) {
	if c := m.MPC; c.Checkpoint != "" {
		m.store, err = checkpoint.Open(g, c.Checkpoint, fmt.Sprintf(
			"algorithm=%s eps=%v schedule=%s seed=%d repeat=%d raw=%t bound=%s engine=%s regime=%s delta=%v machine-words=%d total-words=%d compression=%s",
			m.Algorithm, m.Eps, m.Kind, m.Seed, m.Repeat, m.Raw, m.Bound, c.Engine, c.Regime, c.Delta, c.MachineWords, c.TotalWords, c.compression()), share.Digest())
	}
	return err
}

// run makes one run of mpc, or takes it from the checkpoint, and counts its usage.
func (m *Method) run(ctx context.Context, memberships int, solve func(context.Context) (spec.Result, mpc.Profile, error)) (result spec.Result, err error) {
	defer collectNearThePeak(leastBytes * uint64(memberships))()
	var profile mpc.Profile
	if m.store == nil {
		result, profile, err = solve(ctx)
	} else {
		result, profile, err = m.store.Run(ctx, solve)
	}
	if err == nil {
		m.usage.Add(profile)
	}
	return result, err
}

func (m *Method) solveHere(ctx context.Context, request spec.Request) (spec.Result, error) {
	return m.run(ctx, request.Instance.NumMemberships(), func(ctx context.Context) (spec.Result, mpc.Profile, error) {
		return m.MPC.solver(m.Threads).Profile(ctx, request)
	})
}

func (m *Method) solvePart(ctx context.Context, network mpc.Network, part mpc.Part, request spec.Request) (spec.Result, error) {
	return m.run(ctx, len(part.Members), func(ctx context.Context) (spec.Result, mpc.Profile, error) {
		return m.MPC.solver(m.Threads).ProfilePart(ctx, network, part, request)
	})
}

func (m *Method) resumedLines() []summary.Line {
	if m.store != nil && m.store.Incomplete {
		return []summary.Line{{Label: "resumed", Text: "no: only some ranks found files in the checkpoint, so the job started again"}}
	}
	if m.store == nil || m.store.Finished+m.store.Round == 0 {
		return nil
	}
	text := "the checkpoint had " + summary.Count(m.store.Finished, "finished run")
	if m.store.Round > 0 {
		text += ", and " + summary.Count(m.store.Round, "round") + " of the next"
	}
	return []summary.Line{{Label: "resumed", Text: text}}
}
