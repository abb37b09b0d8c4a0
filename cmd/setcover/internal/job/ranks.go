package job

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/cluster"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/cluster/spread"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/mpc"
	"github.com/setcover/setcover/mpc/mpi"
	"github.com/setcover/setcover/spec"
)

func (j *Job) runOnCluster(ctx context.Context, path string) error {
	return mpi.Run(func(network mpc.Network) error { return j.runRank(ctx, network, path) })
}

// runRank gives every rank the status of rank 0. That rank reports an error
// first, since mpirun ends them all as soon as one has failed.
func (j *Job) runRank(ctx context.Context, network mpc.Network, path string) error {
	status, message := console.Outcome(collective.Run(ctx, network, func(g *collective.Group) error { return j.runShare(ctx, g, path) }))
	if network.Rank() == 0 && message != "" {
		fmt.Fprintln(os.Stderr, "setcover:", message)
	}
	// On a broken network each rank keeps its own status.
	_ = collective.Run(ctx, network, func(g *collective.Group) error {
		status = int(g.Gather(int64(status))[0])
		return nil
	})
	if status != 0 {
		return console.Status(status)
	}
	return nil
}

func (j *Job) runShare(ctx context.Context, g *collective.Group, path string) error {
	options, err := j.Method.options()
	if err == nil && g.Rank == 0 {
		err = j.planOutput(path, options)
	}
	if err := g.Agree(err); err != nil {
		return err
	}
	start, whole := time.Now(), source.Input{Name: path}
	in, err := spread.Read(g, path, j.Instance, func() (*codec.File, error) {
		if whole, err = source.Read(ctx, path, j.Instance); err != nil {
			return nil, err
		}
		return whole.File, j.admit(whole)
	})
	if err != nil {
		return err
	}
	(&codec.File{Notes: in.Notes, Warnings: in.Warnings}).Spell(option.AsFlags)
	if g.Rank == 0 && !in.ReadWhole {
		_ = console.Warn(in.Warnings...) // one rank must not stop alone
	}
	elapsed := time.Since(start)
	found, err := cluster.Solve(ctx, in, j.Method.MPC.solver(j.Method.Threads), options)
	if err != nil {
		return j.failure(whole.Name, err)
	}
	s := summary.Shape{
		Format: in.Format, Sets: in.Sets.Count, Elements: in.Elements.Count, Memberships: in.Memberships,
		MaxSetSize: in.Sets.Longest, MaxFrequency: in.Elements.Longest, HasCosts: in.HasCosts, Notes: in.Notes, Warnings: in.Warnings,
	}
	if whole.File != nil {
		s = whole.Shape()
	}
	report, lines, spent := j.describeShared(s, elapsed, found)
	return found.Write(func(texts *cluster.Texts) error {
		if err := j.writeShared(ctx, texts, report); err != nil {
			return err
		}
		return j.Out.Summarise(slices.Concat(s.Lines(whole.Name), j.Method.lines(s, options.Schedule), ranksLines(in), lines, []summary.Line{spent.Line()}))
	})
}

// describeShared returns the report, with an empty solution, the summary's lines on the answer, and the times.
func (j *Job) describeShared(s summary.Shape, read time.Duration, found *cluster.Answer) (any, []summary.Line, summary.Times) {
	for _, profile := range found.Profiles {
		j.Method.usage.Add(profile)
	}
	if j.matching() {
		report, lines := summary.DescribeMatching(s, read, found.Size,
			&setcover.Matching{UpperBound: found.Bound, SolveTime: found.SolveTime, BoundTime: found.BoundTime})
		report.Solution, report.MPC = []string{}, j.Method.usage
		return report, lines, report.Times
	}
	unitCosts := &spec.Instance{}
	report, lines := summary.DescribeCover(unitCosts, s, read, found.Size,
		&setcover.Cover{Cost: big.NewRat(int64(found.Size), 1), LowerBound: found.Bound, SolveTime: found.SolveTime, BoundTime: found.BoundTime})
	report.Solution, report.MPC = []string{}, j.Method.usage
	return report, lines, report.Times
}

func ranksLines(in *spread.Instance) []summary.Line {
	ranks := summary.Count(in.Group.Ranks, "rank")
	if !in.ReadWhole {
		return []summary.Line{{Label: "mpi", Text: ranks + "; each read and checked its own part"}}
	}
	return []summary.Line{
		{Label: "mpi", Text: ranks + "; rank 0 read and held the whole instance"},
		{Label: "", Text: "Only an uncompressed pace-hs, edges or fimi file is read in parts, and only with no set required or forbidden and no element skipped; if this is one, name it with --format."},
	}
}

func (j *Job) writeShared(ctx context.Context, texts *cluster.Texts, report any) error {
	err := output.Write(ctx, output.File{Path: j.SolutionPath, Write: texts.Solution}, output.File{Path: j.CertPath, Write: texts.Certificate})
	switch {
	case err != nil:
		return err
	case j.Out.JSON:
		return output.Buffered(os.Stdout, func(w io.Writer) error { return writeAround(w, report, texts.IDs) })
	case j.SolutionPath != "":
		return nil
	}
	// Never abbreviated: mpirun gives a rank a terminal even if its own output is a file.
	return output.Buffered(os.Stdout, texts.Solution)
}

// writeAround writes a report as JSON, with ids streamed into its empty solution.
func writeAround(w io.Writer, report any, ids func(io.Writer) error) error {
	const opening = `"solution":[`
	text, err := json.Marshal(report)
	if err != nil {
		return err
	}
	before, after, _ := bytes.Cut(text, []byte(opening))
	fmt.Fprintf(w, "%s%s", before, opening)
	if err := ids(w); err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s\n", after)
	return err
}
