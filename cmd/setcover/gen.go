package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/family"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec/format"
)

const generatedFormat = "pace-hs"

func newGenCommand(out *console.Printer) *cobra.Command {
	g := &generator{out: out}
	cmd := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Write an instance of a family, the same on every platform",
		Long:  family.Help(),
		Example: `  setcover gen planted --optimum 50 --size 20 --decoys 2000 --seed 7 -o planted.hgr
  setcover gen greedy-trap --levels 12 | setcover solve --raw`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			f, err := family.Find(strings.Join(args, ""))
			if err != nil {
				return err
			}
			sizes, err := readSizes(cmd, f)
			if err != nil {
				return err
			}
			return g.generate(cmd.Context(), f, sizes)
		},
	}
	cmd.Flags().Uint64Var(&g.seed, "seed", 1, "seed of a random family")
	cli.AddPath(cmd, &g.path, "output", "o", "write the instance to this `FILE`")
	for name, usage := range family.SizeUsage {
		cmd.Flags().Int(name, 0, usage)
	}
	cli.Group(cmd, cli.Common, "output", "seed")
	cli.Group(cmd, "Sizes", slices.Sorted(maps.Keys(family.SizeUsage))...)
	for _, f := range family.All {
		cmd.ValidArgs = append(cmd.ValidArgs, f.Name)
	}
	return cmd
}

// readSizes returns the family's sizes, and refuses flags that it does not use.
func readSizes(cmd *cobra.Command, f family.Family) ([]int, error) {
	if !f.Seeded && cmd.Flags().Changed("seed") {
		return nil, fmt.Errorf("%s does not use --seed: it is not random", f.Name)
	}
	sizes, position := f.StandardSizes(), map[string]int{}
	for i, size := range f.Sizes {
		position[size.Name] = i
	}
	for _, name := range slices.Sorted(maps.Keys(family.SizeUsage)) {
		if !cmd.Flags().Changed(name) {
			continue
		}
		i, used := position[name]
		if !used {
			return nil, fmt.Errorf("%s does not use --%s: its sizes are %s", f.Name, name, f.Flags(f.StandardSizes()))
		}
		var err error
		if sizes[i], err = cmd.Flags().GetInt(name); err != nil {
			return nil, err
		}
	}
	return sizes, nil
}

type generator struct {
	out  *console.Printer
	seed uint64
	path string
}

func (g *generator) generate(ctx context.Context, f family.Family, sizes []int) error {
	toStdout := g.path == "" || g.path == "-"
	if toStdout && g.out.JSON {
		return errors.New("--json needs -o FILE: standard output cannot hold both the report and the instance")
	}
	if err := output.Plan(nil, g.path); err != nil {
		return err
	}
	in, err := f.Build(g.seed, sizes)
	if err != nil {
		return fmt.Errorf("%s %s: %w", f.Name, f.Flags(sizes), err)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	report := f.Report(g.seed, sizes)
	report.Shape = source.Input{File: &codec.File{Instance: in, Format: generatedFormat}}.Shape()
	write := func(w io.Writer) error {
		fmt.Fprintln(w, "c", report.Comment())
		return format.Write(w, in, generatedFormat)
	}
	if toStdout {
		return output.Buffered(os.Stdout, write)
	}
	if err := output.Write(ctx, output.File{Path: g.path, Write: write}); err != nil || !g.out.JSON {
		return err
	}
	return console.PrintJSON(report)
}
