package main

import "github.com/spf13/cobra"

func newInfoCommand(out *printer) *cobra.Command {
	var instance instanceFlags
	cmd := &cobra.Command{
		Use:   "info [FILE]",
		Short: "Show how a file is read, and the instance's shape",
		Example: `  setcover info examples/stations.scp
  setcover info examples/petersen.edges --as dominating-set --json`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := instance.read(cmd.Context(), pathOf(args))
			if err != nil {
				return err
			}
			lines := in.lines()
			if err := in.Instance.Coverable(); err != nil {
				lines = append(lines, line{"warning", err.Error()})
			}
			return out.answer(in.shape(), lines)
		},
	}
	instance.register(cmd)
	return cmd
}
