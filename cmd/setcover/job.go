package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// A job is the part that solve and match share: read, run, write.
type job struct {
	out                    *printer
	instance               instanceFlags
	method                 methodFlags
	solutionPath, certPath string
}

// An answer is what solve or match has found.
type answer struct {
	solution    []int32
	certificate exchange.Certificate
	report      func(*mpcReport) any
	lines       []line
	times       times
	interrupted bool // the solution is the best that was found until then
}

type finder func(context.Context, input, setcover.Options) (answer, error)

// attach makes the job cmd's action.
func (j *job) attach(cmd *cobra.Command, find finder) *cobra.Command {
	j.instance.register(cmd)
	j.method.register(cmd)
	addPath(cmd, &j.solutionPath, "output", "o", "write the solution to this `file` (default standard output)")
	addPath(cmd, &j.certPath, "cert", "", "write the bound's certificate to this `file`")
	cmd.Args = atMostOneFile
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := j.method.mpc.check(cmd, j.method.backend); err != nil {
			return err
		}
		if j.method.mpc.engine == "mpi" {
			return j.runOnCluster(cmd.Context(), pathOf(args))
		}
		return j.run(cmd.Context(), pathOf(args), find)
	}
	return cmd
}

func (j *job) run(ctx context.Context, path string, find finder) error {
	options, err := j.method.options()
	if err != nil {
		return err
	}
	if err := j.planOutput(path, options); err != nil {
		return err
	}
	in, err := j.instance.read(ctx, path)
	if err != nil {
		return err
	}
	found, err := j.findWithProgress(ctx, in, options, find)
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	writing := ctx
	if options.Improve > 0 {
		writing = context.WithoutCancel(ctx) // an interrupt asks for the cover so far
	}
	if err := j.write(writing, in.Instance, found); err != nil {
		return err
	}
	err = j.out.summarise(slices.Concat(in.lines(), j.method.lines(in.shape(), options.Schedule), found.lines, []line{found.times.line()}))
	if err == nil && found.interrupted {
		return errCutShort
	}
	return err
}

// findWithProgress shows a bar only for the stages that can take long.
func (j *job) findWithProgress(ctx context.Context, in input, options setcover.Options, find finder) (answer, error) {
	if options.Bound == setcover.BoundTight || options.Improve > 0 {
		bar := j.out.progress()
		defer bar.clear()
		options.Progress = func(p setcover.Progress) {
			bar.show(p.Done, fmt.Sprintf("%s: %.7g to %.7g", p.Stage, p.Lower, p.Upper))
		}
	}
	return find(ctx, in, options)
}

func (j *job) planOutput(inputPath string, options setcover.Options) error {
	if j.solutionPath == "-" {
		j.solutionPath = ""
	}
	switch {
	case j.certPath == "-":
		return errors.New("--cert needs a file: standard output is for the solution")
	case j.certPath != "" && options.Bound == setcover.BoundNone:
		return errors.New("--cert needs a bound, but --bound is none")
	}
	return output.Plan([]string{inputPath}, j.solutionPath, j.certPath)
}

func (j *job) write(ctx context.Context, in *spec.Instance, found answer) error {
	writeSolution := func(w io.Writer) error {
		return format.WriteSolution(w, in, found.solution, format.Kind(found.certificate.Matching))
	}
	err := output.Write(ctx,
		output.File{Path: j.solutionPath, Write: writeSolution},
		output.File{Path: j.certPath, Write: func(w io.Writer) error { return exchange.WriteCertificate(w, in, found.certificate) }})
	switch {
	case err != nil:
		return err
	case j.out.json:
		return printJSON(found.report(j.method.usage))
	case j.solutionPath != "":
		return nil
	case isTerminal(os.Stdout):
		return abbreviate(os.Stdout, writeSolution)
	}
	return output.Buffered(os.Stdout, writeSolution)
}

// abbreviate prints as much of a solution as leaves room for the summary on a screen.
func abbreviate(w io.Writer, write func(io.Writer) error) error {
	const shown, worthCutting = 11, 20
	var text bytes.Buffer
	if err := write(&text); err != nil {
		return err
	}
	if lines := bytes.Count(text.Bytes(), []byte("\n")); lines > worthCutting {
		rest := bytes.SplitAfterN(text.Bytes(), []byte("\n"), shown+1)[shown]
		text.Truncate(text.Len() - len(rest))
		fmt.Fprintf(&text, "… and %d more; -o FILE or a pipe gets them all\n", lines-shown)
	}
	_, err := text.WriteTo(w)
	return err
}

// ids returns the user's ids of the items, never nil.
func ids(items []int32, name func(int32) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}
