package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/internal/formats/codec"
)

func addCSVFlags(cmd *cobra.Command, o *codec.CSVOptions) {
	cli.AddChoice(cmd, &o.Layout, "layout", "rows of a set and an element, or a table", "", "pairs", "table")
	cli.AddChoice(cmd, &o.Header, "header", "whether the first row names the columns", "", "yes", "no")
	cli.AddChoice(cmd, &o.Separator, "separator", "what stands between cells", "", "comma", "semicolon", "tab")
	cli.AddChoice(cmd, &o.Decimal, "decimal", "the decimal mark of costs and distances", "", "point", "comma")
	cmd.Flags().StringVar(&o.SetColumn, "set-column", "", "the `COLUMN` of the sets, by name or by number from 1")
	cmd.Flags().StringVar(&o.ElementColumn, "element-column", "", "the `COLUMN` of the elements")
	cmd.Flags().StringVar(&o.CostColumn, "cost-column", "", "the `COLUMN` of the costs, or none")
	cli.AddChoice(cmd, &o.ListSeparator, "list-separator", "what splits a cell of elements", "", "comma", "semicolon", "bar", "space", "newline", "none")
	cmd.Flags().StringVar(&o.MemberColumn, "member-column", "", "the `COLUMN` that says yes or no to each pair")
	cmd.Flags().StringVar(&o.Within, "within", "", "read distances: a set covers the elements at most `D` away")
	cmd.Flags().StringVar(&o.DistanceColumn, "distance-column", "", "the `COLUMN` of the distances")
	cmd.Flags().StringVar(&o.Sheet, "sheet", "", "the `NAME` of the sheet to read in a workbook")
	cli.Group(cmd, "Reading a CSV file or a workbook", "layout", "header", "separator", "decimal", "set-column", "element-column", "cost-column",
		"list-separator", "member-column", "within", "distance-column", "sheet")
}
