// Package job runs solve and match, in one process or on the ranks of a cluster.
package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/report"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/cluster/checkpoint"
	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// A Job is the part that solve and match share: read, run, write.
type Job struct {
	Out                    *console.Printer
	Instance               codec.Options
	Method                 Method
	SolutionPath, CertPath string
	ReportPath             string
	// Flags has the command, and each flag with its value. The ranks of a cluster must agree on them.
	Flags []string

	writeReport report.Writer // nil without a ReportPath
}

// Run solves the instance in a file, and writes and summarises the answer.
func (j *Job) Run(ctx context.Context, path string) error {
	switch {
	case j.Method.MPC.Engine == "mpi":
		return j.runOnCluster(ctx, path)
	case j.matching():
		return j.runHere(ctx, path, findMatching)
	}
	return j.runHere(ctx, path, findCover)
}

func (j *Job) runHere(ctx context.Context, path string, find finder) error {
	options, err := j.Method.options()
	if err != nil {
		return err
	}
	if err := j.planOutput(path, options); err != nil {
		return err
	}
	in, err := source.Read(ctx, path, j.Instance)
	if err != nil {
		return err
	}
	if err := j.admit(in); err != nil {
		return err
	}
	whole := in.Instance
	err = j.Method.openCheckpoint(collective.Alone(), checkpoint.Share{
		Sets: whole.NumSets(), Elements: whole.NumElements(), OwnSets: whole.NumSets(), OwnElements: whole.NumElements(), SetsOf: whole.SetsOf, Cost: whole.Cost,
	})
	if err != nil {
		return err
	}
	found, err := j.findWithProgress(ctx, in, options, find)
	if err != nil {
		return j.failure(in.Name, err)
	}
	writing := ctx
	if j.Method.searches() {
		writing = context.WithoutCancel(ctx) // an interrupt asks for the solution so far
	}
	if err := j.write(writing, in, found); err != nil {
		return err
	}
	err = j.Out.Summarise(slices.Concat(in.Lines(), j.Method.lines(in.Shape(), options.Schedule), summary.Qualify(found.lines, in.Caveat),
		j.Method.nextStep(found), []summary.Line{found.spent.Line()}))
	if err == nil && found.interrupted {
		return console.ErrCutShort
	}
	return err
}

func (j *Job) matching() bool { return j.Method.Algorithm == string(spec.Matching) }

// admit refuses an instance for which the job has no answer.
func (j *Job) admit(in source.Input) error {
	if j.matching() {
		return in.Matchable()
	}
	if err := in.Coverable(); err != nil {
		return fmt.Errorf("%s: %w", in.Name, err)
	}
	return nil
}

// failure words a solver's error about the named file.
func (j *Job) failure(name string, err error) error {
	if empty, ok := errors.AsType[*spec.UncoverableError](err); ok && j.matching() {
		err = source.Unmatchable(empty.Name, err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// findWithProgress shows a bar only for the stages that can take long.
func (j *Job) findWithProgress(ctx context.Context, in source.Input, options setcover.Options, find finder) (answer, error) {
	if j.Method.Backend == "ref" {
		if err := checkReferenceWork(in.Instance, options); err != nil {
			return answer{}, err
		}
	}
	if options.Bound == setcover.BoundTight || j.Method.searches() {
		bar := j.Out.Progress()
		defer bar.Clear()
		options.Progress = func(p setcover.Progress) {
			bar.Show(p.Done, fmt.Sprintf("%s: %.7g to %.7g", p.Stage, p.Lower, p.Upper))
		}
	}
	return find(ctx, in, options)
}

func (j *Job) planOutput(inputPath string, options setcover.Options) (err error) {
	if j.SolutionPath == "-" {
		j.SolutionPath = ""
	}
	switch {
	case j.CertPath == "-":
		return errors.New("--cert needs a file: standard output is for the solution")
	case j.CertPath != "" && options.Bound == setcover.BoundNone:
		return errors.New("--cert needs a bound, but --bound is none")
	case j.ReportPath != "" && j.Method.MPC.Engine == "mpi":
		return errors.New("--report needs the whole instance in one process, which --engine mpi avoids: use --engine local")
	case j.ReportPath != "":
		if j.writeReport, err = report.For(j.ReportPath); err != nil {
			return err
		}
	}
	return output.Plan([]string{inputPath}, j.SolutionPath, j.CertPath, j.ReportPath)
}

func (j *Job) write(ctx context.Context, from source.Input, found answer) error {
	in := from.Instance
	writeSolution := func(w io.Writer) error {
		return format.WriteSolution(w, in, found.solution, format.Kind(found.certificate.Matching))
	}
	err := output.Write(ctx,
		output.File{Path: j.SolutionPath, Write: writeSolution},
		output.File{Path: j.CertPath, Write: func(w io.Writer) error { return exchange.WriteCertificate(w, in, found.certificate) }},
		output.File{Path: j.ReportPath, Write: func(w io.Writer) error {
			return j.writeReport(w, report.Answer{
				File: from.File, Name: from.Name, Matching: j.matching(), Solution: found.solution, Lines: slices.Concat(from.Lines(), found.lines),
			})
		}})
	switch {
	case err != nil:
		return err
	case j.Out.JSON:
		return console.PrintJSON(found.report(j.Method.usage))
	case j.SolutionPath != "":
		return nil
	case console.IsTerminal(os.Stdout):
		return console.Abbreviate(os.Stdout, writeSolution)
	}
	return output.Buffered(os.Stdout, writeSolution)
}
