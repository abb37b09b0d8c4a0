package verify

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/summary"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/spec"
)

// readSolution returns the items that the solution lists, and reports how it was read.
func (v *verification) readSolution(ctx context.Context, in *spec.Instance) ([]int32, error) {
	options := solution.Options{
		Kind: solution.Kind(v.Matching), NoCount: v.NoCount, Vector: v.Vector, Limits: v.Instance.Limits, HelperColumns: v.input.HelperColumns,
	}
	restriction, ambiguous := v.input.Restriction, false
	var read solution.Solution
	items, err := readFor(ctx, v.SolutionPath, in, restriction, func(r io.Reader, name string, in *spec.Instance) (_ []int32, err error) {
		if restriction == nil || in == restriction.Whole || len(restriction.Forbidden) == 0 {
			read, err = solution.ReadWith(r, name, in, options)
			return read.Items, err
		}
		// A column that is named by its position moves when a set before it is removed,
		// and the id of a removed set may pass for a comment or a count.
		var seen bytes.Buffer
		if read, err = solution.ReadWith(io.TeeReader(r, &seen), name, in, options); err == nil {
			other, otherErr := solution.ReadWith(&seen, name, restriction.Whole, options)
			if otherErr != nil && read.HasIDs {
				return nil, otherErr
			}
			ambiguous = otherErr == nil && !slices.EqualFunc(read.Items, other.Items, func(s, whole int32) bool {
				return in.SetName(s) == restriction.Whole.SetName(whole)
			})
		}
		return read.Items, err
	}, carryCover)
	if err != nil {
		return nil, err
	}
	if ambiguous {
		return nil, fmt.Errorf("%s: its columns mean other sets in a model without the forbidden sets than in one with them: verify it against the model that was solved", v.SolutionPath)
	}
	if v.report.SolutionFormat = read.Format; read.Format != "" {
		v.lines = append(v.lines, summary.Line{Label: "solution", Text: fmt.Sprintf("%s, read as %s", v.SolutionPath, read.Format)})
	}
	for _, marked := range read.Warnings {
		warning := option.AsFlags(marked)
		v.report.Notes = append(v.report.Notes, warning)
		v.lines = append(v.lines, summary.Line{Label: summary.Warning, Text: warning})
		if err := console.Warn(warning); err != nil {
			return nil, err
		}
	}
	return items, nil
}
