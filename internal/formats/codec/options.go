package codec

import "github.com/setcover/setcover/internal/files/input"

// Options say how to read an instance. The public format.Options explains them.
type Options struct {
	Format, As           string
	Transpose, UnitCosts bool
	CSV                  CSVOptions
	Limits               input.Limits
}

// CSVOptions has the fields of the public format.CSVOptions.
type CSVOptions struct {
	Layout, Header, Separator, Decimal   string
	SetColumn, ElementColumn, CostColumn string
}

// The values of [Options.As].
const (
	VertexCover   = "vertex-cover"
	DominatingSet = "dominating-set"
)
