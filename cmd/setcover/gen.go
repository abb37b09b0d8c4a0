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

	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/spec/format"
)

const generatedFormat = "pace-hs"

func newGenCommand(out *printer) *cobra.Command {
	g := &generator{out: out}
	cmd := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Write an instance of a family, the same on every platform",
		Long:  familiesHelp(),
		Example: `  setcover gen planted --optimum 50 --size 20 --decoys 2000 --seed 7 -o planted.hgr
  setcover gen greedy-trap --levels 12 | setcover solve --raw`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			f, err := findFamily(strings.Join(args, ""))
			if err != nil {
				return err
			}
			sizes, err := f.readSizes(cmd)
			if err != nil {
				return err
			}
			return g.generate(cmd.Context(), f, sizes)
		},
	}
	cmd.Flags().Uint64Var(&g.seed, "seed", 1, "seed of a random family")
	addPath(cmd, &g.path, "output", "o", "write the instance to this `FILE`")
	for name, usage := range sizeUsage {
		cmd.Flags().Int(name, 0, usage)
	}
	for _, f := range families {
		cmd.ValidArgs = append(cmd.ValidArgs, f.name)
	}
	return cmd
}

func familiesHelp() string {
	var help strings.Builder
	help.WriteString("Write an instance in the pace-hs format. Its first line is a comment with the\n" +
		"command that repeats it, and any known optimum. The families and their defaults:\n")
	for _, f := range families {
		fmt.Fprintf(&help, "\n  %-17s %s\n  %-17s %s", f.name, f.about, "", f.flags(f.standardSizes()))
	}
	return help.String()
}

func findFamily(name string) (family, error) {
	var names []string
	for _, f := range families {
		if f.name == name {
			return f, nil
		}
		names = append(names, f.name)
	}
	if name == "" {
		return family{}, fmt.Errorf("gen needs a family: choose one of %s", strings.Join(names, ", "))
	}
	return family{}, fmt.Errorf("unknown family %q: choose one of %s", name, strings.Join(names, ", "))
}

func (f family) standardSizes() []int {
	sizes := make([]int, len(f.sizes))
	for i, size := range f.sizes {
		sizes[i] = size.standard
	}
	return sizes
}

func (f family) flags(sizes []int) string {
	words := make([]string, len(sizes))
	for i, size := range f.sizes {
		words[i] = fmt.Sprintf("--%s %d", size.name, sizes[i])
	}
	return strings.Join(words, " ")
}

// readSizes returns the family's sizes, and refuses flags that it does not use.
func (f family) readSizes(cmd *cobra.Command) ([]int, error) {
	if !f.seeded && cmd.Flags().Changed("seed") {
		return nil, fmt.Errorf("%s does not use --seed: it is not random", f.name)
	}
	sizes, position := f.standardSizes(), map[string]int{}
	for i, size := range f.sizes {
		position[size.name] = i
	}
	for _, name := range slices.Sorted(maps.Keys(sizeUsage)) {
		if !cmd.Flags().Changed(name) {
			continue
		}
		i, used := position[name]
		if !used {
			return nil, fmt.Errorf("%s does not use --%s: its sizes are %s", f.name, name, f.flags(f.standardSizes()))
		}
		var err error
		if sizes[i], err = cmd.Flags().GetInt(name); err != nil {
			return nil, err
		}
	}
	return sizes, nil
}

type generator struct {
	out  *printer
	seed uint64
	path string
}

type genReport struct {
	shape
	Command         string `json:"command"`
	SmallestCover   int    `json:"smallest_cover,omitempty"`
	LargestMatching int    `json:"largest_matching,omitempty"`
}

func (g *generator) generate(ctx context.Context, f family, sizes []int) error {
	toStdout := g.path == "" || g.path == "-"
	if toStdout && g.out.json {
		return errors.New("--json needs -o FILE: standard output cannot hold both the report and the instance")
	}
	if err := output.Plan(nil, g.path); err != nil {
		return err
	}
	in, err := f.build(g.seed, sizes)
	if err != nil {
		return fmt.Errorf("%s %s: %w", f.name, f.flags(sizes), err)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	report := f.report(g.seed, sizes)
	report.shape = input{File: &format.File{Instance: in, Format: generatedFormat}}.shape()
	write := func(w io.Writer) error {
		fmt.Fprintln(w, "c", report.comment())
		return format.Write(w, in, generatedFormat)
	}
	if toStdout {
		return output.Buffered(os.Stdout, write)
	}
	if err := output.Write(ctx, output.File{Path: g.path, Write: write}); err != nil || !g.out.json {
		return err
	}
	return printJSON(report)
}

func (f family) report(seed uint64, sizes []int) genReport {
	r := genReport{Command: "setcover gen " + f.name + " " + f.flags(sizes)}
	if f.seeded {
		r.Command += fmt.Sprint(" --seed ", seed)
	}
	if f.cover != nil {
		r.SmallestCover = f.cover(sizes)
	}
	if f.matching != nil {
		r.LargestMatching = f.matching(sizes)
	}
	return r
}

func (r genReport) comment() string {
	text := r.Command
	if r.SmallestCover > 0 {
		text += fmt.Sprint("; smallest cover ", r.SmallestCover)
	}
	if r.LargestMatching > 0 {
		text += fmt.Sprint("; largest matching ", r.LargestMatching)
	}
	return text
}
