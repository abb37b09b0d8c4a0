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
		Short: "Show how a file is read, and the instance's shape",
		Example: `  setcover info examples/stations.scp
  setcover info examples/petersen.edges --as dominating-set --json`,
		Args: cli.AtMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := source.Read(cmd.Context(), pathOf(args), instance)
			if err != nil {
				return err
			}
			lines := in.Lines()
			if err := in.Coverable(); err != nil {
				lines = append(lines, summary.Line{Label: "beware", Text: err.Error()})
			}
			return out.Answer(in.Shape(), lines)
		},
	}
	addInstanceFlags(cmd, &instance)
	return cmd
}
