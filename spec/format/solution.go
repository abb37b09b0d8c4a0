package format

import (
	"io"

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
// is readable but wrong: it has an unknown id, an id twice, or a wrong count.
var ErrInvalidSolution = solution.ErrInvalid

// ReadSolution reads a cover's sets, or a matching's elements, in the file's
// order. The file starts with a count or with "s vc VERTICES COUNT", and may be
// compressed. An edge may be given in either direction. Whether the items form a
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
