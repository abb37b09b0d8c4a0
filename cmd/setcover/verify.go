package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// A verification holds the flags of verify, and what it has established so far.
type verification struct {
	out                    *printer
	instance               instanceFlags
	solutionPath, certPath string
	dualPath, viprPath     string
	matching, repair       bool

	cover  []int32    // nil until one is verified
	dual   *lp.Vector // likewise
	bound  *big.Rat
	report verifyReport
	lines  []line
}

type verifyReport struct {
	Valid      bool        `json:"valid"`
	Cost       json.Number `json:"cost,omitempty"`
	LowerBound json.Number `json:"lower_bound,omitempty"`
	Size       *int        `json:"size,omitempty"`
	UpperBound json.Number `json:"upper_bound,omitempty"`
	DualFormat string      `json:"dual_format,omitempty"`
	RepairLoss json.Number `json:"repair_loss,omitempty"`
	Reason     string      `json:"reason,omitempty"`
	Format     string      `json:"format"`
	Notes      []string    `json:"notes"`
}

// A refutation is a refusal by lp, as opposed to a file that cannot be read.
type refutation struct{ error }

func newVerifyCommand(out *printer) *cobra.Command {
	v := &verification{out: out}
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Check a solution, a certificate or an LP solver's duals, in exact arithmetic",
		Long: `Check a solution, a certificate or an LP solver's duals, in exact arithmetic.
Read the instance with the same --as, --transpose and --unit-costs as when it was
solved. The exit status is 0 if all is valid and 1 if something is refuted.
Files are written only if all is valid.`,
		Example: `  setcover verify examples/fano.hgr --solution examples/fano.sol
  setcover verify examples/fano.hgr --solution examples/fano.sol --cert examples/fano.cert`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("verify takes one instance FILE, or - for standard input; name the others with --solution, --cert or --dual")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return v.run(cmd.Context(), args[0]) },
	}
	v.instance.register(cmd)
	addPath(cmd, &v.solutionPath, "solution", "", "the solution `file`, in either PACE form")
	cmd.Flags().BoolVar(&v.matching, "matching", false, "the solution is a matching, not a cover")
	addPath(cmd, &v.certPath, "cert", "", "the certificate `file` to check or, with --dual, to write")
	addPath(cmd, &v.dualPath, "dual", "", "the `file` of duals: one value a line, or from GLPK, CLP, CBC, HiGHS, QSopt_ex or CPLEX")
	cmd.Flags().BoolVar(&v.repair, "repair", false, "make the dual feasible, and report the loss")
	addPath(cmd, &v.viprPath, "vipr", "", "write the cover and the bound to this `file` as a VIPR certificate")
	return cmd
}

func (v *verification) run(ctx context.Context, path string) error {
	if err := v.checkFlags(path); err != nil {
		return err
	}
	in, err := v.instance.read(ctx, path)
	if err != nil {
		return err
	}
	v.lines, v.report.Format, v.report.Notes = in.lines(), in.Format, in.Notes
	if v.dualPath != "" {
		err = v.checkDual(ctx, in.Instance)
	} else if v.certPath != "" {
		err = v.checkCertificate(ctx, in.Instance)
	}
	if err == nil && v.solutionPath != "" {
		err = v.checkSolution(ctx, in.Instance)
	}
	if err == nil {
		err = v.export(ctx, in.Instance)
	}
	return v.conclude(err)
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

func (v *verification) conclude(err error) error {
	verdict, status := "valid", error(nil)
	switch {
	case err == nil:
		v.report.Valid = true
	case errors.As(err, &refutation{}) || errors.Is(err, exchange.ErrRefuted) || errors.Is(err, format.ErrInvalidSolution):
		v.report.Reason = err.Error()
		verdict, status = "NOT VALID: "+err.Error(), statusRefuted
	default:
		return err
	}
	if v.out.quiet {
		v.lines = nil
	}
	if err := v.out.answer(v.report, append(v.lines, line{"verdict", verdict})); err != nil {
		return err
	}
	return status
}

func (v *verification) checkCertificate(ctx context.Context, in *spec.Instance) error {
	certificate, err := readFrom(ctx, v.certPath, func(r io.Reader, name string) (exchange.Proof, error) {
		return exchange.VerifyCertificate(r, name, in, v.instance.Limits)
	})
	switch {
	case err != nil:
		return err
	case certificate.Matching && v.viprPath != "":
		return errVIPRMatching
	case certificate.Matching && !v.matching && v.solutionPath != "":
		return fmt.Errorf("%s bounds a matching: pass --matching if the solution is one", v.certPath)
	case !certificate.Matching && v.matching:
		return fmt.Errorf("%s bounds a cover, but --matching was given", v.certPath)
	case certificate.Matching:
		v.bound = certificate.UpperBound
		v.report.UpperBound = jsonUpper(v.bound)
		v.lines = append(v.lines, line{"bound", summary.UpperBound(v.bound)})
	default:
		v.acceptDual(in, certificate.Values, certificate.LowerBound)
	}
	return nil
}

func (v *verification) acceptDual(in *spec.Instance, dual lp.Vector, bound *big.Rat) {
	v.dual, v.bound = &dual, bound
	v.report.LowerBound = jsonLower(bound)
	v.lines = append(v.lines, line{"bound", summary.LowerBound(in, bound)})
}

func (v *verification) checkSolution(ctx context.Context, in *spec.Instance) error {
	solution, err := readFrom(ctx, v.solutionPath, func(r io.Reader, name string) ([]int32, error) {
		return format.ReadSolution(r, name, in, format.Kind(v.matching), v.instance.Limits)
	})
	if err != nil {
		return err
	}
	check := v.checkCover
	if v.matching {
		check = v.checkMatching
	}
	if err := check(in, solution); err != nil {
		return refutation{fmt.Errorf("%s: %w", v.solutionPath, err)}
	}
	return nil
}

func (v *verification) checkCover(in *spec.Instance, sets []int32) error {
	cost, err := lp.VerifyCover(in, sets)
	if err != nil {
		return err
	}
	v.cover = append([]int32{}, sets...)
	v.report.Cost = json.Number(numeric.Decimal(cost))
	v.lines = append(v.lines, line{"cover", summary.Cover(in, len(sets), cost)})
	if v.bound != nil {
		v.lines = append(v.lines, line{"quality", summary.CoverGap(in, cost, v.bound)})
	}
	return nil
}

func (v *verification) checkMatching(in *spec.Instance, edges []int32) error {
	if err := lp.VerifyMatching(in, edges); err != nil {
		return err
	}
	v.report.Size = new(len(edges))
	v.lines = append(v.lines, line{"matching", summary.Matching(len(edges))})
	if v.bound != nil {
		v.lines = append(v.lines, line{"quality", summary.MatchingGap(len(edges), v.bound)})
	}
	return nil
}
