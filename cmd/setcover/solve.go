package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/job"
)

func newSolveCommand(out *console.Printer) *cobra.Command {
	j := &job.Job{Out: out}
	cmd := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Find a set cover, and prove how far from optimal it can be",
		Long: `Find a set cover (or hitting set, vertex cover, dominating set), and prove how
far from optimal it can be. The solution goes to standard output: a count, then
one of the file's ids a line. The summary goes to standard error.`,
		Example: `  setcover solve examples/stations.scp -o out.sol --cert out.cert
  setcover solve examples/petersen.edges --as dominating-set --repeat 10
  setcover solve examples/stations.scp --improve 1s
  setcover solve examples/petersen.edges --prove 10s --cert out.cert
  setcover solve examples/fano.hgr --algorithm f --raw --json`,
	}
	cli.AddChoice(cmd, &j.Method.Algorithm, "algorithm", "Algorithm 2 (factor H_Δ) or Algorithm 1 (factor f)", "log", "f")
	cmd.Flags().BoolVar(&j.Method.NoDominance, "no-dominance", false, "under --prove, drop no dominated set, so that verify --vipr can export the proof")
	cli.Group(cmd, methodHeading, "algorithm", "no-dominance")
	return attach(cmd, j)
}
