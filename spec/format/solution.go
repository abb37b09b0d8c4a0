package format

import (
	"io"

	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/files/input"
	"github.com/setcover/setcover/internal/formats/solution"
	"github.com/setcover/setcover/spec"
)

// A Kind says what a solution lists.
type Kind bool

const (
	// Cover is a solution that lists sets.
	Cover Kind = false
	// Matching is a solution that lists elements.
	Matching Kind = true
)

// ErrInvalidSolution is wrapped by the error of [ReadSolution] for a file that
// is readable but wrong: it has an unknown id, an id twice, a wrong count,
// or a value that is not 0 or 1.
var ErrInvalidSolution = solution.ErrInvalid

// ReadSolution reads a cover's sets, or a matching's elements, in the file's
// order. The file is a list of ids, a 0/1 vector or a solver's solution, as
// docs/reference/solutions.md describes them, and may be compressed.
// An edge may be given in either direction. Whether the items form a
// cover or a matching is not checked.
func ReadSolution(r io.Reader, name string, in *spec.Instance, kind Kind, limits Limits) ([]int32, error) {
	return solution.Read(r, name, in, solution.Kind(kind), input.Limits(limits))
}

// WriteSolution writes a cover's sets, or a matching's elements, in PACE form: a
// count, then one id a line. A graph's edge is written "u v". An id that has
// white space or quotes, or would pass for a comment, is written as a JSON string.
func WriteSolution(w io.Writer, in *spec.Instance, items []int32, kind Kind) error {
	return solution.Write(w, in, items, solution.Kind(kind))
}

// SolutionOptions say how to read a solution. The zero value reads a cover in any form that can be told.
type SolutionOptions struct {
	// Kind says whether the file lists sets or elements.
	Kind Kind
	// NoCount says that the first number is an id, not a count.
	NoCount bool
	// Vector says that the file has a 0 or a 1 for each set, or element, in order.
	Vector bool
	// Limits raises or lowers the limits on the file's size.
	Limits Limits
}

// ReadSolutionWith is [ReadSolution] for a file whose form must be stated. It also returns
// warnings for the user, such as that the file states another objective than its sets have.
func ReadSolutionWith(r io.Reader, name string, in *spec.Instance, options SolutionOptions) (items []int32, warnings []string, err error) {
	read, err := solution.ReadWith(r, name, in, solution.Options{
		Kind: solution.Kind(options.Kind), NoCount: options.NoCount, Vector: options.Vector, Limits: input.Limits(options.Limits),
	})
	for _, warning := range read.Warnings {
		warnings = append(warnings, option.InGo(warning))
	}
	return read.Items, warnings, err
}
