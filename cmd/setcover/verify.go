package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/cli"
	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/cmd/setcover/internal/verify"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/internal/formats/codec"
)

func newVerifyCommand(out *console.Printer) *cobra.Command {
	v := &verify.Request{}
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Check a solution, a certificate or an LP solver's duals, in exact arithmetic",
		Long: `Check a solution, a certificate or an LP solver's duals, in exact arithmetic.
Read the instance with the same flags, such as --as, --transpose and --require, as
when it was solved. The exit status is 0 if all is valid and 1 if something is
refuted. Files are written only if all is valid.`,
		Example: `  setcover verify examples/fano.hgr --solution examples/fano.sol
  setcover verify examples/fano.hgr --solution examples/fano.sol --cert examples/fano.cert`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("verify takes one instance FILE, or - for standard input; name the others with --solution, --cert or --dual")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkVerifyFlags(v, args[0]); err != nil {
				return err
			}
			v.Instance.Purpose = codec.PurposeOf(v.Matching)
			report, lines, err := verify.Run(cmd.Context(), args[0], *v)
			if err != nil {
				return err
			}
			return printVerdict(out, report, lines)
		},
	}
	cli.AddPath(cmd, &v.SolutionPath, "solution", "", "the solution `file`: ids, a 0/1 vector, our --json, or from CBC, GLPK, HiGHS, SCIP, Gurobi or CPLEX")
	cmd.Flags().BoolVar(&v.NoCount, "no-count", false, "the solution lists ids, and its first number is not a count")
	cmd.Flags().BoolVar(&v.Vector, "vector", false, "the solution is a 0 or a 1 for each set, in order")
	cmd.Flags().BoolVar(&v.Matching, "matching", false, "the solution is a matching, not a cover")
	cli.AddPath(cmd, &v.CertPath, "cert", "", "the certificate `file` to check or, with --dual, to write")
	cli.AddPath(cmd, &v.DualPath, "dual", "", "the `file` of duals: one value a line, or from GLPK, CLP, CBC, HiGHS, QSopt_ex, Gurobi or CPLEX")
	cmd.Flags().BoolVar(&v.Repair, "repair", false, "make the dual feasible, and report the loss")
	cli.AddPath(cmd, &v.VIPRPath, "vipr", "", "write the solution and the bound to this `file` as a VIPR certificate")
	cli.Group(cmd, cli.Common, "solution", "cert", "matching")
	cli.Group(cmd, "With other solvers and checkers", "no-count", "vector", "dual", "repair", "vipr")
	addInstanceFlags(cmd, &v.Instance)
	return cmd
}

func oneStandardInput(paths ...string) error {
	seen := false
	for _, path := range paths {
		if path == "-" && seen {
			return errors.New("only one file can be standard input")
		}
		seen = seen || path == "-"
	}
	return nil
}

// checkVerifyFlags refuses, before any file is read, what cannot be done.
func checkVerifyFlags(v *verify.Request, instancePath string) error {
	inputs, outputs := []string{instancePath, v.SolutionPath, v.CertPath}, []string{v.VIPRPath}
	if v.DualPath != "" {
		inputs, outputs = []string{instancePath, v.SolutionPath, v.DualPath}, []string{v.VIPRPath, v.CertPath}
	}
	switch {
	case v.SolutionPath == "" && v.CertPath == "" && v.DualPath == "":
		return errors.New("there is nothing to verify: give --solution, --cert or --dual")
	case (v.NoCount || v.Vector) && v.SolutionPath == "":
		return errors.New("--no-count and --vector need --solution")
	case v.Repair && v.DualPath == "":
		return errors.New("--repair needs --dual")
	case v.Matching && v.DualPath != "":
		return errors.New("--dual bounds a cover, but --matching was given")
	case v.Matching && v.VIPRPath != "" && v.CertPath == "":
		return verify.ErrVIPRMatching
	case v.VIPRPath == "-" || v.DualPath != "" && v.CertPath == "-":
		return errors.New("standard output holds the verdict: name a file to write")
	}
	if err := oneStandardInput(inputs...); err != nil {
		return err
	}
	return output.Plan(inputs, outputs...)
}

func printVerdict(out *console.Printer, report verify.Report, lines []summary.Line) error {
	verdict, status := report.Qualify("valid"), error(nil)
	if !report.Valid {
		verdict, status = "NOT VALID: "+report.Reason, console.Refuted
	}
	if out.Quiet {
		lines = nil
	}
	if err := out.Answer(report, append(lines, summary.Line{Label: "verdict", Text: verdict})); err != nil {
		return err
	}
	return status
}
