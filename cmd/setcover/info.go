package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/formats/codec"
)

func newInfoCommand(out *console.Printer) *cobra.Command {
	instance := codec.Options{Purpose: codec.ForEither}
	cmd := &cobra.Command{
		Use:   "info [FILE]",
		Short: "Show how a file is read: the instance's shape and its first sets",
		Example: `  setcover info examples/stations.scp
  setcover info examples/petersen.edges --as dominating-set --json`,
		Args: cli.AtMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := source.Read(cmd.Context(), pathOf(args), instance)
			if err != nil {
				return err
			}
			report := summary.Info{Shape: in.Shape(), FirstSets: in.FirstSets()}
			lines := append(in.Lines(), report.SetLines()...)
			if err := in.Coverable(); err != nil {
				lines = append(lines, summary.Line{Label: "beware", Text: err.Error()})
			}
			return out.Answer(report, lines)
		},
	}
	addInstanceFlags(cmd, &instance)
	return cmd
}
