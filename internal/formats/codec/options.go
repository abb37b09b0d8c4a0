package codec

import "github.com/setcover/setcover/internal/files/input"

// Options say how to read an instance. The public format.Options explains them.
type Options struct {
	Format, As, Direction string
	Transpose, UnitCosts  bool
	CSV                   CSVOptions
	Limits                input.Limits
	Require, Forbid       string
	SkipUncoverable       bool
	// AsReleased reads a file as the first release did, even where that is now known to be
	// wrong. A certificate that was stored then is for that reading.
	AsReleased bool
}

// The values of [Options.As].
const (
	VertexCover   = "vertex-cover"
	DominatingSet = "dominating-set"
)
