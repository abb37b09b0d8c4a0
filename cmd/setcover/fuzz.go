package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/fuzzing"
	"github.com/setcover/setcover/fuzz/program"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/internal/judge/casefile"
	"github.com/setcover/setcover/internal/judge/claims"
	"github.com/setcover/setcover/internal/judge/trial"
)

// The flags under one of these headings exclude those under the other.
const (
	protocolHeading = "For a program that implements the paper"
	claimsHeading   = "For any other solver"
)

func newFuzzCommand(out *console.Printer) *cobra.Command {
	f := &fuzzing.Campaign{Out: out}
	cmd := &cobra.Command{
		Use:   "fuzz [flags] -- PROGRAM [ARG…]",
		Short: "Test your own implementation, in any language",
		Long: `Test a program, and shrink what fails to a small counterexample.

With --algorithm, the program implements one of the paper's algorithms and answers
one JSON line with one JSON line (docs/reference/protocol.md). With --input, it is any solver
that reads a file on standard input and prints a solution, and is held to its --claims
(docs/reference/claims.md). {seed} in its command is replaced on each run.`,
		Example: `  setcover fuzz --replay examples/triangle.case.json -- python3 examples/correct.py`,
		RunE: func(cmd *cobra.Command, argv []string) error {
			f.Argv = argv
			if err := settleFuzzFlags(cmd, f); err != nil {
				return err
			}
			return f.Run(cmd.Context())
		},
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false) // a flag after the program's name is not ours to read
	cli.AddChoice(cmd, &f.Algorithm, "algorithm", "what the program implements", "log", "f", "matching")
	flags.BoolVar(&f.GivenSteps, "given-steps", false, "send the random choices, and want exactly the reference's answer")
	flags.DurationVar(&f.Patience, "patience", program.DefaultPatience, "the least silence that counts as a hang, with --algorithm")
	cli.AddChoice(cmd, &f.Input, "input", "start the program once for each file of this format", append([]string{""}, formats.Names()...)...)
	flags.StringSliceVar(&f.Claims, "claims", nil, "with --input, a `list` of: "+strings.Join(claims.Names, ", "))
	plainClaims := slices.DeleteFunc(slices.Clone(claims.Names), func(name string) bool { return strings.HasSuffix(name, claims.Number) })
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("claims", cobra.FixedCompletions(plainClaims, cobra.ShellCompDirectiveNoFileComp)))
	flags.BoolVar(&f.NoLoops, claims.NoLoops, false, "send no loops, and no hyperedges of one vertex")
	flags.BoolVar(&f.NoRepeats, claims.NoRepeats, false, "send no edge twice")
	flags.BoolVar(&f.NoCount, claims.NoCount, false, "the program prints ids without their number")
	flags.BoolVar(&f.Vector, claims.Vector, false, "the program prints a 0 or a 1 for each set, or element")
	flags.DurationVar(&f.Config.Time, "time", 30*time.Second, "how long to search, on instances that grow with the program's speed; 0 runs a fixed plan, however long it takes")
	flags.Uint64Var(&f.Config.Seed, "seed", 1, "the seed of all random choices")
	flags.StringVar(&f.Config.Out, "out", "setcover-cases", "the `folder` for failing cases, made on the first failure; cases in it are tried first")
	cli.AddPath(cmd, &f.Config.Replay, "replay", "", "run only the case in this `file`")
	cli.AddPath(cmd, &f.SaveInput, "save-input", "", "with --replay, write exactly what the program is sent to this `file`, for use in a debugger")
	flags.BoolVar(&f.Config.Costs, "costs", false, "give some instances costs, for a weighted Algorithm 2 or a weighted solver")
	flags.BoolVar(&f.Config.KeepGoing, "keep-going", false, "search on after a failure, and report each distinct one")
	cli.AddPath(cmd, &f.InstancePath, "instance", "", "test only on the instance in this `file`")
	flags.IntVar(&f.Config.MaxMemberships, "max-memberships", 0, "test only instances whose sets have at most this total size")
	flags.Float64Var(&f.Config.Eps, "eps", 0, "test only this ε, in (0, 0.5]")
	cli.AddChoice(cmd, &f.Config.Schedule, "schedule", "test only this kind of schedule", "", "paper", "fast")
	flags.Float64Var(&f.Config.SamplingConstant, "sampling-constant", 0, "test log as Algorithm 5, with this in place of the 100 in q_j, such as 1")
	cli.Group(cmd, cli.Common, "time", "seed", "out", "costs", "keep-going", "instance", "max-memberships")
	cli.Group(cmd, protocolHeading, "algorithm", "given-steps", "patience", "eps", "schedule", "sampling-constant")
	cli.Group(cmd, claimsHeading, "input", "claims", claims.NoLoops, claims.NoRepeats, claims.NoCount, claims.Vector)
	cli.Group(cmd, "Repeating a failure", "replay", "save-input")
	for _, protocolFlag := range cli.Under(cmd, protocolHeading) {
		for _, claimsFlag := range cli.Under(cmd, claimsHeading) {
			cmd.MarkFlagsMutuallyExclusive(protocolFlag.Name, claimsFlag.Name)
		}
	}
	for _, aim := range []string{"instance", "max-memberships", "eps", "schedule"} {
		cmd.MarkFlagsMutuallyExclusive(aim, "replay")
	}
	cmd.MarkFlagsMutuallyExclusive("instance", "max-memberships")
	addInstanceFlags(cmd, &f.Reading)
	return cmd
}

