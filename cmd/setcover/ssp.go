package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/ref/ssp"
	"github.com/setcover/setcover/spec"
)

// sspBounds are the bounds of the form constant + slope·ε that are stated for the process.
var sspBounds = []struct {
	quantity        ssp.Quantity
	label, formula  string
	source          string
	constant, slope int64
}{
	{ssp.Mean, "mean", "E|R_z|", "Lemma 3.2 states 1+4ε", 1, 4},
	{ssp.NotAlone, "not alone", "P(|R_z| > 1 given a ∈ R_z)", "Lemma 3.4 states 6ε", 0, 6},
	{ssp.MeanGivenStop, "stopped", "E|R_z| / P(z ≥ 0)", "the stronger lemma states 1+2ε", 1, 2},
	{ssp.CrowdGivenStop, "crowd", "E[|R_z|; |R_z| > 1] / P(z ≥ 0)", "the stronger lemma states 2ε", 0, 2},
}

// An sspCase is the evidence behind one worst value.
type sspCase struct {
	Lower     json.Number `json:"lower"`
	Upper     json.Number `json:"upper"`
	Stated    json.Number `json:"stated"`
	Adversary ssp.Plan    `json:"adversary"`
}

type sspReport struct {
	Eps      float64                  `json:"eps"`
	N        int                      `json:"n"`
	B        int                      `json:"b"`
	K        int                      `json:"k"`
	Mean     json.Number              `json:"mean"`
	NotAlone json.Number              `json:"not_alone"`
	Worst    map[ssp.Quantity]sspCase `json:"worst"`
}

func newSSPCommand(out *printer) *cobra.Command {
	var flags scheduleFlags
	var n int
	cmd := &cobra.Command{
		Use:   "ssp",
		Short: "Bound the set sampling process over all adversaries",
		Long: `Find the worst adversary of the set sampling process on n items, and print what
it reaches beside the stated bounds. The values are rounded up: no adversary
exceeds them. n may be at most 10^6, and n times the first step k at most 10^8.`,
		Example: `  setcover ssp --eps 0.25 --n 1000
  setcover ssp --schedule fast --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			schedule, err := flags.schedule()
			if err != nil {
				return err
			}
			report, lines, err := worstCases(cmd.Context(), schedule, n)
			if err != nil {
				return err
			}
			if flags.kind == "fast" {
				lines = append(lines, line{"note", "the paper states 3.2 and 3.4 for its own schedule only"})
			}
			return out.answer(report, lines)
		},
	}
	flags.register(cmd)
	cmd.Flags().IntVar(&n, "n", 1000, "the number of items at the start")
	return cmd
}

func worstCases(ctx context.Context, schedule *spec.Schedule, n int) (*sspReport, []line, error) {
	process, err := ssp.New(schedule, n)
	if err != nil {
		return nil, nil, err
	}
	report := &sspReport{Eps: schedule.Eps(), N: n, B: schedule.B(), K: process.K(), Worst: map[ssp.Quantity]sspCase{}}
	lines := []line{{"process", fmt.Sprintf("ε = %v, n = %d, b = %d, k = %d", report.Eps, n, report.B, report.K)}}
	for _, bound := range sspBounds {
		worst, err := process.Worst(ctx, bound.quantity)
		if err != nil {
			return nil, nil, err
		}
		lower, upper := new(big.Rat).SetFloat64(worst.Lower), new(big.Rat).SetFloat64(worst.Upper)
		stated := new(big.Rat).Mul(schedule.ExactEps(), big.NewRat(bound.slope, 1))
		stated.Add(stated, big.NewRat(bound.constant, 1))
		report.Worst[bound.quantity] = sspCase{jsonLower(lower), jsonUpper(upper), jsonUpper(stated), worst.Adversary}
		lines = append(lines,
			line{bound.label, fmt.Sprintf("%s ≤ %s; %s = %s", bound.formula, numeric.Up(upper, 7), bound.source, jsonUpper(stated))},
			line{"", "the worst adversary " + describePlan(worst.Adversary)})
	}
	report.Mean, report.NotAlone = report.Worst[ssp.Mean].Upper, report.Worst[ssp.NotAlone].Upper
	return report, lines, nil
}

func describePlan(plan ssp.Plan) string {
	if len(plan) == 0 {
		return "removes nothing"
	}
	moves := make([]string, len(plan))
	for i, move := range plan {
		moves[i] = fmt.Sprintf("%d from step %d", move.Size, move.Step)
	}
	return "keeps " + strings.Join(moves, ", ")
}
