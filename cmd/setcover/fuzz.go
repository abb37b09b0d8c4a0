package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/fuzz/program"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/child"
	"github.com/setcover/setcover/internal/judge/claims"
	"github.com/setcover/setcover/internal/judge/trial"
	"github.com/setcover/setcover/properties"
	"github.com/setcover/setcover/spec"
)

type fuzzFlags struct {
	out              *printer
	config           properties.Config
	algorithm, input string
	claims           []string
	givenSteps       bool
	patience         time.Duration
	saveInput        string
	argv             []string

	// What the hints go by.
	defaultAlgorithm bool
	variety          variety
}

func newFuzzCommand(out *printer) *cobra.Command {
	f := &fuzzFlags{out: out}
	cmd := &cobra.Command{
		Use:   "fuzz [flags] -- PROGRAM [ARG…]",
		Short: "Test your own implementation, in any language",
		Long: `Test a program, and shrink what fails to a small counterexample.

With --algorithm, the program implements one of the paper's algorithms and answers
one JSON line with one JSON line (docs/reference/protocol.md). With --input, it is any solver
that reads a PACE file and prints a PACE solution, and is held to its --claims.`,
		Example: `  setcover fuzz --replay examples/triangle.case.json -- python3 examples/correct.py`,
		RunE: func(cmd *cobra.Command, argv []string) error {
			f.argv = argv
			if err := f.settle(cmd); err != nil {
				return err
			}
			return f.run(cmd.Context())
		},
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false) // a flag after the program's name is not ours to read
	addChoice(cmd, &f.algorithm, "algorithm", "what the program implements", "log", "f", "matching")
	flags.BoolVar(&f.givenSteps, "given-steps", false, "send the random choices, and want exactly the reference's answer")
	flags.DurationVar(&f.patience, "patience", program.DefaultPatience, "the least silence that counts as a hang, with --algorithm")
	addChoice(cmd, &f.input, "input", "start the program once for each file of this format", "", "pace-hs", "pace-ds", "pace-vc")
	flags.StringSliceVar(&f.claims, "claims", nil, "with --input, a `list` of: "+strings.Join(claims.Names, ", "))
	plainClaims := slices.DeleteFunc(slices.Clone(claims.Names), func(name string) bool { return name == claims.AnyRatio })
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("claims", cobra.FixedCompletions(plainClaims, cobra.ShellCompDirectiveNoFileComp)))
	flags.DurationVar(&f.config.Time, "time", 30*time.Second, "how long to search; 0 runs just the fixed plan that a pass needs, however long it takes")
	flags.Uint64Var(&f.config.Seed, "seed", 1, "the seed of all random choices")
	flags.StringVar(&f.config.Out, "out", "setcover-cases", "the `folder` for failing cases, made on the first failure; cases in it are tried first")
	addPath(cmd, &f.config.Replay, "replay", "", "run only the case in this `file`")
	addPath(cmd, &f.saveInput, "save-input", "", "with --replay, write exactly what the program is sent to this `file`, for use in a debugger")
	for _, protocolFlag := range []string{"algorithm", "given-steps", "patience"} {
		cmd.MarkFlagsMutuallyExclusive(protocolFlag, "input")
		cmd.MarkFlagsMutuallyExclusive(protocolFlag, "claims")
	}
	return cmd
}

// settle completes the flags from the case to replay, and refuses what cannot work.
func (f *fuzzFlags) settle(cmd *cobra.Command) error {
	if err := checkProgram(f.argv, cmd.ArgsLenAtDash() == 0); err != nil {
		return err
	}
	f.defaultAlgorithm = !cmd.Flags().Changed("algorithm") && f.input == "" && f.config.Replay == ""
	if f.config.Replay != "" {
		if err := f.adoptCase(cmd); err != nil {
			return err
		}
	}
	switch {
	case f.saveInput != "" && f.config.Replay == "":
		return errors.New("--save-input needs a case to --replay")
	case f.saveInput == "-":
		return errors.New("--save-input needs a file, since standard output has the report")
	case f.config.Time < 0:
		return fmt.Errorf("--time is %v, but cannot be negative", f.config.Time)
	case f.patience <= 0:
		return fmt.Errorf("--patience is %v, but must be positive", f.patience)
	case f.input == "" && len(f.claims) > 0:
		return errors.New("--claims needs --input, the format that the program reads")
	case f.input != "" && len(f.claims) == 0:
		return errors.New("--input needs --claims, such as --claims cover")
	}
	if info, err := os.Stat(f.config.Out); err == nil && !info.IsDir() {
		return fmt.Errorf("--out %s is not a folder", f.config.Out)
	}
	return output.Plan(append([]string{f.config.Replay}, f.argv...), f.saveInput)
}

