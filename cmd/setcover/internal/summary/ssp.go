package summary

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/ref/ssp"
	"github.com/setcover/setcover/spec"
)

// sspBounds are the bounds of the form constant + slope·ε that are stated for the process.
var sspBounds = []struct {
	quantity        ssp.Quantity
	name, formula   string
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

// An SSPReport holds the JSON keys of ssp.
type SSPReport struct {
	Eps      float64                  `json:"eps"`
	N        int                      `json:"n"`
	B        int                      `json:"b"`
	K        int                      `json:"k"`
	Mean     json.Number              `json:"mean"`
	NotAlone json.Number              `json:"not_alone"`
	Worst    map[ssp.Quantity]sspCase `json:"worst"`
}

// WorstCases finds the worst adversary for each stated bound, on n items.
func WorstCases(ctx context.Context, schedule *spec.Schedule, n int) (*SSPReport, []Line, error) {
	process, err := ssp.New(schedule, n)
	if err != nil {
		return nil, nil, err
	}
	report := &SSPReport{Eps: schedule.Eps(), N: n, B: schedule.B(), K: process.K(), Worst: map[ssp.Quantity]sspCase{}}
	lines := []Line{{"process", fmt.Sprintf("ε = %v, n = %d, b = %d, k = %d", report.Eps, n, report.B, report.K)}}
	for _, bound := range sspBounds {
		worst, err := process.Worst(ctx, bound.quantity)
		if err != nil {
			return nil, nil, err
		}
		lower, upper := new(big.Rat).SetFloat64(worst.Lower), new(big.Rat).SetFloat64(worst.Upper)
		stated := new(big.Rat).Mul(schedule.ExactEps(), big.NewRat(bound.slope, 1))
		stated.Add(stated, big.NewRat(bound.constant, 1))
		report.Worst[bound.quantity] = sspCase{JSONLower(lower), JSONUpper(upper), JSONUpper(stated), worst.Adversary}
		lines = append(lines,
			Line{bound.name, fmt.Sprintf("%s ≤ %s; %s = %s", bound.formula, numeric.Up(upper, 7), bound.source, JSONUpper(stated))},
			Line{"", "the worst adversary " + describePlan(worst.Adversary)})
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
