package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/internal/formats/codec"
)

func addCSVFlags(cmd *cobra.Command, o *codec.CSVOptions) {
	cli.AddChoice(cmd, &o.Layout, "layout", "rows of a set and an element, or a 0/1 table", "", "pairs", "table")
	cli.AddChoice(cmd, &o.Header, "header", "whether the first row names the columns", "", "yes", "no")
	cli.AddChoice(cmd, &o.Separator, "separator", "what stands between cells", "", "comma", "semicolon", "tab")
	cli.AddChoice(cmd, &o.Decimal, "decimal", "the decimal mark of the costs", "", "point", "comma")
	cmd.Flags().StringVar(&o.SetColumn, "set-column", "", "the `COLUMN` of the sets, by name or by number from 1")
	cmd.Flags().StringVar(&o.ElementColumn, "element-column", "", "the `COLUMN` of the elements")
	cmd.Flags().StringVar(&o.CostColumn, "cost-column", "", "the `COLUMN` of the costs, or none")
	cli.Group(cmd, "Reading a CSV file", "layout", "header", "separator", "decimal", "set-column", "element-column", "cost-column")
}