// checkProgram lets the -- be left out only where no word could be meant for either side.
func checkProgram(argv []string, afterDashes bool) error {
	flag := slices.IndexFunc(argv, func(word string) bool { return strings.HasPrefix(word, "-") })
	switch {
	case len(argv) == 0:
		return errors.New("name the program to test after --, as in: setcover fuzz --algorithm log -- python3 solver.py")
	case afterDashes || flag < 0:
		return nil
	case slices.Contains(argv, "--") && strings.HasSuffix(argv[0], ".case.json"):
		return fmt.Errorf("%q is not a flag: --replay takes one case, and a run with --out tries all that are in a folder", argv[0])
	case slices.Contains(argv, "--"):
		return fmt.Errorf("%q is not a flag, and only flags come before --", argv[0])
	}
	return fmt.Errorf("%q could be a flag of setcover or of the program: give setcover's flags first, then --, then %q with its own", argv[flag], argv[0])
}

func (f *fuzzFlags) adoptCase(cmd *cobra.Command) error {
	c, err := casefile.Load(f.config.Replay)
	if err != nil {
		return err
	}
	given := cmd.Flags().Changed
	if c.Input == "" {
		if given("input") || given("claims") || given("algorithm") && f.algorithm != string(c.Algorithm) {
			return fmt.Errorf("%s is a case for --algorithm %s", f.config.Replay, c.Algorithm)
		}
		f.algorithm = string(c.Algorithm)
		f.givenSteps = f.givenSteps || c.GivenSteps || c.Steps != nil || c.Property == trial.Coins
		return nil
	}
	if given("algorithm") || given("given-steps") || given("input") && f.input != c.Input {
		return fmt.Errorf("%s is a case for --input %s --claims %s", f.config.Replay, c.Input, strings.Join(c.Claims, ","))
	}
	if f.input = c.Input; !given("claims") {
		f.claims = c.Claims
	}
	return nil
}

func (f *fuzzFlags) run(ctx context.Context) error {
	// The program has a session of its own, so the terminal's signals miss it.
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	var (
		bar    progress
		copies child.Copies
		sent   bytes.Buffer
	)
	if f.config.Replay == "" {
		bar = f.out.progress()
	} else if !f.out.quiet {
		copies.Stderr = os.Stderr
	}
	if f.saveInput != "" {
		copies.Stdin = &sent
	}
	f.config.Progress = bar.show
	report, err := f.check(ctx, copies)
	bar.clear()
	if report == nil {
		return err
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "setcover: the case was not saved:", err)
	}
	if err := output.Write(ctx, output.File{Path: f.saveInput, Write: func(w io.Writer) error {
		_, err := sent.WriteTo(w)
		return err
	}}); err != nil {
		return err
	}
	if err := f.print(report); err != nil {
		return err
	}
	return statusOf(report.Verdict)
}

func (f *fuzzFlags) check(ctx context.Context, copies child.Copies) (*properties.Report, error) {
	if f.input != "" {
		return claims.Check(ctx, f.argv, f.input, f.claims, f.config, copies)
	}
	solver, err := program.Start(f.argv, program.Options{Patience: f.patience, Requests: copies.Stdin, Stderr: copies.Stderr})
	if err != nil {
		return nil, err
	}
	defer solver.Close()
	f.config.Algorithms = []spec.Algorithm{spec.Algorithm(f.algorithm)}
	if f.givenSteps {
		return properties.Check(ctx, solver.GivenSteps(), f.config)
	}
	return properties.Check(ctx, watched{solver, &f.variety}, f.config)
}
