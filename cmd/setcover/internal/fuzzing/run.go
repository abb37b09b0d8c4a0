// Package fuzzing runs fuzz on a user's program, and adds hints and a line to
// replay each failure.
package fuzzing

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/fuzz/program"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/claims"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/spec"
)

// A Campaign is one run of fuzz against a program.
type Campaign struct {
	Out                *console.Printer
	Config             properties.Config
	Algorithm, Input   string
	Claims             []string
	NoLoops, NoRepeats bool
	NoCount, Vector    bool
	GivenSteps         bool
	Patience           time.Duration
	SaveInput          string
	Argv               []string
	InstancePath       string
	Reading            codec.Options

	// What the hints go by.
	DefaultAlgorithm bool
	variety          variety
}

// Run tests the program, prints the report, and returns the verdict as an exit status.
func (f *Campaign) Run(ctx context.Context) error {
	if err := f.readInstance(ctx); err != nil {
		return err
	}
	// The program has a session of its own, so the terminal's signals miss it.
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	var (
		bar    console.Progress
		copies child.Copies
		sent   bytes.Buffer
	)
	if f.Config.Replay == "" {
		bar = f.Out.Progress()
	} else if !f.Out.Quiet {
		copies.Stderr = os.Stderr
	}
	if f.SaveInput != "" {
		copies.Stdin = &sent
	}
	f.Config.Progress = bar.Show
	report, err := f.check(ctx, copies)
	bar.Clear()
	if report == nil {
		return err
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "setcover: the case was not saved:", err)
	}
	if err := output.Write(ctx, output.File{Path: f.SaveInput, Write: func(w io.Writer) error {
		_, err := sent.WriteTo(w)
		return err
	}}); err != nil {
		return err
	}
	if err := f.print(report); err != nil {
		return err
	}
	return console.StatusOf(report.Verdict)
}

func (f *Campaign) readInstance(ctx context.Context) error {
	if f.InstancePath == "" {
		return nil
	}
	in, err := source.Read(ctx, f.InstancePath, f.Reading)
	if err != nil {
		return err
	}
	if in.Instance.HasCosts() && !f.Config.Costs {
		return fmt.Errorf("%s has costs: add --costs to send them to the program, or --unit-costs to leave them out", in.Name)
	}
	f.Config.Instance = in.Instance
	return f.Out.Summarise(in.Lines())
}

func (f *Campaign) check(ctx context.Context, copies child.Copies) (*properties.Report, error) {
	if f.Input != "" {
		return claims.Check(ctx, claims.Command(f.Argv, copies), f.input(), f.Claims, f.Config)
	}
	solver, err := program.Start(f.Argv, program.Options{
		Patience: f.Patience, Requests: copies.Stdin, Stderr: copies.Stderr, Costs: f.Config.Costs, SamplingConstant: f.Config.SamplingConstant,
	})
	if err != nil {
		return nil, err
	}
	defer solver.Close()
	f.Config.Algorithms = []spec.Algorithm{spec.Algorithm(f.Algorithm)}
	if f.GivenSteps {
		return properties.Check(ctx, solver.GivenSteps(), f.Config)
	}
	return properties.Check(ctx, watched{solver, &f.variety}, f.Config)
}
