package summary

import (
	"encoding/json"
	"math/big"
	"time"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/spec"
)

// A CoverReport holds the JSON keys of solve.
type CoverReport struct {
	Shape
	Solution   []string    `json:"solution"`
	Cost       json.Number `json:"cost"`
	LowerBound json.Number `json:"lower_bound,omitempty"`
	Times
	MPC *MPC `json:"mpc,omitempty"`
}

// DescribeCover reads nothing of the instance but its costs.
func DescribeCover(in *spec.Instance, s Shape, read time.Duration, size int, cover *setcover.Cover) (CoverReport, []Line) {
	report := CoverReport{
		Shape: s, Cost: json.Number(numeric.Decimal(cover.Cost)), LowerBound: JSONLower(cover.LowerBound),
		Times: Times{ReadSeconds: read.Seconds(), SolveSeconds: cover.SolveTime.Seconds(), ImproveSeconds: cover.ImproveTime.Seconds(), ProveSeconds: cover.ProveTime.Seconds()},
	}
	lines := []Line{{"cover", Cover(in, size, cover.Cost)}}
	if cover.LowerBound != nil {
		report.BoundSeconds = new(cover.BoundTime.Seconds())
		lines = append(lines,
			Line{"bound", LowerBound(in, cover.LowerBound)},
			Line{"quality", CoverGap(in, cover.Cost, cover.LowerBound)})
	}
	return report, s.QualifyLines(lines)
}

// A MatchingReport holds the JSON keys of match.
type MatchingReport struct {
	Shape
	Solution   []string    `json:"solution"`
	Size       int         `json:"size"`
	UpperBound json.Number `json:"upper_bound,omitempty"`
	Times
	MPC *MPC `json:"mpc,omitempty"`
}

// DescribeMatching returns the report, without its solution, and the lines on the answer.
func DescribeMatching(s Shape, read time.Duration, size int, matching *setcover.Matching) (MatchingReport, []Line) {
	report := MatchingReport{
		Shape: s, Size: size, UpperBound: JSONUpper(matching.UpperBound),
		Times: Times{ReadSeconds: read.Seconds(), SolveSeconds: matching.SolveTime.Seconds(), ImproveSeconds: matching.ImproveTime.Seconds(), ProveSeconds: matching.ProveTime.Seconds()},
	}
	lines := []Line{{"matching", Matching(report.Size)}}
	if s.HasCosts {
		const note = "the costs play no part in a matching"
		report.Notes, lines = append(report.Notes, note), append(lines, Line{"", note})
	}
	if matching.UpperBound != nil {
		report.BoundSeconds = new(matching.BoundTime.Seconds())
		lines = append(lines,
			Line{"bound", UpperBound(matching.UpperBound)},
			Line{"quality", MatchingGap(report.Size, matching.UpperBound)})
	}
	return report, lines
}

// jsonDigits is as many as survive a trip through a float64.
const jsonDigits = 15

// JSONLower rounds a lower bound down. Nil is left out.
func JSONLower(x *big.Rat) json.Number { return jsonBound(x, numeric.Down) }

// JSONUpper rounds an upper bound up. Nil is left out.
func JSONUpper(x *big.Rat) json.Number { return jsonBound(x, numeric.Up) }

func jsonBound(x *big.Rat, round func(*big.Rat, int) string) json.Number {
	if x == nil {
		return ""
	}
	return json.Number(round(x, jsonDigits))
}
