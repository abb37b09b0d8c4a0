// Command setcover solves set cover and hypergraph matching instances, and
// verifies answers in exact arithmetic. Run "setcover help" for its commands.
package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
)

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends the process at once
	// Help goes through a buffer, since cobra does not report a write that failed.
	var help bytes.Buffer
	root := newRootCommand()
	root.SetOut(&help)
	cli.RefuseUnknownTopics(root)
	err := root.ExecuteContext(ctx)
	if err == nil {
		_, err = help.WriteTo(os.Stdout)
	}
	status, message := console.Outcome(err)
	if message != "" {
		fmt.Fprintln(os.Stderr, "setcover:", summary.Indented(message))
	}
	return status
}

// limitThreads makes --threads hold for the whole process, reading included.
func limitThreads(cmd *cobra.Command, _ []string) {
	if threads, err := cmd.Flags().GetInt("threads"); err == nil && threads > 0 && threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(threads)
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "setcover",
		Short: "Set cover and hypergraph matching, with certificates",
		Long: `setcover is a reference implementation of "Parallel Set Cover and
Hypergraph Matching via Uniform Random Sampling" (DISC 2024).

Exit status: 0 done or passed; 1 refuted; 2 bad usage, unreadable input or a
limit exceeded; 3 inconclusive; 130 interrupted.`,
		Example: `  setcover solve examples/stations.scp -o out.sol --cert out.cert
  setcover verify examples/stations.scp --solution out.sol --cert out.cert`,
		Version:          version(),
		PersistentPreRun: limitThreads,
		SilenceErrors:    true,
		SilenceUsage:     true,
	}
	cli.ShowHeadings(root)
	root.SetFlagErrorFunc(cli.ExplainFlagError)
	out := &console.Printer{}
	root.PersistentFlags().BoolVar(&out.JSON, "json", false, "print one JSON object on standard output")
	root.PersistentFlags().BoolVar(&out.Quiet, "quiet", false, "print no summary and no progress")
	root.AddCommand(
		newCheckCommand(out),
		newSolveCommand(out),
		newMatchCommand(out),
		newVerifyCommand(out),
		newInfoCommand(out),
		newSSPCommand(out),
		newGenCommand(out),
		newConvertCommand(out),
		newFuzzCommand(out),
	)
	return root
}

// version is the module's version, which for a build from a clone ends in its commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
