package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/conversion"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec/format"
)

type converter struct {
	out      *console.Printer
	instance codec.Options
	to, path string
	renumber bool
	integer  bool
}

func newConvertCommand(out *console.Printer) *cobra.Command {
	c := &converter{out: out}
	cmd := &cobra.Command{
		Use:   "convert [FILE]",
		Short: "Write an instance in another format, or as a model for an LP solver",
		Long: `Write an instance in another format, or as a model for an LP solver. By default
a model (lp or mps) is the linear relaxation, whose duals prove a bound. With
--integer it is the integer program, whose solutions are covers.`,
		Example: `  setcover convert examples/stations.scp -o stations.mps
  setcover convert examples/petersen.edges --to dimacs --renumber`,
		Args: cli.AtMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return c.convert(cmd.Context(), pathOf(args)) },
	}
	cli.AddChoice(cmd, &c.to, "to", "the format to write, if the output's extension does not say", append([]string{""}, format.Names()...)...)
	cli.AddPath(cmd, &c.path, "output", "o", "write the instance to this `FILE`")
	cmd.Flags().BoolVar(&c.renumber, "renumber", false, "replace names that the format cannot hold by positions")
	cmd.Flags().BoolVar(&c.integer, "integer", false, "write a model with 0/1 columns; the default is the relaxation")
	cli.Group(cmd, cli.Common, "output", "to", "renumber", "integer")
	addInstanceFlags(cmd, &c.instance)
	return cmd
}

func (c *converter) toStdout() bool { return c.path == "" || c.path == "-" }

func (c *converter) convert(ctx context.Context, from string) error {
	if c.toStdout() && c.out.JSON {
		return errors.New("--json needs -o FILE: standard output cannot hold both the report and the instance")
	}
	to, err := conversion.Choose(c.to, c.path)
	if err != nil {
		return err
	}
	if to.Integer = c.integer; c.integer && to.WriteInteger == nil {
		return fmt.Errorf("--integer is for the formats lp and mps, not for %s", to.Name)
	}
	if err := output.Plan([]string{from}, c.path); err != nil {
		return err
	}
	in, err := source.Read(ctx, from, c.instance)
	if err != nil {
		return err
	}
	plan, err := to.Plan(in.File, c.renumber)
	if err != nil {
		return fmt.Errorf("%s: %w", in.Name, err)
	}
	if err := c.write(ctx, plan.Write); err != nil {
		return err
	}
	if c.out.Quiet && !c.out.JSON {
		return nil
	}
	needsFormat := to.NeedsFormat(plan, c.path)
	if c.out.JSON {
		return console.PrintJSON(summary.Conversion{Shape: in.Shape(), To: to.Name, Renumbered: plan.Renumbered != "", NeedsFormat: needsFormat})
	}
	lines := in.Lines()
	if !c.toStdout() {
		lines = append(lines, summary.Line{Label: "written", Text: c.path + ", as " + to.Name})
	}
	if to.WriteInteger != nil && !c.integer {
		lines = append(lines, summary.Line{Label: "model", Text: "the linear relaxation; --integer writes the integer program"})
	}
	if plan.Renumbered != "" {
		lines = append(lines, summary.Line{Label: "renumbered", Text: plan.Renumbered + ", and so on"})
	}
	if needsFormat {
		lines = append(lines, summary.Line{Label: "beware", Text: "read it with --format " + to.Name + ": without that it is refused, or taken for another format"})
	}
	return c.out.Summarise(lines)
}

func (c *converter) write(ctx context.Context, write func(io.Writer) error) error {
	if c.toStdout() {
		return output.Buffered(os.Stdout, write)
	}
	return output.Write(ctx, output.File{Path: c.path, Write: write})
}