// settleFuzzFlags completes the flags from the case to replay, and refuses what cannot work.
func settleFuzzFlags(cmd *cobra.Command, f *fuzzing.Campaign) error {
	if err := checkProgram(f.Argv, cmd.ArgsLenAtDash() == 0); err != nil {
		return err
	}
	f.DefaultAlgorithm = !cmd.Flags().Changed("algorithm") && f.Input == "" && f.Config.Replay == ""
	if f.Config.Replay != "" {
		if err := adoptCase(cmd, f); err != nil {
			return err
		}
	}
	given := cmd.Flags().Changed
	switch {
	case f.Input == "" && (f.NoLoops || f.NoRepeats || f.NoCount || f.Vector):
		return errors.New("--no-loops, --no-repeats, --no-count and --vector need --input, the format that the program reads")
	case f.InstancePath == "" && f.Reading.As != "" && !claims.ServesBothProblems(f.Input):
		return errors.New("--as is for --input metis, dimacs or edges, or for the graph of --instance")
	case f.InstancePath == "" && f.Reading != (codec.Options{As: f.Reading.As}):
		return errors.New("there is no file to read: name it with --instance FILE")
	case given("max-memberships") && f.Config.MaxMemberships < 1:
		return fmt.Errorf("--max-memberships is %d, but must be positive", f.Config.MaxMemberships)
	case given("eps") && !(0 < f.Config.Eps && f.Config.Eps <= 0.5):
		return fmt.Errorf("--eps is %v, but must be in (0, 0.5]", f.Config.Eps)
	case given("sampling-constant") && !(0 < f.Config.SamplingConstant && f.Config.SamplingConstant < math.Inf(1)):
		return fmt.Errorf("--sampling-constant is %v, but must be a positive number", f.Config.SamplingConstant)
	case f.GivenSteps && f.Config.SamplingConstant != 0:
		return errors.New("--given-steps does not go with --sampling-constant, since the steps do not fix Algorithm 5's samples")
	case f.SaveInput != "" && f.Config.Replay == "":
		return errors.New("--save-input needs a case to --replay")
	case f.SaveInput == "-":
		return errors.New("--save-input needs a file, since standard output has the report")
	case f.Config.Time < 0:
		return fmt.Errorf("--time is %v, but cannot be negative", f.Config.Time)
	case f.Patience <= 0:
		return fmt.Errorf("--patience is %v, but must be positive", f.Patience)
	case f.Input == "" && len(f.Claims) > 0:
		return errors.New("--claims needs --input, the format that the program reads")
	case f.Input != "" && len(f.Claims) == 0:
		return errors.New("--input needs --claims, such as --claims cover")
	}
	if info, err := os.Stat(f.Config.Out); err == nil && !info.IsDir() {
		return fmt.Errorf("--out %s is not a folder", f.Config.Out)
	}
	return output.Plan(append([]string{f.Config.Replay, f.InstancePath}, f.Argv...), f.SaveInput)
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

func adoptCase(cmd *cobra.Command, f *fuzzing.Campaign) error {
	c, err := casefile.Load(f.Config.Replay)
	if err != nil {
		return err
	}
	given := cmd.Flags().Changed
	f.Config.Costs = f.Config.Costs || c.Costs != nil
	if c.Input == "" {
		if given("input") || given("claims") || given("algorithm") && f.Algorithm != string(c.Algorithm) {
			return fmt.Errorf("%s is a case for --algorithm %s", f.Config.Replay, c.Algorithm)
		}
		if given("sampling-constant") && f.Config.SamplingConstant != c.SamplingConstant {
			return fmt.Errorf("%s was not found with this --sampling-constant: leave the flag out", f.Config.Replay)
		}
		f.Algorithm, f.Config.SamplingConstant = string(c.Algorithm), c.SamplingConstant
		f.GivenSteps = f.GivenSteps || c.GivenSteps || c.Steps != nil || c.Property == trial.Coins
		return nil
	}
	if given("as") && (f.Reading.As == claims.AsDominatingSet) != slices.Contains(c.Options, claims.AsDominatingSet) {
		return fmt.Errorf("%s is not a case for --as %s", f.Config.Replay, f.Reading.As)
	}
	if given("algorithm") || given("given-steps") || given("input") && f.Input != c.Input {
		return fmt.Errorf("%s is a case for --input %s --claims %s", f.Config.Replay, c.Input, strings.Join(c.Claims, ","))
	}
	if f.Input = c.Input; !given("claims") {
		f.Claims = c.Claims
	}
	return nil
}
