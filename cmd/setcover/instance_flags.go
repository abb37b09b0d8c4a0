package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
)

// addInstanceFlags adds the flags that say how to read an instance.
func addInstanceFlags(cmd *cobra.Command, f *codec.Options) {
	cli.AddChoice(cmd, &f.Format, "format", "the file's format, if not detected", append([]string{""}, formats.Readable()...)...)
	cli.AddChoice(cmd, &f.As, "as", "the problem to read a graph as", "", "vertex-cover", "dominating-set")
	cli.AddChoice(cmd, &f.Direction, "direction", "which way an edge dominates; forward is from its first end to its second", "", codec.Undirected, codec.Forward, codec.Backward)
	cmd.Flags().BoolVar(&f.Transpose, "transpose", false, "let sets and elements change places")
	cmd.Flags().BoolVar(&f.UnitCosts, "unit-costs", false, "ignore the file's costs")
	cmd.Flags().BoolVar(&f.NoEnd, "no-end", false, "read a model that lacks its End or ENDATA")
	cli.Group(cmd, "Reading the instance", "format", "as", "direction", "transpose", "unit-costs", "no-end")
	addListFlags(cmd, &f.Lists)
	addCSVFlags(cmd, &f.CSV)
	addRestrictionFlags(cmd, f)
	addLimitFlags(cmd, &f.Limits)
}

func addListFlags(cmd *cobra.Command, o *codec.ListOptions) {
	add := func(value *string, name, usage string, words []string) {
		cli.AddChoice(cmd, value, name, usage, append([]string{""}, words...)...)
		cli.Group(cmd, "Reading a file of bare numbers", name)
	}
	add(&o.Counts, "counts", "the counts that open the file", codec.CountsWords)
	add(&o.Lead, "lead", "what stands before the elements on a set's line", codec.LeadWords)
	add(&o.FirstID, "first-id", "the id of the first element", codec.FirstIDWords)
	add(&o.Rows, "rows", "what the rows of a matrix are", codec.RowsWords)
}

func addLimitFlags(cmd *cobra.Command, limits *input.Limits) {
	flags := cmd.Flags()
	flags.Var((*cli.ByteSize)(&limits.Bytes), "max-bytes", "raise the limit on a file's unpacked text, as in 32G")
	flags.IntVar(&limits.Nesting, "max-nesting", 0, "raise the limit on nested compression, JSON and XML")
	flags.Int64Var(&limits.Unused, "max-unused", 0, "raise the limit on vertices or rows that only the header has")
	flags.IntVar(&limits.Digits, "max-digits", 0, "raise the limit on the length of costs, duals and certificates' values")
	cli.Group(cmd, "Limits on what is read", "max-bytes", "max-nesting", "max-unused", "max-digits")
}

// pathOf returns the FILE argument, which is standard input if it is left out.
func pathOf(args []string) string {
	if len(args) == 0 {
		return "-"
	}
	return args[0]
}
