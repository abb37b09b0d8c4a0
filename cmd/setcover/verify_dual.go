package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/internal/files/output"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
)

var errVIPRMatching = errors.New("--vipr exports a cover and its lower bound, not a matching")

// checkFlags refuses, before any file is read, what cannot be done.
func (v *verification) checkFlags(instancePath string) error {
	inputs, outputs := []string{instancePath, v.solutionPath, v.certPath}, []string{v.viprPath}
	if v.dualPath != "" {
		inputs, outputs = []string{instancePath, v.solutionPath, v.dualPath}, []string{v.viprPath, v.certPath}
	}
	switch {
	case v.solutionPath == "" && v.certPath == "" && v.dualPath == "":
		return errors.New("there is nothing to verify: give --solution, --cert or --dual")
	case v.repair && v.dualPath == "":
		return errors.New("--repair needs --dual")
	case v.matching && v.dualPath != "":
		return errors.New("--dual bounds a cover, but --matching was given")
	case v.matching && v.viprPath != "":
		return errVIPRMatching
	case v.viprPath == "-" || v.dualPath != "" && v.certPath == "-":
		return errors.New("standard output holds the verdict: name a file to write")
	}
	if err := oneStandardInput(inputs...); err != nil {
		return err
	}
	return output.Plan(inputs, outputs...)
}

func (v *verification) checkDual(ctx context.Context, in *spec.Instance) error {
	dual, err := readFrom(ctx, v.dualPath, func(r io.Reader, name string) (exchange.Dual, error) {
		return exchange.ReadDual(r, name, in, v.instance.Limits)
	})
	if err != nil {
		return err
	}
	v.report.DualFormat, v.report.Notes = dual.Format, slices.Concat(v.report.Notes, dual.Notes)
	v.lines = append(v.lines, line{"dual", fmt.Sprintf("%s, read as %s", v.dualPath, dual.Format)})
	for _, note := range dual.Notes {
		v.lines = append(v.lines, line{"", note})
	}
	advice := append(slices.Clone(dual.Notes), "pass --repair to make the dual feasible")
	if v.repair {
		var loss *big.Rat
		if dual.Values, loss, err = exchange.RepairDual(in, dual.Values); err != nil {
			return err
		}
		v.report.RepairLoss = jsonUpper(loss)
		v.lines = append(v.lines, line{"repair", "loss " + numeric.Up(loss, 3)})
		advice = []string{"the repair failed, which is a bug in setcover"}
	}
	bound, err := lp.VerifyDual(in, dual.Values)
	if err != nil {
		return refutation{fmt.Errorf("%s: %w; %s", v.dualPath, err, strings.Join(advice, "; "))}
	}
	v.acceptDual(in, dual.Values, bound)
	return nil
}

// export writes the files that were asked for, once all is known to be valid.
func (v *verification) export(ctx context.Context, in *spec.Instance) error {
	files := []output.File{{Path: v.viprPath, Write: func(w io.Writer) error {
		return exchange.WriteVIPR(w, in, v.cover, v.dual)
	}}}
	if v.dualPath != "" {
		files = append(files, output.File{Path: v.certPath, Write: func(w io.Writer) error {
			return exchange.WriteCertificate(w, in, exchange.Certificate{Values: *v.dual})
		}})
	}
	for _, file := range files {
		if file.Path != "" {
			v.lines = append(v.lines, line{"wrote", file.Path})
		}
	}
	return output.Write(ctx, files...)
}
