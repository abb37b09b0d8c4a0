package verify

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

func (v *verification) checkDual(ctx context.Context, in *spec.Instance) error {
	dual, err := readFor(ctx, v.DualPath, in, v.input.Restriction, func(r io.Reader, name string, in *spec.Instance) (exchange.Dual, error) {
		return exchange.ReadDual(r, name, in, format.Limits(v.Instance.Limits))
	}, carryDual)
	if err != nil {
		return err
	}
	v.report.DualFormat, v.report.Notes = dual.Format, slices.Concat(v.report.Notes, dual.Notes)
	v.lines = append(v.lines, summary.Line{Label: "dual", Text: fmt.Sprintf("%s, read as %s", v.DualPath, dual.Format)})
	for _, note := range dual.Notes {
		v.lines = append(v.lines, summary.Line{Label: "", Text: note})
	}
	advice := append(slices.Clone(dual.Notes), "pass --repair to make the dual feasible")
	if v.Repair {
		var loss *big.Rat
		if dual.Values, loss, err = exchange.RepairDual(in, dual.Values); err != nil {
			return err
		}
		v.report.RepairLoss = summary.JSONUpper(loss)
		v.lines = append(v.lines, summary.Line{Label: "repair", Text: "loss " + numeric.Up(loss, 3)})
		advice = []string{"the repair failed, which is a bug in setcover"}
	}
	bound, err := lp.VerifyDual(in, dual.Values)
	if err != nil {
		return refutation{fmt.Errorf("%s: %w; %s", v.DualPath, err, strings.Join(advice, "; "))}
	}
	v.acceptDual(in, dual.Values, bound)
	return nil
}

// export writes the files that were asked for, once all is known to be valid.
func (v *verification) export(ctx context.Context, in *spec.Instance) error {
	files := []output.File{{Path: v.VIPRPath, Write: func(w io.Writer) error {
		if v.proof.Proof != nil {
			return exchange.WriteProofVIPR(w, in, v.solution, v.proof.Certificate)
		}
		return exchange.WriteVIPR(w, in, v.solution, v.dual)
	}}}
	if v.DualPath != "" {
		files = append(files, output.File{Path: v.CertPath, Write: func(w io.Writer) error {
			return exchange.WriteCertificate(w, in, exchange.Certificate{Values: *v.dual})
		}})
	}
	for _, file := range files {
		if file.Path != "" {
			v.lines = append(v.lines, summary.Line{Label: "wrote", Text: file.Path})
		}
	}
	return output.Write(ctx, files...)
}
