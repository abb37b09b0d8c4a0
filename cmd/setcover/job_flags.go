package main

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/job"
)

const methodHeading = "The algorithm"

// attach makes the job cmd's action.
func attach(cmd *cobra.Command, j *job.Job) *cobra.Command {
	cli.AddPath(cmd, &j.SolutionPath, "output", "o", "write the solution to this `file` (default standard output)")
	cli.AddPath(cmd, &j.CertPath, "cert", "", "write the bound's certificate to this `file`")
	cli.AddPath(cmd, &j.ReportPath, "report", "", "explain the answer in this `file`, which ends in .csv or .html")
	cli.Group(cmd, cli.Common, "output", "cert", "report")
	addMethodFlags(cmd, &j.Method)
	addInstanceFlags(cmd, &j.Instance)
	addMPCFlags(cmd, &j.Method.MPC)
	cmd.Args = cli.AtMostOneFile
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkMPCFlags(cmd, j.Method.Backend); err != nil {
			return err
		}
		j.Flags = []string{"the command " + cmd.Name(), "the release " + version()}
		cmd.Flags().VisitAll(func(f *pflag.Flag) { j.Flags = append(j.Flags, fmt.Sprintf("--%s=%s", f.Name, f.Value)) })
		return j.Run(cmd.Context(), pathOf(args))
	}
	return cmd
}

func addScheduleFlags(cmd *cobra.Command, f *job.Schedule) {
	cli.AddChoice(cmd, &f.Kind, "schedule", "how fast the probabilities rise", "paper", "fast")
	cmd.Flags().Float64Var(&f.Eps, "eps", 0.1, "the ε of the pseudocode, in (0, 0.5]")
}

func addMethodFlags(cmd *cobra.Command, f *job.Method) {
	addScheduleFlags(cmd, &f.Schedule)
	cli.AddChoice(cmd, &f.Backend, "backend", "the implementation", "pram", "ref", "mpc")
	cli.AddChoice(cmd, &f.Bound, "bound", "the effort to spend on the certificate", "auto", "quick", "tight", "none")
	cmd.Flags().Uint64Var(&f.Seed, "seed", 1, "the seed of all random choices")
	cmd.Flags().IntVar(&f.Threads, "threads", 0, "threads to use; changes the answer only under --improve and --prove (default all processors)")
	cmd.Flags().IntVar(&f.Repeat, "repeat", 1, "keep the best of this many independent runs")
	cmd.Flags().BoolVar(&f.Raw, "raw", false, "print the paper's output untouched")
	cmd.Flags().DurationVar(&f.Improve, "improve", 0, "search on for this long, such as 30s; an interrupt writes the best solution so far")
	cmd.Flags().DurationVar(&f.Prove, "prove", 0, "improve the solution and the bound for this long, or until they meet; an interrupt writes both")
	cli.Group(cmd, cli.Common, "bound", "repeat", "seed", "threads", "improve", "prove")
	cli.Group(cmd, methodHeading, "eps", "schedule", "backend", "raw")
}
