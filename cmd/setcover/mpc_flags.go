package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/job"
)

const mpcHeading = "With --backend mpc"

func addMPCFlags(cmd *cobra.Command, f *job.Machines) {
	cli.AddChoice(cmd, &f.Engine, "engine", "where the machines run", "local", "mpi")
	cli.AddChoice(cmd, &f.Regime, "regime", "the size of a machine", "sublinear", "near-linear")
	cmd.Flags().Float64Var(&f.Delta, "delta", 0.5, "machines of about N^delta words for an input of N words")
	cmd.Flags().IntVar(&f.MachineWords, "machine-words", 0, "the words of one machine, in place of --delta")
	cmd.Flags().Int64Var(&f.TotalWords, "total-words", 0, "the words of all machines together; --repeat drops a run that needs more")
	cli.AddChoice(cmd, &f.Compression, "compression", "how steps share rounds; windows is the paper's way", "sweeps", "windows", "none")
	cmd.Flags().BoolVar(&f.NoCompression, "no-compression", false, "the same as --compression none")
	cli.AddPath(cmd, &f.Checkpoint, "checkpoint", "", "save the work in this `folder`, and go on from there if the job is started again")
	cli.Group(cmd, mpcHeading, "engine", "checkpoint", "regime", "delta", "machine-words", "total-words", "compression", "no-compression")
	cmd.MarkFlagsMutuallyExclusive("delta", "machine-words")
	cmd.MarkFlagsMutuallyExclusive("compression", "no-compression")
}

// checkMPCFlags refuses a flag that would have no effect, or a value that would be taken for "unset".
func checkMPCFlags(cmd *cobra.Command, backend string) error {
	for _, flag := range cli.Under(cmd, mpcHeading) {
		switch {
		case flag.Changed && backend != "mpc":
			return fmt.Errorf("--%s needs --backend mpc", flag.Name)
		case flag.Changed && flag.Name != "checkpoint" && strings.TrimPrefix(flag.Value.String(), "-") == "0":
			return fmt.Errorf("--%s must be above 0", flag.Name)
		}
	}
	return nil
}
