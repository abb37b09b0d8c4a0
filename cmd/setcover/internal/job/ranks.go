package job

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/cluster"
	"github.com/setcover/setcover/internal/cluster/checkpoint"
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
	// On a broken network each rank keeps its own status, and rank 0 may never be heard.
	broken := collective.Run(ctx, network, func(g *collective.Group) error {
		status = int(g.Gather(int64(status))[0])
		return nil
	})
	if broken != nil && network.Rank() != 0 && message != "" && ctx.Err() == nil {
		fmt.Fprintf(os.Stderr, "setcover: on rank %d: %s\n", network.Rank(), message)
	}
	if status != 0 {
		return console.Status(status)
	}
	return nil
}

// compareFlags comes before all else, since ranks that differ would not make the same exchanges.
func (j *Job) compareFlags(g *collective.Group) error {
	all := g.Texts(strings.Join(j.Flags, "\x00"))
	for rank, joined := range all {
		first, other := strings.Split(all[0], "\x00"), strings.Split(joined, "\x00")
		for i := range max(len(first), len(other)) {
			if a, b := flagAt(first, i), flagAt(other, i); a != b {
				return fmt.Errorf("rank 0 has %s, but rank %d has %s: every rank needs the same release, command and flags", a, rank, b)
			}
		}
	}
	return nil
}

func flagAt(flags []string, i int) string {
	if i >= len(flags) {
		return "no further flag"
	}
	return flags[i]
}

func (j *Job) runShare(ctx context.Context, g *collective.Group, path string) error {
	if err := j.compareFlags(g); err != nil {
		return err
	}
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
	err = j.Method.openCheckpoint(g, checkpoint.Share{
		Sets: in.Sets.Count, Elements: in.Elements.Count, OwnSets: in.Sets.Len(), OwnElements: in.Elements.Len(),
		SetsOf: func(t int32) []int32 { return in.Elements.Row(int(t)) }, Cost: in.Cost,
	})
	if err != nil {
		return err
	}
	found, err := cluster.Solve(ctx, in, j.Method.solvePart, options)
	if err != nil {
		return j.failure(whole.Name, err)
	}
	s := summary.Shape{
		Format: in.Format, Sets: in.Sets.Count, Elements: in.Elements.Count, Memberships: in.Memberships,
		MaxSetSize: in.Sets.Longest, MaxFrequency: in.Elements.Longest, HasCosts: in.HasCosts, Notes: in.Notes, Warnings: in.Warnings,
	}
	costs, caveat := &spec.Instance{}, "" // only a file that is read whole has any
	if whole.File != nil {
		s, costs, caveat = whole.Shape(), whole.Instance, whole.Caveat
	}
	report, lines, spent := j.describeShared(costs, s, elapsed, found)
	return found.Write(func(texts *cluster.Texts) error {
		if err := j.writeShared(ctx, texts, report); err != nil {
			return err
		}
		return j.Out.Summarise(slices.Concat(s.Lines(whole.Name), j.Method.lines(s, options.Schedule), ranksLines(in), summary.Qualify(lines, caveat), []summary.Line{spent.Line()}))
	})
}

// describeShared returns the report, with an empty solution, the summary's lines on the answer, and the times.
func (j *Job) describeShared(costs *spec.Instance, s summary.Shape, read time.Duration, found *cluster.Answer) (any, []summary.Line, summary.Times) {
	if j.matching() {
		report, lines := summary.DescribeMatching(s, read, found.Size,
			&setcover.Matching{UpperBound: found.Bound, SolveTime: found.SolveTime, BoundTime: found.BoundTime})
		report.Solution, report.MPC = []string{}, j.Method.usage
		return report, lines, report.Times
	}
	report, lines := summary.DescribeCover(costs, s, read, found.Size,
		&setcover.Cover{Cost: found.Value, LowerBound: found.Bound, SolveTime: found.SolveTime, BoundTime: found.BoundTime})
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
