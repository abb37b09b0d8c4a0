package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/checkpage"
	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/pram"
	"github.com/setcover/setcover/ref"
	"github.com/setcover/setcover/ref/lemma"
	"github.com/setcover/setcover/spec"
)

type checkFlags struct {
	out                    *console.Printer
	config                 lemma.Config
	instance               codec.Options
	instancePath, htmlPath string
	list                   bool
}

var checkedSolvers = map[string]spec.Solver{"pram": pram.Solver{}, "ref": ref.Solver{}, "mpc": mpc.Solver{}}

func newCheckCommand(out *console.Printer) *cobra.Command {
	f := &checkFlags{out: out}
	cmd := &cobra.Command{
		Use:   "check [NAME…]",
		Short: "Check the paper's statements, one row each",
		Long: `Check the paper's statements. Each row says how much of its bound was used. NAME
is a check's name or a statement, such as 4.3 or "Lemma 4.3"; without one, all are
checked. If all statements hold, the chance that any check fails is at most one in
a million.`,
		Example: `  setcover check --list
  setcover check 3.2 4.3a --html report.html
  setcover check 4.3a --instance examples/petersen.edges`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			var names []string
			checks, _ := lemma.Checks() // only a name can be wrong
			for _, c := range checks {
				names = append(names, cobra.CompletionWithDesc(c.Name, c.Says))
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, names []string) error {
			// A pass on the built-in instances must not be taken for one on the user's.
			if f.instancePath == "" && f.instance != (codec.Options{}) {
				return errors.New("there is no file to read: name it with --instance FILE")
			}
			checks, err := lemma.Checks(names...)
			if err != nil {
				return fmt.Errorf("%w; setcover check --list has them all, and a file goes with --instance", err)
			}
			if f.list {
				return f.printList(checks)
			}
			f.config.Names = names
			return f.run(cmd.Context())
		},
	}
	cli.AddChoice(cmd, &f.config.Backend, "backend", "the implementation under test", "pram", "ref", "mpc")
	cmd.Flags().Uint64Var(&f.config.Seed, "seed", 1, "the seed of all random choices")
	cmd.Flags().BoolVar(&f.list, "list", false, "explain the checks instead of running them")
	cli.AddPath(cmd, &f.instancePath, "instance", "", "run the checks that apply on the instance in this `file`")
	cli.AddPath(cmd, &f.htmlPath, "html", "", "also write the report, with plots, to this `file`")
	cmd.MarkFlagsMutuallyExclusive("list", "html")
	cmd.MarkFlagsMutuallyExclusive("list", "instance")
	cli.Group(cmd, cli.Common, "list", "backend", "instance", "html", "seed")
	addInstanceFlags(cmd, &f.instance)
	return cmd
}

func (f *checkFlags) printList(checks []lemma.Check) error {
	if f.out.JSON {
		return console.PrintJSON(map[string]any{"checks": checks})
	}
	return output.Buffered(os.Stdout, func(w io.Writer) error { return summary.WriteCheckList(w, checks) })
}

func (f *checkFlags) run(ctx context.Context) error {
	if err := output.Plan([]string{f.instancePath}, f.htmlPath); err != nil {
		return err
	}
	subject := "built-in instances"
	if f.instancePath != "" {
		in, err := source.Read(ctx, f.instancePath, f.instance)
		if err == nil {
			err = f.out.Summarise(in.Lines())
		}
		if err != nil {
			return err
		}
		f.config.Instance, subject = in.Instance, in.Name
	}
	bar := f.out.Progress()
	f.config.Solver = checkedSolvers[f.config.Backend]
	f.config.Progress = func(done, total int) {
		bar.Show(float64(done)/float64(total), fmt.Sprintf("%d of %d checks", done, total))
	}
	report, err := lemma.Run(ctx, f.config)
	bar.Clear()
	if err != nil {
		return err
	}
	err = output.Write(ctx, output.File{Path: f.htmlPath, Write: func(w io.Writer) error { return checkpage.Write(w, report, subject) }})
	if err != nil {
		return err
	}
	if err := f.print(report); err != nil {
		return err
	}
	return console.StatusOf(report.Verdict)
}

func (f *checkFlags) print(report *lemma.Report) error {
	if f.out.JSON {
		return console.PrintJSON(report)
	}
	return output.Buffered(os.Stdout, func(w io.Writer) error {
		return summary.WriteCheckReport(w, report, len(f.config.Names) > 0)
	})
}
