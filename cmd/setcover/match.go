package main

import (
	"context"
	"encoding/json"
	"time"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
)

func newMatchCommand(out *printer) *cobra.Command {
	j := &job{out: out, method: methodFlags{algorithm: string(spec.Matching)}}
	return j.attach(&cobra.Command{
		Use:   "match [FILE]",
		Short: "Find a matching in a graph or hypergraph, with a bound on the largest",
		Long: `Find a matching: elements (edges) no two of which share a set (vertex). The
solution goes to standard output: a count, then one edge a line, as "u v" in a
graph and by its position from 1 in a hypergraph.`,
		Example: `  setcover match examples/petersen.edges -o out.sol --cert out.cert
  setcover match examples/fano.hgr --raw --eps 0.05`,
	}, findMatching)
}

type matchReport struct {
	shape
	Solution   []string    `json:"solution"`
	Size       int         `json:"size"`
	UpperBound json.Number `json:"upper_bound,omitempty"`
	times
	MPC *mpcReport `json:"mpc,omitempty"`
}

func findMatching(ctx context.Context, in input, options setcover.Options) (answer, error) {
	matching, err := setcover.Match(ctx, in.Instance, options)
	if err != nil {
		return answer{}, err
	}
	report, lines := describeMatching(in.shape(), in.elapsed, len(matching.Elements), matching)
	return answer{
		solution:    matching.Elements,
		certificate: exchange.Certificate{Matching: true, Values: matching.FractionalCover},
		lines:       lines,
		times:       report.times,
		report: func(usage *mpcReport) any {
			report.MPC = usage
			report.Solution = ids(matching.Elements, in.Instance.ElementName)
			return report
		},
	}, nil
}

func describeMatching(s shape, read time.Duration, size int, matching *setcover.Matching) (matchReport, []line) {
	report := matchReport{
		shape: s, Size: size, UpperBound: jsonUpper(matching.UpperBound),
		times: times{ReadSeconds: read.Seconds(), SolveSeconds: matching.SolveTime.Seconds()},
	}
	lines := []line{{"matching", summary.Matching(report.Size)}}
	if s.HasCosts {
		const note = "the costs play no part in a matching"
		report.Notes, lines = append(report.Notes, note), append(lines, line{"", note})
	}
	if matching.UpperBound != nil {
		report.BoundSeconds = new(matching.BoundTime.Seconds())
		lines = append(lines,
			line{"bound", summary.UpperBound(matching.UpperBound)},
			line{"quality", summary.MatchingGap(report.Size, matching.UpperBound)})
	}
	return report, lines
}
