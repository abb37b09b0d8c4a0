package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/internal/files/conversion"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/spec/format"
)

type converter struct {
	out      *printer
	instance instanceFlags
	to, path string
	renumber bool
}

type convertReport struct {
	shape
	To          string `json:"to"`
	Renumbered  bool   `json:"renumbered"`
	NeedsFormat bool   `json:"needs_format"`
}

func newConvertCommand(out *printer) *cobra.Command {
	c := &converter{out: out}
	cmd := &cobra.Command{
		Use:   "convert [FILE]",
		Short: "Write an instance in another format, or as a model for an LP solver",
		Example: `  setcover convert examples/stations.scp -o stations.mps
  setcover convert examples/petersen.edges --to dimacs --renumber`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return c.convert(cmd.Context(), pathOf(args)) },
	}
	c.instance.register(cmd)
	addChoice(cmd, &c.to, "to", "the format to write, if the output's extension does not say", append([]string{""}, format.Names()...)...)
	addPath(cmd, &c.path, "output", "o", "write the instance to this `FILE`")
	cmd.Flags().BoolVar(&c.renumber, "renumber", false, "replace names that the format cannot hold by positions")
	return cmd
}

func (c *converter) toStdout() bool { return c.path == "" || c.path == "-" }

func (c *converter) convert(ctx context.Context, source string) error {
	if c.toStdout() && c.out.json {
		return errors.New("--json needs -o FILE: standard output cannot hold both the report and the instance")
	}
	to, err := conversion.Choose(c.to, c.path)
	if err != nil {
		return err
	}
	if err := output.Plan([]string{source}, c.path); err != nil {
		return err
	}
	in, err := c.instance.read(ctx, source)
	if err != nil {
		return err
	}
	plan, err := to.Plan(in.File, c.renumber)
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	if err := c.write(ctx, plan.Write); err != nil {
		return err
	}
	if c.out.quiet && !c.out.json {
		return nil
	}
	needsFormat := to.NeedsFormat(plan, c.path)
	if c.out.json {
		return printJSON(convertReport{in.shape(), to.Name, plan.Renumbered != "", needsFormat})
	}
	lines := in.lines()
	if !c.toStdout() {
		lines = append(lines, line{"written", c.path + ", as " + to.Name})
	}
	if plan.Renumbered != "" {
		lines = append(lines, line{"renumbered", plan.Renumbered + ", and so on"})
	}
	if needsFormat {
		lines = append(lines, line{"beware", "read it with --format " + to.Name + ": without that it is refused, or taken for another format"})
	}
	return c.out.summarise(lines)
}

func (c *converter) write(ctx context.Context, write func(io.Writer) error) error {
	if c.toStdout() {
		return output.Buffered(os.Stdout, write)
	}
	return output.Write(ctx, output.File{Path: c.path, Write: write})
}
