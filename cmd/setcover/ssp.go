package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/job"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
)

func newSSPCommand(out *console.Printer) *cobra.Command {
	var flags job.Schedule
	var n int
	cmd := &cobra.Command{
		Use:   "ssp",
		Short: "Bound the set sampling process over all adversaries",
		Long: `Find the worst adversary of the set sampling process on n items, and print what
it reaches beside the stated bounds. The values are rounded up: no adversary
exceeds them. n may be at most 10^6, and n times the first step k at most 10^8.`,
		Example: `  setcover ssp --eps 0.25 --n 1000
  setcover ssp --schedule fast --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			schedule, err := flags.Build()
			if err != nil {
				return err
			}
			report, lines, err := summary.WorstCases(cmd.Context(), schedule, n)
			if err != nil {
				return err
			}
			if flags.Kind == "fast" {
				lines = append(lines, summary.Line{Label: "note", Text: "the paper states 3.2 and 3.4 for its own schedule only"})
			}
			return out.Answer(report, lines)
		},
	}
	addScheduleFlags(cmd, &flags)
	cmd.Flags().IntVar(&n, "n", 1000, "the number of items at the start")
	return cmd
}
