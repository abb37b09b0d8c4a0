// Package verify reads a user's solution, certificate or duals, has lp judge
// them, and says what they establish.
package verify

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// A Request names what is to be checked. With DualPath, the certificate is written and not read.
type Request struct {
	Instance               codec.Options
	SolutionPath, CertPath string
	DualPath, VIPRPath     string
	Matching, Repair       bool
	NoCount, Vector        bool
}

// A verification holds what has been established so far.
type verification struct {
	Request

	proof      exchange.Proof // of a certificate, which is read with the instance
	proofError error

	input    source.Input
	solution []int32    // nil until one is verified
	dual     *lp.Vector // likewise
	bound    *big.Rat
	report   Report
	lines    []summary.Line
}

// A Report holds the JSON keys of verify.
type Report struct {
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
	summary.Scope

	SolutionFormat string `json:"solution_format,omitempty"`
}

// A refutation is a refusal by lp, as opposed to a file that cannot be read.
type refutation struct{ error }

// Run checks the request's files against the instance at path, and returns the
// report with the lines that lead to its verdict.
func Run(ctx context.Context, path string, request Request) (Report, []summary.Line, error) {
	v := &verification{Request: request}
	in, err := v.readInstance(ctx, path)
	if err != nil {
		return Report{}, nil, err
	}
	v.lines, v.report.Format, v.report.Notes = in.Lines(), in.Format, in.Notes
	v.input, v.report.Scope = in, in.Scope()
	if err := in.Matchable(); err != nil && v.Matching {
		return Report{}, nil, err
	}
	if v.DualPath != "" {
		err = v.checkDual(ctx, in.Instance)
	} else if v.CertPath != "" {
		err = v.checkCertificate(in.Instance)
	}
	if err == nil && v.SolutionPath != "" {
		err = v.checkSolution(ctx, in.Instance)
	}
	if err == nil {
		err = v.export(ctx, in.Instance)
	}
	v.lines = summary.Qualify(v.lines, in.Caveat)
	return v.conclude(err)
}

// conclude tells a refutation, which is an answer, from an error.
func (v *verification) conclude(err error) (Report, []summary.Line, error) {
	switch {
	case err == nil:
		v.report.Valid = true
	case errors.As(err, &refutation{}) || errors.Is(err, exchange.ErrRefuted) || errors.Is(err, format.ErrInvalidSolution):
		v.report.Reason = console.Message(err)
	default:
		return Report{}, nil, err
	}
	return v.report, v.report.QualifyLines(v.lines), nil
}

func (v *verification) checkCertificate(in *spec.Instance) error {
	certificate, err := v.proof, v.proofError
	switch {
	case err != nil:
		return err
	case certificate.Matching && v.input.Restriction != nil:
		return v.input.Matchable()
	case certificate.Matching && v.VIPRPath != "" && certificate.Proof == nil:
		return ErrVIPRMatching
	case certificate.Matching && !v.Matching && v.SolutionPath != "":
		return fmt.Errorf("%s bounds a matching: pass --matching if the solution is one", v.CertPath)
	case !certificate.Matching && v.Matching:
		return fmt.Errorf("%s bounds a cover, but --matching was given", v.CertPath)
	case certificate.Matching:
		v.bound = certificate.UpperBound
		v.report.UpperBound = summary.JSONUpper(v.bound)
		v.lines = append(v.lines, summary.Line{Label: "bound", Text: summary.UpperBound(v.bound)})
	default:
		v.acceptDual(in, certificate.Values, certificate.LowerBound)
	}
	return nil
}

func (v *verification) acceptDual(in *spec.Instance, dual lp.Vector, bound *big.Rat) {
	v.dual, v.bound = &dual, bound
	v.report.LowerBound = summary.JSONLower(bound)
	v.lines = append(v.lines, summary.Line{Label: "bound", Text: summary.LowerBound(in, bound)})
}

func (v *verification) checkSolution(ctx context.Context, in *spec.Instance) error {
	solution, err := v.readSolution(ctx, in)
	if err != nil {
		return err
	}
	check := v.checkCover
	if v.Matching {
		check = v.checkMatching
	}
	if err := check(in, solution); err != nil {
		return refutation{fmt.Errorf("%s: %w", v.SolutionPath, err)}
	}
	v.solution = append([]int32{}, solution...)
	return nil
}

func (v *verification) checkCover(in *spec.Instance, sets []int32) error {
	cost, err := lp.VerifyCover(in, sets)
	if err != nil {
		return explain(err, sets, v.input.Restriction)
	}
	v.report.Cost = json.Number(numeric.Decimal(cost))
	v.lines = append(v.lines, summary.Line{Label: "cover", Text: summary.Cover(in, len(sets), cost)})
	if v.bound != nil {
		v.lines = append(v.lines, summary.Line{Label: "quality", Text: summary.CoverGap(in, cost, v.bound)})
	}
	return nil
}

func (v *verification) checkMatching(in *spec.Instance, edges []int32) error {
	if err := lp.VerifyMatching(in, edges); err != nil {
		return err
	}
	v.report.Size = new(len(edges))
	v.lines = append(v.lines, summary.Line{Label: "matching", Text: summary.Matching(len(edges))})
	if v.bound != nil {
		v.lines = append(v.lines, summary.Line{Label: "quality", Text: summary.MatchingGap(len(edges), v.bound)})
	}
	return nil
}

// ErrVIPRMatching refuses to export a matching.
var ErrVIPRMatching = errors.New("--vipr exports a matching only with a certificate from match --prove")
