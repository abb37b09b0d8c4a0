package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/spec"
)

// mpcFlags describe the machines of --backend mpc.
type mpcFlags struct {
	engine, regime string
	delta          float64
	machineWords   int
	totalWords     int64
	noCompression  bool
}

func (f *mpcFlags) register(cmd *cobra.Command) {
	addChoice(cmd, &f.engine, "engine", "mpc: where the machines run", "local", "mpi")
	addChoice(cmd, &f.regime, "regime", "mpc: the size of a machine", "sublinear", "near-linear")
	cmd.Flags().Float64Var(&f.delta, "delta", 0.5, "mpc: machines of about N^delta words for an input of N words")
	cmd.Flags().IntVar(&f.machineWords, "machine-words", 0, "mpc: the words of one machine, in place of --delta")
	cmd.Flags().Int64Var(&f.totalWords, "total-words", 0, "mpc: the words of all machines together; --repeat drops a run that needs more")
	cmd.Flags().BoolVar(&f.noCompression, "no-compression", false, "mpc: run the non-empty steps one by one")
	cmd.MarkFlagsMutuallyExclusive("delta", "machine-words")
}

// check refuses a flag that would have no effect, or a value that would be taken for "unset".
func (f *mpcFlags) check(cmd *cobra.Command, backend string) error {
	for _, name := range []string{"engine", "regime", "delta", "machine-words", "total-words", "no-compression"} {
		switch flag := cmd.Flag(name); {
		case flag.Changed && backend != "mpc":
			return fmt.Errorf("--%s needs --backend mpc", name)
		case flag.Changed && strings.TrimPrefix(flag.Value.String(), "-") == "0":
			return fmt.Errorf("--%s must be above 0", name)
		}
	}
	return nil
}

func (f *mpcFlags) solver(threads int) mpc.Solver {
	solver := mpc.Solver{Delta: f.delta, MachineWords: f.machineWords, TotalWords: f.totalWords, NoCompression: f.noCompression, Threads: threads}
	if f.regime == "near-linear" {
		solver.Regime = mpc.NearLinear
	}
	return solver
}

// mpcReport holds the JSON keys under "mpc". After several runs, each is the
// largest of the runs that stayed within the total space.
type mpcReport struct {
	Rounds           int   `json:"rounds"`
	Machines         int   `json:"machines"`
	MachineWords     int   `json:"machine_words"`
	PeakMachineWords int   `json:"peak_machine_words"`
	PeakTotalWords   int64 `json:"peak_total_words"`
	InputWords       int64 `json:"input_words"`
	SentWords        int64 `json:"sent_words"`
}

func (r *mpcReport) add(u mpc.Usage) {
	*r = mpcReport{
		max(r.Rounds, u.Rounds), max(r.Machines, u.Machines), max(r.MachineWords, u.MachineWords), max(r.PeakMachineWords, u.PeakMachineWords),
		max(r.PeakTotalWords, u.PeakTotalWords), max(r.InputWords, u.InputWords), max(r.SentWords, u.SentWords),
	}
}

func (r *mpcReport) line() line {
	return line{"mpc", fmt.Sprintf("%s on %s of %d words; at most %d words on one and %d on all, for an input of %d",
		summary.Count(r.Rounds, "round"), summary.Count(r.Machines, "machine"), r.MachineWords, r.PeakMachineWords, r.PeakTotalWords, r.InputWords)}
}

// metered returns the solver with the usage of each of its runs added to r.
func (r *mpcReport) metered(solver mpc.Solver) spec.Solver {
	return spec.SolverFunc(func(ctx context.Context, request spec.Request) (spec.Result, error) {
		result, usage, err := solver.Measure(ctx, request)
		if err == nil {
			r.add(usage)
		}
		return result, err
	})
}
