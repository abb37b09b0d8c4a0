package job

import (
	"context"
	"math/big"

	"github.com/setcover/setcover"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/lp/exchange"
)

// An answer is what solve or match has found.
type answer struct {
	solution    []int32
	certificate exchange.Certificate
	report      func(*summary.MPC) any
	lines       []summary.Line
	spent       summary.Times
	hasGap      bool // between the solution and a bound
	interrupted bool // the solution is the best that was found until then
}

type finder func(context.Context, source.Input, setcover.Options) (answer, error)

func findCover(ctx context.Context, in source.Input, options setcover.Options) (answer, error) {
	cover, err := setcover.Solve(ctx, in.Instance, options)
	if cover == nil {
		return answer{}, err
	}
	report, lines := summary.DescribeCover(in.Instance, in.Shape(), in.Elapsed, len(cover.Sets), cover)
	return answer{
		solution:    cover.Sets,
		certificate: exchange.Certificate{Values: cover.Dual, Proof: cover.Proof},
		hasGap:      cover.LowerBound != nil && numeric.LeastCost(in.Instance, cover.LowerBound).Cmp(cover.Cost) < 0,
		lines:       lines,
		spent:       report.Times,
		interrupted: err != nil,
		report: func(usage *summary.MPC) any {
			report.MPC = usage
			report.Solution = source.Names(cover.Sets, in.Instance.SetName)
			return report
		},
	}, nil
}

func findMatching(ctx context.Context, in source.Input, options setcover.Options) (answer, error) {
	matching, err := setcover.Match(ctx, in.Instance, options)
	if matching == nil {
		return answer{}, err
	}
	report, lines := summary.DescribeMatching(in.Shape(), in.Elapsed, len(matching.Elements), matching)
	return answer{
		solution:    matching.Elements,
		certificate: exchange.Certificate{Matching: true, Values: matching.FractionalCover, Proof: matching.Proof},
		hasGap:      matching.UpperBound != nil && matching.UpperBound.Cmp(big.NewRat(int64(len(matching.Elements)+1), 1)) >= 0,
		lines:       lines,
		spent:       report.Times,
		interrupted: err != nil,
		report: func(usage *summary.MPC) any {
			report.MPC = usage
			report.Solution = source.Names(matching.Elements, in.Instance.ElementName)
			return report
		},
	}, nil
}
