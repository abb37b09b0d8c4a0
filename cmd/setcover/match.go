package main

import (
	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/job"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/spec"
)

func newMatchCommand(out *console.Printer) *cobra.Command {
	j := &job.Job{Out: out, Method: job.Method{Algorithm: string(spec.Matching)}}
	j.Instance.Purpose = codec.ForMatching
	return attach(&cobra.Command{
		Use:   "match [FILE]",
		Short: "Find a matching in a graph or hypergraph, with a bound on the largest",
		Long: `Find a matching: elements (edges) no two of which share a set (vertex). The
solution goes to standard output: a count, then one edge a line, as "u v" in a
graph and by its position from 1 in a hypergraph.`,
		Example: `  setcover match examples/petersen.edges -o out.sol --cert out.cert
  setcover match examples/fano.hgr --improve 1s
  setcover match examples/fano.hgr --prove 10s --cert out.cert
  setcover match examples/fano.hgr --raw --eps 0.05`,
	}, j)
}
