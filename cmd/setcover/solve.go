package main

import (
	"context"
	"encoding/json"
	"time"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
)

func newSolveCommand(out *printer) *cobra.Command {
	j := &job{out: out}
	cmd := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Find a set cover, and prove how far from optimal it can be",
		Long: `Find a set cover (or hitting set, vertex cover, dominating set), and prove how
far from optimal it can be. The solution goes to standard output: a count, then
one of the file's ids a line. The summary goes to standard error.`,
		Example: `  setcover solve examples/stations.scp -o out.sol --cert out.cert
  setcover solve examples/petersen.edges --as dominating-set --repeat 10
  setcover solve examples/stations.scp --improve 1s
  setcover solve examples/fano.hgr --algorithm f --raw --json`,
	}
	addChoice(cmd, &j.method.algorithm, "algorithm", "Algorithm 2 (factor H_Δ) or Algorithm 1 (factor f)", "log", "f")
	cmd.Flags().DurationVar(&j.method.improve, "improve", 0, "search on for this long, such as 30s; an interrupt writes the best cover so far")
	return j.attach(cmd, findCover)
}

type solveReport struct {
	shape
	Solution   []string    `json:"solution"`
	Cost       json.Number `json:"cost"`
	LowerBound json.Number `json:"lower_bound,omitempty"`
	times
	MPC *mpcReport `json:"mpc,omitempty"`
}

func findCover(ctx context.Context, in input, options setcover.Options) (answer, error) {
	cover, err := setcover.Solve(ctx, in.Instance, options)
	if cover == nil {
		return answer{}, err
	}
	report, lines := describeCover(in.Instance, in.shape(), in.elapsed, len(cover.Sets), cover)
	return answer{
		solution:    cover.Sets,
		certificate: exchange.Certificate{Values: cover.Dual},
		lines:       lines,
		times:       report.times,
		interrupted: err != nil,
		report: func(usage *mpcReport) any {
			report.MPC = usage
			report.Solution = ids(cover.Sets, in.Instance.SetName)
			return report
		},
	}, nil
}

// describeCover reads nothing of the instance but its costs.
func describeCover(in *spec.Instance, s shape, read time.Duration, size int, cover *setcover.Cover) (solveReport, []line) {
	report := solveReport{
		shape: s, Cost: json.Number(numeric.Decimal(cover.Cost)), LowerBound: jsonLower(cover.LowerBound),
		times: times{ReadSeconds: read.Seconds(), SolveSeconds: cover.SolveTime.Seconds(), ImproveSeconds: cover.ImproveTime.Seconds()},
	}
	lines := []line{{"cover", summary.Cover(in, size, cover.Cost)}}
	if cover.LowerBound != nil {
		report.BoundSeconds = new(cover.BoundTime.Seconds())
		lines = append(lines,
			line{"bound", summary.LowerBound(in, cover.LowerBound)},
			line{"quality", summary.CoverGap(in, cover.Cost, cover.LowerBound)})
	}
	return report, lines
}
